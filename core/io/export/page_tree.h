#pragma once

// A page's layout joined with its lines, for exporters to walk.

#include "core/io/export/page_text.h"

namespace midashi {

struct BlockNode {
    /// From 1, among the nodes of the page.
    int number = 0;
    BlockKind kind = BlockKind::Other;
    /// The bounding box of its current lines, or else of its outline.
    cv::Rect box;
    /// Empty for a picture.
    std::span<const Line> lines;
    /// Null for lines that were read as a crop or a field.
    const PageBlock* block = nullptr;

    /// Null unless it is a table with cells.
    const TableGrid* table() const
    {
        return kind == BlockKind::Table && block != nullptr && block->table && !block->table->cells.empty()
                   ? &*block->table
                   : nullptr;
    }
};

/// Consecutive blocks of one article; with `number` 0, consecutive blocks that belong to no article.
struct ArticleNode {
    int number = 0;
    /// Never empty.
    std::vector<BlockNode> blocks;
};

/// In reading order, without the blocks whose text was deleted. The nodes point into the page.
class PageTree {
public:
    explicit PageTree(const PageText& page);
    PageTree(const PageTree&) = delete;
    PageTree& operator=(const PageTree&) = delete;

    const std::vector<ArticleNode>& articles() const { return m_articles; }

private:
    void add(int article, BlockNode node);
    void addPicturesBefore(int block);

    PageLayout m_layout;
    /// The article of each block, by its number.
    std::vector<int> m_owners;
    int m_nextBlock = 1;
    int m_nodeCount = 0;
    std::vector<ArticleNode> m_articles;
};

} // namespace midashi
