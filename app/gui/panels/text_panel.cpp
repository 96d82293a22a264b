#include "app/gui/panels/text_panel.h"

#include "core/io/qt_bridge.h"
#include "widgets/drawing.h"
#include "widgets/layout_names.h"

#include <QLabel>
#include <QVBoxLayout>

namespace midashi::gui {

TextPanel::TextPanel(Workbench& bench, QWidget* parent)
    : QWidget(parent), m_bench(bench), m_loupe(new widgets::LineLoupe(this)), m_class(new QLabel(this)),
      m_text(new widgets::TextView(this))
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
    layout->addWidget(m_class);
    layout->addWidget(m_text);
    layout->addWidget(keys);
    setFocusProxy(m_text);

    using widgets::TextView;
    connect(&bench.document, &Document::currentChanged, this, &TextPanel::followDocument);
    connect(m_text, &TextView::picked, &bench.document, &Document::select);
    connect(m_text, &TextView::rowRetyped, &bench.editing, &Editing::retypeRow);
    connect(m_text, &TextView::alternativePicked, &bench.editing, &Editing::pickAlternative);
    connect(m_text, &TextView::confirmed, &bench.editing, &Editing::confirmAndAdvance);
    connect(m_text, &TextView::doubtfulWanted, &bench.editing, &Editing::goToDoubtful);
    connect(m_text, &TextView::rowsJoined, &bench.editing, &Editing::joinRows);
    connect(m_text, &TextView::lineSplit, &bench.editing, &Editing::splitLine);
    connect(&bench.pages, &PageLoader::changed, this, &TextPanel::showPrint);
    followDocument();
}

void TextPanel::followDocument()
{
    const std::shared_ptr<const Scan> scan = m_bench.document.currentScan();
    m_text->setScan(scan, m_bench.document.selection());
    const bool read = scan && scan->status() != Status::Unread;
    const Region* region = m_bench.document.currentRegion();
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
    const SharedScan scan = m_bench.document.currentScan();
    const Place& at = m_bench.document.selection();
    if (at.isCharacter() && m_bench.pages.holds(*scan))
        m_loupe->showCharacter(m_bench.pages.page().levels.first(), scan->regions[at.region].lines[at.line],
                               at.character);
    else
        m_loupe->showCharacter({}, {}, 0);
}

} // namespace midashi::gui
