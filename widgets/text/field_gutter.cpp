#include "widgets/text/field_gutter.h"

#include "widgets/common/theme.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace midashi::widgets {

void FieldGutter::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.fillRect(rect(), palette().color(QPalette::Window));
    for (const Row& row : m_rows()) {
        painter.setPen(theme.grid);
        painter.drawLine(0, row.top, width(), row.top);
        painter.setPen(palette().color(QPalette::WindowText));
        // Elide the middle: the outermost and the nearest label are the most informative.
        painter.drawText(QRect(3, row.top, width() - 7, row.height), Qt::AlignRight | Qt::AlignVCenter,
                         fontMetrics().elidedText(row.name, Qt::ElideMiddle, width() - 7));
    }
}

bool FieldGutter::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    for (const Row& row : m_rows())
        if (help->y() >= row.top && help->y() < row.top + row.height)
            QToolTip::showText(help->globalPos(), QStringLiteral("<p>%1</p>").arg(row.name.toHtmlEscaped()), this);
    return true;
}

} // namespace midashi::widgets
