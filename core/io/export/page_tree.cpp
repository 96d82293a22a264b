#include "core/io/export/page_tree.h"

namespace midashi {

// Callers written before PageLayout existed set only the lines' block and article numbers.
PageTree::PageTree(const PageText& page)
    : m_layout(page.layout ? *page.layout : layoutFromLineNumbers(page.lines()).value_or(PageLayout())),
      m_owners(m_layout.owners())
{
    for (const std::vector<Line>& lines : page.blocks) {
        const Line& first = lines.front();
        const PageBlock* block = m_layout.block(first.block);
        if (block != nullptr)
            addPicturesBefore(first.block);
        const bool fits = block != nullptr && roleOf(block->kind) == first.role;
        BlockNode node{
            .kind = fits ? block->kind : kindOf(first.role), .box = boxOf(lines), .lines = lines, .block = block};
        if (node.table() != nullptr)
            node.box |= block->box();
        add(block != nullptr ? m_owners[first.block] : first.article, node);
    }
    addPicturesBefore(static_cast<int>(m_layout.blocks.size()) + 1);
}

void PageTree::add(int article, BlockNode node)
{
    if (m_articles.empty() || m_articles.back().number != article)
        m_articles.push_back({article});
    node.number = ++m_nodeCount;
    m_articles.back().blocks.push_back(node);
}

void PageTree::addPicturesBefore(int block)
{
    for (; m_nextBlock < block; ++m_nextBlock)
        if (const PageBlock& next = m_layout.blocks[m_nextBlock - 1]; next.kind == BlockKind::Picture)
            add(m_owners[m_nextBlock], {.kind = next.kind, .box = next.box(), .block = &next});
}

} // namespace midashi
