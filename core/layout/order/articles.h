#pragma once

#include "core/layout/order/blocks.h"

namespace midashi {

/// Puts the blocks of a page in reading order, and numbers their articles. An article is its headlines, its
/// body with any crossheads and ruby, and its captions. What belongs to none comes last.
std::vector<Block> inArticles(std::vector<Block> blocks, cv::Size page, const RuleMap& rules, const Language& language);

} // namespace midashi
