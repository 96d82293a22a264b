#pragma once

#include "core/document/page_layout.h"

#include <opencv2/core/matx.hpp>

#include <algorithm>

namespace midashi {

/// In the order of the networks' outputs. The page network gives no line the last.
inline constexpr std::array NetworkKinds = {BlockKind::Heading,    BlockKind::Paragraph, BlockKind::Caption,
                                            BlockKind::Ruby,       BlockKind::Other,     BlockKind::RunningHead,
                                            BlockKind::PageNumber, BlockKind::Byline,    BlockKind::Note,
                                            BlockKind::Table,      BlockKind::Picture};

/// The log probability of each of NetworkKinds.
using KindOdds = cv::Vec<float, NetworkKinds.size()>;

inline constexpr float Impossible = -50;

constexpr int indexOf(BlockKind kind)
{
    return static_cast<int>(std::ranges::find(NetworkKinds, kind) - NetworkKinds.begin());
}

inline BlockKind likeliest(const KindOdds& odds)
{
    return NetworkKinds.at(std::ranges::max_element(odds.val) - odds.val);
}

inline KindOdds certainly(BlockKind kind)
{
    KindOdds odds = KindOdds::all(Impossible);
    odds[indexOf(kind)] = 0;
    return odds;
}

/// Shifted so that the probabilities add up to 1.
inline KindOdds normalised(KindOdds logits)
{
    logits -= KindOdds::all(std::ranges::max(logits.val));
    float total = 0;
    for (const float logit : logits.val)
        total += std::exp(logit);
    return logits - KindOdds::all(std::log(total));
}

} // namespace midashi
