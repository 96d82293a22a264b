#pragma once

// The table model's inputs. resources/recipes/synth/pages/table_features.py computes the same for its training.

#include "core/network/graph_network.h"

namespace midashi {

/// A run of characters without a wide gap, or ink that was not read. Lengths are in ems of the table's type.
struct EntryFacts {
    cv::Rect2f box;
    float size = 1;
    bool vertical = false;
    int characters = 0;
    /// The share of them that are digits, or the signs and points of figures.
    float figures = 0;
    bool startsLower = false;
    bool bracketed = false;
    /// The page network's probabilities of a cell, and of a heading, caption or note.
    float cellOdds = 0.5F;
    float asideOdds = 0;
};

struct TableFacts {
    /// Values of the rule masks to an em.
    static constexpr float RuleCells = 4;

    std::vector<EntryFacts> entries;
    /// The rules that run down, transposed, and those that run across. So x and y are the row of each in turn.
    std::array<cv::Mat1b, 2> rules;
    bool vertical = false;
    bool latin = false;
};

/// Needs at least two entries.
FeatureGraph graphOf(const TableFacts& table);

} // namespace midashi
