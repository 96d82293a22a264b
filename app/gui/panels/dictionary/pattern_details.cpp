#include "app/gui/panels/dictionary/pattern_details.h"

#include "core/dictionary/thresholds.h"
#include "core/image/similarity.h"
#include "core/io/qt_bridge.h"
#include "widgets/common/drawing.h"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

namespace midashi::gui {

PatternDetails::PatternDetails(const DictionaryManager& dictionaries, QWidget* parent)
    : QWidget(parent), m_dictionaries(dictionaries), m_canvas(new widgets::PatternCanvas(6)), m_label(new QLineEdit),
      m_usage(new UsageChoice), m_style(new QLineEdit), m_origin(new QLabel), m_plot(new widgets::ThresholdPlot),
      m_rivals(new QListWidget)
{
    m_canvas->setObjectName("pixels");
    m_label->setObjectName("patternLabel");
    m_label->setFont(widgets::scaledFont(font(), 1.4));
    m_origin->setTextFormat(Qt::PlainText);
    m_origin->setWordWrap(true);
    m_origin->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_rivals->setObjectName("rivals");
    m_rivals->setAccessibleName(tr("Nearest rivals"));
    m_rivals->setViewMode(QListView::IconMode);
    m_rivals->setMovement(QListView::Static);
    m_rivals->setWrapping(false);
    m_rivals->setSpacing(4);
    m_rivals->setSelectionMode(QAbstractItemView::NoSelection);
    m_rivals->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_rivals->setFixedHeight(BitPattern::Side + fontMetrics().height() + 24);

    auto* form = new QFormLayout;
    form->addRow(tr("Label"), m_label);
    form->addRow(tr("Direction"), m_usage);
    form->addRow(tr("Style"), m_style);
    form->addRow(tr("Origin"), m_origin);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    auto* top = new QHBoxLayout;
    top->addWidget(m_canvas);
    top->addLayout(form);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(new QLabel(tr("Threshold against degradation")));
    layout->addWidget(m_plot, 1);
    layout->addWidget(new QLabel(tr("Nearest rivals in the dictionaries in use, by |Sc|")));
    layout->addWidget(m_rivals);

    const auto onEdited = [this](QLineEdit* field, const QString& title, std::string Pattern::*member) {
        connect(field, &QLineEdit::editingFinished, this, [this, field, title, member] {
            const std::string text = field->text().trimmed().toStdString();
            const bool wanted = field->isModified() && (!text.empty() || member == &Pattern::style);
            field->setModified(false);
            if (wanted)
                emit changed(title, [member, text](Pattern& pattern) { pattern.*member = text; });
        });
    };
    onEdited(m_label, tr("Relabel"), &Pattern::label);
    onEdited(m_style, tr("Change style"), &Pattern::style);
    connect(m_usage, &QComboBox::activated, this, [this] {
        emit changed(tr("Change direction"), [usage = m_usage->usage()](Pattern& pattern) { pattern.usage = usage; });
    });
    connect(m_canvas, &widgets::PatternCanvas::edited, this, &PatternDetails::repainted);
    setPattern({}, false);
}

void PatternDetails::setPattern(const std::optional<Pattern>& pattern, bool editable)
{
    const Pattern shown = pattern.value_or(Pattern());
    const std::array origins = {tr("Font"), tr("Crop"), tr("Learned")};
    editable = editable && pattern;
    m_canvas->setPattern(pattern ? std::optional(shown.bits) : std::nullopt);
    m_canvas->setEditable(editable);
    m_label->setText(toQString(shown.label));
    m_label->setReadOnly(!editable);
    m_style->setText(toQString(shown.style));
    m_style->setReadOnly(!editable);
    m_usage->setCurrentIndex(static_cast<int>(shown.usage));
    m_usage->setEnabled(editable);
    m_origin->setText(pattern ? origins[static_cast<std::size_t>(shown.origin)] + u'\n' + toQString(shown.source)
                              : QString());
    m_plot->setCurves({});
    m_rivals->clear();
    m_jobs.cancel();
    if (pattern)
        findRivals(shown);
}

void PatternDetails::findRivals(const Pattern& pattern)
{
    const Library library = m_dictionaries.knowledge().library;
    const auto work = [library, pattern](const Progress& /*progress*/) {
        constexpr std::size_t ShownRivals = 7;
        std::vector<Pattern> rivals;
        for (const Match& rival : library.rivalsOf(pattern, ShownRivals))
            rivals.push_back(*rival.pattern);
        Pattern judged = pattern;
        judged.thresholds = library.thresholdsOf(pattern);
        return std::pair(judged, rivals);
    };
    m_jobs.start(work, [this](const std::pair<Pattern, std::vector<Pattern>>& found) {
        const auto& [judged, rivals] = found;
        m_plot->setCurves({{ownSimilarities(judged.bits), judged.thresholds}});
        for (const Pattern& rival : rivals)
            new QListWidgetItem(
                QPixmap::fromImage(widgets::imageOf(rival.bits)),
                toQString(rival.label) + u' ' +
                    QString::number(std::abs(fourFoldCorrelation(overlap(judged.bits, rival.bits))), 'f', 2),
                m_rivals);
    });
}

} // namespace midashi::gui
