#include "core/headline/network/lone_character.h"

#include "core/headline/decoder.h"
#include "core/headline/line_selection.h"
#include "core/headline/network/network_matcher.h"
#include "core/image/resample.h"
#include "core/support/error.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// The longer side over the shorter one; く and へ are about this slender.
constexpr float MostSlenderness = 2.6F;
/// Ems for the picture's longer side: a kana fills less of its cell than a kanji, and a crop may have a margin.
constexpr std::array EmsOfLongerSide = {0.75F, 0.88F, 1.05F};
/// The probability that it needs.
constexpr float LeastLoneProbability = 0.3F;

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

/// How surely the lines hold more than one character.
float beliefInSeveral(const std::vector<MatchedLine>& lines)
{
    std::vector<float> beliefs{0, 0};
    for (const MatchedLine& line : lines)
        for (const std::size_t index : plainPath(line.candidates))
            beliefs.push_back(line.candidates[index].presence *
                              line.candidates[index].choices.front().evidence.network.value_or(0));
    std::ranges::sort(beliefs, std::greater());
    return beliefs[1];
}

} // namespace

std::optional<MatchedLine> loneCharacter(const cv::Mat& image, const std::vector<MatchedLine>& lines,
                                         Direction direction, const Networks& networks, const std::stop_token& stop)
{
    const auto longer = static_cast<float>(std::max(image.cols, image.rows));
    const float rival = beliefInSeveral(lines);
    if (longer > MostSlenderness * static_cast<float>(std::min(image.cols, image.rows)) || rival > 0.9F ||
        isEvenTint(image))
        return std::nullopt;
    throwIfCancelled(stop);
    const cv::Point2f centre = centreOf(boundsOf(image));
    std::vector<LineFrame> cells;
    for (const float ems : EmsOfLongerSide) {
        const cv::Point2f reach = oriented(cv::Point2f(longer / ems, 0), direction);
        cells.push_back({direction, centre - reach, centre + reach, longer / ems});
    }
    MatchedLine lone = matchCell(image, cells, networks);
    float belief = clarityOf(lone);
    // One character with paper around it is better read where the finder saw it.
    const bool smaller = lines.size() == 1 && rival == 0 && clarityOf(lines.front()) > belief;
    return belief > std::max(rival, LeastLoneProbability) && !smaller ? std::optional(std::move(lone)) : std::nullopt;
}

} // namespace midashi
