#include "core/project/self_teaching.h"

#include "core/image/resample.h"
#include "core/project/lessons.h"
#include "core/recognition/line_reader.h"
#include "core/recognition/sc/sc_curve.h"
#include "core/support/parallel.h"
#include "core/support/unicode.h"

#include <map>
#include <span>

namespace midashi {
namespace {

/// The most samples per label from one edit; more add little.
constexpr int MostLessonsOfALabel = 3;
/// At or above this confidence, a character is not re-recognised merely because an alternative has a learned sample.
constexpr float TooSureToReread = 0.9995F;
/// A character is re-recognised with this many ems of its line on each side of its centre.
constexpr float ContextEms = 1.55F;
/// A change is verified with this many characters on each side, which provide the print style and the language context.
constexpr std::size_t ConfirmingNeighbours = 10;

struct InLine {
    const Line* line;
    std::size_t index;

    const Character& character() const { return line->characters[index]; }
};

/// Whether the network reads the region directly from the scan's pixels.
bool showsPrint(const Region& region)
{
    const RegionSettings& settings = region.settings;
    return traitsOf(settings.mode).learns && !settings.structure;
}

template <class Wanted>
std::vector<InLine> charactersOf(const Scan& scan, const Wanted& wanted)
{
    std::vector<InLine> found;
    for (const Region& region : scan.regions)
        for (const Line& line : region.lines)
            for (std::size_t i = 0; i < line.characters.size() && showsPrint(region); ++i)
                if (wanted(region, line.characters[i]))
                    found.push_back({&line, i});
    return found;
}

/// The confirmed characters, keyed by their pattern's source and label. The source encodes the scan and the position,
/// so that a learned sample can be found again.
std::map<std::pair<std::string, std::string>, InLine> confirmedIn(const Scan& scan)
{
    const std::string page = (scan.file.parent_path().filename() / scan.file.filename()).string() + " #" +
                             std::to_string(scan.page + 1) + ' ';
    std::map<std::pair<std::string, std::string>, InLine> confirmed;
    for (const InLine& place :
         charactersOf(scan, [](const Region& /*region*/, const Character& character) { return character.confirmed; })) {
        const cv::Rect& box = place.character().box;
        const std::string where = std::to_string(box.x) + ',' + std::to_string(box.y) + ',' +
                                  std::to_string(box.width) + ',' + std::to_string(box.height);
        confirmed.emplace(std::pair(page + where, place.character().text), place);
    }
    return confirmed;
}

std::set<std::string> confirmedWordsOf(const Scan& scan)
{
    std::set<std::string> words;
    for (const Region& region : scan.regions)
        for (const Line& line : region.lines)
            if (showsPrint(region) && std::ranges::all_of(line.characters, &Character::confirmed))
                for (std::string& word : wordsIn(line.text()))
                    words.insert(std::move(word));
    return words;
}

/// The old text is kept as the first alternative.
Character overruled(Character character, const Character& taught)
{
    if (!character.evidence.taught)
        character.alternatives.insert(character.alternatives.begin(),
                                      {character.text, character.confidence, character.evidence});
    std::erase_if(character.alternatives, [&](const Alternative& other) { return other.text == taught.text; });
    std::tie(character.text, character.confidence, character.evidence) =
        std::tie(taught.text, taught.confidence, taught.evidence);
    return character;
}

Character restored(Character character)
{
    const Alternative earlier = character.alternatives.front();
    character.alternatives.erase(character.alternatives.begin());
    std::tie(character.text, character.confidence, character.evidence) =
        std::tie(earlier.text, earlier.confidence, earlier.evidence);
    return character;
}

/// The new result for the character's box, if it is a different character. The image is cropped to `area`, so that the
/// recogniser cannot continue along the line.
std::optional<Character> otherReadingOf(const Character& old, LineFrame frame, cv::Rect area, const cv::Mat& image,
                                        const Knowledge& knowledge, const std::stop_token& stop)
{
    area &= boundsOf(image);
    if (area.empty())
        return {};
    const cv::Rect box = old.box - area.tl();
    frame.start -= cv::Point2f(area.tl());
    frame.end -= cv::Point2f(area.tl());
    for (Character& fresh : readLine(image(area).clone(), frame, knowledge, {}, stop).characters)
        if (2 * (fresh.box & box).area() > std::max(fresh.box.area(), box.area()) && fresh.text != old.text &&
            (fresh.evidence.taught || old.evidence.taught))
            return std::move(fresh);
    return {};
}

/// A fast pre-check, so that most characters' lines need no re-recognition.
bool changesBetweenItsNeighbours(const InLine& place, const cv::Mat& image, const Knowledge& knowledge,
                                 const std::stop_token& stop)
{
    const Character& old = place.character();
    LineFrame frame = frameOf(*place.line);
    frame.size = std::max(oriented(cv::Rect2f(old.box), frame.direction).height, 1.F);
    const float length = ContextEms * frame.size * frame.aspect;
    const cv::Rect area = enclosing(oriented(
        boxAround(oriented(centreOf(old.box), frame.direction), 2 * length, 1.6F * frame.size), frame.direction));
    const cv::Point2f reach = frame.along() * length;
    frame.start = centreOf(old.box) - reach;
    frame.end = centreOf(old.box) + reach;
    return otherReadingOf(old, frame, area, image, knowledge, stop).has_value();
}

std::optional<Improvement> improvementOf(const InLine& place, const cv::Mat& image, const Knowledge& knowledge,
                                         const std::stop_token& stop)
{
    if (!changesBetweenItsNeighbours(place, image, knowledge, stop))
        return {};
    const Character& old = place.character();
    const std::span<const Character> all = place.line->characters;
    const std::size_t first = place.index - std::min(place.index, ConfirmingNeighbours);
    const auto near = all.first(std::min(place.index + ConfirmingNeighbours + 1, all.size())).subspan(first);
    const Line stretch{place.line->direction, {near.begin(), near.end()}};
    const LineFrame frame = frameOf(stretch);
    const std::optional<Character> fresh =
        otherReadingOf(old, frame, grown(stretch.box(), cvRound(0.3F * frame.size)), image, knowledge, stop);
    if (fresh && fresh->evidence.taught)
        return Improvement{old.text, overruled(old, *fresh),
                           image(grown(old.box, cvRound(0.15F * frame.size)) & boundsOf(image)).clone()};
    if (fresh && !old.alternatives.empty())
        return Improvement{old.text, restored(old)};
    return {};
}

} // namespace

DictionaryEdit lessonsBetween(const Scan& before, const Scan& after, const Dictionary& known,
                              const std::function<cv::Mat()>& picture)
{
    DictionaryEdit edit;
    // Rotating a scan moves every box, but is not a correction.
    if (before.turn() != after.turn())
        return edit;
    const auto earlier = confirmedIn(before);
    const auto later = confirmedIn(after);
    std::ranges::copy_if(known.patterns(), std::back_inserter(edit.removed), [&](const Pattern& pattern) {
        return earlier.contains({pattern.source, pattern.label}) && !later.contains({pattern.source, pattern.label});
    });
    std::vector<std::pair<std::string, InLine>> fresh;
    for (const auto& [key, place] : later)
        if (!earlier.contains(key))
            fresh.emplace_back(key.first, place);
    // Least confident first, since those samples are the most informative.
    std::ranges::stable_sort(fresh, {}, [](const auto& entry) { return entry.second.character().confidence; });
    const cv::Mat image = fresh.empty() ? cv::Mat() : picture();
    std::map<std::string, int> counts;
    for (const auto& [source, place] : fresh) {
        if (++counts[place.character().text] > MostLessonsOfALabel)
            continue;
        if (std::optional<Pattern> pattern = patternOf(image, *place.line, place.index)) {
            pattern->origin = Origin::Learned;
            pattern->source = source;
            edit.added.push_back(std::move(*pattern));
        }
    }
    const std::set<std::string> oldWords = confirmedWordsOf(before);
    const std::set<std::string> newWords = confirmedWordsOf(after);
    std::ranges::set_difference(oldWords, newWords, std::back_inserter(edit.removedWords));
    std::ranges::set_difference(newWords, oldWords, std::back_inserter(edit.addedWords));
    return edit;
}

void Reach::add(const DictionaryEdit& edit, const SampleReader& reader)
{
    for (const std::vector<Pattern>* patterns : {&edit.added, &edit.removed}) {
        for (const Pattern& pattern : *patterns) {
            labels.insert(pattern.label);
            for (const Sample& sample : pattern.samples)
                if (std::string seen = toUtf8(reader.impressionOf(sample).lookalike); seen != pattern.label)
                    misreadings.insert(std::move(seen));
        }
    }
}

void Reach::add(const Reach& other)
{
    labels.insert(other.labels.begin(), other.labels.end());
    misreadings.insert(other.misreadings.begin(), other.misreadings.end());
}

bool Reach::covers(const Character& character) const
{
    const auto isLabel = [this](const Alternative& other) { return labels.contains(other.text); };
    return misreadings.contains(character.text) || (character.evidence.taught && labels.contains(character.text)) ||
           (character.confidence < TooSureToReread && std::ranges::any_of(character.alternatives, isLabel));
}

std::vector<Improvement> improvementsOf(const Scan& scan, const Reach& reach, const Knowledge& knowledge,
                                        const std::function<cv::Mat()>& picture, const std::stop_token& stop)
{
    const std::vector<InLine> places = charactersOf(scan, [&](const Region& region, const Character& character) {
        return !region.kept && !character.isUsers() && reach.covers(character);
    });
    const cv::Mat image = places.empty() ? cv::Mat() : picture();
    std::vector<Improvement> improvements;
    for (std::optional<Improvement>& found :
         mapInParallel(places, [&](const InLine& place) { return improvementOf(place, image, knowledge, stop); }))
        if (found)
            improvements.push_back(std::move(*found));
    return improvements;
}

int improve(Scan& scan, const std::vector<Improvement>& improvements)
{
    int count = 0;
    for (Region& region : scan.regions) {
        for (Line& line : region.lines) {
            for (Character& character : line.characters) {
                const auto its = std::ranges::find_if(improvements, [&](const Improvement& improvement) {
                    return improvement.after.box == character.box && improvement.before == character.text;
                });
                if (its != improvements.end() && !character.isUsers()) {
                    character = its->after;
                    ++count;
                }
            }
        }
    }
    return count;
}

} // namespace midashi
