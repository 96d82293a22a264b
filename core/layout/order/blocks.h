#pragma once

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// Lines of one role and size that follow each other in one column or tier.
struct Block {
    /// In reading order; never empty.
    std::vector<PageLine> lines;
    TextRole role = TextRole::Body;
    float size = 0;
    /// From 1, once the blocks are in articles; 0 for one that belongs to none.
    int article = 0;

    bool isVertical() const { return midashi::isVertical(lines.front().frame.direction); }
    /// In ems.
    float length() const;
};

std::vector<Block> blocksFrom(std::vector<PageLine> lines, const RuleMap& rules, const std::vector<GivenRole>& given);

} // namespace midashi
