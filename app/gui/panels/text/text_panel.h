#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/model/structure_editing.h"
#include "app/gui/services/page_loader.h"
#include "widgets/scan/line_loupe.h"
#include "widgets/text/alternative_buttons.h"
#include "widgets/text/proof_view.h"

class QLabel;

namespace midashi::gui {

/// The current scan's text, with the selected character as it is printed, and a reminder of the review keys.
class TextPanel : public QWidget {
    Q_OBJECT

public:
    enum class Style { Plain, Vertical, UnderPrint };

    TextPanel(Document& document, Editing& editing, StructureEditing& structure, const PageLoader& pages,
              QWidget* parent = nullptr);

    widgets::TextView& view() { return *m_text; }
    QWidget& tableGrid() { return *m_table; }
    void setTextStyle(Style style);
    void scrollTo(const Place& place);
    /// For when the inspector does not list them.
    void showAlternatives(bool shown) { m_alternatives->setVisible(shown); }

signals:
    /// As in TextView.
    void scrolledTo(const midashi::Place& place);

private:
    void followDocument();
    void showPrint();

    Document& m_document;
    const PageLoader& m_pages;
    widgets::LineLoupe* m_loupe;
    widgets::AlternativeButtons* m_alternatives;
    QLabel* m_class;
    widgets::TextView* m_text;
    widgets::ProofView* m_proof;
    QWidget* m_table;
};

} // namespace midashi::gui
