#pragma once

#include "core/layout/order/flow.h"

namespace midashi {

/// For each block of body text, the block in which its article goes on, if any. No two go on in the same.
/// The text goes on further down its column, past pictures, or else at the head of the next column. Where it could
/// be either, the paragraphs and the words decide.
std::vector<std::optional<std::size_t>> continuationsOf(const std::vector<Block>& blocks, const Flow& flow,
                                                        const RuleMap& rules, const Language& language);

} // namespace midashi
