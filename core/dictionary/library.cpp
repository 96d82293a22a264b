#include "core/dictionary/library.h"

#include "core/dictionary/thresholds.h"
#include "core/image/resample.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

using Group = IndexedDictionary::Group;

Group& groupFor(std::vector<Group>& groups, const Pattern& pattern)
{
    for (Group& group : groups)
        if (group.usage == pattern.usage && group.span == pattern.span)
            return group;
    return groups.emplace_back(Group{pattern.usage, pattern.span, {}, {}});
}

std::vector<Match> bestOfEachLabel(std::vector<Match> matches, std::size_t count)
{
    std::ranges::stable_sort(matches, std::greater(), [](const Match& match) { return std::abs(match.score); });
    std::vector<Match> best;
    for (const Match& match : matches) {
        if (best.size() == count)
            break;
        if (std::ranges::none_of(best, [&](const Match& kept) { return kept.pattern->label == match.pattern->label; }))
            best.push_back(match);
    }
    return best;
}

IndexedDictionary::Taught taughtAmong(const std::vector<Pattern>& patterns, bool withSamplesToo)
{
    IndexedDictionary::Taught taught;
    for (const Pattern& pattern : patterns) {
        if (pattern.origin == Origin::Font || !(withSamplesToo || pattern.samples.empty()))
            continue;
        taught.patterns.push_back(&pattern);
        taught.table.add(stretchedInk(pattern.bits.toMask()).rows);
    }
    return taught;
}

} // namespace

const std::vector<Group>& IndexedDictionary::fineGroups() const
{
    return m_fine.get([this] {
        std::vector<Group> groups;
        for (const Pattern& pattern : m_dictionary.patterns()) {
            Group& group = groupFor(groups, pattern);
            group.patterns.push_back(&pattern);
            group.table.add(pattern.bits.rows);
        }
        return groups;
    });
}

const std::vector<Group>& IndexedDictionary::coarseGroups() const
{
    return m_coarse.get([this] {
        std::vector<Group> groups;
        for (const Pattern& pattern : m_dictionary.patterns()) {
            if (pattern.origin != Origin::Font)
                continue;
            Group& group = groupFor(groups, pattern);
            group.patterns.push_back(&pattern);
            group.table.add(coarsened(pattern.bits));
        }
        return groups;
    });
}

const IndexedDictionary::Taught& IndexedDictionary::taught() const
{
    return m_taught.get([this] { return taughtAmong(m_dictionary.patterns(), true); });
}

const IndexedDictionary::Taught& IndexedDictionary::bareTaught() const
{
    return m_bareTaught.get([this] { return taughtAmong(m_dictionary.patterns(), false); });
}

const Prototypes& IndexedDictionary::prototypes(const SampleReader& reader) const
{
    std::unique_lock lock(m_prototypesMutex);
    const Lazy<Prototypes>& prototypes = m_prototypes[reader.identity];
    lock.unlock();
    return prototypes.get([&] { return Prototypes(m_dictionary.patterns(), reader); });
}

const std::u32string& IndexedDictionary::fontCharacters() const
{
    return m_fontCharacters.get([this] {
        std::u32string characters;
        for (const Pattern& pattern : m_dictionary.patterns())
            if (pattern.origin == Origin::Font)
                characters += firstCodePoint(pattern.label);
        std::ranges::sort(characters);
        characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
        return characters;
    });
}

void Library::add(Dictionary dictionary)
{
    m_volumes.push_back(std::make_shared<IndexedDictionary>(std::move(dictionary)));
}

float Library::inkShare() const
{
    constexpr std::size_t EnoughSamples = 200;
    std::vector<float> shares;
    for (const Volume& volume : m_volumes) {
        const std::vector<Pattern>& patterns = volume->dictionary().patterns();
        for (std::size_t i = 0; i < patterns.size(); i += patterns.size() / EnoughSamples + 1)
            shares.push_back(static_cast<float>(patterns[i].bits.inkBounds().height) / BitPattern::Side);
    }
    return std::max(quantile(std::move(shares), 0.5F), 0.5F);
}

std::vector<Match> Library::searchExhaustively(const BitPattern& window, Direction direction, Span span,
                                               std::size_t count) const
{
    constexpr std::size_t UsualPatternsPerLabel = 8;
    std::vector<Match> matches;
    for (const Volume& volume : m_volumes)
        for (const Group& group : volume->fineGroups())
            if (group.span == span && suits(group.usage, direction))
                for (const Hit& hit : group.table.best(window.rows, 1 + (count - 1) * UsualPatternsPerLabel))
                    matches.push_back({group.patterns[hit.index], hit.score});
    return bestOfEachLabel(std::move(matches), count);
}

std::vector<Match> Library::search(const GreyWindow& window, Direction direction, Span span,
                                   std::size_t shortlist) const
{
    constexpr std::size_t MostLabels = 12;
    std::vector<Match> matches;
    for (const Volume& volume : m_volumes) {
        for (const Group& group : volume->coarseGroups()) {
            if (group.span != span || !suits(group.usage, direction))
                continue;
            for (const Hit& hit : group.table.best(window.coarse(), shortlist)) {
                const Pattern* pattern = group.patterns[hit.index];
                matches.push_back({pattern, window.correlation(pattern->bits)});
            }
        }
    }
    return bestOfEachLabel(std::move(matches), MostLabels);
}

std::vector<Match> Library::rivalsOf(const Pattern& pattern, std::size_t count) const
{
    std::vector<Match> rivals = searchExhaustively(pattern.bits, directionFor(pattern.usage), pattern.span, count + 1);
    std::erase_if(rivals, [&](const Match& match) { return match.pattern->label == pattern.label; });
    rivals.resize(std::min(rivals.size(), count));
    return rivals;
}

Thresholds Library::thresholdsOf(const Pattern& pattern) const
{
    constexpr std::size_t NearRivals = 64;
    std::vector<Pattern> rivals;
    for (const Match& rival : rivalsOf(pattern, NearRivals))
        rivals.push_back({rival.pattern->label, rival.pattern->bits, rival.pattern->usage, rival.pattern->span});
    Pattern judged{pattern.label, pattern.bits, pattern.usage, pattern.span};
    judged.thresholds = pattern.thresholds;
    raiseThresholds({&judged, 1}, rivals);
    return judged.thresholds;
}

BitPattern stretchedInk(const cv::Mat1b& mask)
{
    const cv::Rect ink = cv::boundingRect(mask);
    return ink.empty() ? BitPattern()
                       : BitPattern::fromMask(resampled(mask(ink), {BitPattern::Side, BitPattern::Side}));
}

} // namespace midashi
