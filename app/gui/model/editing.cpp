#include "app/gui/model/editing.h"

#include "app/gui/model/structure_editing.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/project/corrections.h"
#include "core/project/regions.h"
#include "core/project/structure_edits.h"
#include "core/support/unicode.h"

namespace midashi::gui {
namespace {

void confirm(Character& character)
{
    character.confirmed = !character.isEmptyBox();
}

void confirmAll(Scan& scan)
{
    for (Region& region : scan.regions)
        for (Line& line : region.lines)
            std::ranges::for_each(line.characters, confirm);
}

std::function<void(Scan&)> settingMode(Mode mode)
{
    return [mode](Scan& scan) {
        for (Region& region : scan.regions)
            if (std::exchange(region.settings.mode, mode) != mode)
                region.readAt = 0;
    };
}

/// As findCharacter() does, loading only scans that are known to have a doubtful one.
std::optional<Place> nextDoubtful(Project project, const Place& from, bool backwards)
{
    const auto doubtful = [](const Line& line, std::size_t index) { return line.characters[index].isDoubtful(); };
    const int count = static_cast<int>(project.scans.size());
    for (int step = 1; step < count; ++step) {
        SharedScan& scan = project.scans[(from.scan + (backwards ? count - step : step)) % count];
        if (scan->status() != Status::Doubtful)
            continue;
        scan = whole(scan);
        if (findCharacter({{scan}}, {0}, false, doubtful))
            break;
    }
    return findCharacter(project, from, backwards, doubtful);
}

} // namespace

Document::Changes changesBy(const std::function<void(Scan&)>& edit, const Document::Scans& scans,
                            const Progress& progress)
{
    Document::Changes changes;
    for (const SharedScan& scan : scans) {
        progress.step(&scan - scans.data(), scans.size());
        const SharedScan before = whole(scan);
        const auto after = std::make_shared<Scan>(*before);
        edit(*after);
        if (*after != *before)
            changes.push_back({packed(before), packed(after)});
    }
    return changes;
}

Editing::Editing(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::wasReset, &m_jobs, &JobQueue::cancel);
}

void Editing::goToDoubtful(bool backwards)
{
    const Project& project = m_document.project();
    try {
        const Place from = m_document.selection();
        const bool atUnread = m_document.selectedUnread().has_value();
        const Place pageEnd{from.scan, std::numeric_limits<int>::max()};
        const std::optional<Place> place = nextDoubtful(project, atUnread ? pageEnd : from, backwards);
        const bool pageDone = atUnread || !place || place->scan != from.scan || *place <= from;
        if (!backwards && pageDone && goToNextUnread())
            return emit wentToDoubtful();
        if (place) {
            m_document.select(*place);
            return emit wentToDoubtful();
        }
    } catch (const FileError&) {
        return emit m_jobs.failed(describeFailure(std::current_exception()));
    }
    const auto unread = std::ranges::count(project.scans, Status::Unread, &Scan::status);
    emit said(unread == 0 ? tr("Nothing doubtful is left.")
                          : tr("Nothing doubtful so far. Scans not yet read: %1.").arg(unread));
}

bool Editing::goToNextUnread()
{
    const SharedScan scan = m_document.currentScan();
    std::vector<cv::Rect> boxes;
    for (const Region& region : scan ? std::span(scan->regions) : std::span<const Region>())
        if (region.layout)
            boxes.insert(boxes.end(), region.layout->unread.begin(), region.layout->unread.end());
    const auto current = std::ranges::find(boxes, m_document.selectedUnread().value_or(cv::Rect()));
    const auto next = current == boxes.end() ? boxes.begin() : current + 1;
    if (next != boxes.end())
        m_document.selectUnread(*next);
    return next != boxes.end();
}

void Editing::editCharacter(const QString& title, const std::function<void(Character&)>& edit)
{
    if (m_document.selection().isCharacter())
        m_document.editScan(title, [&](Scan& scan, const Place& at) {
            edit(scan.regions[at.region].lines[at.line].characters[at.character]);
        });
}

void Editing::confirmAndAdvance()
{
    editCharacter(tr("Confirm character"), confirm);
    goToDoubtful(false);
}

void Editing::confirmLine()
{
    if (m_document.selection().isCharacter())
        m_document.editScan(tr("Confirm line"), [](Scan& scan, const Place& at) {
            std::ranges::for_each(scan.regions[at.region].lines[at.line].characters, confirm);
        });
}

void Editing::confirmScan()
{
    m_document.editScan(tr("Confirm scan"), [](Scan& scan, const Place& /*at*/) { confirmAll(scan); });
}

void Editing::rejectChange(const std::string& before)
{
    editCharacter(tr("Reject change"), [&](Character& character) { correct(character, before); });
}

void Editing::pickAlternative(int index)
{
    editCharacter(tr("Pick alternative"), [index](Character& character) {
        if (index < std::ssize(character.alternatives))
            correct(character, std::string(character.alternatives[index].text));
    });
}

void Editing::retypeRow(const TextRow& row, const QString& text, const QString& unchangedEnd)
{
    const int region = row.region;
    const int line = row.line;
    m_document.editScan(tr("Type"), [&](Scan& scan, Place& at) {
        std::vector<Line>& lines = scan.regions[region].lines;
        const std::size_t lineCount = lines.size() + (row.isVacant() ? 1 : 0);
        const std::vector<Character> before = row.isVacant() ? std::vector<Character>() : lines[line].characters;
        writeRow(scan, row, text.toStdString(), unchangedEnd.toStdString());
        at = {at.scan, region};
        if (lines.size() < lineCount)
            return;
        for (Character& character : lines[line].characters)
            character.box = scan.size.empty() ? character.box : clampedTo(scan.size, character.box);
        // The character just typed stays selected, so that it can be taught.
        const std::vector<Character>& after = lines[line].characters;
        const auto changed = std::mismatch(after.begin(), after.end(), before.begin(), before.end()).first;
        at = {at.scan, region, line, static_cast<int>(std::min(changed, after.end() - 1) - after.begin())};
    });
}

void Editing::joinRows(const std::vector<TextRow>& rows, const QString& head, const QString& tail)
{
    m_document.editScan(tr("Join lines"), [&](Scan& scan, Place& at) {
        midashi::joinRows(scan, rows, head.toStdString(), tail.toStdString());
        at = {at.scan, rows.front().region};
    });
}

void Editing::pasteLines(const TextRow& row, int character, const std::vector<Line>& lines)
{
    m_document.editScan(tr("Paste"), [&](Scan& scan, Place& at) {
        midashi::pasteLines(scan, row, character, lines);
        at = {at.scan, row.region, row.line, character};
    });
}

void Editing::splitLine(const Place& place)
{
    m_document.editScan(tr("Split line"), [&](Scan& scan, Place& at) {
        midashi::splitLine(scan.regions[place.region], place.line, place.character);
        at = {at.scan, place.region, place.line + 1, 0};
    });
}

void Editing::addBox(const cv::Rect& box)
{
    m_document.editScan(tr("Add box"), [&](Scan& scan, Place& at) {
        for (int index = 0; index < std::ssize(scan.regions); ++index)
            if (const auto& area = scan.regions[index].settings.box; area && area->contains((box.tl() + box.br()) / 2))
                at.region = index;
        dropUnreadUnder(scan, box);
        Region& region = scan.regions[at.region];
        const Direction direction = region.lines.empty() ? region.settings.direction.value_or(Direction::Horizontal)
                                                         : region.lines.front().direction;
        std::tie(at.line, at.character) =
            insertCharacter(region, {.text = std::string(ReplacementCharacter), .box = box, .drawn = true}, direction);
    });
}

void Editing::addRegion(const cv::Rect& box)
{
    m_document.editScan(tr("Add region"), [&](Scan& scan, Place& at) {
        const Mode mode = scan.regions[at.region].settings.mode;
        at = {at.scan, midashi::addRegion(scan, box)};
        dropUnreadUnder(scan, box);
        // A box drawn on a whole page is assumed to enclose a headline.
        scan.regions[at.region].settings.mode = traitsOf(mode).input == ModeTraits::Input::Crop ? mode : Mode::Headline;
    });
}

void Editing::readUnread()
{
    if (const std::optional<cv::Rect> box = m_document.selectedUnread())
        addRegion(clampedTo(m_document.currentScan()->size, grown(*box, std::min(box->width, box->height) / 8)));
}

void Editing::typeUnread()
{
    if (const std::optional<cv::Rect> box = m_document.selectedUnread())
        addBox(*box);
}

void Editing::ignoreArea(const cv::Rect& area, bool onAllScans)
{
    if (onAllScans)
        return editScans(tr("Ignore area"), m_document.project().scans,
                         [area](Scan& scan) { midashi::ignoreArea(scan, area); });
    m_document.editScan(tr("Ignore area"), [&](Scan& scan, Place& at) {
        midashi::ignoreArea(scan, area);
        at = {at.scan, at.region};
    });
}

void Editing::adjustSelection(const cv::Rect& box)
{
    m_document.editScan(tr("Adjust box"), [&](Scan& scan, Place& at) {
        Region& region = scan.regions[at.region];
        if (at.isCharacter()) {
            std::tie(at.line, at.character) = moveCharacter(region, at.line, at.character, box);
        } else {
            region.settings.box = box;
            region.settings.guidance = {};
            region.readAt = 0;
            reopenPage(scan);
        }
    });
}

void Editing::deleteSelection()
{
    if (const std::optional<cv::Rect> box = m_document.selectedUnread()) {
        return m_document.editScan(tr("Dismiss"), [&](Scan& scan, const Place& /*at*/) { dismissUnread(scan, *box); });
    }
    const auto remove = [regions = m_document.selectedRegions()](Scan& scan, Place& at) {
        if (at.isCharacter())
            removeCharacter(scan.regions[at.region], at.line, at.character);
        for (auto region = regions.rbegin(); !at.isCharacter() && region != regions.rend(); ++region)
            if (scan.regions[*region].settings.box)
                removeRegion(scan, *region);
        at = {at.scan, at.isCharacter() ? at.region : *regions.begin()};
    };
    m_document.editScan(m_document.selection().isCharacter() ? tr("Delete box") : tr("Delete region"), remove);
}

void Editing::reorderRegion(int places)
{
    m_document.editScan(tr("Reorder regions"), [places](Scan& scan, Place& at) {
        const int target = std::clamp(at.region + places, 0, static_cast<int>(scan.regions.size()) - 1);
        std::swap(scan.regions[target], scan.regions[std::exchange(at.region, target)]);
    });
}

void Editing::orderRegions(const std::vector<int>& order)
{
    m_document.editScan(tr("Reorder regions"), [&](Scan& scan, Place& at) {
        const std::vector<Region> old = scan.regions;
        std::ranges::transform(order, scan.regions.begin(), [&](int index) { return old.at(index); });
        at.region = static_cast<int>(std::ranges::find(order, at.region) - order.begin());
    });
}

void Editing::changeSettings(const RegionSettings& settings)
{
    const Region* current = m_document.currentRegion();
    if (current == nullptr || settings == current->settings)
        return;
    // Each step of a spin box is a change; merge consecutive ones into one undo step.
    const int mergeKey = (settings.level != current->settings.level ? 1 : 0) +
                         (settings.windowWidth != current->settings.windowWidth ? 2 : 0) +
                         (settings.theta != current->settings.theta ? 4 : 0);
    const auto change = [&](Scan& scan, const Place& at) {
        Region& region = scan.regions[at.region];
        // Another mode asks for another structure.
        if (std::exchange(region.settings, settings).mode != settings.mode && region.layout)
            region.layout->arranged = false;
        region.readAt = 0;
    };
    m_document.editScan(tr("Change settings"), change, mergeKey);
}

void Editing::giveRole(TextRole role)
{
    if (StructureEditing structure(m_document); structure.applies() && m_document.currentRegion()->isLaidOut())
        return structure.setKind(kindOf(role));
    const std::set<int> regions = m_document.selectedRegions();
    m_document.editScan(tr("Change role"), [&](Scan& scan, const Place& at) {
        for (const int region : regions)
            if (at.isCharacter() || !scan.regions[region].isLaidOut())
                midashi::giveRole(scan, {at.scan, region, at.line}, role);
    });
    if (regions.size() > 1)
        m_document.selectRegions(regions, m_document.selection().region);
}

void Editing::turnScan(Rotation rotation)
{
    m_document.editScan(tr("Turn scan"), [rotation](Scan& scan, Place& at) {
        turn(scan, rotation);
        at = {at.scan, at.region};
    });
}

void Editing::spreadMode(Mode mode)
{
    editScans(tr("Change settings"), m_document.project().scans, settingMode(mode));
}

void Editing::spreadModeOverUntouched(Mode mode, std::function<void()> then)
{
    Document::Scans scans = m_document.project().scans;
    std::erase_if(scans, [](const SharedScan& scan) { return !scan->isUntouched(); });
    editScans(tr("Change settings"), std::move(scans), settingMode(mode), std::move(then));
}

void Editing::confirmScans(const QList<int>& indices)
{
    Document::Scans scans;
    for (const int index : indices)
        scans.push_back(m_document.project().scans[index]);
    editScans(tr("Confirm scan"), std::move(scans), confirmAll);
}

void Editing::editScans(const QString& title, Document::Scans scans, std::function<void(Scan&)> edit,
                        std::function<void()> then)
{
    m_jobs.start([scans = std::move(scans),
                  edit = std::move(edit)](const Progress& progress) { return changesBy(edit, scans, progress); },
                 [this, title, then = std::move(then)](Document::Changes changes) {
                     m_document.changeScans(title, std::move(changes));
                     if (then)
                         then();
                 });
}

void Editing::removeScans(const QList<int>& indices)
{
    m_document.removeScans(tr("Remove scans"), indices);
}

} // namespace midashi::gui
