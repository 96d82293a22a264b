#include "app/gui/panels/scan_list.h"

#include "widgets/drawing.h"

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
        return {100, ScanListModel::ThumbnailSize.height() + 2 * option.fontMetrics.height() + 2 * Padding + 2};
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
        if (const auto image = index.data(Qt::DecorationRole).value<QImage>(); !image.isNull()) {
            QRect target({}, image.size().scaled(frame.size(), Qt::KeepAspectRatio));
            target.moveCenter(frame.center());
            painter->setRenderHint(QPainter::SmoothPixmapTransform);
            painter->drawImage(target, image);
        }

        QRect row(inner.left(), frame.bottom() + 2, inner.width(), option.fontMetrics.height());
        painter->setPen(option.palette.color(QPalette::Text));
        painter->drawText(row, Qt::AlignVCenter,
                          option.fontMetrics.elidedText(index.data().toString(), Qt::ElideMiddle, row.width()));
        // One sign and one colour for each status, then for a file that cannot be opened.
        const std::array<std::pair<QChar, QColor>, 5> signs = {{{u'○', theme.muted},
                                                                {u'●', theme.machine},
                                                                {u'▲', theme.doubtful},
                                                                {u'✓', theme.confirmed},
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
}

void ScanList::followDocument()
{
    if (currentIndex().row() != m_document.selection().scan)
        selectionModel()->setCurrentIndex(m_model->index(m_document.selection().scan),
                                          QItemSelectionModel::ClearAndSelect);
}

QList<int> ScanList::selectedRows() const
{
    QList<int> rows;
    for (const QModelIndex& index : selectedIndexes())
        rows << index.row();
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
