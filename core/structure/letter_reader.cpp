#include "core/structure/letter_reader.h"

#include "core/image/resample.h"
#include "core/network/line_model.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/engines.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/recognition/neural/taught_matcher.h"
#include "core/recognition/recogniser.h"
#include "core/structure/lone_letter.h"
#include "core/structure/structure.h"

#include <opencv2/imgproc.hpp>

#include <map>
#include <numeric>

namespace midashi {
namespace {

/// The probability floor for a reading that a view did not list.
constexpr float LeastProbability = 2e-3F;
constexpr float SureOfLoneLetter = 0.6F;
constexpr float SureOfStructure = 0.35F;
/// The sizes at which a single letter is tried: normal, that of a capital in text, and one with ornament around it.
constexpr std::array EmsOfLetter = {0.85F, 0.72F, 1.05F};

float overlapShare(const cv::Rect2f& first, const cv::Rect2f& second)
{
    return (first & second).area() / (first | second).area();
}

/// The candidate that best overlaps the character in `box`; null if none is near.
const Candidate* counterpart(const cv::Rect2f& box, const std::vector<MatchedLine>& view)
{
    const Candidate* best = nullptr;
    float bestFit = 0.15F;
    for (const MatchedLine& line : view) {
        for (const Candidate& candidate : line.candidates) {
            const float share = overlapShare(box, candidate.box);
            if (const float fit = share * (0.5F + candidate.presence / 2); share > 0.4F && fit > bestFit) {
                bestFit = fit;
                best = &candidate;
            }
        }
    }
    return best;
}

/// Gives the candidate the weighted geometric mean of the views' probabilities. A confident view has more weight.
void pool(Candidate& candidate, const std::vector<const Candidate*>& views)
{
    std::map<std::string, float> logs;
    for (const Candidate* view : views)
        for (const Choice& choice : view->choices)
            logs[choice.text] = 0;
    float weights = 0;
    for (const Candidate* view : views) {
        const float weight = (0.1F + view->presence) * view->choices.front().evidence.network.value_or(1);
        weights += weight;
        for (auto& [text, sum] : logs) {
            const auto choice = std::ranges::find(view->choices, text, &Choice::text);
            const float probability = choice == view->choices.end() ? 0 : choice->evidence.network.value_or(0);
            sum += weight * std::log(probability + LeastProbability);
        }
    }
    const float score = candidate.choices.front().score;
    const float highest = std::ranges::max_element(logs, {}, [](const auto& entry) { return entry.second; })->second;
    candidate.choices.clear();
    for (const auto& [text, sum] : logs) {
        // The floor applies only to the score, not to the reported probability.
        const float probability = std::max(std::exp(sum / weights) - LeastProbability, 0.F);
        candidate.choices.push_back({text, score + (sum - highest) / weights, {probability, {}}, {}});
    }
    std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
}

/// The body network's classification of the letter, as one more view; nothing unless it predicts a capital.
std::optional<Candidate> viewOfBody(const Structure& structure, const cv::Rect2f& ink)
{
    const float ofCapital = std::reduce(structure.capitals.begin(), structure.capitals.end());
    if (ofCapital < 0.5F)
        return {};
    Candidate view{0, 1, ink, ofCapital, {}, {}};
    for (std::size_t i = 0; i < structure.capitals.size(); ++i)
        view.choices.push_back({std::string(1, static_cast<char>('A' + i)), 0, {structure.capitals[i], {}}, {}});
    std::ranges::stable_sort(view.choices, std::greater(),
                             [](const Choice& choice) { return choice.evidence.network; });
    return view;
}

std::vector<MatchedLine> matchLoneLetter(const std::vector<cv::Mat>& pictures, const Structure& structure,
                                         const cv::Rect2f& ink, const ReaderNetwork& reader,
                                         const std::stop_token& stop)
{
    const auto frameFor = [&](float ems) {
        const float size = std::max(ink.width, ink.height) / ems;
        const cv::Point2f reach(size / 2, 0);
        return LineFrame{Direction::Horizontal, centreOf(ink) - reach, centreOf(ink) + reach, size};
    };
    const LineFrame frame = frameFor(EmsOfLetter.front());
    const cv::Rect2f cell = boxAround(centreOf(ink), ink.width, frame.size);
    std::vector<std::vector<MatchedLine>> views;
    std::vector<const Candidate*> seen;
    for (const cv::Mat& picture : pictures)
        for (const float ems : EmsOfLetter)
            if (const Candidate* found =
                    counterpart(cell, views.emplace_back(1, matchByNetwork(picture, frameFor(ems), {}, reader, stop))))
                seen.push_back(found);
    // The body network sees the original ornament, so it weighs as much as all sizes of one image together.
    const std::optional<Candidate> ofBody = viewOfBody(structure, ink);
    if (ofBody)
        seen.insert(seen.end(), EmsOfLetter.size(), &*ofBody);
    if (seen.empty())
        return {};
    Candidate letter = **std::ranges::max_element(seen, {}, &Candidate::presence);
    letter.choices.front().score = 10;
    pool(letter, seen);
    letter.box = ink;
    return {{frame, {letter}, 1}};
}

float meritOf(const std::vector<MatchedLine>& lines)
{
    float merit = 0;
    for (const MatchedLine& line : lines)
        merit += line.explainedArea() * clarityOf(line) * clarityOf(line);
    return merit;
}

/// The most confident view gives the segmentation, and all views vote on the labels.
std::vector<MatchedLine> matchWords(const std::vector<cv::Mat>& pictures, const Knowledge& knowledge,
                                    const ReadOptions& options, const std::stop_token& stop)
{
    Knowledge networksAlone;
    networksAlone.networks = knowledge.networks;
    std::vector<std::vector<MatchedLine>> views;
    views.reserve(pictures.size());
    for (const cv::Mat& picture : pictures)
        views.push_back(linesByNetwork(picture, networksAlone, options, stop));
    std::vector<MatchedLine> lines = *std::ranges::max_element(views, {}, meritOf);
    for (MatchedLine& line : lines) {
        for (Candidate& candidate : line.candidates) {
            std::vector<const Candidate*> seen;
            for (const std::vector<MatchedLine>& view : views)
                if (const Candidate* found = counterpart(candidate.box, view))
                    seen.push_back(found);
            if (seen.size() > 1)
                pool(candidate, seen);
        }
    }
    return lines;
}

std::vector<Line> readByNetwork(const Structure& structure, const Knowledge& knowledge, const ReadOptions& options,
                                const std::stop_token& stop)
{
    const cv::Rect ink = cv::boundingRect(structure.surface);
    if (ink.empty())
        return {};
    const ReaderNetwork& reader = knowledge.lineModel().reader;
    const std::vector<cv::Mat> pictures = {structure.stages[Structure::Body], structure.lettering.picture,
                                           structure.result()};
    std::vector<MatchedLine> matched;
    if (structure.lettering.lone)
        matched = matchLoneLetter(pictures, structure, ink, reader, stop);
    // A short word of condensed type has the shape of one letter.
    if (matched.empty() || clarityOf(matched.front()) < SureOfLoneLetter) {
        std::vector<MatchedLine> words = matchWords(pictures, knowledge, options, stop);
        if (matched.empty() || (!words.empty() && plainPath(words.front().candidates).size() > 1 &&
                                clarityOf(words.front()) > std::max(clarityOf(matched.front()), SureOfLoneLetter)))
            matched = std::move(words);
    }
    for (MatchedLine& line : matched)
        applyTaughtPatterns(
            structure.lettering.picture, line, knowledge.library,
            [&](const Pattern& pattern) { return networkLookalike(pattern, reader); }, stop);
    return decodeLines(matched, Context::of(knowledge), options.direction);
}

} // namespace

Reading readLetters(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                    const std::stop_token& stop)
{
    const Structure structure =
        extractStructure(image, knowledge, {.engine = options.engine, .theta = options.theta}, stop);
    Reading reading;
    if (options.engine == Engine::Auto)
        reading.lines = readByNetwork(structure, knowledge, options, stop);
    else if (const auto letter =
                 structure.lettering.lone ? readLoneLetter(~structure.result(), knowledge.library) : std::nullopt)
        reading.lines = {{Direction::Horizontal, {*letter}}};
    else
        reading.lines = readHeadline(structure.result(), knowledge, {Engine::Csm, options.direction}, stop).lines;
    for (Line& line : reading.lines)
        for (Character& character : line.characters)
            character.box = enclosing(structure.lettering.toInput(character.box));
    // Neighbouring text in the crop can spoil the size estimate, and with it the structure.
    if (const float sure = leastConfidence(reading.lines); options.engine == Engine::Auto && sure < SureOfStructure)
        if (Reading plain = readHeadline(image, knowledge, {.direction = options.direction}, stop);
            leastConfidence(plain.lines) > std::max(sure, SureOfLoneLetter))
            reading = std::move(plain);
    finish(reading.lines, image.size(), options.reject);
    return reading;
}

} // namespace midashi
