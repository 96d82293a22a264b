#include "core/recognition/neural/lesson_votes.h"

#include "core/language/language.h"
#include "core/network/line_model.h"
#include "core/recognition/decode/twins.h"
#include "core/recognition/neural/samples.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// Unrelated characters stay below this cosine. Above it a label gains so many nats for each whole unit.
constexpr float ChanceCosine = 0.3F;
constexpr float NatsPerCosine = 20;
/// Similar characters reach the first cosine, and the second for each unit of their classes' similarity.
constexpr float SimilarClassCosine = 0.2F;
constexpr float CosinePerSimilarity = 0.7F;
/// A sample that was itself taken for the other character shows a fault of the network, and only this share counts.
constexpr float ConfusedSimilarityShare = 0.5F;
/// The log probability of a label that is not among the network's choices.
constexpr float UnlistedNats = -11;
/// What a label that the network lacks is behind the character that the network takes it for.
constexpr float StandInNats = 4;
/// From the first of these cosines to the second, a picture goes from strange to known.
constexpr float StrangeCosine = 0.45F;
constexpr float KnownCosine = 0.7F;
/// From this probability on a reading is sure.
constexpr float SureReading = 0.97F;
/// A line's mean cosine: up to the first it is in other print than a dictionary's, and from the second on in the same.
constexpr float OtherPrintMean = 0.835F;
constexpr float SamePrintMean = 0.86F;
/// A true match is seldom so far below the mean of its line.
constexpr float MostBelowMean = 0.3F;

std::vector<Resemblance> prototypesNear(const Candidate& candidate, Direction direction, const Prototypes& prototypes)
{
    if (candidate.embedding.empty())
        return {};
    // Nothing else has a vote on a sure reading, and this search is much the quicker.
    std::vector<Resemblance> found =
        isSurelyRead(candidate)
            ? prototypes.nearAmong(firstCodePoint(candidate.choices.front().text), candidate.embedding, ChanceCosine)
            : prototypes.near(candidate.embedding, ChanceCosine);
    std::erase_if(found, [&](const Resemblance& near) { return !suits(near.prototype->usage, direction); });
    std::ranges::stable_sort(found, std::greater(), &Resemblance::cosine);
    return found;
}

/// The mean cosine of the surely read characters with the prototypes of their own labels; nothing if none has one.
std::optional<float> printSimilarity(const MatchedLine& line, const std::vector<std::vector<Resemblance>>& found)
{
    // One character in the same print is assumed, so that a single blotted one does not decide.
    float sum = SamePrintCosine;
    float count = 1;
    for (std::size_t i = 0; i < found.size(); ++i) {
        const Candidate& candidate = line.candidates[i];
        const auto own = std::ranges::find(found[i], candidate.choices.front().text,
                                           [](const Resemblance& near) { return near.prototype->label; });
        if (own != found[i].end() && isSurelyRead(candidate) && candidate.presence > SureReading) {
            sum += own->cosine;
            ++count;
        }
    }
    return count > 1 ? std::optional(sum / count) : std::nullopt;
}

float weightOf(float cosine, std::optional<float> lineMean)
{
    if (!lineMean || cosine >= SamePrintCosine)
        return 1;
    // A dictionary may hold several prints, and this lesson be from another.
    if (cosine < *lineMean - MostBelowMean)
        return 0;
    return std::clamp((*lineMean - OtherPrintMean) / (SamePrintMean - OtherPrintMean), 0.F, 1.F);
}

float networkScoreOf(const std::string& label, std::span<const Choice> choices)
{
    const Choice& first = choices.front();
    const float unlisted = first.score - std::log(first.evidence.network.value_or(1)) + UnlistedNats;
    const auto choice = std::ranges::find(choices, label, &Choice::text);
    return choice == choices.end() ? unlisted : std::max(choice->score, unlisted);
}

/// The network's score for the label, or if it has no such class, for what it would read in its place.
float networkScoreOf(const Prototype& prototype, std::span<const Choice> choices, const ReaderNetwork& reader)
{
    float score = networkScoreOf(prototype.label, choices);
    if (!hasClassFor(prototype.label, reader))
        for (const char32_t lookalike : prototype.lookalikes)
            score = std::max(score, networkScoreOf(toUtf8(lookalike), choices) - StandInNats);
    return score;
}

/// The cosine with the prototype that a picture would have even if the network's reading of it were right: a sample
/// of か says little against が.
float chanceCosineOf(const Prototype& prototype, const std::string& reading, const ReaderNetwork& reader)
{
    const char32_t read = firstCodePoint(reading);
    const bool confused = prototype.lookalikes.find(read) != std::u32string::npos;
    const bool known = hasClassFor(prototype.label, reader);
    if (prototype.label == reading || (confused && !known))
        return ChanceCosine;
    const float similarity =
        reader.similarityOf(known ? firstCodePoint(prototype.label) : prototype.lookalikes.front(), read);
    return std::max(ChanceCosine,
                    SimilarClassCosine + CosinePerSimilarity * similarity * (confused ? ConfusedSimilarityShare : 1));
}

bool areFormsOfOneKanji(const std::string& first, const std::string& second, const Language& language)
{
    const auto newFormOf = [&](const std::string& text) {
        const auto found = language.newFormOf.find(firstCodePoint(text));
        return found != language.newFormOf.end() ? toUtf8(found->second) : text;
    };
    return first != second && newFormOf(first) == newFormOf(second);
}

} // namespace

bool isSurelyRead(const Candidate& candidate)
{
    return candidate.choices.front().evidence.network > SureReading;
}

bool hasClassFor(const std::string& label, const ReaderNetwork& reader)
{
    const std::u32string characters = toUtf32(label);
    return characters.size() == 1 && reader.knowsAll(characters);
}

std::vector<std::vector<LessonMatch>> matchLessons(const MatchedLine& line, const Library& library,
                                                   const LineModel& model)
{
    const ReaderNetwork& reader = model.reader;
    std::vector<std::vector<LessonMatch>> matches(line.candidates.size());
    for (const Library::Volume& volume : library.volumes()) {
        const Prototypes& prototypes = volume->prototypes(sampleReaderOf(reader));
        if (prototypes.empty())
            continue;
        std::vector<std::vector<Resemblance>> found;
        found.reserve(matches.size());
        for (const Candidate& candidate : line.candidates)
            found.push_back(prototypesNear(candidate, line.frame.direction, prototypes));
        // One hand varies as much as two typefaces differ.
        const std::optional<float> mean = model.traits.isType ? printSimilarity(line, found) : std::nullopt;
        for (std::size_t i = 0; i < found.size(); ++i)
            for (const auto& [prototype, cosine] : found[i])
                matches[i].push_back({prototype, cosine, weightOf(cosine, mean), mean.has_value()});
    }
    for (std::vector<LessonMatch>& ofCandidate : matches)
        std::ranges::stable_sort(ofCandidate, std::greater(), &LessonMatch::cosine);
    return matches;
}

bool mayVote(const Prototype& prototype, const Candidate& candidate)
{
    const std::string& reading = candidate.choices.front().text;
    if (prototype.isContradicted)
        return false;
    if (prototype.label == reading || !isSurelyRead(candidate))
        return true;
    // Among many samples, a few are misread by chance.
    const auto misread = std::ranges::count(prototype.lookalikes, firstCodePoint(reading));
    return misread > 1 && 3 * misread >= std::ssize(prototype.lookalikes);
}

void addVotes(std::span<const LessonMatch> matches, Candidate& candidate, const ReaderNetwork& reader,
              const Language& language)
{
    if (matches.empty())
        return;
    const Candidate unaided = candidate;
    const std::string& reading = unaided.choices.front().text;
    for (const auto& [prototype, cosine, weight, inType] : matches) {
        if (weight == 0 || !mayVote(*prototype, unaided))
            continue;
        const float familiarity = std::min((cosine - StrangeCosine) / (KnownCosine - StrangeCosine), 1.F);
        candidate.familiarity = std::max(candidate.familiarity, weight * familiarity);
        const std::string& label = prototype->label;
        float vote = weight * NatsPerCosine * (cosine - chanceCosineOf(*prototype, reading, reader));
        // The cosine cannot tell two forms apart. Only samples that were themselves read as the other speak against it.
        if (areFormsOfOneKanji(label, reading, language))
            vote *= static_cast<float>(std::ranges::count(prototype->lookalikes, firstCodePoint(reading))) /
                    static_cast<float>(prototype->lookalikes.size());
        if (vote <= 0)
            continue;
        if (std::ranges::count(candidate.choices, label, &Choice::text) == 0)
            candidate.choices.push_back({label, std::numeric_limits<float>::lowest()});
        for (Choice& choice : candidate.choices) {
            if (choice.text == label) {
                choice.score = std::max(choice.score, networkScoreOf(*prototype, unaided.choices, reader) + vote);
                choice.style = prototype->patterns.front()->style;
            } else if (areHomoglyphs(choice.text, label) ||
                       (label == reading && areFormsOfOneKanji(choice.text, label, language))) {
                choice.score = std::max(choice.score, networkScoreOf(choice.text, unaided.choices) + vote);
            } else {
                continue;
            }
            choice.evidence.taught = label != reading && choice.text != reading && !areHomoglyphs(choice.text, reading);
        }
    }
    std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
    candidate.presence = std::max(candidate.presence, candidate.familiarity);
}

} // namespace midashi
