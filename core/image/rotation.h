#pragma once

#include <opencv2/core/mat.hpp>

#include <array>
#include <cstdint>

namespace midashi {

/// Quarter turns, clockwise.
enum class Rotation : std::uint8_t { None, Quarter, Half, ThreeQuarters };

/// The rotations that a scan may need, likeliest first.
inline constexpr std::array Turns = {Rotation::Half, Rotation::Quarter, Rotation::ThreeQuarters};

inline int degreesOf(Rotation rotation)
{
    return 90 * static_cast<int>(rotation);
}

inline Rotation operator+(Rotation first, Rotation second)
{
    return static_cast<Rotation>((static_cast<int>(first) + static_cast<int>(second)) % 4);
}

inline Rotation operator-(Rotation rotation)
{
    return rotation + rotation + rotation;
}

inline bool swapsAxes(Rotation rotation)
{
    return rotation == Rotation::Quarter || rotation == Rotation::ThreeQuarters;
}

cv::Mat turned(const cv::Mat& image, Rotation rotation);
cv::Size turned(cv::Size size, Rotation rotation);
/// A point or a box after rotating an image of this size.
cv::Point2f turned(cv::Point2f point, cv::Size image, Rotation rotation);
cv::Rect turned(const cv::Rect& box, cv::Size image, Rotation rotation);
/// The same as a matrix for homogeneous coordinates.
cv::Matx33f turning(cv::Size image, Rotation rotation);

} // namespace midashi
