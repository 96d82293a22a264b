#include "core/structure/body.h"

#include "core/image/resample.h"
#include "core/network/body_network.h"
#include "core/recognition/neural/line_finder.h"
#include "core/support/lazy.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The maximum aspect ratio of an image that may show a single initial.
constexpr float MostOblong = 1.7F;
/// A letter that spans less than this fraction of the standard size is cropped and segmented again.
constexpr float LeastSpan = 0.86F;
/// The probabilities above which the image shows a capital, and shows nothing but a capital.
constexpr float SureOfCapital = 0.8F;
constexpr float CertainOfCapital = 0.95F;

/// The text lines that the line finder detects confidently. An image that looks like one character is not upscaled for
/// this.
std::vector<FoundLine> wordsIn(const cv::Mat& image, bool lone, const FinderNetwork& finder,
                               const std::stop_token& stop)
{
    constexpr float LeastEms = 1.8F;
    std::vector<FoundLine> lines = findLinesUpTo(image, lone ? 1 : 2, finder, stop);
    std::erase_if(lines, [](const FoundLine& line) { return line.strength < LeastEms; });
    return lines;
}

/// The ink's extent gives the size of a single character, but not that of words on a screen.
Lettering letteringOf(const std::vector<FoundLine>& words, const cv::Mat& image)
{
    const auto area = [](const FoundLine& line) { return line.strength * line.frame.size * line.frame.size; };
    return letteringIn(image, 0.92F * std::ranges::max(words, {}, area).frame.size);
}

FoundBody mappedBody(Lettering lettering, const BodyNetwork& network)
{
    const cv::Mat& picture = lettering.picture;
    if (lettering.blank)
        return {lettering, {cv::Mat1b::zeros(picture.size())}};
    LetterBody seen = network.map(resampled(picture, picture.size() / 2));
    seen.map = lettering.withoutPadding(resampled(seen.map, picture.size()));
    return {std::move(lettering), seen};
}

float capitalProbability(const FoundBody& body)
{
    return std::ranges::max(body.seen.capitals);
}

/// The body's bounding box, ignoring small fragments of ornament.
cv::Rect boundsOfBody(const cv::Mat1b& map)
{
    constexpr double LeastShare = 0.12;
    std::vector<std::vector<cv::Point>> outlines;
    const cv::Mat1b body = map > 100;
    cv::findContours(body, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    cv::Rect bounds;
    for (const std::vector<cv::Point>& outline : outlines)
        if (cv::contourArea(outline) > LeastShare * cv::countNonZero(body))
            bounds |= cv::boundingRect(outline);
    return bounds;
}

/// Treats the image as one character, and zooms in on it.
FoundBody loneBody(const cv::Mat& image, const Lettering& first, const BodyNetwork& network)
{
    FoundBody body = mappedBody(first, network);
    const cv::Rect2f bounds = boundsOfBody(body.seen.map);
    if (first.blank || std::max(bounds.width, bounds.height) > LeastSpan * Lettering::CharacterSize)
        return body;
    // If no body was found yet, the letter is small; initials are usually centred.
    const cv::Rect2f middle =
        boxAround(centreOf(boundsOf(first.picture)), Lettering::CharacterSize / 2, Lettering::CharacterSize / 2);
    const bool found = std::max(bounds.width, bounds.height) > Lettering::CharacterSize / 5;
    FoundBody closer = mappedBody(letteringAround(image, first.toInput(found ? bounds : middle)), network);
    return capitalProbability(closer) > std::min(capitalProbability(body), SureOfCapital) ? closer : body;
}

} // namespace

FoundBody bodyByNetwork(const cv::Mat& image, std::optional<float> characterSize, const BodyNetwork& network,
                        const FinderNetwork& finder, const std::stop_token& stop)
{
    const Lettering byInk = letteringIn(image, characterSize);
    const auto [shorter, longer] = std::minmax(image.cols, image.rows);
    const bool squarish = static_cast<float>(longer) < MostOblong * static_cast<float>(shorter);
    Lazy<FoundBody> once;
    const auto lone = [&]() -> const FoundBody& {
        return once.get(
            [&] { return loneBody(image, byInk.lone ? byInk : letteringAround(image, boundsOf(image)), network); });
    };
    // Skip the line detection, which would take longer than all the rest.
    if (!characterSize && squarish && byInk.lone && capitalProbability(lone()) > CertainOfCapital)
        return lone();
    const std::vector<FoundLine> words = wordsIn(image, byInk.lone && squarish, finder, stop);
    if (!characterSize && byInk.lone && words.empty())
        return lone();
    const Lettering lettering = characterSize || words.empty() ? byInk : letteringOf(words, image);
    // Ornament can look like lines of very small text, and a crop may include the ends of real lines.
    const float smallType = 0.4F * static_cast<float>(shorter);
    const bool small =
        lettering.area.width * Lettering::CharacterSize < smallType * static_cast<float>(lettering.picture.cols);
    const bool bare = small && byInk.lone && !lettering.onTexture;
    if (!characterSize && squarish && (small || words.empty()) && (bare || capitalProbability(lone()) > SureOfCapital))
        return lone();
    return mappedBody(lettering, network);
}

} // namespace midashi
