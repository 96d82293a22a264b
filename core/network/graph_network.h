#pragma once

#include "core/network/graph.h"

namespace midashi {

struct FeatureGraph {
    /// One row of features for each node.
    cv::Mat1f nodes;
    /// The neighbouring nodes, both ways round and in ascending order, and a row of features for each pair.
    std::vector<std::pair<int, int>> pairs;
    cv::Mat1f pairFeatures;
};

/// Logits, with a row for each node and for each pair.
struct GraphScores {
    cv::Mat1f kinds;
    cv::Mat1f pairs;
};

/// Passes messages between neighbours, and gives each node's kind and relations for each pair.
class GraphNetwork {
public:
    /// Its parts are those whose names begin with `name` and a full stop.
    GraphNetwork(ModelFile& file, const std::string& name);

    /// Every node must be in a pair.
    GraphScores relate(const FeatureGraph& graph) const;

private:
    /// Runs a part on the rows of these matrices, side by side.
    cv::Mat1f apply(const std::string& part, const std::vector<cv::Mat>& columns) const;

    std::map<std::string, Graph> m_parts;
};

/// The order model. Its nodes are a page's blocks; see core/layout/order/block_graph.h.
class OrderNetwork {
public:
    /// The second block is next after the first; is of the same article; comes anywhere later in it.
    enum Relation : std::uint8_t { Follows, SameArticle, Later };

    explicit OrderNetwork(ModelFile& file);

    /// The mean of its members' logits. Networks from separate trainings err on different real pages.
    GraphScores relate(const FeatureGraph& graph) const;

private:
    std::vector<GraphNetwork> m_members;
};

/// The table model. Its nodes are the entries in and around a table; see core/layout/tables/entry_graph.h.
struct TableNetwork : GraphNetwork {
    enum Kind : std::uint8_t { Outside, Inside };
    /// Both entries are in one cell; their cells have a row in common; or a column.
    enum Relation : std::uint8_t { SameCell, SameRow, SameColumn };

    explicit TableNetwork(ModelFile& file) : GraphNetwork(file, "tables") {}
};

} // namespace midashi
