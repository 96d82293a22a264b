#pragma once

// The modes that read a cropped piece of text, whichever way up it lies.

#include "core/pipeline/modes.h"

namespace midashi {

Reading readHeadlineCrop(const ReadRequest& request);
Reading readHandwritingCrop(const ReadRequest& request);
Reading readNumeralsCrop(const ReadRequest& request);
Reading readLettersCrop(const ReadRequest& request);

/// Binarised, if a level is given.
cv::Mat atLevel(const cv::Mat& image, std::optional<int> level);

} // namespace midashi
