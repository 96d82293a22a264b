#pragma once

#include "app/gui/model/document.h"
#include "core/project/text_rows.h"

namespace midashi::gui {

/// What the user can do to the selection: each is one step of the document's history.
class Editing : public QObject {
    Q_OBJECT

public:
    explicit Editing(Document& document, QObject* parent = nullptr) : QObject(parent), m_document(document) {}

    void goToDoubtful(bool backwards);
    /// Returns whether the text occurs anywhere in the project.
    bool find(const QString& text, bool backwards);

    /// Confirms the selected character and goes to the next doubtful one.
    void confirmAndAdvance();
    void confirmLine();
    void confirmScan();
    void pickAlternative(int index);
    void retypeRow(const TextRow& row, const QString& text);

    void addBox(const cv::Rect& box);
    void addRegion(const cv::Rect& box);
    /// Moves or resizes the selected character, or else the current region.
    void adjustSelection(const cv::Rect& box);
    void deleteSelection();
    /// Moves the current region so many places in the reading order.
    void reorderRegion(int places);
    void changeSettings(const RegionSettings& settings);
    /// To the block of the selected character, or to the current region if that is no page.
    void giveRole(TextRole role);
    void turnScan(Rotation rotation);
    /// Gives every region of every scan this mode.
    void spreadMode(Mode mode);
    /// Only for the scans on which nothing has been set or corrected.
    void spreadModeOverUntouched(Mode mode);
    void removeScans(const QList<int>& indices);

signals:
    void said(const QString& message);

private:
    void setMode(Mode mode, const std::function<bool(const Scan&)>& wanted);
    void editCharacter(const QString& title, const std::function<void(Character&)>& edit);

    Document& m_document;
};

} // namespace midashi::gui
