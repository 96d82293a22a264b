#include "core/recognition/neural/lone_character.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/network/line_model.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/recognition/neural/samples.h"
#include "core/recognition/neural/second_opinion.h"
#include "core/support/error.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The longer side over the shorter one; く and へ are about this slender.
constexpr float MostSlenderness = 2.6F;
/// Ems for the picture's longer side: a kana fills less of its cell than a kanji, and a crop may have a margin.
constexpr std::array EmsOfLongerSide = {0.75F, 0.88F, 1.05F};
/// Where its ink spans a share of the picture between these, that ink gives the cell.
constexpr float LeastInkSpan = 0.3F;
constexpr float MostInkSpan = 0.9F;
constexpr std::array EmsOfInk = {0.72F, 0.84F, 0.96F};
/// The probability that it needs.
constexpr float LeastLoneProbability = 0.3F;
/// The parts of a handwritten kanji are good characters themselves, so by hand one character is taken to be this many
/// times as likely as several in the same room.
constexpr float HandwrittenOdds = 6;
constexpr float MostSlendernessOfParts = 2.2F;
/// A hand may make a character this much taller than wide, or the other way round.
constexpr float MostStretch = 1.3F;
/// Its level strokes may rise by such slopes.
constexpr std::array HandwrittenTilts = {0.1F, 0.22F};

/// At the reader's size a fine screen is an even tint, in which it would see faint strokes.
bool isEvenTint(const cv::Mat& image)
{
    constexpr double LeastShareOfContrast = 0.25;
    const auto contrastOf = [](const cv::Mat& picture) {
        cv::Scalar mean;
        cv::Scalar deviation;
        cv::meanStdDev(picture, mean, deviation);
        return cv::norm(deviation);
    };
    return contrastOf(resampled(image, {16, 16})) <= LeastShareOfContrast * contrastOf(image);
}

float probabilityOf(const Candidate& candidate)
{
    return std::max(candidate.presence * candidate.choices.front().evidence.network.value_or(0), candidate.familiarity);
}

/// How surely the lines hold one character, and a second.
std::array<float, 2> twoHighestProbabilities(const std::vector<MatchedLine>& lines)
{
    std::vector<float> probabilities{0, 0};
    for (const MatchedLine& line : lines)
        for (const std::size_t index : plainPath(line.candidates))
            probabilities.push_back(probabilityOf(line.candidates[index]));
    std::ranges::sort(probabilities, std::greater());
    return {probabilities[0], probabilities[1]};
}

/// How surely the lines are right in all their characters, and account for all of this ink.
float jointProbability(const std::vector<MatchedLine>& lines, const cv::Rect2f& ink)
{
    float probability = 1;
    cv::Rect2f covered;
    for (const MatchedLine& line : lines) {
        for (const std::size_t index : plainPath(line.candidates)) {
            probability *= probabilityOf(line.candidates[index]);
            covered |= line.candidates[index].box;
        }
    }
    const float share = (covered & ink).area() / ink.area();
    return probability * share * share;
}

} // namespace

cv::Rect loneInkOf(const cv::Mat& image)
{
    constexpr int WorkingSide = 96;
    constexpr double LeastShareOfInk = 0.02;
    const double scale = std::min(1.0, 1.0 * WorkingSide / std::max(image.cols, image.rows));
    const cv::Mat1b grey = toGrey(resampled(image, scaledSize(image.size(), scale, scale)));
    const cv::Mat1b black = blackMask(grey);
    // A cell's rule makes the edge black too, but little else.
    const bool reversed = edgeColour(black)[0] > 0 && 3 * cv::countNonZero(black) > black.rows * black.cols;
    const cv::Mat1b ink = reversed ? cv::Mat1b(~black) : black;
    cv::Mat labels;
    cv::Mat1i pieces;
    cv::Mat centres;
    cv::connectedComponentsWithStats(ink, labels, pieces, centres);
    const double least = LeastShareOfInk * cv::countNonZero(ink);
    cv::Rect bounds;
    for (int i = 1; i < pieces.rows; ++i) {
        const cv::Rect piece(pieces(i, 0), pieces(i, 1), pieces(i, 2), pieces(i, 3));
        // What is left of a cell's rule lies along the edge.
        const cv::Rect inner = piece & grown(boundsOf(ink), -WorkingSide / 16);
        if (pieces(i, cv::CC_STAT_AREA) > least && !inner.empty() && cv::countNonZero(labels(inner) == i) > 0)
            bounds |= piece;
    }
    return bounds.empty() ? boundsOf(image)
                          : cv::Rect(cv::Point2d(bounds.tl()) / scale, cv::Point2d(bounds.br()) / scale);
}

std::optional<MatchedLine> loneCharacter(const cv::Mat& image, const std::vector<MatchedLine>& lines,
                                         Direction direction, const Knowledge& knowledge, const std::stop_token& stop)
{
    const auto longer = static_cast<float>(std::max(image.cols, image.rows));
    const auto [inOne, rival] = twoHighestProbabilities(lines);
    const auto hasSamples = [&](const Library::Volume& volume) {
        return !volume->prototypes(sampleReaderOf(knowledge.lineModel().reader)).empty();
    };
    // Only a taught character can outdo two sure ones.
    const bool splits = knowledge.lineModel().traits.splitsCharacters;
    const bool outdone = !splits && rival > 0.9F && std::ranges::none_of(knowledge.library.volumes(), hasSamples);
    if (longer > MostSlenderness * static_cast<float>(std::min(image.cols, image.rows)) || outdone || isEvenTint(image))
        return std::nullopt;
    throwIfCancelled(stop);
    std::vector<LineFrame> cells;
    const auto addCell = [&](const cv::Rect& box, float ems) {
        const float em = static_cast<float>(std::max(box.width, box.height)) / ems;
        const cv::Point2f reach = oriented(cv::Point2f(em, 0), direction);
        cells.push_back({direction, centreOf(box) - reach, centreOf(box) + reach, em});
    };
    const cv::Rect ink = loneInkOf(image);
    const auto inkSide = static_cast<float>(std::max(ink.width, ink.height));
    const bool margin = splits || (inkSide > LeastInkSpan * longer && inkSide < MostInkSpan * longer);
    for (const float ems : margin ? EmsOfInk : EmsOfLongerSide)
        addCell(margin ? ink : boundsOf(image), ems);
    if (const cv::Rect2f box = oriented(cv::Rect2f(ink), direction); splits) {
        const float aspect = std::clamp(std::sqrt(box.width / box.height), 1 / MostStretch, MostStretch);
        cells.push_back(cells[1]);
        cells.back().size /= std::max(aspect, 1.F);
        cells.back().aspect = aspect;
        for (const float tilt : HandwrittenTilts) {
            LineFrame cell = cells[1];
            const cv::Point2f rise = cell.across() * (tilt * cell.length() / 2);
            cell.start += rise;
            cell.end -= rise;
            cells.push_back(cell);
        }
    }
    MatchedLine lone = matchCell(image, cells, knowledge.lineModel().reader);
    consultDictionaries(image, lone, knowledge, stop);
    const float probability = twoHighestProbabilities({lone})[0];
    if (splits) {
        const bool squarish = inkSide < MostSlendernessOfParts * static_cast<float>(std::min(ink.width, ink.height));
        const bool better = probability > LeastLoneProbability / 3 && probability * (rival == 0 ? 2
                                                                                     : squarish ? HandwrittenOdds
                                                                                                : 1) >
                                                                          jointProbability(lines, ink);
        return better ? std::optional(std::move(lone)) : std::nullopt;
    }
    // The parts of a taught character can each be surer than it is, but seldom all of them together.
    const float familiarity = lone.candidates.empty() ? 0 : lone.candidates.front().familiarity;
    if (familiarity > LeastLoneProbability && familiarity > jointProbability(lines, ink))
        return lone;
    // One character with paper around it is better read where the finder saw it.
    const bool smaller = lines.size() == 1 && rival == 0 && inOne >= probability;
    return probability > std::max(rival, LeastLoneProbability) && !smaller ? std::optional(std::move(lone))
                                                                           : std::nullopt;
}

} // namespace midashi
