#include "core/project/occurrences.h"

#include "core/image/resample.h"
#include "core/project/corrections.h"
#include "core/project/digest.h"
#include "core/support/unicode.h"

#include <unordered_map>

namespace midashi {
namespace {

/// Calls `visit` with each character that is one code point, and its index among all characters.
template <class Visit>
void forEachSingleLetter(const Letters& letters, const Visit& visit)
{
    std::size_t number = 0;
    for (std::size_t index = 0; index < letters.size(); ++index) {
        const Letter letter(letters[index]);
        if (!letter.is(Letter::StartsCharacter))
            continue;
        const Letter next(index + 1 < letters.size() ? letters[index + 1] : Letter::StartsCharacter);
        if (next.is(Letter::StartsCharacter) || next.is(Letter::IsAlternative))
            visit(letter, number);
        ++number;
    }
}

/// The positions of the occurrence's characters; empty if one of them is gone or has a different text.
std::vector<Place> placesOf(const Occurrence& occurrence, const Scan& scan)
{
    const std::vector<CharacterLocation> all = locationsOf(scan);
    std::vector<Place> places;
    std::string text;
    for (const cv::Rect& box : occurrence.boxes) {
        // Re-recognition moves boxes a little, so match by overlap.
        const auto likeness = [&](const CharacterLocation& other) {
            return (other.box & box).area() / std::max(1.0, 1.0 * (other.box | box).area());
        };
        const auto best = std::ranges::max_element(all, {}, likeness);
        if (best == all.end() || likeness(*best) < 0.5)
            return {};
        const Place& place = places.emplace_back(best->place);
        text += scan.regions[place.region].lines[place.line].characters[place.character].text;
    }
    const bool inOrder = std::ranges::adjacent_find(places, std::greater_equal()) == places.end();
    return text == occurrence.text && inOrder ? places : std::vector<Place>();
}

/// The characters' text, with their spaces.
std::string spelling(std::span<const Character> characters)
{
    std::string text;
    for (const Character& character : characters)
        text.append(character.afterSpace ? " " : "").append(character.text);
    return text;
}

void overwriteInLine(Region& region, const Place& first, std::size_t count, std::string_view text)
{
    const std::span<const Character> characters = region.lines[first.line].characters;
    const std::string after = spelling(characters.subspan(first.character + count));
    const std::size_t others = characters.size() - count;
    const bool spaced = characters[first.character].afterSpace;
    retype(region, first.line,
           spelling(characters.first(first.character)).append(spaced ? " " : "").append(text).append(after), after);
    if (others == 0 && text.empty())
        return;
    // Also confirm the characters that did not change.
    std::vector<Character>& now = region.lines.at(first.line).characters;
    for (std::size_t index = 0; index + others < now.size(); ++index)
        now[first.character + index].confirmed = true;
}

} // namespace

cv::Rect Occurrence::box() const
{
    cv::Rect all = boxes.front();
    for (std::size_t index = 1; index < boxes.size(); ++index) {
        const cv::Rect& last = boxes[index - 1];
        if (cv::norm(centreOf(boxes[index]) - centreOf(last)) > 3 * std::max(last.width, last.height))
            break;
        all |= boxes[index];
    }
    return all;
}

std::vector<LabelCount> countLabels(const Project& project, const Progress& progress)
{
    std::unordered_map<char32_t, LabelCount> counts;
    for (const SharedScan& scan : project.scans) {
        progress.step(&scan - project.scans.data(), project.scans.size());
        forEachSingleLetter(lettersOf(*scan), [&](Letter letter, std::size_t /*number*/) {
            LabelCount& count = counts[letter.point()];
            ++count.all;
            count.doubtful += letter.isDoubtful() ? 1 : 0;
        });
    }
    std::vector<LabelCount> sorted;
    sorted.reserve(counts.size());
    for (const auto& [point, count] : counts)
        sorted.push_back({toUtf8(point), count.all, count.doubtful});
    std::ranges::sort(sorted, {},
                      [](const LabelCount& count) { return std::tuple(-count.doubtful, -count.all, count.label); });
    return sorted;
}

std::vector<Occurrence> occurrencesOf(char32_t label, const Project& project, std::size_t most,
                                      const Progress& progress)
{
    // The sort key: confirmed, confidence, scan index, character index.
    std::vector<std::tuple<bool, float, int, std::size_t>> found;
    for (int scan = 0; scan < std::ssize(project.scans); ++scan) {
        progress.step(scan, project.scans.size());
        forEachSingleLetter(lettersOf(*project.scans[scan]), [&](Letter letter, std::size_t number) {
            if (letter.point() == label)
                found.emplace_back(letter.is(Letter::Confirmed), letter.is(Letter::Confirmed) ? 1 : letter.confidence(),
                                   scan, number);
        });
    }
    std::ranges::sort(found);
    found.resize(std::min(found.size(), most));
    std::map<int, std::vector<std::size_t>> byScan;
    for (std::size_t index = 0; index < found.size(); ++index)
        byScan[std::get<int>(found[index])].push_back(index);
    std::vector<Occurrence> occurrences(found.size());
    for (const auto& [scan, indices] : byScan) {
        throwIfCancelled(progress.stop);
        const std::vector<CharacterLocation> all = locationsOf(*project.scans[scan]);
        for (const std::size_t index : indices) {
            const auto& [confirmed, confidence, itsScan, number] = found[index];
            // Another program may have changed the scan in between.
            if (number < all.size())
                occurrences[index] = {project.scans[scan], all[number].place, {all[number].box},
                                      toUtf8(label),       confidence,        confirmed};
            occurrences[index].first.scan = scan;
        }
    }
    std::erase_if(occurrences, [](const Occurrence& occurrence) { return !occurrence.scan; });
    return occurrences;
}

bool overwrite(Scan& scan, const Occurrence& occurrence, std::string_view text)
{
    std::vector<Place> places = placesOf(occurrence, scan);
    const bool there = !places.empty();
    std::u32string rest = toUtf32(text);
    // From the last line backwards. Each line keeps its number of characters, and the first gets the remainder.
    while (!places.empty()) {
        const auto start = std::ranges::find_if(places, [&](const Place& place) {
            return place.region == places.back().region && place.line == places.back().line;
        });
        const auto count = static_cast<std::size_t>(places.end() - start);
        const auto earlier = static_cast<std::size_t>(start - places.begin());
        const std::size_t cut =
            earlier == 0 ? 0 : std::max(std::min(earlier, rest.size()), rest.size() - std::min(count, rest.size()));
        overwriteInLine(scan.regions[start->region], *start, count, toUtf8(std::u32string_view(rest).substr(cut)));
        rest.resize(cut);
        places.erase(start, places.end());
    }
    return there;
}

} // namespace midashi
