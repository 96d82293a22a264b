#pragma once

#include "app/gui/model/document.h"
#include "app/gui/model/editing.h"
#include "app/gui/services/page_loader.h"
#include "app/gui/services/reading_service.h"

#include <QWidget>

namespace midashi::gui {

/// Shows how the current region's numerals were segmented and chosen, and lets the user override both.
class NumeralsPanel : public QWidget {
    Q_OBJECT

public:
    NumeralsPanel(Document& document, Editing& editing, const PageLoader& pages, ReadingService& reading,
                  QWidget* parent = nullptr);

private:
    void guide(const std::function<void(NumeralGuidance&)>& change);

    Document& m_document;
    Editing& m_editing;
    const PageLoader& m_pages;
    ReadingService& m_reading;
    /// The scan and area shown, so that re-recognising the same field keeps the zoom.
    std::pair<int, cv::Rect> m_shown;
};

} // namespace midashi::gui
