#pragma once

// From the order model's scores for pairs of blocks to articles that are consistent with as many of them as can be.

#include <optional>
#include <vector>

namespace midashi {

/// The logits that `to` is next after `from`, that both are of one article, and that `to` then comes later in it.
struct PairScores {
    std::size_t from = 0;
    std::size_t to = 0;
    float follows = 0;
    float sameArticle = 0;
    float later = 0;
};

/// What a block can be to an article.
enum class Membership { InFlow, Aside, None };

struct LinkedBlocks {
    /// The blocks of each article in reading order, with those that stand aside last.
    std::vector<std::vector<std::size_t>> articles;
    /// For each block, the one in which its text goes on.
    std::vector<std::optional<std::size_t>> next;
};

/// Where the scores leave the order open, it is that of the blocks' indices. So is that of the articles.
/// `headings` tells for each block whether it is a heading or a byline, which make no article by themselves.
LinkedBlocks linkBlocks(const std::vector<Membership>& blocks, std::vector<PairScores> relations,
                        const std::vector<bool>& headings = {});

} // namespace midashi
