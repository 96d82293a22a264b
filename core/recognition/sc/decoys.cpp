#include "core/recognition/sc/decoys.h"

#include "core/image/resample.h"
#include "core/recognition/sc/sc_strip.h"

#include <span>

namespace midashi {
namespace {

constexpr int DecoyCells = 512;
constexpr int DecoysOfACell = 4;
/// Those nearest in Z are the rivals.
constexpr std::ptrdiff_t RivalCount = 1024;
/// On a decoy the best of thousands of patterns wins, which is this much better than what a given one reaches.
constexpr float LeadOfTheBest = 0.13F;

int blackOf(const GreyWindow& window)
{
    return window.binary().blackCount();
}

/// One cell in six is left empty, as between words.
cv::Mat1b lineSetWith(const std::vector<const Pattern*>& type, Direction direction, cv::RNG& random)
{
    constexpr int TypeSide = BitPattern::Side;
    const auto cells = [&](int first, int count) -> cv::Rect {
        return oriented(cv::Rect2f(cv::Rect(first * TypeSide, 0, count * TypeSide, TypeSide)), direction);
    };
    cv::Mat1b line(cells(0, DecoyCells).size(), 255);
    for (int cell = 0; cell < DecoyCells; ++cell)
        if (!type.empty() && random.uniform(0, 6) > 0)
            (~type[random.uniform(0, static_cast<int>(type.size()))]->bits).toMask().copyTo(line(cells(cell, 1)));
    return line;
}

} // namespace

Decoys::Decoys(const Library& library, Direction direction)
{
    std::vector<const Pattern*> type;
    for (const Library::Volume& volume : library.volumes())
        for (const Pattern& pattern : volume->dictionary().patterns())
            if (pattern.span == FullSpan && suits(pattern.usage, direction))
                type.push_back(&pattern);
    cv::RNG random(1998);
    constexpr float TypeSide = BitPattern::Side;
    const ScStrip strip(lineSetWith(type, direction, random),
                        {direction, oriented(cv::Point2f(0, TypeSide / 2), direction),
                         oriented(cv::Point2f(DecoyCells * TypeSide, TypeSide / 2), direction), TypeSide},
                        library, ScStrip::StrongSharpening);
    for (std::size_t i = 0; i < Spans.size(); ++i) {
        for (int decoy = 0; decoy < (DecoyCells - 1) * DecoysOfACell; ++decoy) {
            const int cell = decoy / DecoysOfACell;
            const float middle = (static_cast<float>(cell + 1) + random.uniform(-0.25F, 0.25F)) * ScStrip::Em;
            m_windows[i].push_back(strip.window(ScStrip::boxAt(middle, Spans[i])));
        }
        std::ranges::stable_sort(m_windows[i], {}, blackOf);
    }
}

float Decoys::thresholdFor(const Pattern& pattern, int black) const
{
    const std::vector<GreyWindow>& windows = m_windows[std::ranges::find(Spans, pattern.span) - Spans.begin()];
    const std::ptrdiff_t middle = std::ranges::lower_bound(windows, black, {}, blackOf) - windows.begin();
    const auto first = std::clamp<std::ptrdiff_t>(middle - RivalCount / 2, 0, std::ssize(windows) - RivalCount);
    float highest = 0;
    for (const GreyWindow& window : std::span(windows).subspan(first, RivalCount))
        highest = std::max(highest, std::abs(window.correlation(pattern.bits)));
    return std::min(highest + LeadOfTheBest, 1.F);
}

} // namespace midashi
