#include "core/layout/order/articles.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/order/block_graph.h"
#include "core/layout/order/flow.h"
#include "core/layout/order/linking.h"
#include "core/layout/order/paragraphs.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

using Indices = std::vector<std::size_t>;

BlockFacts factsOf(const Block& block, const Flow& flow)
{
    const cv::Rect2f box = flow.boxOf(block);
    BlockFacts facts{
        .box = {box.tl() / flow.em(), box.br() / flow.em()}, .kinds = block.odds, .leaf = flow.leafOf(block)};
    if (!block.isText())
        return facts;
    facts.size = block.size / flow.em();
    facts.crosswise = block.isVertical() != flow.isVertical();
    facts.lines = static_cast<int>(block.lines.size());
    facts.indent = insetsOf(block, 0).first;
    facts.shortfall = insetsOf(block, block.lines.size() - 1).second;
    facts.endsSentence = endsSentence(block.lines.back().line);
    const auto isLower = [](char32_t character) {
        return scriptOf(character) == Script::Lower || scriptOf(character) == Script::Hiragana;
    };
    facts.startsLower = isLower(firstCodePoint(block.lines.front().line.characters.front().text));
    float characters = 0;
    float letters = 0;
    float squares = 0;
    for (const PageLine& line : block.lines) {
        for (const Character& character : line.line.characters) {
            const char32_t first = firstCodePoint(character.text);
            const bool digit = scriptOf(first) == Script::Digit ||
                               std::u32string_view(U"〇○一二三四五六七八九十").find(first) != std::u32string_view::npos;
            facts.digits += digit ? 1 : 0;
            facts.lower += isLower(first) ? 1 : 0;
            letters += digit || isAlphabetic(first) ? 1 : 0;
            squares += character.confidence * character.confidence;
            ++characters;
        }
    }
    facts.digits /= std::max(letters, 1.F);
    facts.lower /= std::max(letters, 1.F);
    facts.spacing = block.length() / characters;
    facts.legibility = squares / characters;
    return facts;
}

bool isMostlyLatin(const std::vector<Block>& blocks)
{
    std::ptrdiff_t balance = 0;
    for (const Block& block : blocks)
        for (const PageLine& line : block.lines)
            for (const Character& character : line.line.characters)
                balance += isWestern(firstCodePoint(character.text)) ? 1 : -2;
    return balance > 0;
}

/// Asks the order model, and gives the blocks the kinds that it finds.
std::vector<PairScores> relate(std::vector<Block>& blocks, const Flow& flow, const RuleMap& rules,
                               const Language& language, const OrderNetwork& network)
{
    if (blocks.size() < 2)
        return {};
    PageFacts page{{}, flow.isVertical(), isMostlyLatin(blocks)};
    for (const Block& block : blocks)
        page.blocks.push_back(factsOf(block, flow));
    page.crossesRule = [&](cv::Point2f from, cv::Point2f to) {
        return rules.parts(flow.onPage(from * flow.em()), flow.onPage(to * flow.em()));
    };
    page.wordFit = [&](int from, int to) {
        const bool asked =
            !page.latin && blocks[from].isText() && blocks[to].isText() && !page.blocks[from].endsSentence;
        return asked ? wordFitOf(blocks[from].lines.back().line, blocks[to].lines.front().line, language) : 0;
    };
    const FeatureGraph graph = graphOf(page);
    const GraphScores scores = network.relate(graph);
    for (int i = 0; i < scores.kinds.rows; ++i) {
        KindOdds odds(scores.kinds[i]);
        for (const BlockKind kind : {BlockKind::Ruby, BlockKind::Table, BlockKind::Picture})
            odds[indexOf(kind)] = Impossible;
        // Its text has ruled that out.
        if (blocks[i].odds[indexOf(BlockKind::Heading)] < Impossible / 2)
            odds[indexOf(BlockKind::Heading)] = Impossible;
        if (!blocks[i].isSettled)
            blocks[i].kind = likeliest(odds);
    }
    std::vector<PairScores> relations;
    relations.reserve(graph.pairs.size());
    for (int i = 0; i < scores.pairs.rows; ++i)
        relations.push_back({static_cast<std::size_t>(graph.pairs[i].first),
                             static_cast<std::size_t>(graph.pairs[i].second), scores.pairs(i, OrderNetwork::Follows),
                             scores.pairs(i, OrderNetwork::SameArticle), scores.pairs(i, OrderNetwork::Later)});
    return relations;
}

bool isFurniture(BlockKind kind)
{
    return kind == BlockKind::RunningHead || kind == BlockKind::PageNumber;
}

Membership membershipOf(const Block& block)
{
    switch (block.kind) {
    case BlockKind::Heading:
    case BlockKind::Paragraph:
    case BlockKind::Byline:
    case BlockKind::Table:
        return Membership::InFlow;
    case BlockKind::Caption:
    case BlockKind::Picture:
    case BlockKind::Note:
        return Membership::Aside;
    default:
        return Membership::None;
    }
}

/// By geometry alone, one page of a spread after the other.
Indices geometricOrder(const std::vector<Block>& blocks, const Flow& flow)
{
    Indices order;
    for (const int leaf : {0, 1}) {
        // A running head or a picture across the gutters must not cut the columns short.
        for (const Membership membership : {Membership::InFlow, Membership::Aside, Membership::None}) {
            Indices members;
            std::vector<cv::Rect2f> boxes;
            for (std::size_t i = 0; i < blocks.size(); ++i) {
                if (flow.leafOf(blocks[i]) != leaf || membershipOf(blocks[i]) != membership)
                    continue;
                // A little less, so that a bent page keeps its gutters.
                const cv::Rect2f box = flow.boxOf(blocks[i]);
                boxes.push_back(boxAround(centreOf(box), std::max(box.width - flow.em(), box.width / 2), box.height));
                members.push_back(i);
            }
            for (const std::size_t index : flowOrder(boxes))
                order.push_back(members[index]);
        }
    }
    return order;
}

/// A footnote follows the text that stands over it, whichever article on the page refers to it.
void attachNotes(std::vector<Indices>& articles, const std::vector<Block>& blocks,
                 const std::vector<Membership>& memberships, const Flow& flow)
{
    const auto distanceFrom = [&](const Indices& article, const cv::Rect2f& note) {
        float least = std::numeric_limits<float>::infinity();
        for (const std::size_t i : article)
            if (const cv::Rect2f box = flow.boxOf(blocks[i]); memberships[i] == Membership::InFlow &&
                                                              box.x < note.br().x && note.x < box.br().x &&
                                                              centreOf(box).y < note.y)
                least = std::min(least, note.y - box.br().y);
        return least;
    };
    for (auto own = articles.begin(); own != articles.end(); ++own) {
        for (const std::size_t i : Indices(*own)) {
            if (blocks[i].kind != BlockKind::Note || memberships[i] != Membership::Aside)
                continue;
            const auto distance = [&](const Indices& article) { return distanceFrom(article, flow.boxOf(blocks[i])); };
            if (const auto over = std::ranges::min_element(own, articles.end(), {}, distance); over != own) {
                std::erase(*own, i);
                over->push_back(i);
            }
        }
    }
}

/// For each block the ruby beside it, and after those the ruby that stands beside nothing.
std::vector<std::vector<Block>> rubyOf(const std::vector<Block>& blocks, std::vector<Block> ruby, const Flow& flow)
{
    const BoxIndex index = indexOf(blocks, [&](const Block& block) { return flow.boxOf(block); });
    std::vector<std::vector<Block>> beside(blocks.size() + 1);
    for (const std::size_t i : geometricOrder(ruby, flow)) {
        const cv::Rect2f box = flow.boxOf(ruby[i]);
        Indices near =
            index.touching(boxAround(centreOf(box), box.width + 4 * ruby[i].size, box.height + 4 * ruby[i].size));
        std::erase_if(near, [&](std::size_t block) { return !blocks[block].isText(); });
        const auto gap = [&](std::size_t block) { return gapBetween(box, flow.boxOf(blocks[block])); };
        beside[near.empty() ? blocks.size() : std::ranges::min(near, {}, gap)].push_back(std::move(ruby[i]));
    }
    return beside;
}

} // namespace

std::vector<Block> inArticles(std::vector<Block> blocks, const cv::Rect& page, const RuleMap& rules,
                              const Language& language, const OrderNetwork& network)
{
    if (std::ranges::all_of(blocks, [](const Block& block) { return block.lines.empty(); }))
        return blocks;
    const Flow flow(blocks, page);
    const auto small = std::stable_partition(blocks.begin(), blocks.end(),
                                             [](const Block& block) { return block.kind != BlockKind::Ruby; });
    std::vector<Block> ruby(std::make_move_iterator(small), std::make_move_iterator(blocks.end()));
    blocks.erase(small, blocks.end());
    std::vector<PairScores> relations = relate(blocks, flow, rules, language, network);

    // A doubtful kind must not take a block out of the text that runs through it.
    std::vector<bool> linkedUp(blocks.size());
    for (const PairScores& relation : relations)
        if (relation.follows > 0)
            linkedUp[relation.from] = linkedUp[relation.to] = true;
    std::vector<Block> sorted;
    std::vector<Membership> memberships;
    std::vector<bool> headings;
    Indices rankOf(blocks.size());
    for (const std::size_t i : geometricOrder(blocks, flow)) {
        rankOf[i] = sorted.size();
        const bool joinsFlow = linkedUp[i] && !blocks[i].isSettled && !isFurniture(blocks[i].kind);
        memberships.push_back(joinsFlow ? Membership::InFlow : membershipOf(blocks[i]));
        headings.push_back(blocks[i].kind == BlockKind::Heading || blocks[i].kind == BlockKind::Byline);
        sorted.push_back(std::move(blocks[i]));
    }
    for (PairScores& relation : relations)
        std::tie(relation.from, relation.to) = std::pair(rankOf[relation.from], rankOf[relation.to]);
    LinkedBlocks linked = linkBlocks(memberships, std::move(relations), headings);
    attachNotes(linked.articles, sorted, memberships, flow);
    markParagraphs(sorted, linked.next, language);

    std::vector<std::vector<Block>> beside = rubyOf(sorted, std::move(ruby), flow);
    std::vector<Block> ordered;
    const auto take = [&](std::size_t index, int article) {
        if (index < sorted.size())
            ordered.emplace_back(std::move(sorted[index])).article = article;
        for (Block& block : beside[index])
            ordered.emplace_back(std::move(block)).article = article;
    };
    int number = 0;
    for (const Indices& article : linked.articles) {
        const bool hasText = std::ranges::any_of(article, [&](std::size_t i) { return !sorted[i].lines.empty(); });
        number += hasText ? 1 : 0;
        for (const std::size_t block : article)
            take(block, hasText ? number : 0);
    }
    for (std::size_t block = 0; block <= sorted.size(); ++block)
        if (block == sorted.size() || memberships[block] == Membership::None)
            take(block, 0);
    return ordered;
}

} // namespace midashi
