#pragma once

#include "core/io/project_store.h"

#include <QObject>
#include <QUndoStack>

#include <map>
#include <set>

namespace midashi::gui {

/// Tells scans apart, whatever their place in the list.
using ScanKey = std::pair<std::string, int>;

inline ScanKey keyOf(const Scan& scan)
{
    return {scan.file.native(), scan.page};
}

/// The open project, what is selected in it, and its undo history. The current scan is whole; others may be shelved.
class Document : public QObject {
    Q_OBJECT

public:
    using Scans = std::vector<SharedScan>;
    using Changes = std::vector<ProjectStore::Change>;
    /// Changes a copy of the current scan, and what will be selected afterwards.
    using Edit = std::function<void(Scan&, Place&)>;

    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    const Project& project() const { return m_project; }
    int scanCount() const { return static_cast<int>(m_project.scans.size()); }
    /// Of the scan that shows this page of this file; -1 if there is none.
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
    /// What the evidence views are about: the current region, or on a page the selected line as a crop.
    RegionSettings examinedRegion() const;
    void select(const Place& place);
    /// The current region, and any that were selected with it.
    std::set<int> selectedRegions() const;
    /// `current` is one of them.
    void selectRegions(std::set<int> regions, int current);

    QUndoStack& undoStack() { return m_undoStack; }
    const QUndoStack& undoStack() const { return m_undoStack; }
    /// Starts afresh, without history.
    void reset(Project project);

    /// Consecutive edits with the same non-zero `mergeKey` are undone as one.
    void editScan(const QString& title, const Edit& edit, int mergeKey = 0);
    /// Puts other versions in the places of scans. Whatever has happened to those since `before` is kept too.
    void changeScans(const QString& title, Changes changes);
    /// At the end of the list.
    void addScans(const QString& title, const Scans& scans);
    void removeScans(const QString& title, const QList<int>& indices);
    void setEngine(Engine engine);
    /// Stores what the machine read. That is no edit, so it is not in the history. `before` is whole.
    void storeReading(int index, const SharedScan& before, Scan scan);

    /// Takes what other programs did, which is neither in the history nor announced as a change to be saved.
    void takeNews(const ProjectStore::News& news);
    /// Frees the text of the scans that are not shown and that `isSaved` on the shelf.
    void shelve(const std::shared_ptr<const Shelf>& shelf, const std::function<bool(const Scan&)>& isSaved);

signals:
    void aboutToChangeList();
    void listChanged();
    /// Another project took the place of the old one.
    void wasReset();
    void scanChanged(int index);
    /// The selection moved, or the scan that it is in changed.
    void currentChanged();
    void engineChanged();
    /// What there is to save.
    void revised(const midashi::gui::Document::Changes& changes, bool byHand);
    void addingUndone(const midashi::gui::Document::Scans& scans);
    void loadingFailed(const std::exception_ptr& failure);

private:
    class SwapCommand;
    class ChangeScans;
    class ChangeList;
    class ChangeEngine;

    /// Loads the scan too.
    void moveTo(Place place);
    SharedScan packedOnce(const SharedScan& scan);
    /// Keeps the selected character selected.
    void put(int index, SharedScan scan);
    /// Takes the scans with these keys out, and puts others in at their indices, which must ascend.
    /// Returns what was taken out, which joins Project::removedPages unless this `undoesAdding`.
    std::map<int, SharedScan> changeList(const std::set<ScanKey>& going, const std::map<int, SharedScan>& coming,
                                         std::optional<int> current, bool undoesAdding = false);

    Project m_project;
    Place m_selection;
    std::set<int> m_selectedRegions;
    bool m_damaged = false;
    /// The last edit's result, and the same packed, which is what the next edit starts from.
    std::pair<std::weak_ptr<const Scan>, SharedScan> m_lastPacked;
    QUndoStack m_undoStack;
};

} // namespace midashi::gui
