#pragma once

// The first step of registration: line elements. Sizes are stated for a page of FormSide pixels.

#include <opencv2/imgproc.hpp>

namespace midashi {

struct FormPicture {
    /// With reversed cells turned into ordinary ruled ones.
    cv::Mat1b grey;
    /// 255 on strokes and rules, whatever the shade behind them.
    cv::Mat1b ink;
};

FormPicture formPictureOf(const cv::Mat& page);

/// The horizontal and vertical rules by run-length filtering, with dashed and broken ones made whole.
cv::Mat1b rulesOf(const FormPicture& picture);

/// Without the thin pieces that line up to this length.
cv::Mat1b withoutDashedRules(const cv::Mat1b& ink, int leastLength);

/// Without the pieces of fewer than `area` pixels.
cv::Mat1b withoutSpecks(const cv::Mat1b& ink, int area);

/// Without the specks that stand alone. Dots and accents are as small, but stand beside something larger.
cv::Mat1b withoutDust(const cv::Mat1b& ink, float characterSize);

/// A copy of `grey` that is plain paper wherever it is not this ink.
cv::Mat1b showingOnly(const cv::Mat1b& ink, const cv::Mat1b& grey);
/// Morphology with a box, with paper beyond the edges, so that a run counts only for its length in the mask.
cv::Mat1b morphed(const cv::Mat1b& mask, cv::MorphTypes operation, cv::Size kernel);
/// The median of a sample of the pixels, which on a form is the paper.
int medianLevel(const cv::Mat1b& picture);

} // namespace midashi
