#include "core/layout/order/block_graph.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"

namespace midashi {
namespace {

constexpr std::size_t GraphNeighbours = 14;
/// Text jumps far across the lines, to the head of the next column, but never far along them.
constexpr float OnwardWeight = 0.2F;
constexpr float RuleReach = 1.8F;

float squashed(float ems)
{
    return std::copysign(std::log1p(std::abs(ems)) / 2, ems);
}

float flag(bool value)
{
    return value ? 1 : 0;
}

std::vector<std::pair<int, int>> neighbourPairs(const std::vector<BlockFacts>& blocks, const BoxIndex& index)
{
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
        for (const auto& [distance, other] : std::span(near).first(wanted))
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
    return features;
}

std::vector<float> featuresOf(std::pair<int, int> pair, const PageFacts& page, const BoxIndex& index)
{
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
    return {squashed(second.x - first.br().x),
            squashed(second.y - first.br().y),
            squashed(first.x - second.br().x),
            squashed(first.y - second.br().y),
            squashed(second.x - first.x),
            squashed(second.y - first.y),
            squashed(second.br().x - first.br().x),
            squashed(second.br().y - first.br().y),
            std::max(high.x - low.x, 0.F) / (std::min(first.width, second.width) + 0.01F),
            std::max(high.y - low.y, 0.F) / (std::min(first.height, second.height) + 0.01F),
            std::clamp(4 * growth, -3.F, 3.F),
            std::min(6 * std::abs(growth), 2.F),
            flag(page.crossesRule(nearestIn(first), nearestIn(second))),
            coverOf(BlockKind::Heading),
            coverOf(BlockKind::Paragraph),
            coverOf(BlockKind::Picture),
            page.wordFit(pair.first, pair.second) / 3};
}

} // namespace

BlockGraph graphOf(const PageFacts& page)
{
    const BoxIndex index = indexOf(page.blocks, [](const BlockFacts& block) { return block.box; });
    cv::Rect2f bounds;
    for (const BlockFacts& block : page.blocks)
        bounds |= block.box;
    BlockGraph graph{{}, neighbourPairs(page.blocks, index)};
    for (const BlockFacts& block : page.blocks)
        graph.blocks.push_back(cv::Mat1f(featuresOf(block, bounds, page)).reshape(1, 1));
    for (const std::pair<int, int>& pair : graph.pairs)
        graph.pairFeatures.push_back(cv::Mat1f(featuresOf(pair, page, index)).reshape(1, 1));
    return graph;
}

} // namespace midashi
