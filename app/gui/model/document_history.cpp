// The document's edits, as commands that can be undone.

#include "app/gui/model/document.h"

#include "core/project/merging.h"

namespace midashi::gui {

/// A command that swaps a stored state with the current one. Recognition results that arrived in between are thus kept
/// for the next undo or redo.
class Document::SwapCommand : public QUndoCommand {
public:
    using QUndoCommand::QUndoCommand;
    void undo() final { swap(); }
    void redo() final { swap(); }

private:
    virtual void swap() = 0;
};

class Document::ChangeScans : public SwapCommand {
public:
    /// With `after`, it is an edit of the current scan in its present state, and `after` is then selected.
    ChangeScans(Document& document, const QString& title, Changes changes, std::optional<Place> after = {},
                int mergeKey = 0)
        : SwapCommand(title), m_document(document), m_changes(std::move(changes)), m_selection(after),
          m_placeNow(document.m_selection), m_mergeKey(mergeKey)
    {
    }

    int id() const override { return m_mergeKey != 0 ? m_mergeKey : -1; }

    bool mergeWith(const QUndoCommand* other) override
    {
        const auto& later = *static_cast<const ChangeScans*>(other);
        const bool same = later.m_changes.front().before->showsSamePageAs(*m_changes.front().before) &&
                          later.m_placeNow.region == m_placeNow.region &&
                          isOnlyReadSince(*whole(m_changes.front().before), *whole(later.m_changes.front().after));
        if (same)
            m_changes.front().before = later.m_changes.front().before;
        return same;
    }

private:
    /// The change from `from` to `to`, rebased onto the current scan. That may include another process's changes, or
    /// edits made while the change was being computed.
    ProjectStore::Change rebased(int index, const SharedScan& from, const SharedScan& to) const
    {
        SharedScan current = m_document.m_project.scans[index];
        if (current == from && isSnapshot(*current))
            return {from, to};
        // Loading many scans would block the GUI, so ProjectStore merges those.
        if (!isSnapshot(*current) && m_changes.size() > 1)
            return {from, to};
        try {
            current = whole(current);
        } catch (const FileError&) {
            return {from, to};
        }
        const SharedScan base = whole(from);
        // Undo and redo restore the recognition result of that time along with the edit.
        if (m_applied ? isOnlyReadSince(*base, *current) : *base == *current)
            return {current, to};
        return {current, std::make_shared<Scan>(merged(*base, *whole(to), *current))};
    }

    void swap() override
    {
        Changes done;
        int index = -1;
        for (auto& [from, to] : m_changes) {
            index = m_document.indexOf(*from);
            if (index < 0)
                continue;
            const auto [before, after] = done.emplace_back(rebased(index, from, to));
            m_document.put(index, after);
            from = after;
            to = m_document.packedOnce(before);
            from = m_document.packedOnce(from);
        }
        m_applied = true;
        if (m_selection && index >= 0) {
            m_document.moveTo({index, m_selection->region, m_selection->line, m_selection->character});
            std::swap(*m_selection, m_placeNow);
        }
        emit m_document.revised(done, true);
        emit m_document.currentChanged();
    }

    Document& m_document;
    /// What the next swap does.
    Changes m_changes;
    /// What to select at the next swap, and at the one after.
    std::optional<Place> m_selection;
    Place m_placeNow;
    int m_mergeKey;
    bool m_applied = false;
};

class Document::ChangeList : public SwapCommand {
public:
    ChangeList(Document& document, const QString& title, std::set<ScanKey> going, std::map<int, SharedScan> coming,
               int current)
        : SwapCommand(title), m_document(document), m_going(std::move(going)), m_coming(std::move(coming)),
          m_current(current), m_adds(!m_coming.empty())
    {
    }

private:
    void swap() override
    {
        Changes done;
        std::set<ScanKey> come;
        for (const auto& [index, scan] : m_coming) {
            come.insert(keyOf(*scan));
            done.push_back({nullptr, scan});
        }
        m_coming =
            m_document.changeList(m_going, m_coming, std::exchange(m_current, m_document.m_selection.scan), m_adds);
        m_going = std::move(come);
        Scans withdrawn;
        for (const auto& [index, scan] : m_coming) {
            if (m_adds)
                withdrawn.push_back(scan);
            else
                done.push_back({scan, nullptr});
        }
        if (!withdrawn.empty())
            emit m_document.addingUndone(withdrawn);
        emit m_document.revised(done, false);
        emit m_document.currentChanged();
    }

    Document& m_document;
    std::set<ScanKey> m_going;
    std::map<int, SharedScan> m_coming;
    int m_current;
    bool m_adds;
};

template <class Value>
class Document::ChangeSetting : public SwapCommand {
public:
    using Signal = void (Document::*)();

    ChangeSetting(Document& document, const QString& title, Value Project::*setting, Value value, Signal changed)
        : SwapCommand(title), m_document(document), m_setting(setting), m_value(std::move(value)), m_changed(changed)
    {
    }

private:
    void swap() override
    {
        std::swap(m_document.m_project.*m_setting, m_value);
        emit(m_document.*m_changed)();
    }

    Document& m_document;
    Value Project::*m_setting;
    Value m_value;
    Signal m_changed;
};

SharedScan Document::packedOnce(const SharedScan& scan)
{
    if (m_lastPacked.first.lock() != scan)
        m_lastPacked = {scan, packed(scan)};
    return m_lastPacked.second;
}

void Document::editScan(const QString& title, const Edit& edit, int mergeKey)
{
    const SharedScan before = currentScan();
    if (!before || before->shelved)
        return;
    const auto after = std::make_shared<Scan>(*before);
    Place selection = m_selection;
    edit(*after, selection);
    if (*after != *before)
        m_undoStack.push(new ChangeScans(*this, title, {{before, after}}, selection, mergeKey));
}

void Document::changeScans(const QString& title, Changes changes)
{
    if (!changes.empty())
        m_undoStack.push(new ChangeScans(*this, title, std::move(changes)));
}

void Document::addScans(const QString& title, const Scans& scans)
{
    std::map<int, SharedScan> coming;
    for (const SharedScan& scan : scans)
        coming.emplace(scanCount() + coming.size(), scan);
    if (!coming.empty())
        m_undoStack.push(new ChangeList(*this, title, {}, std::move(coming), scanCount()));
}

void Document::removeScans(const QString& title, const QList<int>& indices)
{
    std::set<ScanKey> going;
    for (const int index : indices)
        going.insert(keyOf(*m_project.scans[index]));
    if (!going.empty())
        m_undoStack.push(new ChangeList(*this, title, std::move(going), {}, std::ranges::min(indices)));
}

void Document::setEngine(Engine engine)
{
    if (engine != m_project.engine)
        m_undoStack.push(
            new ChangeSetting(*this, tr("Change engine"), &Project::engine, engine, &Document::engineChanged));
}

void Document::setModel(const std::filesystem::path& model)
{
    if (model != m_project.model)
        m_undoStack.push(
            new ChangeSetting(*this, tr("Change reader"), &Project::model, model, &Document::modelChanged));
}

} // namespace midashi::gui
