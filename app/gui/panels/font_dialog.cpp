#include "app/gui/panels/font_dialog.h"

#include "core/io/qt_bridge.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace midashi::gui {

FontDialog::FontDialog(QWidget* parent)
    : QDialog(parent), m_font(new QComboBox), m_style(new QLineEdit), m_characters(new QPlainTextEdit)
{
    setWindowTitle(tr("Add Patterns from a Font"));
    m_font->setMinimumContentsLength(32);
    m_font->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_font->setStyleSheet(QStringLiteral("combobox-popup: 0"));
    m_style->setPlaceholderText(tr("Reported with results, such as Gothic"));
    m_characters->setPlaceholderText(tr("Leave empty for every character of the built-in dictionary"));
    m_characters->setTabChangesFocus(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setEnabled(false);
    auto* form = new QFormLayout(this);
    form->addRow(tr("Font"), m_font);
    form->addRow(tr("Style"), m_style);
    form->addRow(tr("Characters"), m_characters);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    m_jobs.start([](const Progress& /*progress*/) { return installedFonts(); },
                 [this, buttons](std::vector<InstalledFont> fonts) {
                     m_fonts = std::move(fonts);
                     for (const InstalledFont& font : m_fonts)
                         m_font->addItem(toQString(font.name));
                     buttons->button(QDialogButtonBox::Ok)->setEnabled(!m_fonts.empty());
                 });
}

FontOptions FontDialog::fontOptions() const
{
    const InstalledFont& font = m_fonts.at(m_font->currentIndex());
    return {font.file, font.faceIndex, 0, m_style->text().trimmed().toStdString()};
}

std::u32string FontDialog::characters() const
{
    return m_characters->toPlainText().trimmed().toStdU32String();
}

} // namespace midashi::gui
