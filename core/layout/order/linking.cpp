#include "core/layout/order/linking.h"

#include "core/support/scored_groups.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace midashi {
namespace {

/// The logit that a link needs, and that it needs between two blocks that are of one article anyway.
constexpr float LeastLink = -0.7F;
constexpr float LeastLinkInArticle = -3;
/// The logit for being of one article that a heading needs which would otherwise have none.
constexpr float LeastArticleOfHeading = -4;

/// Runs of blocks that follow each other.
class Chains {
public:
    explicit Chains(std::size_t count) : next(count), follows(count), m_otherEnd(count)
    {
        std::iota(m_otherEnd.begin(), m_otherEnd.end(), 0);
    }

    /// Fails unless `from` ends one chain and `to` starts another.
    bool link(std::size_t from, std::size_t to)
    {
        if (next[from] || follows[to] || m_otherEnd[from] == to)
            return false;
        const std::size_t head = m_otherEnd[from];
        const std::size_t tail = m_otherEnd[to];
        m_otherEnd[head] = tail;
        m_otherEnd[tail] = head;
        next[from] = to;
        follows[to] = true;
        return true;
    }

    std::vector<std::optional<std::size_t>> next;
    std::vector<bool> follows;

private:
    std::vector<std::size_t> m_otherEnd;
};

using Indices = std::vector<std::size_t>;
/// By the heads of two chains, the evidence that the second comes later.
using Precedence = std::map<std::pair<std::size_t, std::size_t>, float>;

Precedence precedenceOf(const Chains& chains, const std::vector<PairScores>& relations)
{
    Indices headOf(chains.next.size());
    for (std::size_t head = 0; head < headOf.size(); ++head)
        for (std::optional<std::size_t> block = head; block && !chains.follows[head]; block = chains.next[*block])
            headOf[*block] = head;
    Precedence precedence;
    for (const PairScores& relation : relations) {
        precedence[{headOf[relation.from], headOf[relation.to]}] += relation.later;
        precedence[{headOf[relation.to], headOf[relation.from]}] -= relation.later;
    }
    return precedence;
}

/// Takes the chain against whose coming next the others speak least, again and again.
Indices inOrder(const Indices& heads, const Precedence& precedence)
{
    std::map<std::size_t, double> objections;
    const auto addObjectionsOf = [&](std::size_t head, double sign) {
        for (auto entry = precedence.lower_bound({head, 0}); entry != precedence.end() && entry->first.first == head;
             ++entry)
            if (const auto other = objections.find(entry->first.second);
                other != objections.end() && other->first != head)
                other->second += sign * std::round(std::max(entry->second, 0.F));
    };
    for (const std::size_t head : heads)
        objections[head] = 0;
    for (const std::size_t head : heads)
        addObjectionsOf(head, 1);
    Indices order;
    while (!objections.empty()) {
        order.push_back(
            std::ranges::min_element(objections, {}, [](const auto& entry) { return entry.second; })->first);
        objections.erase(order.back());
        addObjectionsOf(order.back(), -1);
    }
    return order;
}

/// Headings without a text join the likeliest article that could come after them. `relations` has the likeliest first.
void joinLoneHeadings(ScoredGroups& groups, const std::vector<Membership>& blocks, const std::vector<bool>& headings,
                      const std::vector<PairScores>& relations)
{
    std::vector<bool> hasText(blocks.size());
    for (std::size_t block = 0; block < headings.size(); ++block)
        if (blocks[block] == Membership::InFlow && !headings[block])
            hasText[groups.of(block)] = true;
    for (const PairScores& relation : relations) {
        if (relation.sameArticle < LeastArticleOfHeading || headings.empty())
            return;
        if (headings[relation.from] && blocks[relation.to] == Membership::InFlow && relation.later > 0 &&
            !hasText[groups.of(relation.from)] && hasText[groups.of(relation.to)]) {
            groups.join(relation.from, relation.to);
            hasText[groups.of(relation.from)] = true;
        }
    }
}

} // namespace

LinkedBlocks linkBlocks(const std::vector<Membership>& blocks, std::vector<PairScores> relations,
                        const std::vector<bool>& headings)
{
    std::erase_if(relations, [&](const PairScores& relation) {
        return blocks[relation.from] == Membership::None || blocks[relation.to] == Membership::None;
    });
    const auto isInFlow = [&](const PairScores& relation) {
        return blocks[relation.from] == Membership::InFlow && blocks[relation.to] == Membership::InFlow;
    };
    ScoredGroups groups(blocks.size());
    for (const PairScores& relation : relations)
        groups.addScore(relation.from, relation.to, relation.sameArticle);
    Chains chains(blocks.size());
    std::ranges::stable_sort(relations, std::greater(), &PairScores::follows);
    const std::vector<PairScores> byLink = relations;
    for (const PairScores& relation : byLink)
        if (relation.follows > LeastLink && isInFlow(relation) && chains.link(relation.from, relation.to))
            groups.join(relation.from, relation.to);
    std::ranges::stable_sort(relations, std::greater(), &PairScores::sameArticle);
    for (const PairScores& relation : relations)
        if (relation.sameArticle > 0)
            groups.joinIfAlike(relation.from, relation.to);
    joinLoneHeadings(groups, blocks, headings, relations);
    for (const PairScores& relation : byLink)
        if (relation.follows > LeastLinkInArticle && isInFlow(relation) &&
            groups.of(relation.from) == groups.of(relation.to))
            chains.link(relation.from, relation.to);

    std::vector<Indices> heads;
    std::map<std::size_t, std::size_t> articleOf;
    const auto articleFor = [&](std::size_t block) {
        return articleOf.try_emplace(groups.of(block), articleOf.size()).first->second;
    };
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        if (blocks[block] == Membership::InFlow && !chains.follows[block]) {
            heads.resize(std::max(heads.size(), articleFor(block) + 1));
            heads[articleFor(block)].push_back(block);
        }
    }
    std::erase_if(relations, [&](const PairScores& relation) {
        return !isInFlow(relation) || groups.of(relation.from) != groups.of(relation.to);
    });
    const Precedence precedence = precedenceOf(chains, relations);
    LinkedBlocks linked{{}, chains.next};
    for (const Indices& unordered : heads) {
        Indices& article = linked.articles.emplace_back();
        for (const std::size_t head : inOrder(unordered, precedence))
            for (std::optional<std::size_t> block = head; block; block = chains.next[*block])
                article.push_back(*block);
    }
    for (std::size_t block = 0; block < blocks.size(); ++block) {
        if (blocks[block] == Membership::Aside) {
            linked.articles.resize(std::max(linked.articles.size(), articleFor(block) + 1));
            linked.articles[articleFor(block)].push_back(block);
        }
    }
    return linked;
}

} // namespace midashi
