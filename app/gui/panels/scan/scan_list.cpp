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
        if (const QString headline = index.data(ScanListModel::HeadlineRole).toString(); !headline.isEmpty()) {
            painter->drawText(row, Qt::AlignVCenter,
                              option.fontMetrics.elidedText(headline, Qt::ElideRight, row.width()));
            row.translate(0, row.height());
            painter->setPen(theme.muted);
        }
        painter->drawText(row, Qt::AlignVCenter,
                          option.fontMetrics.elidedText(index.data().toString(), Qt::ElideMiddle, row.width()));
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

ScanList::ScanList(Document& document, const Summaries& summaries, QWidget* parent)
    : QListView(parent), m_document(document), m_model(new ScanListModel(document, summaries, this)),
      m_sorted(new QSortFilterProxyModel(this))
{
    setAccessibleName(tr("Scans"));
    m_sorted->setSourceModel(m_model);
    m_sorted->setSortRole(ScanListModel::BadnessRole);
    m_sorted->setDynamicSortFilter(false);
    setModel(m_sorted);
    setItemDelegate(new ScanDelegate(this));
    setUniformItemSizes(true);
    setSelectionMode(ExtendedSelection);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(selectionModel(), &QItemSelectionModel::currentChanged, this, [this](const QModelIndex& current) {
        if (current.isValid() && scanAt(current.row()) != m_document.selection().scan)
            m_document.select({scanAt(current.row())});
    });
    connect(&document, &Document::currentChanged, this, &ScanList::followDocument);
    connect(m_sorted, &QAbstractItemModel::modelReset, this, [this] { showOnly(m_shownStatus); });
    connect(&document, &Document::scanChanged, this, &ScanList::filterScan);
}

int ScanList::rowOf(int scan) const
{
    return m_sorted->mapFromSource(m_model->index(scan)).row();
}

int ScanList::scanAt(int row) const
{
    return m_sorted->mapToSource(m_sorted->index(row, 0)).row();
}

void ScanList::putWorstFirst(bool worstFirst)
{
    m_sorted->sort(worstFirst ? 0 : -1, worstFirst ? Qt::DescendingOrder : Qt::AscendingOrder);
    scrollToTop();
}

void ScanList::showOnly(std::optional<Status> status)
{
    m_shownStatus = status;
    for (int scan = 0; scan < m_model->rowCount(); ++scan)
        filterScan(scan);
}

/// The current scan stays visible even if its status no longer matches the filter.
void ScanList::filterScan(int scan)
{
    const bool hidden = m_shownStatus && scan != m_document.selection().scan &&
                        m_document.project().scans[scan]->status() != m_shownStatus;
    if (isRowHidden(rowOf(scan)) != hidden)
        setRowHidden(rowOf(scan), hidden);
}

void ScanList::step(int rows)
{
    int row = rowOf(m_document.selection().scan) + rows;
    while (row >= 0 && row < m_model->rowCount() && isRowHidden(row))
        row += rows;
    if (row >= 0 && row < m_model->rowCount())
        m_document.select({scanAt(row)});
}

void ScanList::followDocument()
{
    const int current = m_document.selection().scan;
    for (const int scan : {std::exchange(m_lastCurrent, current), current})
        if (scan >= 0 && scan < m_model->rowCount())
            filterScan(scan);
    if (currentIndex().row() != rowOf(current))
        selectionModel()->setCurrentIndex(m_sorted->index(rowOf(current), 0), QItemSelectionModel::ClearAndSelect);
}

QList<int> ScanList::selectedRows() const
{
    QList<int> rows;
    for (const QModelIndex& index : selectedIndexes())
        rows << scanAt(index.row());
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
