#pragma once

#include "app/gui/panels/choices.h"
#include "widgets/dictionary/pattern_canvas.h"
#include "widgets/dictionary/threshold_plot.h"

class QLabel;
class QLineEdit;
class QListWidget;

namespace midashi::gui {

/// One pattern: its pixels, label, direction, style and origin, its thresholds, and its nearest rivals.
class PatternDetails : public QWidget {
    Q_OBJECT

public:
    explicit PatternDetails(const DictionaryManager& dictionaries, QWidget* parent = nullptr);

    void setPattern(const std::optional<Pattern>& pattern, bool editable);

signals:
    /// The user changed something; it is to be applied to every selected pattern.
    void changed(const QString& title, const std::function<void(midashi::Pattern&)>& change);
    /// Pixel edits apply only to the shown pattern.
    void repainted(const midashi::BitPattern& bits);

private:
    void findRivals(const Pattern& pattern);

    const DictionaryManager& m_dictionaries;
    widgets::PatternCanvas* m_canvas;
    QLineEdit* m_label;
    UsageChoice* m_usage;
    QLineEdit* m_style;
    QLabel* m_origin;
    widgets::ThresholdPlot* m_plot;
    QListWidget* m_rivals;
    JobQueue m_jobs;
};

} // namespace midashi::gui
