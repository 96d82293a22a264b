#pragma once

// Multiple hypotheses and verification by recognition: Fujisawa, Nakano & Kurino 1992, section III-D.

#include "core/document/line.h"
#include "core/numerals/field_maps.h"
#include "core/numerals/touching.h"

namespace midashi {

/// The paper's S, U and G.
enum class Grouping { Separate, Undetermined, Group };

/// SS, EE and SE analysis of a group and the next piece, under the unanimous decision rule.
Grouping analyseGrouping(const cv::Rect& group, const cv::Rect& next, const Gauge& gauge);

/// An edge of the segmentation lattice: the pieces from `first` up to `last`, taken as one character.
struct Hypothesis {
    int first = 0;
    int last = 0;
    cv::Rect box;
    /// Likeliest first. The confidences are scaled down if it looks like a fragment or a pair.
    std::vector<Alternative> readings;
    /// The log likelihood of its ink. Every path holds all the ink once, so sums of these can be compared.
    float score = 0;
    /// Whether it is dropped as a speck or a joining stroke instead of being read.
    bool stray = false;
};

/// Every run of pieces that the grouping allows, recognised. Each piece alone is among them, so a path exists.
std::vector<Hypothesis> hypothesesOf(const std::vector<Piece>& pieces, const FieldMaps& maps, const Gauge& gauge);

/// The indices of the hypotheses on the path with the highest score. They must be ordered by `first`.
std::vector<std::size_t> bestPathThrough(const std::vector<Hypothesis>& hypotheses, int pieceCount);

} // namespace midashi
