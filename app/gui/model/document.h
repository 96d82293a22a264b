#pragma once

#include "core/io/project_store.h"

#include <QObject>
#include <QUndoStack>

#include <map>
#include <set>

namespace midashi::gui {

/// Identifies a scan independently of its position in the list.
using ScanKey = std::pair<std::string, int>;

inline ScanKey keyOf(const Scan& scan)
{
    return {scan.file.native(), scan.page};
}

/// The open project, its selection and its undo history. The current scan is fully loaded; others may be shelved.
class Document : public QObject {
    Q_OBJECT

public:
    using Scans = std::vector<SharedScan>;
    using Changes = std::vector<ProjectStore::Change>;
    /// Modifies a copy of the current scan, and the selection to apply afterwards.
    using Edit = std::function<void(Scan&, Place&)>;

    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    const Project& project() const { return m_project; }
    int scanCount() const { return static_cast<int>(m_project.scans.size()); }
    /// The index of the scan with the same file and page; -1 if there is none.
    int indexOf(const Scan& scan) const;

    const Place& selection() const { return m_selection; }
    /// Null where nothing of the kind is selected.
    std::shared_ptr<const Scan> currentScan() const;
    const Region* currentRegion() const;
    const Character* currentCharacter() const { return characterAt(m_project, m_selection); }
    /// Whether the text that the project holds for the current scan is damaged.
    bool showsDamagedScan() const { return m_damaged; }
    bool showsHeadline() const { return currentRegion() == nullptr || currentRegion()->isHeadline(); }
    /// Whether the current region has the sliding window and its plots.
    bool showsPlots() const { return showsHeadline() || currentRegion()->isLaidOut(); }
    /// The region that the evidence views show: the current region, or on a laid-out page the selected line as a crop.
    RegionSettings examinedRegion() const;
    void select(const Place& place);
    /// The selected lines run from that of the selected character to this one.
    int lastSelectedLine() const { return std::max(m_lastSelectedLine, m_selection.line); }
    void selectLinesUpTo(int last) { m_lastSelectedLine = last; }
    /// One of the current scan's boxes that were not read. It is selected in place of a character.
    const std::optional<cv::Rect>& selectedUnread() const { return m_selectedUnread; }
    void selectUnread(const cv::Rect& box);
    /// The current region, and any that were selected with it.
    std::set<int> selectedRegions() const;
    /// `current` is one of them.
    void selectRegions(std::set<int> regions, int current);

    QUndoStack& undoStack() { return m_undoStack; }
    const QUndoStack& undoStack() const { return m_undoStack; }
    /// Replaces the project and clears the undo history.
    void reset(Project project);

    /// Consecutive edits with the same non-zero `mergeKey` are undone as one.
    void editScan(const QString& title, const Edit& edit, int mergeKey = 0);
    /// Replaces scans with new versions, merging in any changes made since `before`.
    void changeScans(const QString& title, Changes changes);
    /// Appends them to the list.
    void addScans(const QString& title, const Scans& scans);
    void removeScans(const QString& title, const QList<int>& indices);
    void setEngine(Engine engine);
    /// A trained reader; empty for none.
    void setModel(const std::filesystem::path& model);
    /// Stores a recognition result. It is not a user edit, so it is not in the undo history. `before` must not be
    /// shelved.
    void storeReading(int index, const SharedScan& before, Scan scan);

    /// Applies changes from other processes. They are neither in the undo history nor signalled as needing a save.
    void applyExternalChanges(const ProjectStore::News& news);
    /// Frees the text of the scans that are not shown and for which `isSaved` is true.
    void shelve(const std::shared_ptr<const Shelf>& shelf, const std::function<bool(const Scan&)>& isSaved);

signals:
    void aboutToChangeList();
    void listChanged();
    /// Another project replaced the old one.
    void wasReset();
    void scanChanged(int index);
    /// The selection moved, or the scan that it is in changed.
    void currentChanged();
    void engineChanged();
    void modelChanged();
    /// The changes that need saving.
    void revised(const midashi::gui::Document::Changes& changes, bool byHand);
    void addingUndone(const midashi::gui::Document::Scans& scans);
    void loadingFailed(const std::exception_ptr& failure);

private:
    class SwapCommand;
    class ChangeScans;
    class ChangeList;
    template <class Value>
    class ChangeSetting;

    /// Loads the scan too.
    void moveTo(Place place);
    SharedScan packedOnce(const SharedScan& scan);
    /// Keeps the selected character selected.
    void put(int index, SharedScan scan);
    /// Removes the scans with these keys, and inserts others at their indices, which must ascend. Returns the removed
    /// scans, which are recorded in Project::removedPages unless `undoesAdding`.
    std::map<int, SharedScan> changeList(const std::set<ScanKey>& going, const std::map<int, SharedScan>& coming,
                                         std::optional<int> current, bool undoesAdding = false);

    Project m_project;
    Place m_selection;
    std::set<int> m_selectedRegions;
    int m_lastSelectedLine = -1;
    std::optional<cv::Rect> m_selectedUnread;
    bool m_damaged = false;
    /// The last edit's result and its packed form, cached because the next edit starts from it.
    std::pair<std::weak_ptr<const Scan>, SharedScan> m_lastPacked;
    QUndoStack m_undoStack;
};

} // namespace midashi::gui
