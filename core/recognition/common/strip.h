#pragma once

#include "core/image/direction.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// Where a text line lies in an image. A pixel covers the unit square from its index.
struct LineFrame {
    Direction direction = Direction::Horizontal;
    /// The two ends of its middle: left to right, or top to bottom.
    cv::Point2f start;
    cv::Point2f end;
    /// The em across the line, in pixels.
    float size = 0;
    /// The em along the line over the em across it; below 1 for condensed horizontal type.
    float aspect = 1;

    float length() const { return std::hypot(end.x - start.x, end.y - start.y); }
    cv::Point2f middle() const { return (start + end) / 2; }
    /// Unit vectors. Across points down for a horizontal line and right for a vertical one.
    cv::Point2f along() const { return (end - start) / length(); }
    cv::Point2f across() const;
    bool contains(cv::Point2f point) const;
    /// Lengthened at both ends by so many ems.
    LineFrame extended(float ems) const;
    /// Cut back to where its middle is at most `marginEms` outside the image.
    LineFrame clipped(cv::Size image, float marginEms) const;
};

/// Swaps x and y for a vertical line: (along, across) to (x, y), and back.
inline cv::Point2f oriented(cv::Point2f point, Direction direction)
{
    return isVertical(direction) ? cv::Point2f(point.y, point.x) : point;
}

inline cv::Rect2f oriented(const cv::Rect2f& box, Direction direction)
{
    return isVertical(direction) ? cv::Rect2f(box.y, box.x, box.height, box.width) : box;
}

/// Averaging turns a screen into a tint. Taking the nearest pixel keeps a binary picture binary.
/// `Aligned` averages too, but moves a level strip by up to a pixel to spare it an interpolation.
enum class Sampling { Average, Nearest, Aligned };

/// A line cut out of its image, straightened and scaled, with its characters still upright.
/// Its points and boxes are (along, across), whatever the direction.
class Strip {
public:
    /// The em becomes `em` pixels both ways. The strip is `breadth` pixels across, and a multiple of 8 long.
    Strip(const cv::Mat& image, const LineFrame& frame, float em, int breadth, Sampling sampling = Sampling::Average);

    const cv::Mat& pixels() const { return m_pixels; }
    Direction direction() const { return m_direction; }
    float em() const { return m_em; }
    int length() const { return isVertical(m_direction) ? m_pixels.rows : m_pixels.cols; }
    int breadth() const { return isVertical(m_direction) ? m_pixels.cols : m_pixels.rows; }

    cv::Point2f toImage(cv::Point2f point) const { return m_origin + point.x * m_along + point.y * m_across; }
    cv::Point2f fromImage(cv::Point2f point) const;
    /// An upright box of the same middle and size.
    cv::Rect2f toImage(const cv::Rect2f& box) const;

private:
    void cutAligned(const cv::Mat& image, const cv::Rect& source, cv::Size size);

    cv::Mat m_pixels;
    Direction m_direction;
    float m_em;
    cv::Point2f m_along;
    cv::Point2f m_across;
    cv::Point2f m_origin;
};

/// Where one character was found in a strip, and the size of its em across the line.
struct Anchor {
    cv::Point2f centre;
    float size = 0;
    float aspect = 1;
};

/// The frame that puts these characters on its middle at the nominal size, ignoring a few that stray.
/// It covers the same stretch of the image as the strip.
LineFrame frameThrough(const std::vector<Anchor>& anchors, const Strip& strip);

} // namespace midashi
