#pragma once

// A page as a tree: articles own blocks, and blocks own lines or a grid of cells. The lines themselves stay in one
// list beside the tree, in reading order, and each names its block, so editing text never has to touch the tree.

#include "core/document/line.h"

#include <functional>
#include <span>

namespace midashi {

enum class BlockKind : std::uint8_t {
    Heading,
    Paragraph,
    Caption,
    Ruby,
    Table,
    Picture,
    RunningHead,
    PageNumber,
    Byline,
    Note,
    Other
};

TextRole roleOf(BlockKind kind);
/// The most general kind of this role.
BlockKind kindOf(TextRole role);

/// The outline of a box, clockwise.
std::vector<cv::Point> cornersOf(const cv::Rect& box);

struct TableCell {
    /// From 0.
    int row = 0;
    int column = 0;
    /// How many it spans.
    int rows = 1;
    int columns = 1;
    cv::Rect box;

    bool operator==(const TableCell&) const = default;
};

struct TableGrid {
    int rows = 0;
    int columns = 0;
    /// Row by row.
    std::vector<TableCell> cells;

    bool operator==(const TableGrid&) const = default;
};

struct PageBlock {
    BlockKind kind = BlockKind::Paragraph;
    /// A polygon, in the same pixels as the lines.
    std::vector<cv::Point> outline;
    std::optional<TableGrid> table;

    cv::Rect box() const;
    bool operator==(const PageBlock&) const = default;
};

struct PageArticle {
    /// Block numbers, in reading order.
    std::vector<int> blocks;

    bool operator==(const PageArticle&) const = default;
};

/// Blocks and articles are numbered from 1 by their place in these lists, as in Line::block and Line::article.
struct PageLayout {
    /// In reading order. One that no article owns is loose, as a running head is. A picture has no lines, and nor has
    /// a block whose text was deleted.
    std::vector<PageBlock> blocks;
    std::vector<PageArticle> articles;

    /// Null if there is no block of this number.
    const PageBlock* block(int number) const;
    /// The article of each block, indexed by the block's number; 0 for a loose one.
    std::vector<int> owners() const;

    /// Puts a block last, in the article of this number or with 0 in none, and makes these lines its own. Without an
    /// outline it gets the box around them.
    void add(PageBlock block, int article, std::span<Line> lines);
    /// Puts the blocks and articles of another part of the page last, and renumbers that part's lines.
    void append(const PageLayout& part, std::span<Line> lines);

    bool operator==(const PageLayout&) const = default;
};

/// The tree of lines that have only their numbers, as in older projects. Nothing if none has one.
std::optional<PageLayout> layoutFromLineNumbers(std::span<const Line> lines);

/// Moves every outline and cell.
void movePoints(PageLayout& layout, const std::function<cv::Point(cv::Point)>& moved);
/// The layout of an image of this size, once it is turned.
std::optional<PageLayout> turned(std::optional<PageLayout> layout, cv::Size image, Rotation rotation);

} // namespace midashi
