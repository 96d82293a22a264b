#include "core/recognition/neural/latin_matcher.h"

#include "core/image/resample.h"
#include "core/network/class_scores.h"
#include "core/network/latin_network.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/spots.h"
#include "core/support/error.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

constexpr SpotGrid LatinGrid{LatinNetwork::StripEm, LatinNetwork::StripBreadth, LatinNetwork::Stride};
/// Italic and kerned letters reach over their neighbours, so a letter claims only this share of its length.
constexpr float ClaimedShare = 0.7F;
/// The doubt about a character's exact place lowers the logit at each position.
constexpr float LatinPresenceBias = 0.5F;

struct LatinPass {
    LineFrame frame;
    Strip strip;
    /// As LatinNetwork::run() gives them.
    cv::Mat1f outputs;
    std::vector<Spot> spots;
};

LatinPass latinPass(const cv::Mat& image, const LineFrame& wanted, const LatinNetwork& network)
{
    const LineFrame frame = readablePart(wanted, image.size());
    Strip strip(image, frame, LatinGrid.em, LatinGrid.breadth, Sampling::Aligned);
    cv::Mat1f outputs = network.run(strip.pixels());
    std::vector<Spot> spots = spotsIn(cv::Mat(outputs.colRange(0, Spotted::SpaceLogit + 1).t()), LatinGrid);
    return {frame, std::move(strip), std::move(outputs), std::move(spots)};
}

/// The softmax of the logits at the spot and beside it, each weighted by the probability of a centre there.
std::vector<float> classProbabilities(const LatinPass& pass, const Spot& spot, const LatinNetwork& network)
{
    std::vector<float> scores(network.labels().size());
    float weights = 0;
    for (int i = std::max(spot.column - 1, 0); i < std::min(spot.column + 2, pass.outputs.rows); ++i) {
        const float weight = sigmoid(pass.outputs(i, Spotted::CentreLogit));
        std::ranges::transform(scores, network.classLogits(pass.outputs, i), scores.begin(),
                               [weight](float sum, float logit) { return sum + weight * logit; });
        weights += weight;
    }
    constexpr float NegligibleNats = 14;
    const float highest = highestOf(scores);
    float total = 0;
    for (float& score : scores) {
        const float behind = (highest - score) / weights;
        total += score = behind < NegligibleNats ? std::exp(-behind) : 0;
    }
    for (float& score : scores)
        score /= total;
    return scores;
}

Candidate latinCandidate(const LatinPass& pass, const Spot& spot, const LatinNetwork& network)
{
    constexpr std::size_t MostChoices = 10;
    constexpr float LeastProbability = 1e-5F;
    const float logit = spot.logit + LatinPresenceBias;
    const float half = ClaimedShare * spot.length / 2;
    Candidate candidate{(spot.anchor.centre.x - half) / LatinGrid.em,
                        (spot.anchor.centre.x + half) / LatinGrid.em,
                        pass.strip.toImage(boxAround(spot.anchor.centre, spot.length, spot.anchor.size)),
                        sigmoid(logit),
                        sigmoid(pass.outputs(spot.column, Spotted::SpaceLogit)),
                        {}};
    candidate.readInContext = true;
    const std::vector<float> probabilities = classProbabilities(pass, spot, network);
    std::vector<std::size_t> classes = indicesAbove(probabilities, LeastProbability);
    std::ranges::stable_sort(classes, std::greater(), [&](std::size_t i) { return probabilities[i]; });
    classes.resize(std::min(classes.size(), MostChoices));
    for (const std::size_t i : classes)
        candidate.choices.push_back({toUtf8(network.labels()[i]),
                                     logit + std::log(probabilities[i] / probabilities[classes.front()]),
                                     {probabilities[i], {}},
                                     {}});
    return candidate;
}

MatchedLine latinLineOf(LatinPass pass, const LineFrame& frame, std::span<const LineFrame> others,
                        const LatinNetwork& network)
{
    dropSpotsOfOthers(pass.spots, pass.strip, frame, others);
    MatchedLine line{pass.frame, {}};
    for (const Spot& spot : pass.spots)
        line.candidates.push_back(latinCandidate(pass, spot, network));
    line.merit = meritOf(line.candidates);
    return line;
}

/// Cuts the line back to the stretch that the frame covers.
void confineTo(const LineFrame& frame, MatchedLine& line)
{
    const auto along = [&](cv::Point2f point) { return (point - line.frame.start).dot(line.frame.along()); };
    const float first = std::max(along(frame.start), 0.F);
    const float last = std::min(along(frame.end), line.frame.length());
    std::erase_if(line.candidates, [&](const Candidate& candidate) {
        const float middle = along(centreOf(candidate.box));
        return middle < first || middle > last;
    });
    const float skippedEms = first / (line.frame.size * line.frame.aspect);
    for (Candidate& candidate : line.candidates) {
        candidate.start -= skippedEms;
        candidate.end -= skippedEms;
    }
    line.frame.end = line.frame.start + line.frame.along() * std::max(last, first + 1);
    line.frame.start += line.frame.along() * first;
    line.merit = meritOf(line.candidates);
}

} // namespace

MatchedLine matchLatin(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                       const LatinNetwork& network, const std::stop_token& stop)
{
    LatinPass pass = latinPass(image, frame.extended(ReadPastEnds), network);
    for (int recut = 0; recut < MostRecuts; ++recut) {
        throwIfCancelled(stop);
        const std::optional<LineFrame> better = frameToRecut(pass.frame, pass.strip, pass.spots, image.size());
        if (!better)
            break;
        pass = latinPass(image, *better, network);
    }
    return latinLineOf(std::move(pass), frame, others, network);
}

MatchedLine matchLatinRun(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                          const LatinNetwork& network)
{
    LatinPass pass = latinPass(image, frame.extended(ReadPastEnds), network);
    if (const std::optional<LineFrame> better = fittedFrame(pass.strip, pass.spots))
        pass = latinPass(image, *better, network);
    MatchedLine line = latinLineOf(std::move(pass), frame, others, network);
    // The strip's ends may cut through a character, and half of an 8 is a 3.
    confineTo(frame, line);
    return line;
}

float foreignProbability(const Candidate& candidate)
{
    const auto foreign = std::ranges::find(candidate.choices, toUtf8(LatinNetwork::Foreign), &Choice::text);
    return foreign == candidate.choices.end() ? 0 : foreign->evidence.network.value_or(0);
}

} // namespace midashi
