#pragma once

#include "core/network/graph.h"

namespace midashi {

/// A page's blocks as a graph; core/layout/order/block_graph.h makes one.
struct BlockGraph {
    /// One row of features for each block.
    cv::Mat1f blocks;
    /// The neighbouring blocks, both ways round and in ascending order, and a row of features for each pair.
    std::vector<std::pair<int, int>> pairs;
    cv::Mat1f pairFeatures;
};

/// Logits, with a row for each block and for each pair.
struct BlockRelations {
    /// The second block is next after the first; is of the same article; comes anywhere later in it.
    enum Column { Follows, SameArticle, Later };

    cv::Mat1f kinds;
    cv::Mat1f pairs;
};

/// A graph network that gives the kinds of a page's blocks, which follows which, and which share an article.
class OrderNetwork {
public:
    explicit OrderNetwork(ModelFile& file);

    /// Every block must be in a pair.
    BlockRelations relate(const BlockGraph& graph) const;

private:
    /// Runs a part on the rows of these matrices, side by side.
    cv::Mat1f apply(const std::string& part, const std::vector<cv::Mat>& columns) const;

    std::map<std::string, Graph> m_parts;
};

} // namespace midashi
