#pragma once

// Images in the core are 8-bit, grey or RGB.

#include <opencv2/core/mat.hpp>

#include <optional>

namespace midashi {

/// The principal components of an RGB image's colours, strongest first.
struct ColourAxes {
    cv::Vec3f mean;
    /// One unit vector per row, signed so that brighter is positive.
    cv::Matx33f axes;
    cv::Vec3f deviations;
};

ColourAxes colourAxes(const cv::Mat3b& image);

/// Converts to grey along the first principal component, so that red on an equally bright green keeps its contrast.
cv::Mat1b toGrey(const cv::Mat& image);

/// The median colour of the border pixels, as an estimate of the background beyond them.
cv::Scalar edgeColour(const cv::Mat& image);

/// Whether it shows nothing but paper and specks of dust.
bool isBlank(const cv::Mat& image);

/// Otsu's threshold.
int automaticLevel(const cv::Mat1b& grey);

/// 255 where the pixel is at or below the threshold `level`, 0 elsewhere. The default is Otsu's threshold.
cv::Mat1b blackMask(const cv::Mat1b& grey, std::optional<int> level = {});

/// The image binarised at this grey level.
cv::Mat1b binarised(const cv::Mat& image, int level);

} // namespace midashi
