#include "app/gui/panels/text/text_panel.h"

#include "app/gui/panels/text/table_grid.h"
#include "app/gui/panels/text/unread_bar.h"
#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"
#include "widgets/common/layout_names.h"

#include <QLabel>
#include <QVBoxLayout>

namespace midashi::gui {

TextPanel::TextPanel(Document& document, Editing& editing, StructureEditing& structure, const PageLoader& pages,
                     QWidget* parent)
    : QWidget(parent), m_document(document), m_pages(pages), m_loupe(new widgets::LineLoupe(this)),
      m_alternatives(new widgets::AlternativeButtons(this)), m_class(new QLabel(this)),
      m_text(new widgets::TextView(this)), m_proof(new widgets::ProofView(*m_text, this)),
      m_table(new TableGridView(document, structure, this))
{
    m_class->setObjectName("documentClass");
    m_class->setTextFormat(Qt::PlainText);
    m_class->setWordWrap(true);
    auto* keys = new QLabel(tr("Tab: next doubtful · 1–9: pick · Enter: confirm · Shift+Enter: new line"), this);
    keys->setToolTip(tr("Over a digit, number keys type. To type a digit over another character, delete that first."));
    keys->setFont(widgets::scaledFont(font(), 0.9));
    keys->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->setSpacing(3);
    layout->addWidget(m_loupe);
    layout->addWidget(m_alternatives);
    layout->addWidget(new UnreadBar(document, editing, *m_text));
    layout->addWidget(m_class);
    layout->addWidget(m_table, 2);
    layout->addWidget(m_text, 1);
    layout->addWidget(m_proof, 1);
    m_proof->hide();
    layout->addWidget(keys);
    setFocusProxy(m_text);

    using widgets::TextView;
    connect(&document, &Document::currentChanged, this, &TextPanel::followDocument);
    connect(m_text, &TextView::picked, &document, &Document::select);
    connect(m_text, &TextView::linesSelected, &document, &Document::selectLinesUpTo);
    connect(m_text, &TextView::rowRetyped, &editing, &Editing::retypeRow);
    connect(m_text, &TextView::alternativePicked, &editing, &Editing::pickAlternative);
    connect(m_alternatives, &widgets::AlternativeButtons::picked, &editing, &Editing::pickAlternative);
    connect(m_text, &TextView::confirmed, &editing, &Editing::confirmAndAdvance);
    connect(m_text, &TextView::doubtfulWanted, &editing, &Editing::goToDoubtful);
    connect(m_text, &TextView::rowsJoined, &editing, &Editing::joinRows);
    connect(m_text, &TextView::lineSplit, &editing, &Editing::splitLine);
    connect(m_text, &TextView::pasted, &editing, &Editing::pasteLines);
    connect(m_text, &TextView::scrolledTo, this, &TextPanel::scrolledTo);
    connect(m_proof, &widgets::ProofView::scrolledTo, this, &TextPanel::scrolledTo);
    connect(&pages, &PageLoader::changed, this, &TextPanel::showPrint);
    followDocument();
}

void TextPanel::setTextStyle(Style style)
{
    using Proof = widgets::ProofView::Style;
    const bool plain = style == Style::Plain;
    m_proof->setProofStyle(style == Style::Vertical ? Proof::Vertical : Proof::UnderPrint);
    m_proof->setVisible(!plain);
    m_text->setVisible(plain);
    m_text->setFocusProxy(plain ? nullptr : m_proof);
    // The arrow keys should go from line to line, not by the hidden view's wrapping.
    m_text->setLineWrapMode(plain ? QPlainTextEdit::WidgetWidth : QPlainTextEdit::NoWrap);
    setFocus();
}

void TextPanel::scrollTo(const Place& place)
{
    m_text->scrollTo(place);
    m_proof->scrollTo(place);
}

void TextPanel::followDocument()
{
    const std::shared_ptr<const Scan> scan = m_document.currentScan();
    m_text->setScan(scan, m_document.selection());
    m_alternatives->setCharacter(m_document.currentCharacter());
    const bool read = scan && scan->status() != Status::Unread;
    const Region* region = m_document.currentRegion();
    const std::optional<Filing> filing = region != nullptr ? region->filing : std::nullopt;
    m_class->setVisible(filing.has_value());
    if (filing && !filing->documentClass.empty())
        m_class->setText(tr("Recognised as: %1")
                             .arg(filing->titlePage ? widgets::translatedLayoutName(filing->documentClass)
                                                    : toQString(filing->documentClass)));
    else if (filing)
        m_class->setText(filing->titlePage
                             ? tr("This is no known class of title page.")
                             : tr("This is none of the registered forms. The Form tab registers a blank one."));
    const QString nothing = filing ? QString() : tr("No text found. Draw a region around it, or type it here.");
    m_text->setPlaceholderText(read ? nothing : tr("The text appears here."));
    showPrint();
}

void TextPanel::showPrint()
{
    const SharedScan scan = m_document.currentScan();
    const Place& at = m_document.selection();
    m_proof->setPage(scan && m_pages.holds(*scan) ? m_pages.page().levels.first() : QImage());
    if (at.isCharacter() && m_pages.holds(*scan))
        m_loupe->showCharacter(m_pages.page().levels.first(), scan->regions[at.region].lines[at.line], at.character);
    else
        m_loupe->showCharacter({}, {}, 0);
}

} // namespace midashi::gui
