#include "core/project/salvage.h"

#include "core/project/merging.h"
#include "core/support/unicode.h"

#include <map>

namespace midashi {
namespace {

/// The characters of each line, by region and line.
using IndexedLines = std::map<std::pair<int, int>, Line>;

IndexedLines linesOfIndex(const Letters& letters, const std::vector<CharacterLocation>& places)
{
    IndexedLines lines;
    auto next = places.begin();
    Character* character = nullptr;
    for (const std::uint32_t bits : letters) {
        const Letter letter(bits);
        if (letter.is(Letter::StartsCharacter)) {
            if (next == places.end())
                return {};
            character = &lines[{next->place.region, next->place.line}].characters.emplace_back(
                Character{.box = next->box, .confidence = 1, .confirmed = letter.is(Letter::Confirmed)});
            ++next;
        }
        if (character != nullptr && !letter.is(Letter::IsAlternative))
            character->text += toUtf8(letter.point());
    }
    return next == places.end() ? lines : IndexedLines();
}

Direction directionOfBoxes(const Line& line)
{
    const cv::Point step = line.characters.back().box.tl() - line.characters.front().box.tl();
    if (std::abs(step.y) > std::abs(step.x))
        return Direction::Vertical;
    return step.x < 0 ? Direction::RightToLeft : Direction::Horizontal;
}

} // namespace

Scan salvaged(Scan outline, const Letters& letters, const std::vector<CharacterLocation>& places)
{
    outline.shelved.reset();
    for (Region& region : outline.regions)
        region = {region.settings};
    for (auto& [place, line] : linesOfIndex(letters, places)) {
        line.direction = directionOfBoxes(line);
        std::erase_if(line.characters, [](const Character& each) { return !each.confirmed || each.text.empty(); });
        if (!line.characters.empty() && place.first >= 0 && place.first < std::ssize(outline.regions))
            outline.regions[place.first].lines.push_back(std::move(line));
    }
    return outline;
}

Scan withSalvagedCorrections(const Scan& salvaged, const Scan& fresh)
{
    if (salvaged.isUntouched())
        return fresh;
    Scan base = salvaged;
    base.regions = {{fresh.regions.front().settings}};
    return merged(std::move(base), salvaged, fresh);
}

} // namespace midashi
