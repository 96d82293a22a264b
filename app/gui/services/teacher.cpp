#include "app/gui/services/teacher.h"

#include "app/gui/model/editing.h"
#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/truth.h"
#include "core/pipeline/pipeline.h"
#include "core/project/lessons.h"
#include "core/support/unicode.h"

namespace midashi::gui {
namespace {

std::vector<Line> readingOfBox(const cv::Rect& box, const cv::Mat& image, const Knowledge& knowledge,
                               const std::stop_token& stop)
{
    const Engine engine = knowledge.networks ? Engine::Auto : Engine::Csm;
    return readRegion(image, {box, Mode::Headline, Direction::Horizontal}, knowledge, engine, false, stop).lines;
}

/// A character's box is tight on its ink along the line; a pattern needs a small margin.
cv::Rect patternBoxOf(const cv::Rect& box, const cv::Mat& image)
{
    return grown(box, std::max(box.width, box.height) / 24) & boundsOf(image);
}

/// The character already read in the box, or else a reading of the box alone.
std::string suggestionFor(const cv::Rect& box, const Scan& scan, const cv::Mat& image, const Knowledge& knowledge,
                          const std::stop_token& stop)
{
    for (const Line& line : scan.lines())
        for (const Character& character : line.characters)
            if ((character.box & box).area() > 0.5 * std::max(character.box.area(), box.area()) &&
                character.text != ReplacementCharacter)
                return character.text;
    return textOf(readingOfBox(box, image, knowledge, stop));
}

struct Overwritten {
    Document::Changes changes;
    std::vector<Pattern> patterns;
    int count = 0;

    /// In reverse order, so that the positions of the earlier occurrences stay valid.
    void change(Scan& scan, const std::vector<Occurrence>& its, const std::string& text, bool teaching)
    {
        // More examples of one character add little, and each makes every later reading slower.
        constexpr std::size_t MostPatterns = 20;
        cv::Mat image;
        for (auto each = its.rbegin(); each != its.rend(); ++each) {
            const Line* line = teaching ? lineAt(scan, each->first) : nullptr;
            const Direction direction = line != nullptr ? line->direction : Direction::Horizontal;
            if (!midashi::overwrite(scan, *each, text))
                continue;
            ++count;
            try {
                if (!teaching || text.empty() || patterns.size() >= MostPatterns)
                    continue;
                image = image.empty() ? ScanFile(scan.file, scan.decoding).page(scan).image : image;
                patterns.push_back(croppedPattern(image, patternBoxOf(each->box(), image), text, scan.file));
                patterns.back().usage = usageFor(text, direction);
            } catch (const FileError&) {
                // The text is corrected even if the image is missing, or the box has no ink.
            }
        }
    }

    static const Line* lineAt(const Scan& scan, const Place& place)
    {
        const bool there =
            place.region < std::ssize(scan.regions) && place.line < std::ssize(scan.regions[place.region].lines);
        return there ? &scan.regions[place.region].lines[place.line] : nullptr;
    }
};

} // namespace

Teacher::Teacher(Document& document, DictionaryManager& dictionaries, const PageLoader& pages,
                 const ReadingService& reading, QObject* parent)
    : QObject(parent), m_document(document), m_dictionaries(dictionaries), m_pages(pages), m_reading(reading)
{
    connect(&pages, &PageLoader::changed, this, &Teacher::dropCrop);
    connect(&document, &Document::wasReset, &m_jobs, &JobQueue::cancel);
}

std::pair<cv::Mat, cv::Point> Teacher::sourceFor(const cv::Rect& box) const
{
    const ReadingService::Diagnostics& diagnostics = m_reading.diagnostics();
    if (diagnostics.isStructure && (diagnostics.area & box) == box)
        return {diagnostics.picture, diagnostics.area.tl()};
    return {m_pages.page().image, {}};
}

void Teacher::startCrop(const cv::Rect& box)
{
    const cv::Mat image = m_pages.page().image;
    const cv::Rect inside = box & boundsOf(image);
    if (inside.width < 2 || inside.height < 2)
        return;
    m_crop = Crop{inside, m_crop ? m_crop->bits : std::nullopt, m_crop ? m_crop->suggestion : QString()};
    emit cropChanged();
    const auto work = [inside, image, source = sourceFor(inside), scan = m_document.currentScan(),
                       knowledge = m_dictionaries.knowledge()](const Progress& progress) {
        return Crop{inside, patternFromBox(source.first, inside - source.second),
                    toQString(suggestionFor(inside, *scan, image, knowledge, progress.stop))};
    };
    m_previews.restart(work, [this](const Crop& crop) {
        m_crop = crop;
        emit cropChanged();
    });
}

void Teacher::nudgeCrop(cv::Point move, cv::Point growth)
{
    if (!m_crop)
        return;
    const cv::Rect box = m_crop->box;
    const int step = std::max(1, std::max(box.width, box.height) / BitPattern::Side);
    startCrop({box.tl() + (move - growth) * step, box.size() + cv::Size(growth * (2 * step))});
}

void Teacher::dropCrop()
{
    m_previews.cancel();
    if (std::exchange(m_crop, {}))
        emit cropChanged();
}

void Teacher::teachCrop(const QString& label, Usage usage)
{
    if (!m_crop || label.trimmed().isEmpty())
        return;
    teach({{label.trimmed().toStdString(), m_crop->box}}, [usage](const std::string& /*label*/) { return usage; });
    dropCrop();
}

void Teacher::teachSelection(bool wholeLine)
{
    const Place at = m_document.selection();
    if (!at.isCharacter() || !m_pages.holds(*m_document.currentScan()))
        return;
    m_document.undoStack().beginMacro(wholeLine ? tr("Teach line") : tr("Teach character"));
    const Direction direction = m_document.currentRegion()->lines[at.line].direction;
    std::vector<Character> taught;
    m_document.editScan({}, [&](Scan& scan, const Place& /*place*/) {
        const std::span<Character> line = scan.regions[at.region].lines[at.line].characters;
        for (Character& character : wholeLine ? line : line.subspan(at.character, 1)) {
            character.confirmed = !character.isEmptyBox();
            if (character.text != ReplacementCharacter)
                taught.push_back({character.text, patternBoxOf(character.box, m_pages.page().image)});
        }
    });
    teach(std::move(taught), [direction](const std::string& label) { return usageFor(label, direction); });
    m_document.undoStack().endMacro();
}

void Teacher::proposeReading()
{
    const Character* selected = m_document.currentCharacter();
    if (selected == nullptr || !selected->isEmptyBox() || !m_pages.holds(*m_document.currentScan()) ||
        !m_dictionaries.isReady())
        return;
    const auto work = [box = selected->box, image = m_pages.page().image, knowledge = m_dictionaries.knowledge()](
                          const Progress& progress) { return readingOfBox(box, image, knowledge, progress.stop); };
    m_jobs.start(work, [this, box = selected->box](const std::vector<Line>& lines) {
        const Character* waiting = m_document.currentCharacter();
        if (lines.empty() || waiting == nullptr || !waiting->isEmptyBox() || waiting->box != box)
            return;
        const Place at = m_document.selection();
        Scan scan = *m_document.currentScan();
        Character& character = scan.regions[at.region].lines[at.line].characters[at.character];
        character = *std::ranges::max_element(lines.front().characters, {},
                                              [](const Character& read) { return read.box.area(); });
        character.box = box;
        character.drawn = true;
        character.afterSpace = false;
        // The recogniser missed it in its line, so mark it for review.
        character.confidence = std::min(character.confidence, 0.99F * DoubtfulBelow);
        m_document.storeReading(at.scan, m_document.currentScan(), std::move(scan));
    });
}

void Teacher::overwrite(const QString& title, std::vector<Occurrence> occurrences, const QString& text, bool teaching)
{
    std::ranges::sort(occurrences, {}, &Occurrence::first);
    std::map<ScanKey, std::vector<Occurrence>> byScan;
    for (Occurrence& each : occurrences)
        byScan[keyOf(*each.scan)].push_back(std::move(each));
    Document::Scans scans;
    std::ranges::copy_if(m_document.project().scans, std::back_inserter(scans),
                         [&](const SharedScan& scan) { return byScan.contains(keyOf(*scan)); });
    const auto work = [scans, byScan, text = text.toStdString(), teaching](const Progress& progress) {
        Overwritten result;
        result.changes = changesBy([&](Scan& scan) { result.change(scan, byScan.at(keyOf(scan)), text, teaching); },
                                   scans, progress);
        return result;
    };
    m_jobs.start(work, [this, title](Overwritten result) {
        if (!result.changes.empty() || !result.patterns.empty()) {
            m_document.undoStack().beginMacro(title);
            m_document.changeScans(title, std::move(result.changes));
            if (!result.patterns.empty())
                m_dictionaries.edit(title, m_dictionaries.target(),
                                    [added = std::move(result.patterns)](const Progress& /*progress*/) {
                                        return DictionaryEdit{{}, added};
                                    });
            m_document.undoStack().endMacro();
        }
        emit overwritten(result.count);
    });
}

void Teacher::teach(std::vector<Character> characters, std::function<Usage(const std::string&)> usageOf)
{
    // Copy only the needed pixels, since the undo history keeps this function and a page can be large.
    cv::Rect boxes;
    cv::Rect area;
    for (const Character& character : characters) {
        boxes |= character.box;
        area |= grown(character.box, std::max(character.box.width, character.box.height) / 2);
    }
    const auto [source, corner] = sourceFor(boxes);
    area &= boundsOf(source) + corner;
    const auto makeEdit = [characters = std::move(characters), usageOf = std::move(usageOf),
                           image = source(area - corner).clone(), area,
                           file = m_document.currentScan()->file](const Progress& /*progress*/) {
        DictionaryEdit edit;
        for (const Character& character : characters) {
            edit.added.push_back(croppedPattern(image, character.box - area.tl(), character.text, file));
            edit.added.back().usage = usageOf(character.text);
        }
        return edit;
    };
    m_dictionaries.edit(tr("Teach"), m_dictionaries.target(), makeEdit);
}

} // namespace midashi::gui
