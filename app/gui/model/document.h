#pragma once

#include "core/project/project.h"

#include <QObject>
#include <QUndoStack>

#include <map>

namespace midashi::gui {

/// The open project, what is selected in it, and its undo history.
class Document : public QObject {
    Q_OBJECT

public:
    using Scans = std::vector<std::shared_ptr<const Scan>>;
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
    bool showsHeadline() const { return currentRegion() == nullptr || currentRegion()->isHeadline(); }
    /// Whether the current region has the sliding window and its plots.
    bool showsPlots() const { return showsHeadline() || currentRegion()->isLaidOut(); }
    /// What the evidence views are about: the current region, or on a page the selected line as a crop.
    RegionSettings examinedRegion() const;
    void select(const Place& place);

    QUndoStack& undoStack() { return m_undoStack; }
    const QUndoStack& undoStack() const { return m_undoStack; }
    /// Starts afresh, without history.
    void reset(Project project);

    /// Consecutive edits with the same non-zero `mergeKey` are undone as one.
    void editScan(const QString& title, const Edit& edit, int mergeKey = 0);
    /// Puts other versions in the places of scans, by index.
    void replaceScans(const QString& title, std::map<int, std::shared_ptr<const Scan>> scans);
    /// Adds or removes scans.
    void setScans(const QString& title, Scans scans, int current);
    /// In one step: the project's scans, some of them in other versions, and more behind them.
    void takeScans(const QString& title, Scans scans);
    void setEngine(Engine engine);
    /// Stores what the machine read. That is no edit, so it is not in the history.
    void storeReading(int index, Scan scan);

    /// Counts the changes so far, and those among them that a person made.
    struct Revision {
        int all = 0;
        int byHand = 0;
    };
    Revision revision() const { return m_revision; }

signals:
    void aboutToChangeList();
    void listChanged();
    /// Another project took the place of the old one.
    void wasReset();
    void scanChanged(int index);
    /// The selection moved, or the scan that it is in changed.
    void currentChanged();
    void engineChanged();
    void revised();

private:
    class SwapCommand;
    class ChangeScans;
    class ChangeList;
    class ChangeEngine;

    Place clamped(Place place) const;
    void noteChange(bool byHand);

    Project m_project;
    Place m_selection;
    Revision m_revision;
    QUndoStack m_undoStack;
};

} // namespace midashi::gui
