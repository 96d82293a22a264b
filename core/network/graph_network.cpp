#include "core/network/graph_network.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// Of message passing, as in resources/recipes/models/graph.py.
constexpr int Rounds = 4;

cv::Mat1f rowsAt(const cv::Mat1f& matrix, const std::vector<int>& rows)
{
    cv::Mat1f chosen(static_cast<int>(rows.size()), matrix.cols);
    for (int i = 0; i < chosen.rows; ++i)
        std::copy_n(matrix[rows[i]], matrix.cols, chosen[i]);
    return chosen;
}

/// For each node, the maximum or the mean of the rows of the pairs that it begins. `owners` ascends.
cv::Mat1f pooled(const cv::Mat1f& links, const std::vector<int>& owners, int nodes, cv::ReduceTypes operation)
{
    cv::Mat1f result(nodes, links.cols);
    for (int node = 0; node < nodes; ++node) {
        const auto [first, last] = std::equal_range(owners.begin(), owners.end(), node);
        const cv::Range own(static_cast<int>(first - owners.begin()), static_cast<int>(last - owners.begin()));
        cv::reduce(links.rowRange(own), result.row(node), 0, operation);
    }
    return result;
}

} // namespace

GraphNetwork::GraphNetwork(ModelFile& file, const std::string& name)
{
    std::vector<std::string> names{"block", "pair", "kinds", "relations"};
    for (int round = 0; round < Rounds; ++round) {
        names.push_back("pair" + std::to_string(round));
        if (round + 1 < Rounds)
            names.push_back("block" + std::to_string(round));
    }
    const std::string prefix = name + '.';
    for (const std::string& part : names)
        m_parts.try_emplace(part, file.take(prefix + part), Graph::Tiling());
}

cv::Mat1f GraphNetwork::apply(const std::string& part, const std::vector<cv::Mat>& columns) const
{
    cv::Mat joined;
    cv::hconcat(columns, joined);
    const FeatureMaps input({1, joined.rows}, joined.cols, CV_32F);
    joined.copyTo(input.values());
    return m_parts.at(part).run(input).output.values();
}

GraphScores GraphNetwork::relate(const FeatureGraph& graph) const
{
    std::vector<int> firsts;
    std::vector<int> seconds;
    std::vector<int> reverses;
    for (const auto& [first, second] : graph.pairs) {
        firsts.push_back(first);
        seconds.push_back(second);
        reverses.push_back(
            static_cast<int>(std::ranges::lower_bound(graph.pairs, std::pair(second, first)) - graph.pairs.begin()));
    }
    cv::Mat1f states = apply("block", {graph.nodes});
    cv::Mat1f links = apply("pair", {graph.pairFeatures});
    for (int round = 0; round < Rounds; ++round) {
        const std::string number = std::to_string(round);
        links +=
            apply("pair" + number, {links, rowsAt(links, reverses), rowsAt(states, firsts), rowsAt(states, seconds)});
        if (round + 1 < Rounds)
            states += apply("block" + number, {states, pooled(links, firsts, states.rows, cv::REDUCE_MAX),
                                               pooled(rowsAt(links, reverses), firsts, states.rows, cv::REDUCE_MAX),
                                               pooled(links, firsts, states.rows, cv::REDUCE_AVG)});
    }
    return {apply("kinds", {states}), apply("relations", {links, rowsAt(links, reverses)})};
}

OrderNetwork::OrderNetwork(ModelFile& file)
{
    m_members.emplace_back(file, "order");
    if (file.has("second-order.block"))
        m_members.emplace_back(file, "second-order");
}

GraphScores OrderNetwork::relate(const FeatureGraph& graph) const
{
    GraphScores mean = m_members.front().relate(graph);
    for (std::size_t i = 1; i < m_members.size(); ++i) {
        const GraphScores scores = m_members[i].relate(graph);
        const double share = 1.0 / static_cast<double>(i + 1);
        for (const auto logits : {&GraphScores::kinds, &GraphScores::pairs})
            cv::addWeighted(mean.*logits, 1 - share, scores.*logits, share, 0, mean.*logits);
    }
    return mean;
}

} // namespace midashi
