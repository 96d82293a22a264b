#pragma once

#include "core/recognition/common/strip.h"

#include <optional>

namespace midashi {

/// The homography that makes a page's lines level and its margins square to them, found from the vanishing points of
/// both. Nothing if they nearly are, or if there are too few lines to tell.
std::optional<cv::Matx33f> perspectiveCorrection(const std::vector<LineFrame>& lines);

} // namespace midashi
