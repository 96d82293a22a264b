#include "app/gui/model/document.h"

#include "core/image/resample.h"
#include "core/project/line_regions.h"

namespace midashi::gui {
namespace {

/// Where the character that stood in `box` is in a new reading.
Place relocated(const Scan& scan, Place place, const cv::Rect& box)
{
    const std::vector<Line>& lines = scan.regions[place.region].lines;
    for (int line = 0; line < std::ssize(lines); ++line)
        for (int character = 0; character < std::ssize(lines[line].characters); ++character)
            if (lines[line].characters[character].box.contains(centreOf(box)))
                return {place.scan, place.region, line, character};
    return {place.scan, place.region};
}

} // namespace

/// A command that holds the other state and trades it for the current one. Readings that arrived since are thereby
/// kept for the way back.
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
    ChangeScans(Document& document, const QString& title, std::map<int, std::shared_ptr<const Scan>> scans,
                const Place& after, int mergeKey)
        : SwapCommand(title), m_document(document),
          m_scans(std::move(scans)), m_selections{after, document.m_selection}, m_mergeKey(mergeKey)
    {
    }

    int id() const override { return m_mergeKey != 0 ? m_mergeKey : -1; }

    bool mergeWith(const QUndoCommand* other) override
    {
        const Place& place = static_cast<const ChangeScans*>(other)->m_selections.first;
        return place.scan == m_selections.first.scan && place.region == m_selections.first.region;
    }

private:
    void swap() override
    {
        for (auto& [index, scan] : m_scans)
            std::swap(m_document.m_project.scans[index], scan);
        m_document.m_selection = m_document.clamped(m_selections.first);
        std::swap(m_selections.first, m_selections.second);
        for (const auto& [index, scan] : m_scans)
            emit m_document.scanChanged(index);
        m_document.noteChange(true);
        emit m_document.currentChanged();
    }

    Document& m_document;
    std::map<int, std::shared_ptr<const Scan>> m_scans;
    /// What to select at the next swap, and at the one after.
    std::pair<Place, Place> m_selections;
    int m_mergeKey;
};

class Document::ChangeList : public SwapCommand {
public:
    ChangeList(Document& document, const QString& title, Scans scans, int current)
        : SwapCommand(title), m_document(document), m_scans(std::move(scans)), m_selection{current}
    {
    }

private:
    void swap() override
    {
        // Scans in both lists may have been read in the meantime.
        std::map<std::pair<std::string, int>, std::shared_ptr<const Scan>> latest;
        for (const auto& scan : m_document.m_project.scans)
            latest[{scan->file.native(), scan->page}] = scan;
        for (auto& scan : m_scans)
            if (const auto found = latest.find({scan->file.native(), scan->page}); found != latest.end())
                scan = found->second;
        emit m_document.aboutToChangeList();
        std::swap(m_document.m_project.scans, m_scans);
        m_selection = std::exchange(m_document.m_selection, m_document.clamped(m_selection));
        emit m_document.listChanged();
        m_document.noteChange(false);
        emit m_document.currentChanged();
    }

    Document& m_document;
    Scans m_scans;
    Place m_selection;
};

class Document::ChangeEngine : public SwapCommand {
public:
    ChangeEngine(Document& document, Engine engine)
        : SwapCommand(Document::tr("Change engine")), m_document(document), m_engine(engine)
    {
    }

private:
    void swap() override
    {
        std::swap(m_document.m_project.engine, m_engine);
        m_document.noteChange(false);
        emit m_document.engineChanged();
    }

    Document& m_document;
    Engine m_engine;
};

Document::Document(QObject* parent) : QObject(parent) {}

Document::~Document()
{
    // The stack announces its own emptying, to listeners that may be half gone.
    m_undoStack.disconnect();
}

int Document::indexOf(const Scan& scan) const
{
    const auto found = std::ranges::find_if(m_project.scans, [&](const auto& other) {
        return other->page == scan.page && other->file.native() == scan.file.native();
    });
    return found == m_project.scans.end() ? -1 : static_cast<int>(found - m_project.scans.begin());
}

std::shared_ptr<const Scan> Document::currentScan() const
{
    return m_selection.scan >= 0 ? m_project.scans[m_selection.scan] : nullptr;
}

const Region* Document::currentRegion() const
{
    return m_selection.scan >= 0 ? &m_project.scans[m_selection.scan]->regions[m_selection.region] : nullptr;
}

RegionSettings Document::examinedRegion() const
{
    const Region& region = *currentRegion();
    RegionSettings settings = region.settings;
    if (region.isLaidOut()) {
        settings = regionAround(region.lines[std::max(m_selection.line, 0)], currentScan()->size);
        settings.level = region.settings.level;
        settings.windowWidth = region.settings.windowWidth;
        settings.theta = region.settings.theta;
    } else if (region.isHeadline()) {
        settings.mode = Mode::Headline;
    }
    return settings;
}

Place Document::clamped(Place place) const
{
    if (m_project.scans.empty())
        return {};
    place.scan = std::clamp(place.scan, 0, scanCount() - 1);
    place.region = std::clamp(place.region, 0, static_cast<int>(m_project.scans[place.scan]->regions.size()) - 1);
    return characterAt(m_project, place) != nullptr ? place : Place{place.scan, place.region};
}

void Document::select(const Place& place)
{
    if (const Place valid = clamped(place); std::exchange(m_selection, valid) != valid)
        emit currentChanged();
}

void Document::reset(Project project)
{
    m_undoStack.clear();
    emit aboutToChangeList();
    m_project = std::move(project);
    m_selection = clamped({});
    emit listChanged();
    emit wasReset();
    emit currentChanged();
}

void Document::editScan(const QString& title, const Edit& edit, int mergeKey)
{
    const std::shared_ptr<const Scan> before = currentScan();
    if (!before)
        return;
    const auto after = std::make_shared<Scan>(*before);
    Place selection = m_selection;
    edit(*after, selection);
    if (*after != *before)
        m_undoStack.push(new ChangeScans(*this, title, {{m_selection.scan, after}}, selection, mergeKey));
}

void Document::replaceScans(const QString& title, std::map<int, std::shared_ptr<const Scan>> scans)
{
    m_undoStack.push(new ChangeScans(*this, title, std::move(scans), m_selection, 0));
}

void Document::setScans(const QString& title, Scans scans, int current)
{
    m_undoStack.push(new ChangeList(*this, title, std::move(scans), current));
}

void Document::takeScans(const QString& title, Scans scans)
{
    if (scans == m_project.scans)
        return;
    std::map<int, std::shared_ptr<const Scan>> changes;
    for (int index = 0; index < std::ssize(scans); ++index)
        if (index >= scanCount() || scans[index] != m_project.scans[index])
            changes[index] = scans[index];
    m_undoStack.beginMacro(title);
    setScans(title, std::move(scans), m_selection.scan);
    replaceScans(title, std::move(changes));
    m_undoStack.endMacro();
}

void Document::setEngine(Engine engine)
{
    if (engine != m_project.engine)
        m_undoStack.push(new ChangeEngine(*this, engine));
}

void Document::storeReading(int index, Scan scan)
{
    if (const Character* selected = currentCharacter(); selected != nullptr && index == m_selection.scan)
        m_selection = relocated(scan, m_selection, selected->box);
    m_project.scans[index] = std::make_shared<Scan>(std::move(scan));
    emit scanChanged(index);
    noteChange(false);
    if (index == m_selection.scan)
        emit currentChanged();
}

void Document::noteChange(bool byHand)
{
    ++m_revision.all;
    m_revision.byHand += byHand ? 1 : 0;
    emit revised();
}

} // namespace midashi::gui
