#pragma once

// The order model's inputs. resources/recipes/synth/pages/order_features.py computes the same for its training.

#include "core/layout/detect/kind_odds.h"
#include "core/network/graph_network.h"

namespace midashi {

/// Lengths are in ems of the body type, and boxes in flow coordinates; see flow.h.
struct BlockFacts {
    cv::Rect2f box;
    float size = 1;
    /// Whether its lines cross those of the body text.
    bool crosswise = false;
    int lines = 0;
    /// Of its first line and its last, in its own ems.
    float indent = 0;
    float shortfall = 0;
    bool endsSentence = false;
    /// Lower case is hiragana too.
    bool startsLower = false;
    /// Shares of its characters.
    float digits = 0;
    float lower = 0;
    /// Its own ems for each character.
    float spacing = 0;
    /// The mean square of its characters' confidences.
    float legibility = 1;
    KindOdds kinds;
    /// 1 on the second page of a spread.
    int leaf = 0;
};

struct PageFacts {
    std::vector<BlockFacts> blocks;
    bool vertical = false;
    bool latin = false;
    std::function<bool(cv::Point2f, cv::Point2f)> crossesRule;
    /// How well the second block's first words go on from the first's last, in nats.
    std::function<float(int, int)> wordFit;
};

/// Needs at least two blocks.
FeatureGraph graphOf(const PageFacts& page);

} // namespace midashi
