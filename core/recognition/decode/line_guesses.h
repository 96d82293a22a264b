#pragma once

// Where lines may lie, before anything is read.

#include "core/recognition/common/options.h"
#include "core/recognition/common/strip.h"
#include "core/recognition/common/trace.h"

namespace midashi {

Direction directionByShape(const cv::Mat& image);

/// The directions worth trying, the likelier first. A picture many times longer one way cannot hold lines that run the
/// other.
std::vector<Direction> directionsFor(cv::Size size, const ReadOptions& options);

/// The frame of a band that runs the whole length of the image; `slope` is its rise across for each pixel along.
LineFrame frameOfBand(const Band& band, cv::Size image, Direction direction, float slope = 0);

/// Whether a line already read rules this one out. A short one says nothing about the other direction.
bool isCovered(const LineFrame& frame, const std::vector<LineFrame>& settled, float share);

} // namespace midashi
