#include "app/gui/panels/scan/scan_list.h"

#include "widgets/common/drawing.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace midashi::gui {
namespace {

constexpr int Padding = 6;

class ScanDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return {100, ScanListModel::ThumbnailSize.height() + 3 * option.fontMetrics.height() + 2 * Padding + 2};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const widgets::Theme theme = widgets::Theme::of(option.palette);
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected)) {
            const QColor highlight = option.palette.color(QPalette::Active, QPalette::Highlight);
            painter->fillRect(option.rect, widgets::translucent(highlight, 50));
            painter->fillRect(QRect(option.rect.topLeft(), QSize(3, option.rect.height())), highlight);
        }
        painter->setPen(theme.grid);
        painter->drawLine(option.rect.bottomLeft(), option.rect.bottomRight());

        const QRect inner = option.rect.adjusted(Padding + 3, Padding, -Padding, -Padding);
        const QRect frame(inner.topLeft(), QSize(inner.width(), ScanListModel::ThumbnailSize.height()));
        widgets::drawFitted(*painter, frame, index.data(Qt::DecorationRole).value<QImage>());

        QRect row(inner.left(), frame.bottom() + 2, inner.width(), option.fontMetrics.height());
        painter->setPen(option.palette.color(QPalette::Text));
        // On two lines, since the date or the number that tells scans apart may be anywhere in the name.
        const QString name = index.data().toString();
        qsizetype fitting = name.size();
        while (fitting > 1 && option.fontMetrics.horizontalAdvance(name, static_cast<int>(fitting)) > row.width())
            --fitting;
        painter->drawText(row, Qt::AlignVCenter, name.left(fitting));
        row.translate(0, fitting < name.size() ? row.height() : 0);
        painter->drawText(row, Qt::AlignVCenter,
                          option.fontMetrics.elidedText(name.mid(fitting), Qt::ElideLeft, row.width()));
        // One sign and one colour for each status, then for a file that cannot be opened.
        const std::array<std::pair<QChar, QColor>, 6> signs = {{{u'○', theme.muted},
                                                                {u'●', theme.machine},
                                                                {u'▲', theme.doubtful},
                                                                {u'✓', theme.confirmed},
                                                                {u'–', theme.muted},
                                                                {u'×', theme.threshold}}};
        const auto& [sign, colour] = index.data(ScanListModel::UnavailableRole).toBool()
                                         ? signs.back()
                                         : signs[index.data(ScanListModel::StatusRole).toInt()];
        painter->setPen(colour);
        painter->drawText(row.translated(0, row.height()), Qt::AlignVCenter,
                          sign + QStringLiteral(" ") + index.data(ScanListModel::StatusTextRole).toString());
        painter->restore();
    }
};

} // namespace

ScanList::ScanList(Document& document, QWidget* parent)
    : QListView(parent), m_document(document), m_model(new ScanListModel(document, this))
{
    setAccessibleName(tr("Scans"));
    setModel(m_model);
    setItemDelegate(new ScanDelegate(this));
    setUniformItemSizes(true);
    setSelectionMode(ExtendedSelection);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& current) {
        if (current.isValid() && current.row() != m_document.selection().scan)
            m_document.select({current.row()});
    });
    connect(&document, &Document::currentChanged, this, &ScanList::followDocument);
    connect(m_model, &QAbstractItemModel::modelReset, this, [this] { showOnly(m_shownStatus); });
    connect(&document, &Document::scanChanged, this, &ScanList::filterRow);
}

void ScanList::showOnly(std::optional<Status> status)
{
    m_shownStatus = status;
    for (int row = 0; row < m_model->rowCount(); ++row)
        filterRow(row);
}

/// The current scan stays visible even if its status no longer matches the filter.
void ScanList::filterRow(int row)
{
    const bool hidden = m_shownStatus && row != m_document.selection().scan &&
                        m_document.project().scans[row]->status() != m_shownStatus;
    if (isRowHidden(row) != hidden)
        setRowHidden(row, hidden);
}

void ScanList::step(int rows)
{
    int row = m_document.selection().scan + rows;
    while (row >= 0 && row < m_model->rowCount() && isRowHidden(row))
        row += rows;
    if (row >= 0 && row < m_model->rowCount())
        m_document.select({row});
}

void ScanList::followDocument()
{
    for (const int row : {std::exchange(m_lastCurrent, m_document.selection().scan), m_document.selection().scan})
        if (row >= 0 && row < m_model->rowCount())
            filterRow(row);
    if (currentIndex().row() != m_document.selection().scan)
        selectionModel()->setCurrentIndex(m_model->index(m_document.selection().scan),
                                          QItemSelectionModel::ClearAndSelect);
}

QList<int> ScanList::selectedRows() const
{
    QList<int> rows;
    for (const QModelIndex& index : selectedIndexes())
        rows << index.row();
    std::ranges::sort(rows);
    return rows;
}

QSize ScanList::sizeHint() const
{
    return {ScanListModel::ThumbnailSize.width() + 2 * Padding, 300};
}

void ScanList::paintEvent(QPaintEvent* event)
{
    QListView::paintEvent(event);
    if (m_model->rowCount() == 0) {
        QPainter painter(viewport());
        widgets::drawHint(painter, viewport()->rect(), tr("No scans yet."), palette());
    }
}

} // namespace midashi::gui
