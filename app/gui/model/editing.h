#pragma once

#include "app/gui/model/document.h"
#include "app/gui/services/job_queue.h"
#include "core/project/text_rows.h"

namespace midashi::gui {

/// Applies an edit to each of these scans, and returns those that changed, packed for the undo history.
Document::Changes changesBy(const std::function<void(Scan&)>& edit, const Document::Scans& scans,
                            const Progress& progress);

/// The user's editing commands on the selection. Each is one undo step.
class Editing : public QObject {
    Q_OBJECT

public:
    explicit Editing(Document& document, QObject* parent = nullptr);

    /// After a page's last doubtful character come its boxes that were not read.
    void goToDoubtful(bool backwards);

    /// Confirms the selected character and goes to the next doubtful one.
    void confirmAndAdvance();
    void confirmLine();
    void confirmScan();
    void pickAlternative(int index);
    /// Confirms the selected character as what it was before a lesson changed it.
    void rejectChange(const std::string& before);
    void retypeRow(const TextRow& row, const QString& text, const QString& unchangedEnd);
    void joinRows(const std::vector<TextRow>& rows, const QString& head, const QString& tail);
    void pasteLines(const TextRow& row, int character, const std::vector<Line>& lines);
    /// Starts a new line at this character.
    void splitLine(const Place& place);

    /// The box is empty and doubtful.
    void addBox(const cv::Rect& box);
    void addRegion(const cv::Rect& box);
    /// For the selected box that was not read: makes it a region, or an empty box to type into.
    void readUnread();
    void typeUnread();
    void ignoreArea(const cv::Rect& area, bool onAllScans);
    /// Moves or resizes the selected character, or else the current region.
    void adjustSelection(const cv::Rect& box);
    void deleteSelection();
    /// Moves the current region by `places` positions in the reading order.
    void reorderRegion(int places);
    /// `order` lists the regions by their current indices.
    void orderRegions(const std::vector<int>& order);
    void changeSettings(const RegionSettings& settings);
    /// Applies to the selected lines of a page, or to the selected regions that have no page layout.
    void giveRole(TextRole role);
    void turnScan(Rotation rotation);
    /// Gives every region of every scan this mode.
    void spreadMode(Mode mode);
    /// Only for the scans on which nothing has been set or corrected.
    void spreadModeOverUntouched(Mode mode, std::function<void()> then);
    void removeScans(const QList<int>& indices);
    void confirmScans(const QList<int>& indices);

    /// For edits of many scans, which are computed on a worker.
    JobQueue& jobs() { return m_jobs; }

signals:
    void said(const QString& message);
    void wentToDoubtful();

private:
    void editScans(const QString& title, Document::Scans scans, std::function<void(Scan&)> edit,
                   std::function<void()> then = {});
    bool goToNextUnread();
    void editCharacter(const QString& title, const std::function<void(Character&)>& edit);

    Document& m_document;
    JobQueue m_jobs;
};

} // namespace midashi::gui
