#pragma once

#include <opencv2/core/mat.hpp>

#include <vector>

namespace midashi {

/// Print that lies at one angle: a page, one page of a spread, or one of several clippings on a scanner's bed.
struct Sheet {
    /// The convex hull of its print, in pixels of the picture.
    std::vector<cv::Point2f> hull;
    /// Clockwise, from -45 to 45.
    float degrees = 0;
};

/// Sheets that lie at the same angle count as one. Empty if there is too little print to tell.
std::vector<Sheet> sheetsOn(const cv::Mat1b& picture);

} // namespace midashi
