#include "app/gui/model/document.h"

#include "core/image/resample.h"
#include "core/pipeline/line_regions.h"

namespace midashi::gui {
namespace {

/// The position, in a new recognition result, of the character that was in `box`.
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

Document::Document(QObject* parent) : QObject(parent) {}

Document::~Document()
{
    // QUndoStack emits signals when it is destroyed, and their receivers may be partly destroyed by then.
    m_undoStack.disconnect();
}

int Document::indexOf(const Scan& scan) const
{
    const auto found =
        std::ranges::find_if(m_project.scans, [&](const auto& other) { return other->showsSamePageAs(scan); });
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

void Document::moveTo(Place place)
{
    m_selectedRegions.clear();
    m_lastSelectedLine = -1;
    m_selectedUnread.reset();
    m_selection = {};
    m_damaged = false;
    if (m_project.scans.empty())
        return;
    place.scan = std::clamp(place.scan, 0, scanCount() - 1);
    SharedScan& scan = m_project.scans[place.scan];
    try {
        scan = whole(scan);
    } catch (const FileError& error) {
        // It stays shelved, so it shows no text and cannot be edited.
        m_damaged = error.cause() == Cause::DamagedScan;
        if (!m_damaged)
            emit loadingFailed(std::current_exception());
    }
    place.region = std::clamp(place.region, 0, static_cast<int>(scan->regions.size()) - 1);
    m_selection = characterAt(m_project, place) != nullptr ? place : Place{place.scan, place.region};
}

void Document::select(const Place& place)
{
    const auto before = std::tuple(m_selection, m_selectedRegions, m_selectedUnread);
    moveTo(place);
    if (std::tie(m_selection, m_selectedRegions, m_selectedUnread) != before)
        emit currentChanged();
}

void Document::selectUnread(const cv::Rect& box)
{
    moveTo({m_selection.scan, m_selection.region});
    m_selectedUnread = box;
    emit currentChanged();
}

std::set<int> Document::selectedRegions() const
{
    return m_selectedRegions.empty() ? std::set{m_selection.region} : m_selectedRegions;
}

void Document::selectRegions(std::set<int> regions, int current)
{
    moveTo({m_selection.scan, current});
    m_selectedRegions = std::move(regions);
    emit currentChanged();
}

void Document::reset(Project project)
{
    m_undoStack.clear();
    emit aboutToChangeList();
    m_project = std::move(project);
    moveTo({});
    emit listChanged();
    emit wasReset();
    emit currentChanged();
}

void Document::put(int index, SharedScan scan)
{
    const Character* selected = index == m_selection.scan ? currentCharacter() : nullptr;
    const cv::Rect box = selected != nullptr ? selected->box : cv::Rect();
    // The removed pages of a file that is relinked follow it.
    for (auto& [file, page] : m_project.removedPages)
        if (file == m_project.scans[index]->file)
            file = scan->file;
    m_project.scans[index] = std::move(scan);
    if (index == m_selection.scan) {
        std::set<int> regions = m_selectedRegions;
        moveTo({index, m_selection.region});
        m_selection = box.empty() ? m_selection : relocated(*currentScan(), m_selection, box);
        std::erase_if(regions, [this](int region) { return region >= std::ssize(currentScan()->regions); });
        m_selectedRegions = std::move(regions);
    }
    emit scanChanged(index);
}

void Document::storeReading(int index, const SharedScan& before, Scan scan)
{
    const auto after = std::make_shared<const Scan>(std::move(scan));
    put(index, after);
    emit revised({{before, after}}, false);
    if (index == m_selection.scan)
        emit currentChanged();
}

std::map<int, SharedScan> Document::changeList(const std::set<ScanKey>& going, const std::map<int, SharedScan>& coming,
                                               std::optional<int> current, bool undoesAdding)
{
    const SharedScan shown = currentScan();
    std::map<int, SharedScan> gone;
    std::set<ScanKey> staying;
    Scans scans;
    for (int index = 0; index < scanCount(); ++index) {
        const SharedScan& scan = m_project.scans[index];
        if (going.contains(keyOf(*scan)))
            gone[index] = scan;
        else
            staying.insert(keyOf(*scans.emplace_back(scan)));
    }
    for (const auto& [index, scan] : coming)
        if (staying.insert(keyOf(*scan)).second)
            scans.insert(scans.begin() + std::min<std::ptrdiff_t>(index, std::ssize(scans)), scan);
    for (const auto& [index, scan] : gone)
        if (!undoesAdding)
            m_project.removedPages.emplace_back(scan->file, scan->page);
    std::erase_if(m_project.removedPages, [&](const auto& page) {
        return staying.contains({page.first.native(), page.second});
    });
    emit aboutToChangeList();
    m_project.scans = std::move(scans);
    const int kept = shown && !current ? indexOf(*shown) : -1;
    moveTo(kept >= 0 ? Place{kept, m_selection.region, m_selection.line, m_selection.character}
                     : Place{current.value_or(m_selection.scan)});
    emit listChanged();
    return gone;
}

void Document::applyExternalChanges(const ProjectStore::News& news)
{
    std::set<ScanKey> going;
    std::map<int, SharedScan> coming;
    for (const SharedScan& scan : news.removed)
        going.insert(keyOf(*scan));
    for (const SharedScan& scan : news.scans) {
        going.erase(keyOf(*scan));
        const int index = indexOf(*scan);
        if (index < 0) {
            coming.emplace(scanCount() + coming.size(), scan);
            continue;
        }
        // Treat their result as being of our generation, or two processes would re-recognise each other's results for
        // ever.
        auto theirs = std::make_shared<Scan>(*scan);
        const int ours = std::max(std::ranges::max(m_project.scans[index]->regions, {}, &Region::readAt).readAt, 1);
        for (Region& region : theirs->regions)
            region.readAt = region.readAt != 0 ? ours : 0;
        put(index, std::move(theirs));
    }
    if (!going.empty() || !coming.empty())
        changeList(going, coming, {});
    if (!news.scans.empty() || !news.removed.empty())
        emit currentChanged();
}

void Document::shelve(const std::shared_ptr<const Shelf>& shelf, const std::function<bool(const Scan&)>& isSaved)
{
    for (int index = 0; index < scanCount(); ++index) {
        SharedScan& scan = m_project.scans[index];
        if (index != m_selection.scan && !(scan->shelved && scan->shelved->shelf == shelf) && isSaved(*scan))
            scan = shelvedOn(shelf, *scan);
    }
}

} // namespace midashi::gui
