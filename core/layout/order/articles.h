#pragma once

#include "core/layout/order/blocks.h"

namespace midashi {

class OrderNetwork;

/// Settles the kinds of a page's blocks, puts them in reading order, and numbers their articles. An article is its
/// headlines, its text with any crossheads, ruby, and tables with their titles, and then its pictures, captions and
/// notes. What belongs to none comes last.
std::vector<Block> inArticles(std::vector<Block> blocks, const cv::Rect& page, const RuleMap& rules,
                              const Language& language, const OrderNetwork& network);

} // namespace midashi
