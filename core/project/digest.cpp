#include "core/project/digest.h"

#include "core/project/shelving.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

template <class Visit>
void inDigestOrder(const Scan& scan, const Visit& visit)
{
    for (const bool ruby : {false, true}) {
        for (int region = 0; region < std::ssize(scan.regions); ++region) {
            const std::vector<Line>& lines = scan.regions[region].lines;
            for (int line = 0; line < std::ssize(lines); ++line)
                for (int index = 0;
                     (lines[line].role == TextRole::Ruby) == ruby && index < std::ssize(lines[line].characters);
                     ++index)
                    visit(lines[line].characters[index], Place{-1, region, line, index});
        }
    }
}

} // namespace

Letters lettersOf(const Scan& scan)
{
    // A confident character is occasionally wrong, but the truth is hardly ever an alternative less likely than this.
    constexpr float LeastRival = 0.002F;
    if (scan.shelved)
        return scan.shelved->shelf->letters(scan);
    Letters letters;
    inDigestOrder(scan, [&](const Character& character, const Place& place) {
        const std::uint32_t confirmed = character.confirmed ? Letter::Confirmed : 0U;
        std::uint32_t starts = Letter::StartsCharacter | (place.character == 0 ? Letter::StartsLine : 0U);
        for (const char32_t point : toUtf32(character.text))
            letters.push_back(Letter(point, std::exchange(starts, 0) | confirmed, character.confidence).bits());
        for (const Alternative& other : character.alternatives)
            if (!character.confirmed && (character.isDoubtful() || other.confidence > LeastRival))
                letters.push_back(Letter(firstCodePoint(other.text), Letter::IsAlternative, other.confidence).bits());
    });
    return letters;
}

std::vector<CharacterLocation> locationsOf(const Scan& scan)
{
    if (scan.shelved)
        return scan.shelved->shelf->whereabouts(scan);
    std::vector<CharacterLocation> all;
    inDigestOrder(scan, [&](const Character& character, const Place& place) { all.push_back({place, character.box}); });
    return all;
}

} // namespace midashi
