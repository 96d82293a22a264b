#include "core/layout/order/block_graph.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_features.h"
#include "core/layout/geometry/box_index.h"

namespace midashi {
namespace {

constexpr std::size_t GraphNeighbours = 14;
/// Text jumps far across the lines, to the head of the next column, but never far along them.
constexpr float OnwardWeight = 0.2F;
/// A block with fewer than so many after it in its column is also paired with as many at the head of the next, which
/// begins within these distances from its end.
constexpr std::size_t ColumnEnds = 4;
constexpr float NearestColumn = -2;
constexpr float FurthestColumn = 30;
/// Between the two pages of a spread, once they are laid side by side.
constexpr float LeafGap = 4;
constexpr float RuleReach = 1.8F;

/// The blocks with the second page's columns after the first's, whichever way the lines run.
struct Unfolded {
    explicit Unfolded(std::vector<BlockFacts> folded) : blocks(std::move(folded))
    {
        for (const BlockFacts& block : blocks)
            leaves.at(block.leaf) |= block.box;
        if (!leaves[0].empty())
            shifts[1] = {leaves[0].br().x + LeafGap - leaves[1].x, leaves[0].y - leaves[1].y};
        for (BlockFacts& block : blocks) {
            block.box += shifts.at(block.leaf);
            bounds |= block.box;
        }
    }

    std::vector<BlockFacts> blocks;
    cv::Rect2f bounds;
    /// For each page: the box around its blocks where they were, and how far they have moved.
    std::array<cv::Rect2f, 2> leaves;
    std::array<cv::Point2f, 2> shifts;
};

/// The first blocks of the next column, if this is one of the last of its own.
std::vector<std::pair<float, int>> columnHeads(int own, const Unfolded& page, const BoxIndex& index)
{
    const cv::Rect2f box = page.blocks[own].box;
    const auto isAfter = [&](std::size_t i) { return page.blocks[i].box.y > box.y; };
    std::vector<std::pair<float, int>> heads;
    if (std::cmp_greater_equal(
            std::ranges::count_if(index.touching({box.x, box.y, box.width, page.bounds.height}), isAfter), ColumnEnds))
        return heads;
    for (const std::size_t i : index.touching(
             {box.br().x + NearestColumn, page.bounds.y, FurthestColumn - NearestColumn, page.bounds.height}))
        if (const cv::Rect2f other = page.blocks[i].box;
            other.x > box.br().x + NearestColumn && std::cmp_not_equal(i, own))
            heads.emplace_back(other.x + other.y, static_cast<int>(i));
    std::ranges::sort(heads);
    heads.resize(std::min(heads.size(), ColumnEnds));
    return heads;
}

std::vector<std::pair<int, int>> neighbourPairs(const Unfolded& page, const BoxIndex& index)
{
    const std::vector<BlockFacts>& blocks = page.blocks;
    const std::size_t wanted = std::min(GraphNeighbours, blocks.size() - 1);
    std::vector<std::pair<int, int>> pairs;
    for (int own = 0; own < std::ssize(blocks); ++own) {
        const cv::Rect2f box = blocks[own].box;
        std::vector<std::pair<float, int>> near;
        for (int reach = 4; near.size() < wanted; reach *= 2) {
            const auto most = static_cast<float>(reach);
            near.clear();
            for (const std::size_t i :
                 index.touching(boxAround(centreOf(box), box.width + 2 * most, box.height + 2 * most / OnwardWeight))) {
                const cv::Rect2f other = blocks[i].box;
                const float distance = std::max({box.x - other.br().x, other.x - box.br().x, 0.F}) +
                                       OnwardWeight * std::max({box.y - other.br().y, other.y - box.br().y, 0.F});
                if (distance < most && static_cast<int>(i) != own)
                    near.emplace_back(distance, static_cast<int>(i));
            }
        }
        std::ranges::sort(near);
        near.resize(wanted);
        std::ranges::copy(columnHeads(own, page, index), std::back_inserter(near));
        for (const auto& [distance, other] : near)
            pairs.insert(pairs.end(), {{own, other}, {other, own}});
    }
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
}

std::vector<float> featuresOf(const BlockFacts& block, const cv::Rect2f& bounds, const PageFacts& page)
{
    const cv::Rect2f box = block.box;
    const cv::Point2f middle = centreOf(box);
    const auto lines = static_cast<float>(block.lines);
    const auto ruleAt = [&](cv::Point2f side, cv::Point2f outward) {
        return flag(page.crossesRule(side, side + RuleReach * outward));
    };
    const float pitch = ((block.crosswise ? box.width : box.height) / block.size - 1) / std::max(lines - 1, 1.F);
    std::vector features{3 * std::log(block.size),
                         flag(block.crosswise),
                         std::log1p(lines) / 2,
                         squashed(box.width),
                         squashed(box.height),
                         std::min(block.indent, 3.F),
                         squashed(block.shortfall),
                         flag(block.endsSentence),
                         flag(block.startsLower),
                         block.digits,
                         squashed(box.x - bounds.x),
                         squashed(box.y - bounds.y),
                         squashed(bounds.br().x - box.br().x),
                         squashed(bounds.br().y - box.br().y),
                         ruleAt({box.x, middle.y}, {-1, 0}),
                         ruleAt({middle.x, box.y}, {0, -1}),
                         ruleAt({box.br().x, middle.y}, {1, 0}),
                         ruleAt({middle.x, box.br().y}, {0, 1}),
                         flag(page.vertical),
                         flag(page.latin),
                         std::log(static_cast<float>(page.blocks.size())) / 3,
                         std::clamp(pitch, 0.F, 3.F) * flag(block.lines > 1)};
    for (const float odds : block.kinds.val)
        features.push_back(std::exp(odds));
    features.insert(
        features.end(),
        {2 * block.lower, std::clamp(2 * std::log(std::max(block.spacing, 0.01F)), -2.F, 3.F) * flag(block.lines > 0),
         3 * (1 - block.legibility), std::max(block.kinds[indexOf(BlockKind::Heading)], std::log(1e-6F)) / 6});
    return features;
}

std::vector<float> featuresOf(std::pair<int, int> pair, const PageFacts& facts, const Unfolded& page,
                              const BoxIndex& index)
{
    const int leaf = page.blocks[pair.first].leaf;
    const bool oneLeaf = leaf == page.blocks[pair.second].leaf;
    const auto ruleBetween = [&](cv::Point2f from, cv::Point2f to) {
        return flag(oneLeaf && facts.crossesRule(from - page.shifts.at(leaf), to - page.shifts.at(leaf)));
    };
    const cv::Rect2f first = page.blocks[pair.first].box;
    const cv::Rect2f second = page.blocks[pair.second].box;
    // On each axis these are the ends of the overlap, or in the other order those of the gap.
    const cv::Point2f low(std::max(first.x, second.x), std::max(first.y, second.y));
    const cv::Point2f high(std::min(first.br().x, second.br().x), std::min(first.br().y, second.br().y));
    const cv::Rect2f between(low, high);
    const auto nearestIn = [middle = centreOf(between)](const cv::Rect2f& box) {
        return cv::Point2f(std::clamp(middle.x, box.x, box.br().x), std::clamp(middle.y, box.y, box.br().y));
    };
    KindOdds covered;
    for (const std::size_t i : index.touching(between))
        for (int kind = 0;
             kind < KindOdds::channels && std::cmp_not_equal(i, pair.first) && std::cmp_not_equal(i, pair.second);
             ++kind)
            covered[kind] += (between & page.blocks[i].box).area() * std::exp(page.blocks[i].kinds[kind]);
    const auto coverOf = [&](BlockKind kind) {
        return std::sqrt(std::min(covered[indexOf(kind)] / (between.area() + 1), 1.F));
    };
    const float growth = std::log(page.blocks[pair.second].size / page.blocks[pair.first].size);
    std::vector<float> features = relativePosition(first, second);
    features.insert(features.end(), {std::clamp(4 * growth, -3.F, 3.F), std::min(6 * std::abs(growth), 2.F),
                                     ruleBetween(nearestIn(first), nearestIn(second)), coverOf(BlockKind::Heading),
                                     coverOf(BlockKind::Paragraph), coverOf(BlockKind::Picture),
                                     facts.wordFit(pair.first, pair.second) / 3, flag(!oneLeaf),
                                     ruleBetween(centreOf(first), centreOf(second))});
    return features;
}

} // namespace

FeatureGraph graphOf(const PageFacts& page)
{
    const Unfolded unfolded(page.blocks);
    const BoxIndex index = indexOf(unfolded.blocks, [](const BlockFacts& block) { return block.box; });
    FeatureGraph graph{{}, neighbourPairs(unfolded, index)};
    for (const BlockFacts& block : page.blocks)
        graph.nodes.push_back(cv::Mat1f(featuresOf(block, unfolded.leaves.at(block.leaf), page)).reshape(1, 1));
    for (const std::pair<int, int>& pair : graph.pairs)
        graph.pairFeatures.push_back(cv::Mat1f(featuresOf(pair, page, unfolded, index)).reshape(1, 1));
    return graph;
}

} // namespace midashi
