#pragma once

#include "core/layout/detect/read_lines.h"

namespace midashi {

/// Lines of one kind and size that follow each other in one column or tier; or a table, or a picture.
struct Block {
    /// In reading order. Only a picture has none.
    std::vector<PageLine> lines;
    BlockKind kind = BlockKind::Paragraph;
    KindOdds odds;
    /// Whether the kind is beyond the order model's say, as one that a person set is.
    bool isSettled = false;
    float size = 0;
    /// Only of a table or a picture.
    cv::Rect2f area;
    std::optional<TableGrid> table;
    /// From 1, once the blocks are in articles; 0 for one that belongs to none.
    int article = 0;

    /// Whether it is neither a table nor a picture.
    bool isText() const { return area.empty(); }
    bool isVertical() const { return isText() && midashi::isVertical(lines.front().frame.direction); }
    /// In ems.
    float length() const;
};

/// The role that a person gave to the line in this box, if any.
using GivenRoles = std::function<std::optional<TextRole>(const cv::Rect&)>;

inline std::optional<TextRole> noGivenRoles(const cv::Rect& /*box*/)
{
    return {};
}

std::vector<Block> blocksFrom(std::vector<PageLine> lines, const RuleMap& rules, const GivenRoles& given);

} // namespace midashi
