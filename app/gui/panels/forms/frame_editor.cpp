#include "app/gui/panels/forms/frame_editor.h"

#include "core/io/qt_bridge.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>

namespace midashi::gui {

FrameEditor::FrameEditor(QWidget* parent)
    : QWidget(parent), m_role(new QComboBox), m_label(new QLineEdit), m_kind(new QComboBox), m_links(new QLabel)
{
    m_role->addItems({tr("Label"), tr("Field"), tr("Other")});
    m_kind->addItems(
        {tr("Text"), tr("Name"), tr("Kana"), tr("Address"), tr("Latin"), tr("Numerals"), tr("Date"), tr("Choice")});
    m_links->setObjectName("links");
    m_links->setTextFormat(Qt::PlainText);
    m_links->setWordWrap(true);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(6, 3, 6, 3);
    int column = 0;
    for (const auto& [control, name, title] : std::initializer_list<std::tuple<QWidget*, const char*, QString>>{
             {m_role, "role", tr("Role")}, {m_label, "label", tr("Label")}, {m_kind, "kind", tr("Kind")}}) {
        auto* caption = new QLabel(title);
        caption->setBuddy(control);
        control->setObjectName(name);
        control->setAccessibleName(title);
        layout->addWidget(caption, 0, column++);
        layout->addWidget(control, 0, column++);
    }
    layout->addWidget(m_links, 1, 0, 1, column);
    layout->setColumnStretch(3, 1);

    connect(m_role, &QComboBox::activated, this, [this](int role) {
        editEach(tr("Change role"), [role](Form& form, int frame) { form.setRole(frame, static_cast<Role>(role)); });
    });
    connect(m_kind, &QComboBox::activated, this, [this](int kind) {
        editEach(tr("Change kind"),
                 [kind](Form& form, int frame) { form.frames[frame].kind = static_cast<FieldKind>(kind); });
    });
    connect(m_label, &QLineEdit::editingFinished, this, [this] {
        if (m_label->isModified())
            editEach(tr("Change label"), [label = m_label->text().simplified().toStdString()](Form& form, int frame) {
                form.frames[frame].label = label;
            });
    });
    setFrames(nullptr, {});
}

void FrameEditor::editEach(const QString& title, const std::function<void(Form&, int)>& change)
{
    emit edited(title, [frames = m_frames, change](Form& form) {
        for (const int frame : frames)
            change(form, frame);
    });
}

void FrameEditor::setFrames(const Form* form, const std::vector<int>& frames)
{
    const bool chosen = form != nullptr && !frames.empty();
    const bool moved = frames != m_frames;
    m_frames = chosen ? frames : std::vector<int>();
    const int frame = chosen ? frames.back() : -1;
    const Frame shown = chosen ? form->frames[frame] : Frame{.role = Role::Other};
    m_role->setEnabled(chosen);
    m_role->setCurrentIndex(chosen ? static_cast<int>(shown.role) : -1);
    // A recognition result that arrives must not overwrite what is being typed.
    if (moved || !m_label->isModified() || m_label->text().simplified() == toQString(shown.label))
        m_label->setText(toQString(shown.label));
    m_label->setEnabled(shown.role != Role::Other);
    m_kind->setEnabled(shown.role == Role::Field);
    m_kind->setCurrentIndex(shown.role == Role::Field ? static_cast<int>(shown.kind) : -1);
    QStringList labels;
    for (const std::string& label :
         chosen&& shown.role == Role::Field ? form->labelsOf(frame) : std::vector<std::string>())
        labels << toQString(label);
    const QString hint = tr(
        "Labels are orange, fields blue. Drag from a label to a field to link or unlink them. Shift selects several.");
    m_links->setText(m_frames.size() > 1
                         ? tr("Frames selected: %1. An edit applies to all of them.").arg(m_frames.size())
                     : labels.isEmpty() ? hint
                                        : tr("This field is: %1").arg(labels.join(QStringLiteral(" ▸ "))));
}

} // namespace midashi::gui
