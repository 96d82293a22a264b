#include "app/gui/panels/text/table_grid.h"

#include "core/io/export/table_text.h"
#include "core/io/qt_bridge.h"
#include "widgets/common/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace midashi::gui {
namespace {

constexpr int CellRole = Qt::UserRole;

} // namespace

TableGridView::TableGridView(Document& document, StructureEditing& structure, QWidget* parent)
    : QTableWidget(parent), m_document(document), m_structure(structure)
{
    setObjectName("tableGrid");
    setAccessibleName(tr("Table"));
    setSelectionMode(ContiguousSelection);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setHorizontalScrollMode(ScrollPerPixel);
    setWordWrap(false);
    horizontalHeader()->setMaximumSectionSize(14 * fontMetrics().height());
    horizontalHeader()->setResizeContentsPrecision(40);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    QAction* merge = addAction(tr("Merge Selected Cells"), QKeySequence(Qt::CTRL | Qt::Key_M), this,
                               [this] { m_structure.mergeCells(selectedPlaces()); });
    merge->setObjectName("merge-selected");
    merge->setShortcutContext(Qt::WidgetShortcut);
    connect(&document, &Document::currentChanged, this, &TableGridView::followDocument);
    connect(this, &QTableWidget::currentItemChanged, this, &TableGridView::goToCell);
    connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* item) {
        // The edit fills the grid anew, which must wait until this item is no longer in use.
        if (!m_following && item->data(CellRole).isValid())
            QMetaObject::invokeMethod(
                this,
                [this, cell = item->data(CellRole).toInt(), text = item->text()] { m_structure.writeCell(cell, text); },
                Qt::QueuedConnection);
    });
    hide();
}

void TableGridView::followDocument()
{
    const TableGrid* grid = m_structure.currentTable();
    setVisible(grid != nullptr);
    if (grid == nullptr) {
        m_shown = {};
        return;
    }
    const QScopedValueRollback following(m_following, true);
    const Place& at = m_document.selection();
    const Line& line = m_document.currentRegion()->lines[at.line];
    const std::tuple shown(m_document.currentScan(), at.region, line.block);
    const QModelIndex current = currentIndex();
    if (std::exchange(m_shown, shown) != shown) {
        fill(*grid);
        setCurrentCell(current.row(), current.column());
    }
    if (!hasFocus() && line.cell >= 1 && line.cell <= std::ssize(grid->cells))
        setCurrentCell(grid->cells[line.cell - 1].row, grid->cells[line.cell - 1].column,
                       QItemSelectionModel::ClearAndSelect);
}

void TableGridView::fill(const TableGrid& grid)
{
    clearSpans();
    clearContents();
    setRowCount(grid.rows);
    setColumnCount(grid.columns);
    const std::vector<std::vector<Line>> contents = m_structure.currentCells();
    for (int index = 0; index < std::ssize(contents); ++index) {
        const TableCell& cell = grid.cells[index];
        auto* item = new QTableWidgetItem(toQString(textOfCell(contents[index])));
        item->setData(CellRole, index);
        if (std::ranges::any_of(contents[index], [](const Line& line) {
                return std::ranges::any_of(line.characters, &Character::isDoubtful);
            }))
            item->setBackground(widgets::translucent(widgets::Theme::of(palette()).doubtful, 60));
        setItem(cell.row, cell.column, item);
        if (cell.rows * cell.columns > 1)
            setSpan(cell.row, cell.column, cell.rows, cell.columns);
    }
    resizeColumnsToContents();
    // That leaves merged cells out.
    for (const TableCell& cell : grid.cells) {
        int missing = sizeHintForIndex(model()->index(cell.row, cell.column)).width() + 1;
        for (int column = cell.column; column < cell.column + cell.columns; ++column)
            missing -= columnWidth(column);
        setColumnWidth(cell.column, columnWidth(cell.column) + std::max(missing, 0));
    }
}

void TableGridView::goToCell(const QTableWidgetItem* item)
{
    const TableGrid* grid = m_structure.currentTable();
    if (m_following || item == nullptr || grid == nullptr)
        return;
    const int cell = item->data(CellRole).toInt();
    const Place at = m_document.selection();
    const std::vector<Line>& lines = m_document.currentRegion()->lines;
    const auto first = std::ranges::find_if(
        lines, [&](const Line& line) { return line.block == lines[at.line].block && line.cell == cell + 1; });
    if (first != lines.end())
        m_document.select({at.scan, at.region, static_cast<int>(first - lines.begin()), 0});
    m_structure.pointAtCell(grid->cells.at(cell).box);
}

cv::Rect TableGridView::selectedPlaces() const
{
    cv::Rect places;
    for (const QTableWidgetSelectionRange& range : selectedRanges())
        places |= cv::Rect(range.leftColumn(), range.topRow(), range.columnCount(), range.rowCount());
    return places;
}

bool TableGridView::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Delete))
        event->accept();
    return QTableWidget::event(event);
}

void TableGridView::keyPressEvent(QKeyEvent* event)
{
    if (event->matches(QKeySequence::Copy))
        QGuiApplication::clipboard()->setText(m_structure.textOfCurrentTable(selectedPlaces()));
    else if (event->matches(QKeySequence::Delete) && currentItem() != nullptr)
        currentItem()->setText({});
    else
        QTableWidget::keyPressEvent(event);
}

} // namespace midashi::gui
