#include "core/layout/order/outline.h"

#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <span>

namespace midashi {
namespace {

/// Type is larger than other type from this factor on.
constexpr float SizeStep = 1.12F;
/// In ems.
constexpr float LongestHeading = 32;

float emOf(std::span<const Line> lines)
{
    std::vector<float> sizes;
    for (const Line& line : lines)
        for (const Character& character : line.characters)
            sizes.push_back(
                static_cast<float>(isVertical(line.direction) ? character.box.width : character.box.height));
    return quantile(std::move(sizes), 0.5F);
}

bool isLettered(const std::u32string& text)
{
    return text.size() > 2 && text[0] >= U'A' && text[0] <= U'H' && text[1] == U'.' && text.find(U'.', 2) == text.npos;
}

/// The depth that a heading's number tells: 第2章, Chapter 2, II., 2, 2.1, B.
std::optional<int> depthOf(const std::u32string& text)
{
    constexpr std::u32string_view Divisions = U"部章節項";
    constexpr std::size_t LongestNumber = 2;
    if (const std::size_t end = text.find_first_not_of(U"0123456789一二三四五六七八九十 ", 1);
        text.starts_with(U'第') && end > 1 && end < text.size() && Divisions.find(text[end]) != Divisions.npos)
        return static_cast<int>(Divisions.find(text[end]));
    if (const std::size_t end = text.find_first_not_of(U"IVX");
        (end > 0 && end < text.size() && text[end] == U'.') || folded(text).starts_with(U"chapter"))
        return 1;
    if (isLettered(text))
        return 2;
    int depth = 0;
    for (std::size_t at = 0; at < text.size() && scriptOf(text[at]) == Script::Digit; ++depth) {
        const std::size_t end = text.find_first_not_of(U"0123456789", at);
        if (end == std::u32string::npos || end - at > LongestNumber)
            return {};
        // "3月" and "5th" are words, but "3 Method" and "3.方法" are numbered.
        if (depth == 0 && isAscii(text[end]) && text[end] != U'.' && text[end] != U' ')
            return {};
        if (std::u32string_view(U"年月日時分人円万億%").find(text[end]) != std::u32string_view::npos &&
            (depth == 0 || end + 1 == text.size()))
            return {};
        at = end + (text[end] == U'.' ? 1 : 0);
    }
    return depth > 0 ? std::optional(depth) : std::nullopt;
}

/// Items of lists have simple numbers too, and the entries of a table of contents end with that of their page.
bool isNumberedHeading(const std::vector<Line>& page, std::size_t index, float bodySize)
{
    const Line& line = page[index];
    const std::u32string text = toUtf32(line.text());
    const std::optional<int> depth = depthOf(text);
    const float size = emOf({&line, 1});
    const cv::Rect box = line.box();
    if (!depth || line.role != TextRole::Body || std::max(box.width, box.height) > LongestHeading * size)
        return false;
    const auto endsWithStop = [](const Line& other) {
        return std::u32string_view(U"。.,、:;").find(toUtf32(other.text()).back()) != std::u32string_view::npos;
    };
    const bool midSentence = index > 0 && line.continues && !endsWithStop(page[index - 1]);
    if (midSentence || endsWithStop(line) || scriptOf(text.back()) == Script::Digit || text.find(U'。') != text.npos)
        return false;
    // A line of its own, above a paragraph that is no further item.
    const bool opensProse = index + 2 < page.size() && !line.continues && !page[index + 1].continues &&
                            page[index + 2].continues && !depthOf(toUtf32(page[index + 1].text()));
    return (isLettered(text) ? opensProse : *depth > 1) || text.front() == U'第' ||
           size > std::sqrt(SizeStep) * bodySize;
}

} // namespace

std::vector<Heading> Outliner::headingsOn(const std::vector<Line>& page)
{
    std::vector<Line> body;
    std::ranges::copy_if(page, std::back_inserter(body), [](const Line& line) { return line.role == TextRole::Body; });
    const float bodySize = emOf(body);
    std::vector<Heading> headings;
    for (std::size_t first = 0, end = 1; first < page.size(); first = end++) {
        const Line& line = page[first];
        if (line.block == 0 || (line.role != TextRole::Headline && !isNumberedHeading(page, first, bodySize)))
            continue;
        Heading heading{1, line.text(), line.box()};
        for (; line.role == TextRole::Headline && end < page.size() && page[end].block == line.block &&
               !depthOf(toUtf32(page[end].text()));
             ++end) {
            runOn(heading.text, page[end].text());
            heading.box |= page[end].box();
        }
        const Rank rank{depthOf(toUtf32(heading.text)), emOf(std::span(page).subspan(first, end - first))};
        const auto outranks = [&](const Rank& open) {
            return open.depth && rank.depth ? *open.depth < *rank.depth : open.size > SizeStep * rank.size;
        };
        while (!m_open.empty() && !outranks(m_open.back()))
            m_open.pop_back();
        m_open.push_back(rank);
        heading.level = static_cast<int>(m_open.size());
        headings.push_back(std::move(heading));
    }
    return headings;
}

} // namespace midashi
