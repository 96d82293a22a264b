#include "core/structure/body.h"

#include "core/image/resample.h"
#include "core/network/body_network.h"
#include "core/recognition/neural/line_finder.h"
#include "core/support/lazy.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The longer side over the shorter one, up to which a picture may be of one initial.
constexpr float MostOblong = 1.7F;
/// A letter that spans less of the usual size gets a closer look.
constexpr float LeastSpan = 0.86F;
/// From these probabilities on the network has seen a capital, and nothing but one.
constexpr float SureOfCapital = 0.8F;
constexpr float CertainOfCapital = 0.95F;

/// The lines of text that the finder is sure of. What looks like one character is not enlarged in search of them.
std::vector<FoundLine> wordsIn(const cv::Mat& image, bool lone, const FinderNetwork& finder,
                               const std::stop_token& stop)
{
    constexpr float LeastEms = 1.8F;
    std::vector<FoundLine> lines = findLinesUpTo(image, lone ? 1 : 2, finder, stop);
    std::erase_if(lines, [](const FoundLine& line) { return line.strength < LeastEms; });
    return lines;
}

/// The ink tells the size of a lone character, but not of words on a screen.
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

/// Without the crumbs that ornament leaves.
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

/// Takes the picture for one character, and closes in on it.
FoundBody loneBody(const cv::Mat& image, const Lettering& first, const BodyNetwork& network)
{
    FoundBody body = mappedBody(first, network);
    const cv::Rect2f bounds = boundsOfBody(body.seen.map);
    if (first.blank || std::max(bounds.width, bounds.height) > LeastSpan * Lettering::CharacterSize)
        return body;
    // Where nothing shows yet, the letter is small, and initials stand in the middle.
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
    // The search for words would take longer than all the rest.
    if (!characterSize && squarish && byInk.lone && capitalProbability(lone()) > CertainOfCapital)
        return lone();
    const std::vector<FoundLine> words = wordsIn(image, byInk.lone && squarish, finder, stop);
    if (!characterSize && byInk.lone && words.empty())
        return lone();
    const Lettering lettering = characterSize || words.empty() ? byInk : letteringOf(words, image);
    // Ornament can look like lines of very small type, and a crop may hold the ends of real ones.
    const float smallType = 0.4F * static_cast<float>(shorter);
    const bool small =
        lettering.area.width * Lettering::CharacterSize < smallType * static_cast<float>(lettering.picture.cols);
    const bool bare = small && byInk.lone && !lettering.onTexture;
    if (!characterSize && squarish && (small || words.empty()) && (bare || capitalProbability(lone()) > SureOfCapital))
        return lone();
    return mappedBody(lettering, network);
}

} // namespace midashi
