#include "app/gui/panels/scan/structure_tree.h"

#include "core/io/qt_bridge.h"
#include "core/project/arrangement.h"
#include "widgets/common/layout_names.h"

#include <QDropEvent>
#include <QScopedValueRollback>

namespace midashi::gui {
namespace {

/// An article, or a block.
struct StructureItem : QTreeWidgetItem {
    using QTreeWidgetItem::QTreeWidgetItem;

    int region = 0;
    int article = 0;
    /// Its first block, as in arrangementOf().
    std::size_t block = 0;
    /// Its lines in the region; a picture has none.
    int firstLine = 0;
    int lines = 0;

    std::size_t blocks() const { return std::max(childCount(), 1); }
};

const StructureItem& asStructureItem(const QTreeWidgetItem& item)
{
    return static_cast<const StructureItem&>(item);
}

QString summaryOf(const ArrangedBlock& block)
{
    if (const std::optional<TableGrid>& table = block.block.table)
        return QStringLiteral("%1 × %2").arg(table->rows).arg(table->columns);
    return block.lines.empty() ? QString() : toQString(block.lines.front().text());
}

} // namespace

StructureTree::StructureTree(Document& document, StructureEditing& structure, QWidget* parent)
    : QTreeWidget(parent), m_document(document), m_structure(structure)
{
    setObjectName("structureTree");
    setAccessibleName(tr("Articles and blocks"));
    setHeaderHidden(true);
    setIndentation(fontMetrics().height() * 3 / 4);
    setUniformRowHeights(true);
    setDragDropMode(InternalMove);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    connect(&document, &Document::currentChanged, this, &StructureTree::followDocument);
    connect(this, &QTreeWidget::currentItemChanged, this, &StructureTree::reportSelection);
}

void StructureTree::showEvent(QShowEvent* event)
{
    QTreeWidget::showEvent(event);
    followDocument();
}

void StructureTree::followDocument()
{
    if (m_following || !isVisible())
        return;
    const QScopedValueRollback following(m_following, true);
    const SharedScan scan = m_document.currentScan();
    if (!scan || std::exchange(m_shown, scan).lock() != scan) {
        clear();
        for (int index = 0; scan && index < std::ssize(scan->regions); ++index)
            if (scan->regions[index].isLaidOut() && !scan->regions[index].filing)
                addItemsOf(scan->regions[index], index);
        expandAll();
    }
    const Place& at = m_document.selection();
    QTreeWidgetItem* current = nullptr;
    for (QTreeWidgetItemIterator each(this, QTreeWidgetItemIterator::NoChildren); *each != nullptr; ++each)
        if (const StructureItem& item = asStructureItem(**each);
            item.region == at.region && at.line >= item.firstLine && at.line < item.firstLine + item.lines)
            current = *each;
    setCurrentItem(current);
}

void StructureTree::addItemsOf(const Region& region, int index)
{
    const Arrangement blocks = arrangementOf(region);
    StructureItem* article = nullptr;
    int line = 0;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        const ArrangedBlock& block = blocks[i];
        const auto describe = [&](StructureItem* item, const QString& text) {
            std::tie(item->region, item->article, item->block, item->firstLine) =
                std::tie(index, block.article, i, line);
            item->setText(0, text);
            return item;
        };
        if (article == nullptr || article->article != block.article) {
            article = describe(new StructureItem(this),
                               block.article > 0 ? tr("Article %1").arg(block.article) : tr("In no article"));
            QFont bold = font();
            bold.setBold(true);
            article->setFont(0, bold);
        }
        QStringList words{QStringLiteral("%1 %2").arg(i + 1).arg(widgets::kindName(block.block.kind)),
                          summaryOf(block)};
        words.removeAll(QString());
        StructureItem* item = describe(new StructureItem(article), words.join(QStringLiteral(" · ")));
        item->setFlags(item->flags() & ~Qt::ItemIsDropEnabled);
        item->lines = static_cast<int>(block.lines.size());
        article->lines += item->lines;
        line += item->lines;
    }
}

void StructureTree::reportSelection()
{
    if (m_following || currentItem() == nullptr)
        return;
    const QScopedValueRollback following(m_following, true);
    const StructureItem& item = asStructureItem(*currentItem());
    const int scan = m_document.selection().scan;
    m_document.select(item.lines > 0 ? Place{scan, item.region, item.firstLine, 0} : Place{scan, item.region});
    m_document.selectLinesUpTo(item.childCount() == 0 ? item.firstLine + item.lines - 1 : -1);
}

void StructureTree::move(const QTreeWidgetItem& moved, const QTreeWidgetItem& target, bool after)
{
    const StructureItem& own = asStructureItem(moved);
    const bool isArticle = own.childCount() > 0;
    const StructureItem& beside = asStructureItem(isArticle && target.parent() != nullptr ? *target.parent() : target);
    if (own.region == beside.region)
        m_structure.moveBlocks(own.region, own.block, own.blocks(), beside.block + (after ? beside.blocks() : 0),
                               isArticle ? std::nullopt : std::optional(beside.article));
}

void StructureTree::dropEvent(QDropEvent* event)
{
    // The items are made anew from the document, so the view must not move or remove any.
    event->setDropAction(Qt::IgnoreAction);
    event->accept();
    stopAutoScroll();
    setState(NoState);
    const QTreeWidgetItem* target = itemAt(event->position().toPoint());
    if (currentItem() != nullptr && topLevelItemCount() > 0)
        move(*currentItem(), target != nullptr ? *target : *topLevelItem(topLevelItemCount() - 1),
             dropIndicatorPosition() != AboveItem);
}

} // namespace midashi::gui
