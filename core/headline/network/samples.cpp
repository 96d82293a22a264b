#include "core/headline/network/samples.h"

#include "core/headline/twins.h"
#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// Unrelated characters stay below this cosine. Above it a label gains so many nats for each whole unit.
constexpr float ChanceCosine = 0.3F;
constexpr float NatsPerCosine = 20;
/// Related characters reach the first cosine, and the second for each unit of their kinship.
constexpr float KinCosine = 0.2F;
constexpr float CosinePerKinship = 0.7F;
/// A sample that was itself taken for the other character shows a fault of the network, and only this share counts.
constexpr float KinshipOfTheConfused = 0.5F;
/// The log probability of a label that is not among the network's choices.
constexpr float UnlistedNats = -11;
/// What a label that the network lacks is behind the character that the network takes it for.
constexpr float StandInNats = 4;
/// From the first of these cosines to the second, a picture goes from strange to known.
constexpr float StrangeCosine = 0.45F;
constexpr float KnownCosine = 0.7F;
/// Above this probability, only the prototypes that are taken for the same character are worth comparing.
constexpr float Settled = 0.98F;

Impression impressionBy(const Networks& networks, const Sample& sample)
{
    constexpr float Sure = 0.97F;
    // The middle of column 7 is pixel 30.
    constexpr int Column = 7;
    constexpr int Length = 64;
    constexpr int Before = 30 - Sample::Side / 2;
    constexpr int Beside = (Sample::Side - Networks::StripBreadth) / 2;
    const Direction direction = sample.inVerticalLine ? Direction::Vertical : Direction::Horizontal;
    const cv::Mat1b grey = cv::Mat(sample.grey).reshape(1, Sample::Side);
    cv::Mat1b strip(oriented(cv::Rect2f(0, 0, Length, Networks::StripBreadth), direction).size());
    strip.setTo(edgeColour(grey));
    grey(oriented(cv::Rect2f(0, Beside, Sample::Side, Networks::StripBreadth), direction))
        .copyTo(strip(oriented(cv::Rect2f(Before, 0, Sample::Side, Networks::StripBreadth), direction)));
    const auto [probabilities, embeddings] = networks.describe(networks.spot(strip, direction), {Column});
    const float* best = std::max_element(probabilities[0] + 1, probabilities[0] + probabilities.cols);
    const std::u32string_view labels = networks.labels();
    const char32_t label = labels[best - probabilities[0]];
    const std::size_t twin = labels.find(twinOf(label).value_or(U'\n'));
    const float ofShape = *best + (twin < labels.size() ? probabilities[0][twin] : 0);
    return {networks.readerIdentity(), Embedding(embeddings[0], embeddings[0] + embeddings.cols), label,
            ofShape > Sure * (1 - probabilities(0))};
}

bool hasClass(const Prototype& prototype, const Networks& networks)
{
    const std::u32string label = toUtf32(prototype.label);
    return label.size() == 1 && networks.knowsAll(label);
}

float scoreOf(const std::string& label, std::span<const Choice> choices)
{
    const Choice& first = choices.front();
    const float unlisted = first.score - std::log(first.evidence.network.value_or(1)) + UnlistedNats;
    const auto choice = std::ranges::find(choices, label, &Choice::text);
    return choice == choices.end() ? unlisted : std::max(choice->score, unlisted);
}

/// The network's score for the label, or if it has no such class, for what it would read in its place.
float scoreOf(const Prototype& prototype, std::span<const Choice> choices, const Networks& networks)
{
    float score = scoreOf(prototype.label, choices);
    if (!hasClass(prototype, networks))
        for (const char32_t lookalike : prototype.lookalikes)
            score = std::max(score, scoreOf(toUtf8(lookalike), choices) - StandInNats);
    return score;
}

/// The cosine with the prototype that a picture would have even if the network's reading of it were right: a sample
/// of か says little against が.
float chanceCosineOf(const Prototype& prototype, const std::string& reading, const Networks& networks)
{
    const char32_t read = firstCodePoint(reading);
    const bool confused = prototype.lookalikes.find(read) != std::u32string::npos;
    const bool known = hasClass(prototype, networks);
    if (prototype.label == reading || (confused && !known))
        return ChanceCosine;
    const float kinship =
        networks.kinshipOf(known ? firstCodePoint(prototype.label) : prototype.lookalikes.front(), read);
    return std::max(ChanceCosine, KinCosine + CosinePerKinship * kinship * (confused ? KinshipOfTheConfused : 1));
}

} // namespace

Sample sampleIn(const cv::Mat& image, const cv::Rect2f& cell, Direction direction)
{
    // Just short of the side, to which a strip's length is rounded up.
    constexpr float Ems = (Sample::Side - 0.01F) / Sample::Em;
    const cv::Point2f reach(Ems * cell.width / 2, 0);
    const LineFrame frame{Direction::Horizontal, centreOf(cell) - reach, centreOf(cell) + reach, cell.height,
                          cell.width / cell.height};
    const cv::Mat1b grey = toGrey(Strip(image, frame, Sample::Em, Sample::Side).pixels());
    return {{grey.begin(), grey.end()}, isVertical(direction)};
}

cv::Rect2f cellOfBox(const cv::Rect& box)
{
    // An oblong box may be that of condensed type or of a narrow character, so it is stretched halfway.
    constexpr float MostCondensed = 0.62F;
    const auto longer = static_cast<float>(std::max(box.width, box.height));
    const auto side = [longer](float length) {
        return length < MostCondensed * longer ? longer : std::sqrt(length * longer);
    };
    return boxAround(centreOf(box), side(static_cast<float>(box.width)), side(static_cast<float>(box.height)));
}

SampleReader sampleReaderOf(const Networks& networks)
{
    return {networks.readerIdentity(), [&networks](const Sample& sample) { return impressionBy(networks, sample); }};
}

std::vector<Resemblance> resemblancesOf(const Candidate& candidate, Direction direction, const Library& library,
                                        const Networks& networks)
{
    const Choice& best = candidate.choices.front();
    std::vector<Resemblance> all;
    for (const Library::Volume& volume : library.volumes()) {
        const Prototypes& prototypes = volume->prototypes(sampleReaderOf(networks));
        if (prototypes.empty())
            continue;
        std::ranges::copy_if(best.evidence.network > Settled
                                 ? prototypes.nearAmong(firstCodePoint(best.text), candidate.embedding, ChanceCosine)
                                 : prototypes.near(candidate.embedding, ChanceCosine),
                             std::back_inserter(all),
                             [&](const Resemblance& found) { return suits(found.prototype->usage, direction); });
    }
    std::ranges::stable_sort(all, std::greater(), &Resemblance::cosine);
    return all;
}

void weighIn(std::span<const Resemblance> resemblances, Candidate& candidate, const Networks& networks)
{
    if (resemblances.empty())
        return;
    const std::vector<Choice> unaided = candidate.choices;
    const Choice& first = unaided.front();
    for (const auto& [prototype, cosine] : resemblances) {
        if (prototype->isContradicted)
            continue;
        const float vote = NatsPerCosine * std::max(cosine - chanceCosineOf(*prototype, first.text, networks), 0.F);
        const float score = scoreOf(*prototype, unaided, networks) + vote;
        auto choice = std::ranges::find(candidate.choices, prototype->label, &Choice::text);
        if (choice == candidate.choices.end())
            choice = candidate.choices.insert(choice, {prototype->label, score});
        choice->score = std::max(choice->score, score);
        choice->evidence.taught = choice->text != first.text;
        choice->style = prototype->patterns.front()->style;
        candidate.familiarity =
            std::max(candidate.familiarity, std::min((cosine - StrangeCosine) / (KnownCosine - StrangeCosine), 1.F));
    }
    std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
    candidate.presence = std::max(candidate.presence, candidate.familiarity);
}

} // namespace midashi
