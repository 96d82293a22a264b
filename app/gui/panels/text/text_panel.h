#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/services/page_loader.h"
#include "widgets/scan/line_loupe.h"
#include "widgets/text/text_view.h"

class QLabel;

namespace midashi::gui {

/// The current scan's text, with the selected character as it is printed, and a reminder of the review keys.
class TextPanel : public QWidget {
    Q_OBJECT

public:
    TextPanel(Document& document, Editing& editing, const PageLoader& pages, QWidget* parent = nullptr);

private:
    void followDocument();
    void showPrint();

    Document& m_document;
    const PageLoader& m_pages;
    widgets::LineLoupe* m_loupe;
    QLabel* m_class;
    widgets::TextView* m_text;
};

} // namespace midashi::gui
