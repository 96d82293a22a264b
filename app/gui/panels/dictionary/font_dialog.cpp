#include "app/gui/panels/dictionary/font_dialog.h"

#include "core/dictionary/font.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"

#include <opencv2/core.hpp>

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace midashi::gui {
namespace {

constexpr int PreviewEm = 36;

/// Rendered by the same code as the patterns. A character that the font lacks leaves a gap.
QImage specimenOf(const InstalledFont& installed, const std::u32string& text)
{
    constexpr int Ems = 9;
    const Font font(installed.file, PreviewEm, 0, installed.faceIndex);
    cv::Mat1b ink = cv::Mat1b::zeros(3 * PreviewEm / 2, Ems * PreviewEm);
    cv::Point2f pen(PreviewEm / 4.F, static_cast<float>(ink.rows) / 2);
    for (const char32_t character : text.substr(0, 2 * Ems)) {
        const Glyph glyph = font.glyph(character).value_or(Glyph{.advance = PreviewEm / 2.F});
        glyph.drawOn(ink, pen);
        pen.x += glyph.advance;
    }
    return toQImage(~ink);
}

} // namespace

FontDialog::FontDialog(QWidget* parent)
    : QDialog(parent), m_font(new QComboBox), m_style(new QLineEdit), m_characters(new QPlainTextEdit),
      m_preview(new QLabel)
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
    m_preview->setObjectName("fontPreview");
    m_preview->setFixedHeight(3 * PreviewEm / 2);
    form->addRow(tr("Preview"), m_preview);
    connect(m_font, &QComboBox::currentIndexChanged, this, &FontDialog::preview);
    connect(m_characters, &QPlainTextEdit::textChanged, this, &FontDialog::preview);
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

void FontDialog::preview()
{
    if (m_font->currentIndex() < 0)
        return;
    const auto work = [font = m_fonts.at(m_font->currentIndex()), text = characters()](const Progress& /*progress*/) {
        return specimenOf(font, text.empty() ? U"見出しアAg12" : text);
    };
    m_jobs.restart(
        work, [this](const QImage& specimen) { m_preview->setPixmap(QPixmap::fromImage(specimen)); },
        [this](const std::exception_ptr& /*failure*/) { m_preview->setText(tr("This font cannot be used.")); });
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
