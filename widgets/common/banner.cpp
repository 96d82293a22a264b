#include "widgets/common/banner.h"

#include "widgets/common/theme.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace midashi::widgets {

Banner::Banner(QWidget* parent) : QFrame(parent), m_label(new QLabel(this)), m_buttons(new QHBoxLayout)
{
    setAccessibleName(tr("Message"));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    m_label->setTextFormat(Qt::PlainText);
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setMinimumWidth(1);
    auto* layout = new QBoxLayout(QBoxLayout::LeftToRight, this);
    layout->setContentsMargins(14, 6, 8, 6);
    layout->addWidget(m_label, 1);
    layout->addLayout(m_buttons);
    hide();
}

void Banner::showMessage(const QString& text, const QList<Button>& buttons)
{
    m_label->setText(text);
    while (const std::unique_ptr<QLayoutItem> item{m_buttons->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Button& button : buttons + QList<Button>{{tr("Close"), [] {}}}) {
        auto* widget = new QPushButton(button.text, this);
        connect(widget, &QPushButton::clicked, this, [this, act = button.act] {
            hide();
            act();
        });
        m_buttons->addWidget(widget);
    }
    show();
    placeButtons();
}

/// Under the text, if they would leave too little room beside it.
void Banner::placeButtons()
{
    constexpr int LeastTextColumns = 40;
    const bool narrow = width() - m_buttons->sizeHint().width() < LeastTextColumns * fontMetrics().averageCharWidth();
    static_cast<QBoxLayout*>(layout())->setDirection(narrow ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
}

void Banner::resizeEvent(QResizeEvent* /*event*/)
{
    placeButtons();
}

QString Banner::text() const
{
    return isHidden() ? QString() : m_label->text();
}

void Banner::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const QColor colour = Theme::of(palette()).doubtful;
    painter.fillRect(rect(), translucent(colour, 45));
    painter.fillRect(0, 0, 4, height(), colour);
}

} // namespace midashi::widgets
