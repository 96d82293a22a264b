#include "app/gui/panels/dictionary/teach_panel.h"

#include "widgets/common/drawing.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace midashi::gui {

TeachPanel::TeachPanel(DictionaryManager& dictionaries, Teacher& teacher, QWidget* parent)
    : QWidget(parent), m_teacher(teacher), m_pattern(new widgets::PatternCanvas(4, this)), m_label(new QLineEdit(this)),
      m_usage(new UsageChoice(this)), m_teach(new QPushButton(tr("Teach"), this))
{
    m_label->setObjectName("cropLabel");
    m_label->setAccessibleName(tr("Label"));
    m_label->setPlaceholderText(tr("Label"));
    m_label->setFont(widgets::scaledFont(font(), 1.7));
    m_label->installEventFilter(this);
    m_teach->setDefault(true);
    auto* cancel = new QPushButton(tr("Cancel"), this);
    auto* hint = new QLabel(tr("Arrow keys move the box, with Shift they resize it. Enter teaches."), this);
    hint->setWordWrap(true);

    auto* grid = new QGridLayout(this);
    grid->addWidget(m_pattern, 0, 0, 3, 1);
    grid->addWidget(m_label, 0, 1);
    grid->addWidget(m_usage, 1, 1);
    grid->addWidget(new DictionaryChoice(dictionaries, DictionaryManager::Personal, this), 2, 1);
    grid->addWidget(hint, 3, 0, 1, 2);
    grid->addWidget(cancel, 4, 0);
    grid->addWidget(m_teach, 4, 1);
    grid->setRowStretch(5, 1);
    setFocusProxy(m_label);

    connect(&m_teacher, &Teacher::cropChanged, this, &TeachPanel::followCrop);
    connect(m_label, &QLineEdit::textChanged, this, &TeachPanel::updateButton);
    connect(m_label, &QLineEdit::returnPressed, m_teach, &QPushButton::click);
    connect(m_teach, &QPushButton::clicked, this, [this] { m_teacher.teachCrop(m_label->text(), m_usage->usage()); });
    connect(cancel, &QPushButton::clicked, &m_teacher, &Teacher::dropCrop);
}

void TeachPanel::followCrop()
{
    const std::optional<Teacher::Crop>& crop = m_teacher.crop();
    m_pattern->setPattern(crop ? crop->bits : std::nullopt);
    // Keep what the user typed when the crop is nudged.
    if (!crop || !m_label->isModified()) {
        m_label->setText(crop ? crop->suggestion : QString());
        m_label->selectAll();
    }
    updateButton();
}

void TeachPanel::updateButton()
{
    m_teach->setEnabled(!m_label->text().trimmed().isEmpty());
}

bool TeachPanel::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() != QEvent::KeyPress)
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    const auto pressed = [key](Qt::Key which) { return key->key() == which ? 1 : 0; };
    const cv::Point step(pressed(Qt::Key_Right) - pressed(Qt::Key_Left), pressed(Qt::Key_Down) - pressed(Qt::Key_Up));
    if (step == cv::Point())
        return false;
    if (key->modifiers().testFlag(Qt::ShiftModifier))
        m_teacher.nudgeCrop({}, step);
    else
        m_teacher.nudgeCrop(step, {});
    return true;
}

} // namespace midashi::gui
