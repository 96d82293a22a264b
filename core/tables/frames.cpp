#include "core/tables/frames.h"

#include <opencv2/imgproc.hpp>

#include <optional>

namespace midashi {
namespace {

constexpr int Reduction = 2;
/// Smaller loops are the gaps of double rules, or parts of characters.
constexpr int SmallestSide = 16;
constexpr int SmallestArea = 640;

/// Each pixel is the OR of a block, which mends small breaks and leaves less to trace.
cv::Mat1b reducedByOr(const cv::Mat1b& rules)
{
    cv::Mat1b reduced;
    cv::resize(rules, reduced, {}, 1.0 / Reduction, 1.0 / Reduction, cv::INTER_AREA);
    return reduced > 0;
}

/// The corners are the points with the extreme x + y and x - y. Nothing if they do not form a rectangle.
std::optional<cv::Rect> rectangleOf(const std::vector<cv::Point>& loop)
{
    const auto [topLeft, bottomRight] = std::ranges::minmax(loop, {}, [](cv::Point p) { return p.x + p.y; });
    const auto [bottomLeft, topRight] = std::ranges::minmax(loop, {}, [](cv::Point p) { return p.x - p.y; });
    const cv::Point size = bottomRight - topLeft;
    const int across = FrameTolerance / Reduction + size.x / 100;
    const int down = FrameTolerance / Reduction + size.y / 100;
    if (std::abs(topLeft.y - topRight.y) > across || std::abs(bottomLeft.y - bottomRight.y) > across ||
        std::abs(topLeft.x - bottomLeft.x) > down || std::abs(topRight.x - bottomRight.x) > down)
        return {};
    // The loop runs over the rules' own pixels, and cuts each corner by one.
    const cv::Point start((topLeft.x + bottomLeft.x) * Reduction / 2 + Reduction,
                          (topLeft.y + topRight.y) * Reduction / 2 + 1);
    const cv::Point end((topRight.x + bottomRight.x) * Reduction / 2,
                        (bottomLeft.y + bottomRight.y) * Reduction / 2 + 1);
    const cv::Rect box(start, cv::Size(end - start));
    const bool large = std::min(box.width, box.height) >= SmallestSide && box.area() >= SmallestArea;
    return large ? std::optional(box) : std::nullopt;
}

bool encloses(const cv::Rect& outer, const cv::Rect& inner)
{
    return outer != inner && (outer & inner) == inner;
}

/// Drops a border around whole tables, and the loops that underlined characters form inside a frame.
std::vector<cv::Rect> withoutNested(const std::vector<cv::Rect>& loops)
{
    constexpr int LargestCharacter = 2500;
    std::vector<cv::Rect> frames;
    for (const cv::Rect& loop : loops) {
        std::int64_t enclosed = 0;
        bool inner = false;
        for (const cv::Rect& other : loops) {
            enclosed += encloses(loop, other) ? other.area() : 0;
            inner = inner || (encloses(other, loop) && other.height < 8 * loop.height && other.width > 4 * loop.width);
        }
        if (4 * enclosed < loop.area() && !(inner && loop.area() < LargestCharacter))
            frames.push_back(loop);
    }
    return frames;
}

} // namespace

std::vector<cv::Rect> findFrames(const cv::Mat1b& rules)
{
    return findFramesUpTo(rules, Form::MaxFrames);
}

std::vector<cv::Rect> findFramesUpTo(const cv::Mat1b& rules, std::size_t most)
{
    if (std::min(rules.rows, rules.cols) < SmallestSide)
        return {};
    std::vector<std::vector<cv::Point>> contours;
    std::vector<cv::Vec4i> nesting;
    cv::findContours(reducedByOr(rules), contours, nesting, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
    std::vector<cv::Rect> frames;
    for (std::size_t i = 0; i < contours.size() && frames.size() < most; ++i)
        if (const auto frame = nesting[i][3] >= 0 ? rectangleOf(contours[i]) : std::nullopt)
            frames.push_back(*frame & cv::Rect({}, rules.size()));
    frames = withoutNested(frames);
    std::ranges::stable_sort(frames, {}, orderOf);
    return frames;
}

Relation relationOf(const cv::Rect& frame, const cv::Rect& other)
{
    constexpr int WidestRule = 20;
    const cv::Point gap = other.tl() - frame.br();
    const cv::Point before = frame.tl() - other.tl();
    const cv::Point beyond = other.br() - frame.br();
    if (gap.x > -FrameTolerance && other.x > frame.x && std::max(before.y, beyond.y) <= FrameTolerance)
        return gap.x <= WidestRule ? Relation::RightNeighbour : Relation::Rightward;
    if (gap.y > -FrameTolerance && other.y > frame.y && std::max(before.x, beyond.x) <= FrameTolerance)
        return gap.y <= WidestRule ? Relation::Beneath : Relation::Below;
    return Relation::None;
}

const char* codeOf(Relation relation)
{
    constexpr std::array Codes = {"", "RN", "RW", "BN", "BW"};
    return Codes.at(static_cast<std::size_t>(relation));
}

} // namespace midashi
