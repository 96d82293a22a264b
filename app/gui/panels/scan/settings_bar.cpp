#include "app/gui/panels/scan/settings_bar.h"

#include "widgets/common/layout_names.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QLabel>
#include <QSpinBox>

namespace midashi::gui {
namespace {

QStringList modeTitles()
{
    QStringList titles;
    for (const ModeTraits& traits : allModes())
        titles << QCoreApplication::translate("Mode", traits.title);
    return titles;
}

/// The line whose role can be chosen; null if there is none.
const Line* lineWithRole(const Region* region, const Place& selected)
{
    if (region == nullptr || region->lines.empty() || region->filing ||
        (region->isLaidOut() && !selected.isCharacter()))
        return nullptr;
    return &region->lines[std::max(selected.line, 0)];
}

/// 0 means automatic, and the first step away from it starts at the value that was chosen automatically.
class AutomaticSpinBox : public QSpinBox {
public:
    explicit AutomaticSpinBox(std::function<int()> automatic) : m_automatic(std::move(automatic)) {}

    void stepBy(int steps) override { setValue((value() == 0 ? m_automatic() : value()) + steps * singleStep()); }

protected:
    StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }

private:
    std::function<int()> m_automatic;
};

} // namespace

SettingsBar::SettingsBar(Document& document, Editing& editing, ReadingService& reading, QWidget* parent)
    : QToolBar(tr("Settings"), parent), m_document(document), m_editing(editing)
{
    setObjectName("settings");
    const auto trace = [&reading] { return reading.diagnostics().trace; };
    m_mode = addChoice("mode", tr("Mode"), tr("What the current region shows"), modeTitles());
    m_role = addChoice("textRole", tr("Role"), tr("What the selected lines or the current region are to their page"),
                       widgets::roleNames());
    m_direction = addChoice("direction", tr("Direction"), tr("The direction of the current region's lines"),
                            {tr("Automatic"), tr("Horizontal"), tr("Vertical"), tr("Right to left")});
    m_engine = addChoice("engine", tr("Engine"), tr("How the project is read"),
                         {tr("Network"), tr("Sc only"), tr("1998 paper")});
    m_level = addNumber("level", tr("Level"), tr("Binarise the current region at this grey level. 0 is automatic."),
                        254, [trace] { return trace() ? trace()->level : 128; });
    m_window = addNumber("window", tr("Window"), tr("The width of the p(y) window in pixels. 0 is automatic."), 9999,
                         [trace] { return trace() ? trace()->profiles.windowWidth : 200; });
    m_structure = new QCheckBox(tr("Structure"));
    m_structure->setObjectName("structure");
    m_structure->setToolTip(tr("Read and crop the extracted structure of this headline in place of the picture"));
    m_entries.insert(m_structure, addSeparator());
    m_entries.insert(m_structure, addWidget(m_structure));

    connect(m_structure, &QCheckBox::clicked, this, &SettingsBar::apply);
    connect(m_engine, &QComboBox::activated, this,
            [&document](int index) { document.setEngine(static_cast<Engine>(index)); });
    connect(m_role, &QComboBox::activated, this,
            [&editing](int index) { editing.giveRole(static_cast<TextRole>(index)); });
    for (const QComboBox* choice : {m_mode, m_direction})
        connect(choice, &QComboBox::activated, this, &SettingsBar::apply);
    for (const QComboBox* choice : {m_mode, m_role, m_direction, m_engine})
        connect(choice, &QComboBox::activated, this, &SettingsBar::chosen);
    connect(m_structure, &QCheckBox::clicked, this, &SettingsBar::chosen);
    for (const QSpinBox* number : {m_level, m_window})
        connect(number, &QSpinBox::valueChanged, this, &SettingsBar::apply);
    connect(&document, &Document::currentChanged, this, &SettingsBar::followDocument);
    connect(&document, &Document::engineChanged, this, &SettingsBar::followDocument);
    followDocument();
}

void SettingsBar::addLabelled(QWidget* control, const char* name, const QString& label, const QString& tip)
{
    auto* caption = new QLabel(label);
    caption->setContentsMargins(10, 0, 4, 0);
    caption->setBuddy(control);
    control->setObjectName(name);
    control->setAccessibleName(label);
    control->setToolTip(tip);
    m_entries.insert(control, addWidget(caption));
    m_entries.insert(control, addWidget(control));
}

void SettingsBar::showControl(const QWidget* control, bool shown)
{
    for (QAction* entry : m_entries.values(control))
        entry->setVisible(shown);
}

void SettingsBar::setInspecting(bool inspecting)
{
    m_inspecting = inspecting;
    followDocument();
}

QComboBox* SettingsBar::addChoice(const char* name, const QString& label, const QString& tip, const QStringList& items)
{
    auto* choice = new QComboBox;
    choice->addItems(items);
    addLabelled(choice, name, label, tip);
    return choice;
}

QSpinBox* SettingsBar::addNumber(const char* name, const QString& label, const QString& tip, int most,
                                 std::function<int()> automatic)
{
    auto* number = new AutomaticSpinBox(std::move(automatic));
    number->setRange(0, most);
    number->setSingleStep(4);
    number->setSpecialValueText(tr("Auto"));
    number->setKeyboardTracking(false);
    addLabelled(number, name, label, tip);
    return number;
}

void SettingsBar::followDocument()
{
    const Region* region = m_document.currentRegion();
    const RegionSettings settings = region != nullptr ? region->settings : RegionSettings();
    m_engine->setCurrentIndex(static_cast<int>(m_document.project().engine));
    m_mode->setCurrentIndex(static_cast<int>(&traitsOf(settings.mode) - allModes().data()));
    const Line* line = lineWithRole(region, m_document.selection());
    m_role->setEnabled(line != nullptr);
    m_role->setCurrentIndex(line != nullptr ? static_cast<int>(line->role) : -1);
    m_direction->setCurrentIndex(settings.direction ? 1 + static_cast<int>(*settings.direction) : 0);
    for (const auto& [number, value] :
         {std::pair(m_level, settings.level.value_or(0)), std::pair(m_window, settings.windowWidth)}) {
        const QSignalBlocker blocker(number);
        // Setting the same value would wipe what the user is in the middle of typing.
        if (number->value() != value)
            number->setValue(value);
    }
    for (QWidget* control : std::initializer_list<QWidget*>{m_mode, m_direction, m_level, m_window})
        control->setEnabled(region != nullptr);
    m_structure->setChecked(settings.structure);
    showControl(m_structure, region != nullptr && region->isHeadline());
    showControl(m_role, region != nullptr && !region->filing);
    showControl(m_level, m_inspecting || settings.level || (region != nullptr && !region->isLaidOut()));
    showControl(m_window, m_inspecting && m_document.showsPlots());
}

void SettingsBar::apply()
{
    const int direction = m_direction->currentIndex();
    RegionSettings settings = m_document.currentRegion()->settings;
    settings.mode = allModes()[m_mode->currentIndex()].mode;
    settings.direction = direction > 0 ? std::optional(static_cast<Direction>(direction - 1)) : std::nullopt;
    settings.level = m_level->value() > 0 ? std::optional(m_level->value()) : std::nullopt;
    settings.windowWidth = m_window->value();
    settings.structure = m_structure->isChecked();
    m_editing.changeSettings(settings);
}

} // namespace midashi::gui
