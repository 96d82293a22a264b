#pragma once

#include "core/image/rotation.h"
#include "core/recognition/common/strip.h"

namespace midashi {

/// The upright box around a frame and a margin of so many ems.
inline cv::Rect2f surroundings(const LineFrame& frame, float ems = 0)
{
    const LineFrame longer = frame.extended(ems);
    const cv::Point2f half = frame.across() * ((0.5F + ems) * frame.size);
    const cv::Point2f reach(std::abs(half.x), std::abs(half.y));
    const cv::Rect2f middle(longer.start, longer.end);
    return {middle.tl() - reach, middle.br() + reach};
}

/// The level frame that fills a box.
inline LineFrame frameAround(const cv::Rect2f& box, Direction direction)
{
    const cv::Rect2f level = oriented(box, direction);
    const auto end = [&](float along) { return oriented(cv::Point2f(along, level.y + level.height / 2), direction); };
    return {direction, end(level.x), end(level.br().x), level.height};
}

/// The frame once its image, of this size, is turned.
inline LineFrame turned(LineFrame frame, cv::Size image, Rotation rotation)
{
    if (swapsAxes(rotation))
        frame.direction = isVertical(frame.direction) ? Direction::Horizontal : Direction::Vertical;
    frame.start = turned(frame.start, image, rotation);
    frame.end = turned(frame.end, image, rotation);
    if (oriented(frame.end - frame.start, frame.direction).x < 0)
        std::swap(frame.start, frame.end);
    return frame;
}

/// Where a line lies as seen from another that runs the same way, in pixels.
struct Beside {
    Beside(const LineFrame& frame, const LineFrame& other)
        : start((other.start - frame.start).dot(frame.along())), end((other.end - frame.start).dot(frame.along())),
          shared(std::min(end, frame.length()) - std::max(start, 0.F))
    {
        const float middle = std::max(start, 0.F) + shared / 2;
        from = frame.start + frame.along() * middle;
        to = other.start + other.along() * (middle - start);
        onward = (to - from).dot(frame.across()) * (isVertical(frame.direction) ? -1.F : 1.F);
    }

    /// The other line's ends, from the start of the first.
    float start;
    float end;
    /// How long they run side by side. Negative if there is a gap between their ends.
    float shared;
    /// The middle of that stretch or gap on each.
    cv::Point2f from;
    cv::Point2f to;
    /// From middle to middle, in the order in which lines follow each other: down, or to the left.
    float onward = 0;
};

inline float sizeRatio(float first, float second)
{
    return std::max(first, second) / std::min(first, second);
}

} // namespace midashi
