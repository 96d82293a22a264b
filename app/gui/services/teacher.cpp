#include "app/gui/services/teacher.h"

#include "core/dictionary/font.h"
#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/io/truth.h"
#include "core/project/modes.h"
#include "core/support/unicode.h"

namespace midashi::gui {
namespace {

/// The character already read in the box, or else a reading of the box alone.
std::string suggestionFor(const cv::Rect& box, const Scan& scan, const cv::Mat& image, const Knowledge& knowledge,
                          const std::stop_token& stop)
{
    for (const Line& line : scan.lines())
        for (const Character& character : line.characters)
            if ((character.box & box).area() > 0.5 * std::max(character.box.area(), box.area()) &&
                character.text != ReplacementCharacter)
                return character.text;
    const Engine engine = knowledge.networks ? Engine::Auto : Engine::Csm;
    return readRegion(image, {box, Mode::Headline, Direction::Horizontal}, knowledge, engine, false, stop).text();
}

Usage usageFor(const std::string& label, Direction direction)
{
    if (!hasVerticalForm(firstCodePoint(label)))
        return Usage::Both;
    return isVertical(direction) ? Usage::Vertical : Usage::Horizontal;
}

} // namespace

Teacher::Teacher(Document& document, DictionaryShelf& shelf, const PageLoader& pages, const ReadingService& reading,
                 QObject* parent)
    : QObject(parent), m_document(document), m_shelf(shelf), m_pages(pages), m_reading(reading)
{
    connect(&pages, &PageLoader::changed, this, &Teacher::dropCrop);
}

std::pair<cv::Mat, cv::Point> Teacher::sourceFor(const cv::Rect& box) const
{
    const ReadingService::Insight& insight = m_reading.insight();
    if (insight.isStructure && (insight.area & box) == box)
        return {insight.picture, insight.area.tl()};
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
                       knowledge = m_shelf.knowledge()](const Progress& progress) {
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
            character.confirmed = true;
            // A character's box is tight on its ink along the line; a pattern has a little paper around it.
            if (character.text != ReplacementCharacter)
                taught.push_back(
                    {character.text, grown(character.box, std::max(character.box.width, character.box.height) / 24) &
                                         boundsOf(m_pages.page().image)});
        }
    });
    teach(std::move(taught), [direction](const std::string& label) { return usageFor(label, direction); });
    m_document.undoStack().endMacro();
}

void Teacher::teach(std::vector<Character> characters, std::function<Usage(const std::string&)> usageOf)
{
    // Only the pixels that are needed, since the history keeps this function and a page can be large.
    cv::Rect boxes;
    cv::Rect area;
    for (const Character& character : characters) {
        boxes |= character.box;
        area |= grown(character.box, std::max(character.box.width, character.box.height) / 8);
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
    m_shelf.edit(tr("Teach"), m_shelf.target(), makeEdit);
}

} // namespace midashi::gui
