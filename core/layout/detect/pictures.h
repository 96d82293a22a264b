#pragma once

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// The boxes of the photographs and drawings on a page whose body type has this size.
std::vector<cv::Rect2f> picturesOn(const RegionMasks& regions, float em);

/// Drops the doubtful characters with which a line reaches into a picture beside it, and illegible lines within one.
void trimAtPictures(std::vector<PageLine>& lines, const std::vector<cv::Rect2f>& pictures);

} // namespace midashi
