#include "core/training/true_lines.h"

#include "core/image/resample.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>

#include <ranges>

namespace midashi {
namespace {

LineFrame frameOfLine(const Line& line)
{
    const Direction direction = isVertical(line.direction) ? Direction::Vertical : Direction::Horizontal;
    const auto boxOf = [&](const Character& character) { return oriented(cv::Rect2f(character.box), direction); };
    std::vector<cv::Rect2f> boxes;
    std::ranges::transform(line.characters, std::back_inserter(boxes), boxOf);
    std::ranges::sort(boxes, {}, &cv::Rect2f::x);
    const auto middleOf = [](std::span<const cv::Rect2f> some) {
        return medianOf(some, [](const cv::Rect2f& box) { return centreOf(box).y; });
    };
    const std::size_t few = std::min<std::size_t>(boxes.size(), 5);
    return {direction, oriented(cv::Point2f(boxes.front().x, middleOf(std::span(boxes).first(few))), direction),
            oriented(cv::Point2f(boxes.back().br().x, middleOf(std::span(boxes).last(few))), direction),
            medianOf(boxes, &cv::Rect2f::height)};
}

std::optional<TrueLine> withMargin(const cv::Mat& image, const Line& line, std::string text)
{
    if (line.characters.empty() || line.box().empty() || folded(toUtf32(text)).empty())
        return std::nullopt;
    LineFrame frame = frameOfLine(line);
    const cv::Rect2f box = line.box();
    const cv::Rect area =
        enclosing(boxAround(centreOf(box), box.width + 2 * frame.size, box.height + 2 * frame.size)) & boundsOf(image);
    if (area.empty() || frame.size < 1 || frame.length() < 1)
        return std::nullopt;
    frame.start -= cv::Point2f(area.tl());
    frame.end -= cv::Point2f(area.tl());
    // The readers go from left to right.
    if (line.direction == Direction::RightToLeft) {
        const std::u32string forward = toUtf32(text);
        text = toUtf8(std::u32string(forward.rbegin(), forward.rend()));
    }
    return TrueLine{image(area).clone(), frame, std::move(text)};
}

/// The length of the longest common subsequence, over that of the longer text.
float likenessOf(std::u32string_view first, std::u32string_view second)
{
    std::vector<int> row(second.size() + 1);
    for (const char32_t character : first) {
        int diagonal = 0;
        for (std::size_t i = 0; i < second.size(); ++i)
            diagonal = std::exchange(row[i + 1], character == second[i] ? diagonal + 1 : std::max(row[i], row[i + 1]));
    }
    return static_cast<float>(row.back()) / static_cast<float>(std::max({first.size(), second.size(), std::size_t{1}}));
}

/// For a picture that holds nothing but one line.
Line wholePicture(const cv::Mat& image)
{
    return {image.rows > image.cols ? Direction::Vertical : Direction::Horizontal, {{.box = boundsOf(image)}}};
}

} // namespace

std::optional<TrueLine> trueLineOf(const cv::Mat& image, const Line& line)
{
    return withMargin(image, line, line.text());
}

std::vector<TrueLine> trueLinesOf(const cv::Mat& image, std::string_view transcription, std::vector<Line> read)
{
    constexpr float LeastLikeness = 0.3F;
    const bool oneLine = transcription.find('\n') == std::string_view::npos;
    std::vector<TrueLine> lines;
    for (std::size_t start = 0; start < transcription.size();) {
        const std::string text(transcription.substr(start, transcription.find('\n', start) - start));
        start += text.size() + 1;
        const auto likeness = [&](const Line& line) {
            return likenessOf(folded(toUtf32(text)), folded(toUtf32(line.text())));
        };
        const auto best = std::ranges::max_element(read, {}, likeness);
        const bool found = best != read.end() && likeness(*best) >= LeastLikeness;
        if (!found && !oneLine)
            continue;
        if (std::optional<TrueLine> line = withMargin(image, found ? *best : wholePicture(image), text))
            lines.push_back(std::move(*line));
        if (found)
            read.erase(best);
    }
    return lines;
}

} // namespace midashi
