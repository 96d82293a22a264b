#include "core/recognition/neural/network_matcher.h"

#include "core/image/resample.h"
#include "core/network/class_scores.h"
#include "core/network/reader_network.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/score_passes.h"
#include "core/recognition/neural/spots.h"
#include "core/recognition/neural/warichu.h"
#include "core/support/error.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>

#include <span>

namespace midashi {
namespace {

constexpr float StripEm = ReaderNetwork::StripEm;
/// How the spotter's and the classifier's logits for "a character is here" add up.
constexpr float SpotterWeight = 0.6F;
constexpr float ClassifierWeight = 0.5F;
constexpr float PresenceBias = 1;
/// A character gets a second look below this probability, or above this misfit.
constexpr float UnsureBelow = 0.7F;
constexpr float MostMisfit = 3;

/// The ligatures of old print are given as their kana.
std::string plainTextOf(char32_t label)
{
    return label == U'ヿ' ? "コト" : label == U'ゟ' ? "より" : toUtf8(label);
}

float handwritingProbability(const Pass& pass)
{
    float sum = 0;
    float weights = 1e-3F;
    for (const Spot& spot : pass.spotted.spots.rows > Spotted::HandLogit ? pass.spots : std::span<const Spot>()) {
        sum += sigmoid(spot.logit) * sigmoid(pass.spotted.spots(Spotted::HandLogit, spot.column));
        weights += sigmoid(spot.logit);
    }
    return sum / weights;
}

Candidate candidateFrom(const Spot& spot, std::span<const float> probabilities, const Pass& pass,
                        const ReaderNetwork& reader)
{
    constexpr std::size_t MostChoices = 10;
    constexpr float LeastShare = 1e-5F;
    const float character = std::max(1 - probabilities[0], 1e-6F);
    const float classifierLogit = std::clamp(std::log(character / std::max(probabilities[0], 1e-6F)), -12.F, 9.F);
    const float logit = SpotterWeight * spot.logit + ClassifierWeight * classifierLogit + PresenceBias;
    const cv::Rect2f box = boxAround(spot.anchor.centre, spot.length, spot.anchor.size);
    Candidate candidate{box.x / StripEm,
                        box.br().x / StripEm,
                        pass.strip.toImage(box),
                        sigmoid(logit),
                        sigmoid(pass.spotted.spots(Spotted::SpaceLogit, spot.column)),
                        {}};
    ClassScores scores{{}, logit};
    std::vector<ClassScore>& ranked = scores.classes;
    const std::span<const float> ofCharacters = probabilities.subspan(1);
    for (const std::size_t i : indicesAbove(ofCharacters, LeastShare * character)) {
        const float probability = std::min(ofCharacters[i] / character, 1.F);
        ranked.push_back({probability, probability, reader.labels()[i + 1]});
    }
    if (ranked.empty())
        ranked.push_back({LeastShare, LeastShare, reader.labels().back()});
    correctClassScores(scores);
    const auto kept = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(ranked.size(), MostChoices));
    std::ranges::partial_sort(ranked, kept, std::greater(), &ClassScore::weight);
    ranked.erase(kept, ranked.end());
    // Doubt about which character it is says little about whether there is one.
    const float doubt = std::log(ranked.front().probability);
    for (const auto& [weight, probability, label] : ranked)
        candidate.choices.push_back(
            {plainTextOf(label), logit + std::log(weight) - 0.5F * doubt - scores.cost, {probability, {}}, {}});
    return candidate;
}

Classified classify(const Pass& pass, std::span<const Spot> spots, const ReaderNetwork& reader)
{
    std::vector<int> columns;
    std::ranges::transform(spots, std::back_inserter(columns), &Spot::column);
    return reader.classify(pass.spotted, columns);
}

std::vector<Candidate> candidatesOf(const Pass& pass, const Classified& classified, const ReaderNetwork& reader)
{
    const auto& [probabilities, embeddings] = classified;
    std::vector<Candidate> candidates;
    candidates.reserve(pass.spots.size());
    for (int i = 0; i < probabilities.rows; ++i) {
        candidates.push_back(candidateFrom(pass.spots[i], {probabilities[i], reader.labels().size()}, pass, reader));
        candidates.back().embedding.assign(embeddings[i], embeddings[i] + embeddings.cols);
    }
    return candidates;
}

/// Moves a row this share of the way to one of `other`.
void blend(Classified& own, int row, const Classified& other, int otherRow, double share)
{
    for (const auto part : {&Classified::probabilities, &Classified::embeddings})
        cv::addWeighted((own.*part).row(row), 1 - share, (other.*part).row(otherRow), share, 0, (own.*part).row(row));
}

bool isUnsure(const Spot& spot, const cv::Mat1f& probabilities)
{
    const float highest = highestOf({probabilities[0], probabilities.total()});
    return spot.logit > -1 && (highest < UnsureBelow || misfit(spot.anchor) > MostMisfit);
}

/// Cuts a run of characters out again at their own size, and a little larger, so that dense strokes get more
/// pixels. What the classifier says there is averaged with what it said first.
/// Returns whether they turned out to be of yet another size.
bool reclassifyRun(const cv::Mat& image, Pass& pass, const cv::Range& run, Classified& classified,
                   const ReaderNetwork& reader)
{
    const std::span<Spot> spots = std::span(pass.spots).subspan(run.start, run.size());
    std::vector<Anchor> anchors;
    std::ranges::transform(spots, std::back_inserter(anchors), &Spot::anchor);
    LineFrame frame = frameThrough(anchors, pass.strip);
    const auto onFrame = [&](const Spot& spot) {
        return frame.start + frame.along() * (pass.strip.toImage(spot.anchor.centre) - frame.start).dot(frame.along());
    };
    const cv::Point2f margin = frame.along() * (frame.size * frame.aspect * 1.1F);
    frame = {frame.direction, onFrame(spots.front()) - margin, onFrame(spots.back()) + margin, frame.size * 0.95F,
             frame.aspect * 0.92F};
    const Pass closer = spotLine(image, frame, reader);

    std::vector<Spot> again(spots.begin(), spots.end());
    for (Spot& spot : again) {
        const float along = closer.strip.fromImage(pass.strip.toImage(spot.anchor.centre)).x;
        spot.column = std::clamp(cvFloor(along / MapStride), 0, closer.spotted.spots.cols - 1);
    }
    const Classified second = classify(closer, again, reader);
    bool resized = false;
    for (int i = 0; i < second.probabilities.rows; ++i) {
        // The first look counts for less the worse the character fitted its strip.
        const double first = 1 / (1.0 + std::max(misfit(spots[i].anchor), 1.F));
        blend(classified, run.start + i, second, i, 1 - first);
        const Spot seen = spotAt(closer.spotted, again[i].column);
        if (misfit(spots[i].anchor) > 2 && seen.logit > 0) {
            const float scale = closer.frame.size / pass.frame.size;
            spots[i].length = seen.length * scale * closer.frame.aspect / pass.frame.aspect;
            spots[i].anchor.size = seen.anchor.size * scale;
            spots[i].anchor.centre = pass.strip.fromImage(closer.strip.toImage(seen.anchor.centre));
            resized = resized || misfit(seen.anchor) > 2;
        }
        spots[i].logit = std::lerp(seen.logit, spots[i].logit, static_cast<float>(first));
    }
    return resized;
}

void reclassifyUnsure(const cv::Mat& image, Pass& pass, Classified& classified, const ReaderNetwork& reader,
                      const std::stop_token& stop)
{
    const cv::Mat1f& probabilities = classified.probabilities;
    const auto unsure = [&](int i) { return i < probabilities.rows && isUnsure(pass.spots[i], probabilities.row(i)); };
    for (int start = 0; start < probabilities.rows; ++start) {
        if (!unsure(start))
            continue;
        throwIfCancelled(stop);
        // Unsure characters of one size that stand close together share a strip.
        int end = start + 1;
        for (int i = end; i < std::min(end + 3, probabilities.rows) &&
                          std::abs(std::log(pass.spots[i].anchor.size / pass.spots[start].anchor.size)) < 0.12F;
             ++i)
            end = unsure(i) ? i + 1 : end;
        if (reclassifyRun(image, pass, {start, end}, classified, reader))
            reclassifyRun(image, pass, {start, end}, classified, reader);
        start = end - 1;
    }
}

/// Reads the digits that stand side by side in one cell of a vertical line.
std::string readTateChuYoko(const cv::Mat& image, const cv::Rect2f& box, const ReaderNetwork& reader)
{
    const cv::Rect cell = enclosing(boxAround(centreOf(box), box.width * 1.25F, box.height * 1.15F)) & boundsOf(image);
    if (cell.empty())
        return {};
    const cv::Point2f middle = centreOf(box) - cv::Point2f(cell.tl());
    const cv::Point2f reach(box.width, 0);
    const LineFrame frame{Direction::Horizontal, middle - reach, middle + reach, box.height / 0.78F, 0.85F};
    const Pass pass = spotLine(image(cell), frame, reader);
    std::vector<Candidate> candidates = candidatesOf(pass, classify(pass, pass.spots, reader), reader);
    const auto unfit = [](const Choice& choice) { return choice.text.find_first_of("0123456789!?") != 0; };
    for (Candidate& candidate : candidates)
        std::erase_if(candidate.choices, unfit);
    std::erase_if(candidates, [](const Candidate& candidate) { return candidate.choices.empty(); });
    std::string text;
    for (const std::size_t index : plainPath(candidates))
        text += candidates[index].choices.front().text;
    return text;
}

void resolveTateChuYoko(std::vector<Candidate>& candidates, const cv::Mat& image, Direction direction,
                        const ReaderNetwork& reader)
{
    const std::string marker = toUtf8(ReaderNetwork::TateChuYoko);
    for (Candidate& candidate : candidates) {
        const auto choice = std::ranges::find(candidate.choices, marker, &Choice::text);
        if (choice == candidate.choices.end())
            continue;
        const bool likely = isVertical(direction) && choice->evidence.network > 0.05F;
        choice->text = likely ? readTateChuYoko(image, candidate.box, reader) : "";
        if (choice->text.size() < 2)
            candidate.choices.erase(choice);
    }
    std::erase_if(candidates, [](const Candidate& candidate) { return candidate.choices.empty(); });
}

} // namespace

MatchedLine matchByNetwork(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                           const ReaderNetwork& reader, const std::stop_token& stop, Care care)
{
    Pass pass = care == Care::AsFramed ? spotLine(image, frame, reader)
                                       : settledPass(image, frame.extended(ReadPastEnds), reader, stop);
    dropSpotsOfOthers(pass.spots, pass.strip, frame, others);
    Classified classified = classify(pass, pass.spots, reader);
    if (care == Care::Thorough)
        reclassifyUnsure(image, pass, classified, reader, stop);
    MatchedLine line{pass.frame, candidatesOf(pass, classified, reader)};
    resolveTateChuYoko(line.candidates, image, frame.direction, reader);
    if (care == Care::Thorough)
        readWarichu(line, image, [&](const cv::Mat& half, const LineFrame& its) {
            return matchByNetwork(half, its, {}, reader, stop, Care::Glance);
        });
    dropWarichuMarks(line.candidates);
    correctCandidates(line, image.size());
    line.handwritten = handwritingProbability(pass);
    line.merit = meritOf(line.candidates);
    return line;
}

MatchedLine matchCell(const cv::Mat& image, std::span<const LineFrame> frames, const ReaderNetwork& reader)
{
    std::optional<Pass> best;
    Classified mean;
    float weights = 0;
    for (const LineFrame& frame : frames) {
        Pass pass = spotLine(image, frame, reader);
        const int column = cvFloor(pass.strip.fromImage(frame.middle()).x / MapStride);
        pass.spots = {
            std::max({spotAt(pass.spotted, column - 1), spotAt(pass.spotted, column), spotAt(pass.spotted, column + 1)},
                     [](const Spot& left, const Spot& right) { return left.logit < right.logit; })};
        const float weight = sigmoid(pass.spots.front().logit) + 1e-3F;
        const Classified seen = classify(pass, pass.spots, reader);
        weights += weight;
        if (best)
            blend(mean, 0, seen, 0, weight / weights);
        else
            mean = seen;
        if (!best || pass.spots.front().logit > best->spots.front().logit)
            best = std::move(pass);
    }
    MatchedLine line{best.value().frame, candidatesOf(best.value(), mean, reader)};
    resolveTateChuYoko(line.candidates, image, line.frame.direction, reader);
    dropWarichuMarks(line.candidates);
    return line;
}

std::optional<std::string> networkLookalike(const Pattern& pattern, const ReaderNetwork& reader)
{
    // A pattern of black and white pixels from a screen is seldom read more surely.
    constexpr float Sure = 0.3F;
    constexpr int Side = BitPattern::Side;
    const Direction direction = directionFor(pattern.usage);
    // The middle of column 7 is pixel 30.
    constexpr int Column = 7;
    const cv::Rect2f place(30 - Side / 2.F, (ReaderNetwork::StripBreadth - Side) / 2.F, Side, Side);
    cv::Mat1b strip =
        cv::Mat1b::zeros(oriented(cv::Rect2f(0, 0, 2 * Side, ReaderNetwork::StripBreadth), direction).size());
    pattern.bits.toMask().copyTo(strip(oriented(place, direction)));
    double probability = 0;
    cv::Point best;
    cv::minMaxLoc(reader.classify(reader.spot(strip, direction), {Column}).probabilities, nullptr, &probability,
                  nullptr, &best);
    return best.x > 0 && probability > Sure ? std::optional(toUtf8(reader.labels()[best.x])) : std::nullopt;
}

} // namespace midashi
