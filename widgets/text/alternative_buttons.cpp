#include "widgets/text/alternative_buttons.h"

#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"
#include "widgets/text/readings_table.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace midashi::widgets {

AlternativeButtons::AlternativeButtons(QWidget* parent) : QWidget(parent)
{
    constexpr int MostButtons = 8;
    setObjectName("alternatives");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addStretch();
    const QFont large = scaledFont(font(), 1.5);
    for (int index = 0; index < MostButtons; ++index) {
        auto* button = m_buttons.emplace_back(new QToolButton);
        button->setFont(large);
        button->setFocusPolicy(Qt::NoFocus);
        button->hide();
        layout->addWidget(button);
        connect(button, &QToolButton::clicked, this, [this, index] { emit picked(index); });
    }
    layout->addStretch();
    // Neither the text below nor the dock's edge may jump from one character to the next.
    setFixedHeight(QFontMetrics(large).height() * 3 / 2);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void AlternativeButtons::setCharacter(const Character* character)
{
    for (int index = 0; index < m_buttons.size(); ++index) {
        QToolButton& button = *m_buttons[index];
        button.setVisible(character != nullptr && index < std::ssize(character->alternatives));
        if (character == nullptr || button.isHidden())
            continue;
        const Alternative& reading = character->alternatives[index];
        QString text = toQString(reading.text);
        button.setAccessibleName(text);
        // Subscript figures, so that the key is not taken for a part of the reading.
        const QString key = index < keyedAlternatives(*character) ? QString(QChar(u'₁' + index)) + u' ' : QString();
        button.setText(key + text.replace(u'&', QStringLiteral("&&")));
        button.setToolTip(tr("%1 % sure").arg(std::floor(100 * character->shareOf(reading))));
    }
}

} // namespace midashi::widgets
