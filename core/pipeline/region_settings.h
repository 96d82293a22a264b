#pragma once

#include "core/pipeline/modes.h"

namespace midashi {

/// What the user set for a region. It survives every reading.
struct RegionSettings {
    /// The whole page if not given.
    std::optional<cv::Rect> box;
    Mode mode = Mode::Headline;
    std::optional<Direction> direction;
    std::optional<int> level;
    int windowWidth = 0;
    /// Relative to the region.
    NumeralGuidance guidance;
    /// As in ReadOptions.
    bool structure = false;
    std::optional<float> theta;
    /// The slope of a tilted headline, as dy/dx of its horizontal edges. The corners of the box that the tilted
    /// rectangle leaves over hold its neighbours, and are not read.
    float slope = 0;
    /// In page coordinates.
    std::vector<GivenRole> roles;

    bool operator==(const RegionSettings&) const = default;
};

/// The part of the page that a region covers; empty if it lies outside.
cv::Rect areaOf(const RegionSettings& settings, cv::Size page);

/// The picture of a region, as readRegion() hands it on. Empty if the region lies outside the page.
cv::Mat pictureOf(const cv::Mat& page, const RegionSettings& settings);

} // namespace midashi
