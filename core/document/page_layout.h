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
    /// The row span and column span.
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

/// A page of a lower PageLayout::quality is worth a warning.
inline constexpr float PoorQuality = 0.9F;

struct PageArticle {
    /// Block numbers, in reading order.
    std::vector<int> blocks;

    bool operator==(const PageArticle&) const = default;
};

/// Blocks and articles are numbered from 1 by their position in these lists, as in Line::block and Line::article.
struct PageLayout {
    /// In reading order. A block may belong to no article, such as a running head. Pictures and blocks whose text was
    /// deleted have no lines.
    std::vector<PageBlock> blocks;
    std::vector<PageArticle> articles;
    /// Ink that looks like text, and that no character explains.
    std::vector<cv::Rect> unread;
    /// The estimated share of the page's text that was read right, if all of its text was asked for.
    std::optional<float> quality;
    /// Whether the user has rearranged it, so that a new reading changes only the characters.
    bool arranged = false;

    /// Null if there is no block of this number.
    const PageBlock* block(int number) const;
    /// The article of each block, indexed by block number; 0 for a block in no article.
    std::vector<int> owners() const;

    /// Appends a block to the article of this number (0 for none), and assigns these lines to it. A block without an
    /// outline gets their bounding box.
    void add(PageBlock block, int article, std::span<Line> lines);
    /// Appends the blocks and articles of another part of the page, and renumbers that part's lines.
    void append(const PageLayout& part, std::span<Line> lines);

    bool operator==(const PageLayout&) const = default;
};

/// Rebuilds the layout from the lines' block and article numbers, for older projects. Nothing if no line has any.
std::optional<PageLayout> layoutFromLineNumbers(std::span<const Line> lines);

/// Moves every outline, cell and unread box.
void movePoints(PageLayout& layout, const std::function<cv::Point(cv::Point)>& moved);
/// The layout after rotating an image of this size.
std::optional<PageLayout> turned(std::optional<PageLayout> layout, cv::Size image, Rotation rotation);

} // namespace midashi
