#pragma once

// The first step of registration: line elements. Sizes are stated for a page of FormSide pixels.

#include <opencv2/imgproc.hpp>

namespace midashi {

struct FormPicture {
    /// With reversed (white-on-black) cells converted to ordinary ruled ones.
    cv::Mat1b grey;
    /// 255 on strokes and rules, whatever the shade behind them.
    cv::Mat1b ink;
};

FormPicture formPictureOf(const cv::Mat& page);

/// The horizontal and vertical ruled lines by run-length filtering, with the gaps of dashed and broken ones closed.
cv::Mat1b rulesOf(const FormPicture& picture);

/// Removes thin components that line up to at least this length.
cv::Mat1b withoutDashedRules(const cv::Mat1b& ink, int leastLength);

/// Removes connected components of fewer than `area` pixels.
cv::Mat1b withoutSpecks(const cv::Mat1b& ink, int area);

/// Removes isolated specks. Dots and accents are as small, but are next to a larger component.
cv::Mat1b withoutDust(const cv::Mat1b& ink, float characterSize);

/// A copy of `grey` with everything outside this ink mask set to the paper colour.
cv::Mat1b showingOnly(const cv::Mat1b& ink, const cv::Mat1b& grey);
/// Morphology with a rectangular kernel and a zero border, so that a run counts only for its length inside the mask.
cv::Mat1b morphed(const cv::Mat1b& mask, cv::MorphTypes operation, cv::Size kernel);
/// The median of a sample of the pixels, which on a form is the paper's grey level.
int medianLevel(const cv::Mat1b& picture);

} // namespace midashi
