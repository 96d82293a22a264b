#include "app/gui/model/editing.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/project/corrections.h"
#include "core/project/regions.h"
#include "core/support/unicode.h"

namespace midashi::gui {
namespace {

/// Find ignores case, width and spaces.
QString searchable(const QString& text)
{
    return text.normalized(QString::NormalizationForm_KC).toCaseFolded().remove(u' ');
}

bool startsAt(const Line& line, std::size_t index, const QString& wanted)
{
    QString text;
    for (; index < line.characters.size() && text.size() < wanted.size() && wanted.startsWith(text); ++index)
        text += searchable(toQString(line.characters[index].text));
    return text.startsWith(wanted);
}

void confirm(Line& line)
{
    for (Character& character : line.characters)
        character.confirmed = true;
}

} // namespace

void Editing::goToDoubtful(bool backwards)
{
    const Project& project = m_document.project();
    const auto doubtful = [](const Line& line, std::size_t index) { return line.characters[index].isDoubtful(); };
    if (const auto place = findCharacter(project, m_document.selection(), backwards, doubtful))
        return m_document.select(*place);
    const auto unread = std::ranges::count(project.scans, Status::Unread, &Scan::status);
    emit said(unread == 0 ? tr("Nothing doubtful is left.")
                          : tr("Nothing doubtful so far. Scans not yet read: %1.").arg(unread));
}

bool Editing::find(const QString& text, bool backwards)
{
    const QString wanted = searchable(text);
    if (wanted.isEmpty())
        return true;
    const auto place =
        findCharacter(m_document.project(), m_document.selection(), backwards,
                      [&](const Line& line, std::size_t index) { return startsAt(line, index, wanted); });
    if (place)
        m_document.select(*place);
    else
        emit said(tr("“%1” is not in any scan that has been read.").arg(text));
    return place.has_value();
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
    editCharacter(tr("Confirm character"), [](Character& character) { character.confirmed = true; });
    goToDoubtful(false);
}

void Editing::confirmLine()
{
    if (m_document.selection().isCharacter())
        m_document.editScan(tr("Confirm line"),
                            [](Scan& scan, const Place& at) { confirm(scan.regions[at.region].lines[at.line]); });
}

void Editing::confirmScan()
{
    m_document.editScan(tr("Confirm scan"), [](Scan& scan, const Place& /*at*/) {
        for (Region& region : scan.regions)
            std::ranges::for_each(region.lines, confirm);
    });
}

void Editing::pickAlternative(int index)
{
    editCharacter(tr("Pick alternative"), [index](Character& character) {
        if (index < std::ssize(character.alternatives))
            correct(character, std::string(character.alternatives[index].text));
    });
}

void Editing::retypeRow(const TextRow& row, const QString& text)
{
    const int region = row.region;
    const int line = row.line;
    m_document.editScan(tr("Type"), [&](Scan& scan, Place& at) {
        std::vector<Line>& lines = scan.regions[region].lines;
        const std::size_t lineCount = lines.size() + (row.isVacant() ? 1 : 0);
        const std::vector<Character> before = row.isVacant() ? std::vector<Character>() : lines[line].characters;
        writeRow(scan, row, text.toStdString());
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

void Editing::addBox(const cv::Rect& box)
{
    m_document.editScan(tr("Add box"), [&](Scan& scan, Place& at) {
        for (int index = 0; index < std::ssize(scan.regions); ++index)
            if (const auto& area = scan.regions[index].settings.box; area && area->contains((box.tl() + box.br()) / 2))
                at.region = index;
        Region& region = scan.regions[at.region];
        const Direction direction = region.lines.empty() ? region.settings.direction.value_or(Direction::Horizontal)
                                                         : region.lines.front().direction;
        std::tie(at.line, at.character) = insertCharacter(region, {std::string(ReplacementCharacter), box}, direction);
    });
    emit said(tr("Type the character in the new box."));
}

void Editing::addRegion(const cv::Rect& box)
{
    m_document.editScan(tr("Add region"), [&](Scan& scan, Place& at) {
        const Mode mode = scan.regions[at.region].settings.mode;
        at = {at.scan, midashi::addRegion(scan, box)};
        // A box drawn on a whole page is round a headline.
        scan.regions[at.region].settings.mode = mode == Mode::Numerals || mode == Mode::Letters ? mode : Mode::Headline;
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
    m_document.editScan(m_document.selection().isCharacter() ? tr("Delete box") : tr("Delete region"),
                        [](Scan& scan, Place& at) {
                            if (at.isCharacter())
                                removeCharacter(scan.regions[at.region], at.line, at.character);
                            else if (scan.regions[at.region].settings.box)
                                removeRegion(scan, at.region);
                            at = {at.scan, at.region};
                        });
}

void Editing::reorderRegion(int places)
{
    m_document.editScan(tr("Reorder regions"), [places](Scan& scan, Place& at) {
        const int target = std::clamp(at.region + places, 0, static_cast<int>(scan.regions.size()) - 1);
        std::swap(scan.regions[target], scan.regions[std::exchange(at.region, target)]);
    });
}

void Editing::changeSettings(const RegionSettings& settings)
{
    const Region* current = m_document.currentRegion();
    if (current == nullptr || settings == current->settings)
        return;
    // Each step of a spin box is a change; a run of them is one thing to undo.
    const int mergeKey = (settings.level != current->settings.level ? 1 : 0) +
                         (settings.windowWidth != current->settings.windowWidth ? 2 : 0) +
                         (settings.theta != current->settings.theta ? 4 : 0);
    const auto change = [&](Scan& scan, const Place& at) {
        scan.regions[at.region].settings = settings;
        scan.regions[at.region].readAt = 0;
    };
    m_document.editScan(tr("Change settings"), change, mergeKey);
}

void Editing::giveRole(TextRole role)
{
    m_document.editScan(tr("Change role"), [role](Scan& scan, const Place& at) { midashi::giveRole(scan, at, role); });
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
    setMode(mode, [](const Scan& /*scan*/) { return true; });
}

void Editing::spreadModeOverUntouched(Mode mode)
{
    setMode(mode, &Scan::isUntouched);
}

void Editing::setMode(Mode mode, const std::function<bool(const Scan&)>& wanted)
{
    std::map<int, std::shared_ptr<const Scan>> changes;
    for (int index = 0; index < m_document.scanCount(); ++index) {
        Scan scan = *m_document.project().scans[index];
        if (!wanted(scan))
            continue;
        for (Region& region : scan.regions)
            if (std::exchange(region.settings.mode, mode) != mode)
                region.readAt = 0;
        changes[index] = std::make_shared<Scan>(std::move(scan));
    }
    if (!changes.empty())
        m_document.replaceScans(tr("Change settings"), std::move(changes));
}

void Editing::removeScans(const QList<int>& indices)
{
    if (indices.isEmpty())
        return;
    Document::Scans scans = m_document.project().scans;
    for (const int index : indices)
        scans[index].reset();
    std::erase(scans, nullptr);
    m_document.setScans(tr("Remove scans"), std::move(scans), std::ranges::min(indices));
}

} // namespace midashi::gui
