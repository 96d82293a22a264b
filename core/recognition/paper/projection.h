#pragma once

// Text-line extraction by the projection value p(y): Sawaki & Hagita 1998, section 3.

#include "core/recognition/common/trace.h"

#include <opencv2/core/mat.hpp>

#include <span>
#include <stop_token>
#include <vector>

namespace midashi {

/// Eq. 5 for one row of the observation window; non-zero is black. 0 on a uniform row.
float projectionValue(std::span<const std::uint8_t> row);

/// The runs of values above `level`, as ranges of indices.
std::vector<Band> runsAbove(std::span<const float> values, float level);

struct ProjectionOptions {
    /// W in pixels; 0 takes twice the image's breadth, which holds at least one character.
    int windowWidth = 0;
    /// N, the number of sections that the projection axis is divided into.
    int sections = 32;
    /// A section is text if it exceeds this share of the profile's maximum.
    float textShare = 0.3F;
};

Profiles projectLines(const cv::Mat1b& black, Direction direction, const ProjectionOptions& options = {},
                      const std::stop_token& stop = {});

} // namespace midashi
