#include "core/layout/read_lines.h"

#include "core/headline/decoder.h"
#include "core/headline/line_selection.h"
#include "core/headline/network/network_matcher.h"
#include "core/headline/network/second_opinion.h"
#include "core/image/resample.h"
#include "core/layout/box_index.h"
#include "core/layout/frame_geometry.h"
#include "core/layout/line_picture.h"
#include "core/support/error.h"
#include "core/support/parallel.h"
#include "core/support/unicode.h"

#include <map>

namespace midashi {
namespace {

/// A line's picture reaches so many ems past its ends, for characters that the network has not marked.
constexpr float MostReach = 1.3F;
constexpr float LeastReach = 0.15F;
/// At the edge of a column only a mark may hang out.
constexpr float HangingReach = 0.7F;
/// The page network's and the reader's mean probabilities, multiplied, that a long line needs and a lone character.
constexpr float LeastBelief = 0.25F;
constexpr float LeastLoneBelief = 0.62F;
/// A line of which this share lies under better ones is another reading of the same print.
constexpr float MostHidden = 0.4F;

struct Attempt {
    PageLine read;
    /// How much of the page it explains, in square pixels; 0 if it is no text.
    float worth = 0;
    float clarity = 0;
    /// Then only its frame is known.
    bool ofDots = false;
};

/// Whether several lines beside this one end where it does.
bool isColumnEdge(cv::Point2f end, const LineFrame& frame, const std::vector<SeenLine>& lines, const BoxIndex& index)
{
    constexpr float Reach = 4;
    constexpr float Level = 0.4F;
    constexpr int LeastWitnesses = 3;
    const auto isLevel = [&](cv::Point2f other) {
        return std::abs((other - end).dot(frame.along())) < Level * frame.size &&
               std::abs((other - end).dot(frame.across())) > frame.size / 2;
    };
    const auto agrees = [&](std::size_t i) {
        const LineFrame& other = lines[i].frame;
        return other.direction == frame.direction && sizeRatio(other.size, frame.size) < MostSizeRatio &&
               isLevel(end == frame.start ? other.start : other.end);
    };
    return std::ranges::count_if(index.touching(boxAround(end, 2 * Reach * frame.size, 2 * Reach * frame.size)),
                                 agrees) >= LeastWitnesses;
}

/// How far past this end the line may be read: up to a rule, or halfway to the next line, unless that is itself seen
/// from elsewhere.
float reachFrom(cv::Point2f end, cv::Point2f outward, const SeenLine& line, const std::vector<SeenLine>& lines,
                const BoxIndex& index, const RuleMap& rules)
{
    constexpr float Step = 0.1F;
    const float em = line.frame.size * std::max(line.frame.aspect, 1.F);
    float free = 2 * (isColumnEdge(end, line.frame, lines, index) ? HangingReach : MostReach) * em;
    for (const std::size_t i : index.touching(boxAround(end, 2 * free, 2 * free))) {
        if (lines[i].strength < 1.5F || overlapOf(lines[i].frame, line.frame) > MostHidden)
            continue;
        LineFrame other = lines[i].frame;
        other.size += 0.6F * line.frame.size;
        for (int step = 1; static_cast<float>(step) * Step * em < free; ++step)
            if (other.contains(end + outward * (static_cast<float>(step) * Step * em)))
                free = static_cast<float>(step) * Step * em;
    }
    float reach = free / 2;
    while (reach > LeastReach * em && rules.parts(end, end + outward * reach))
        reach -= Step * em;
    return std::max(reach, LeastReach * em);
}

bool isText(const MatchedLine& matched, const SeenLine& seen, std::size_t characters)
{
    const float marked = std::min(seen.strength * seen.frame.size / seen.frame.length(), 1.F);
    const float least = std::lerp(LeastBelief, LeastLoneBelief, 1 / std::sqrt(static_cast<float>(characters)));
    return characters > 0 && marked * clarityOf(matched) > least;
}

/// Past the ends that were seen lie rules and neighbours, and only a clear character counts.
bool isStray(const Candidate& candidate, const LineFrame& seen)
{
    constexpr float LeastProbability = 0.6F;
    const float along = (centreOf(candidate.box) - seen.start).dot(seen.along());
    return (along < 0 || along > seen.length()) &&
           candidate.presence * candidate.choices.front().evidence.network.value_or(1) < LeastProbability;
}

LineFrame cutBackTo(const Line& line, LineFrame frame)
{
    const auto reach = [&](const Character& character, float side) {
        const cv::Rect2f box = character.box;
        return (centreOf(box) - frame.start).dot(frame.along()) + side * oriented(box, frame.direction).width / 2;
    };
    const bool mirrored = line.direction == Direction::RightToLeft;
    const float first = reach(mirrored ? line.characters.back() : line.characters.front(), -1);
    const float last = reach(mirrored ? line.characters.front() : line.characters.back(), 1);
    const cv::Point2f along = frame.along();
    frame.end = frame.start + along * std::max(last, first + 1);
    frame.start += along * first;
    return frame;
}

/// A short line beside large type can be cut out far too broad, and still be read.
LineFrame atSizeOf(const Line& line, LineFrame frame)
{
    constexpr float MostExcess = 1.3F;
    float largest = 0;
    for (const Character& character : line.characters)
        largest = std::max(largest, oriented(cv::Rect2f(character.box), frame.direction).height);
    frame.size = frame.size > MostExcess * largest ? std::max(largest, 1.F) : frame.size;
    return frame;
}

/// A long row of one and the same mark.
bool isOrnament(const Line& line)
{
    constexpr std::ptrdiff_t LeastMarks = 12;
    const auto marks =
        std::ranges::count(line.characters, line.characters[line.characters.size() / 2].text, &Character::text);
    return marks >= LeastMarks && 4 * marks > 3 * std::ssize(line.characters);
}

Attempt decoded(const MatchedLine& matched, const SeenLine& seen, const Context& context,
                std::optional<Direction> direction)
{
    // Paragraphs never ran right to left.
    const bool body = likeliest(seen.roles) == TextRole::Body;
    Line line = decodeLines({matched}, context, body ? seen.frame.direction : direction).front();
    if (!line.characters.empty() && isRowOfDots(toUtf32(line.text())))
        return {.read = {matched.frame}, .ofDots = true};
    if (line.characters.empty() || isOrnament(line))
        return {};
    const float clarity = clarityOf(matched);
    return {{cutBackTo(line, atSizeOf(line, matched.frame)), std::move(line), seen.roles},
            matched.explainedArea() * clarity * clarity,
            clarity};
}

/// From afar, a column of small type can look like a line of large characters.
bool isMadeOfSmallerLines(const Attempt& large, const std::vector<Attempt>& attempts, const BoxIndex& index)
{
    constexpr std::size_t LeastCharacters = 4;
    constexpr float LeastShare = 0.08F;
    const LineFrame& frame = large.read.frame;
    float covered = 0;
    for (const std::size_t i : index.touching(surroundings(frame))) {
        const PageLine& small = attempts[i].read;
        if (small.frame.size < frame.size / 2 && small.line.characters.size() >= LeastCharacters &&
            attempts[i].clarity > large.clarity)
            covered += overlapOf(small.frame, frame) * small.frame.size * small.frame.length();
    }
    return covered > LeastShare * frame.size * frame.length();
}

/// Where most lines of one size are rows of dots, the unclear ones among the rest are rows of the same screen.
void dropRowsOfScreens(std::vector<Attempt>& attempts)
{
    constexpr float Clear = 0.9F;
    constexpr int LeastRows = 3;
    const auto sizeClass = [](const Attempt& attempt) { return cvRound(2 * std::log2(attempt.read.frame.size)); };
    // Each counts for the neighbouring sizes too.
    std::map<int, std::array<int, 2>> counts;
    for (const Attempt& attempt : attempts)
        for (int step = -1; step <= 1 && (attempt.ofDots || attempt.worth > 0); ++step)
            ++counts[sizeClass(attempt) + step][attempt.ofDots ? 1 : 0];
    for (Attempt& attempt : attempts) {
        if (attempt.worth == 0 || attempt.clarity > Clear)
            continue;
        const auto [others, dots] = counts[sizeClass(attempt)];
        attempt.worth = dots >= LeastRows && dots > others ? 0 : attempt.worth;
    }
}

/// A line that reaches into the next one along makes a doubtful character of a piece of its first.
void giveUpEndsOfOthers(std::vector<Attempt>& attempts, const BoxIndex& index)
{
    constexpr float LeastLead = 0.2F;
    for (Attempt& attempt : attempts) {
        PageLine& read = attempt.read;
        const auto isReadBetterElsewhere = [&](const Character& end) {
            const auto isSurer = [&](const Character& rival) {
                return rival.confidence > end.confidence + LeastLead &&
                       2 * (rival.box & end.box).area() > std::min(rival.box.area(), end.box.area());
            };
            return std::ranges::any_of(index.touching(end.box), [&](std::size_t i) {
                const PageLine& other = attempts[i].read;
                return other.line.characters.size() > 2 && overlapOf(other.frame, read.frame) < MostHidden &&
                       std::ranges::any_of(other.line.characters, isSurer);
            });
        };
        std::vector<Character>& characters = read.line.characters;
        const std::size_t count = characters.size();
        if (characters.size() > 1 && isReadBetterElsewhere(characters.back()))
            characters.pop_back();
        if (characters.size() > 1 && isReadBetterElsewhere(characters.front()))
            characters.erase(characters.begin());
        if (characters.size() < count)
            read.frame = cutBackTo(read.line, read.frame);
    }
}

/// The better lines keep their characters, and the others lose those that lie under them.
std::vector<PageLine> withoutRivals(std::vector<Attempt> attempts)
{
    dropRowsOfScreens(attempts);
    std::erase_if(attempts, [](const Attempt& attempt) { return attempt.worth == 0; });
    std::ranges::stable_sort(attempts, std::greater(), &Attempt::worth);
    const BoxIndex index = indexOf(attempts, [](const Attempt& attempt) { return surroundings(attempt.read.frame); });
    giveUpEndsOfOthers(attempts, index);
    std::vector<PageLine> kept;
    for (std::size_t i = 0; i < attempts.size(); ++i) {
        PageLine& read = attempts[i].read;
        std::vector<Character>& characters = read.line.characters;
        const auto count = static_cast<float>(characters.size());
        for (const std::size_t better : index.touching(surroundings(read.frame)))
            if (better < i && attempts[better].worth > 0)
                std::erase_if(characters, [&](const Character& character) {
                    return overlapOf(attempts[better].read.frame, frameAround(character.box, read.frame.direction)) >
                           0.45F;
                });
        if (static_cast<float>(characters.size()) < (1 - MostHidden) * count ||
            isMadeOfSmallerLines(attempts[i], attempts, index)) {
            attempts[i].worth = 0;
            continue;
        }
        read.frame = cutBackTo(read.line, read.frame);
        kept.push_back(read);
    }
    return kept;
}

} // namespace

std::vector<PageLine> readSeenLines(const cv::Mat& page, const PageLook& look, const Knowledge& knowledge,
                                    std::optional<Direction> direction, const std::stop_token& stop)
{
    const std::vector<SeenLine>& lines = look.lines;
    const BoxIndex index = indexOf(lines, [](const SeenLine& line) { return surroundings(line.frame); });
    const std::vector<MatchedLine> matches = mapInParallel(lines, [&](const SeenLine& seen) -> MatchedLine {
        throwIfCancelled(stop);
        const LineFrame& frame = seen.frame;
        if (direction && isVertical(*direction) != isVertical(frame.direction))
            return {};
        const LinePicture picture(page, seen, reachFrom(frame.start, -frame.along(), seen, lines, index, look.rules),
                                  reachFrom(frame.end, frame.along(), seen, lines, index, look.rules));
        if (picture.image().empty())
            return {};
        MatchedLine matched = matchByNetwork(picture.image(), picture.frame(), {}, *knowledge.networks, stop);
        if (!isText(matched, seen, plainPath(matched.candidates).size()))
            return {};
        consultDictionaries(picture.image(), matched, knowledge, stop);
        picture.putBack(matched);
        std::erase_if(matched.candidates, [&](const Candidate& candidate) { return isStray(candidate, frame); });
        return isSliced(matched.frame, page.size()) ? MatchedLine() : matched;
    });
    Context context = Context::of(knowledge);
    for (const MatchedLine& matched : matches)
        for (const Candidate& candidate : matched.candidates)
            context.forms.add(candidate, context.language);
    return withoutRivals(mapInParallel(matches, [&](const MatchedLine& matched) {
        throwIfCancelled(stop);
        return decoded(matched, lines[&matched - matches.data()], context, direction);
    }));
}

} // namespace midashi
