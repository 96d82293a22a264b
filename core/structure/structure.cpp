#include "core/structure/structure.h"

#include "core/image/colour.h"
#include "core/image/pixels.h"
#include "core/image/resample.h"
#include "core/network/body_network.h"
#include "core/network/line_model.h"
#include "core/structure/body.h"
#include "core/structure/thinning.h"
#include "core/support/error.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace midashi {
namespace {

/// The paper's "small scale", at which a slanted line one pixel wide stays well above b = 35.
constexpr float SmallScale = 2;
constexpr float SmoothingScale = 4;
/// With eq. 2's own factor, √t, a texture's ridges are the strongest. With t to this power the letter's are, as in
/// Fig. 6.
constexpr float PublishedNormalisation = 1.5F;
/// In pixels. The paper does not say how far its last blur widens the skeleton; this gives the weight of plain print.
constexpr int PublishedPen = 7;
constexpr int UsualScaleCount = 8;
/// With L scaled by t, a bar of any width reaches this strength; the ridges of blobs and corners stay far below.
constexpr float BarStrength = 9.5e4F;
constexpr float LeastShareOfBar = 0.12F;
/// A branch is a spur if it is shorter than this many half-widths of the stroke that it leaves.
constexpr float SpurLength = 1.25F;

cv::Mat disc(int diameter)
{
    return cv::getStructuringElement(cv::MORPH_ELLIPSE, {diameter, diameter});
}

cv::Mat1b asPicture(const cv::Mat1f& brightness)
{
    cv::Mat1b picture;
    brightness.convertTo(picture, CV_8U);
    return picture;
}

/// Removes specks, and fills pinholes.
cv::Mat1b tidied(cv::Mat1b mask)
{
    for (const double least : {30, 14}) {
        std::vector<std::vector<cv::Point>> outlines;
        std::vector<cv::Vec4i> nesting;
        cv::findContours(mask, outlines, nesting, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
        for (int i = 0; i < std::ssize(outlines); ++i)
            if (nesting[i][3] < 0 && cv::contourArea(outlines[i]) < least)
                cv::drawContours(mask, outlines, i, 0, cv::FILLED);
        mask = ~mask;
    }
    return mask;
}

/// Without the network, the body is the morphological closing of the ink, which fills in its texture.
cv::Mat1b bodyByClosing(const Lettering& lettering)
{
    cv::Mat1b body = cv::Mat1b::zeros(lettering.picture.size());
    if (!lettering.blank)
        cv::morphologyEx(inkSurface(lettering.picture) > 100, body, cv::MORPH_CLOSE, disc(11));
    return lettering.withoutPadding(asPicture(blurredTo(body, SmoothingScale)));
}

/// Thresholds the body probability. Between the close strokes of a kanji it only dips, so it is compared with the local
/// maximum. It also dips where a hairline meets a stem, so a lower threshold applies on ink. For a capital, only ink
/// that bridges such a gap is added, which keeps its edges smooth.
cv::Mat1b supportedBodyOf(const Structure& structure)
{
    constexpr double LeastShareOfNearby = 0.8;
    constexpr int LeastOnInk = 108;
    constexpr float LeastOfCapital = 0.15F;
    const cv::Mat1b& belief = structure.stages[Structure::Body];
    const cv::Mat1b body = belief > 127;
    const cv::Mat1b onInk = (belief > LeastOnInk) & (inkSurface(structure.lettering.picture) > 127);
    if (std::reduce(structure.capitals.begin(), structure.capitals.end()) < LeastOfCapital) {
        cv::Mat1b nearby;
        cv::dilate(belief, nearby, cv::Mat1b::ones(13, 13));
        return (body & (belief > nearby * LeastShareOfNearby)) | onInk;
    }
    cv::Mat1b bridged;
    cv::morphologyEx(body, bridged, cv::MORPH_CLOSE, cv::Mat1b::ones(9, 9));
    return body | (bridged & onInk);
}

ScaleLadder ladderOf(float first, float last, int count, float normalisation)
{
    return count == 0 ? ScaleLadder::everyScale(first, last, normalisation)
                      : ScaleLadder::geometric(first, last, count, normalisation);
}

/// Sections III-C and III-D.
void followThePaper(Structure& structure, const StructureOptions& options, const std::stop_token& stop)
{
    auto& stages = structure.stages;
    structure.surface = structure.lettering.withoutPadding(inkSurface(structure.lettering.picture));
    structure.ladder =
        ladderOf(options.firstScale, options.lastScale, options.scaleCount.value_or(0), PublishedNormalisation);
    structure.ridges = findRidges(structure.surface, structure.ladder, true, stop);
    stages[Structure::Strongest] = strongest(structure.ridges, options.theta.value_or(usualTheta(options.engine)));
    stages[Structure::Interpolated] =
        withRavines(stages[Structure::Strongest], options.ravineScale, options.ravineRounds);
}

/// The half-width of the strokes at each point of their medial axis.
std::vector<float> halfWidths(const cv::Mat1f& depth)
{
    cv::Mat1f highest;
    cv::dilate(depth, highest, {});
    const std::vector<cv::Point> middles = pixelsOf((depth >= highest) & (depth > 0));
    std::vector<float> widths;
    std::ranges::transform(middles, std::back_inserter(widths), [&](cv::Point middle) { return depth(middle); });
    return widths;
}

/// Ridges of the body at the scales of its own strokes, joined along it. Returns the half-width of its thinner strokes.
float followTheBody(Structure& structure, const StructureOptions& options, cv::Mat1f& depth,
                    const std::stop_token& stop)
{
    auto& stages = structure.stages;
    structure.surface =
        tidied(options.engine == Engine::Auto ? supportedBodyOf(structure) : cv::Mat1b(stages[Structure::Body] > 127));
    cv::distanceTransform(structure.surface, depth, cv::DIST_L2, cv::DIST_MASK_5);
    const std::vector<float> widths = halfWidths(depth);
    const auto scaleFor = [&](float halfWidth) {
        return std::clamp(halfWidth * halfWidth, options.firstScale, options.lastScale);
    };
    structure.ladder = options.scaleCount == 0
                           ? ladderOf(options.firstScale, options.lastScale, 0, 1)
                           : ladderOf(scaleFor(0.6F * quantile(widths, 0.03F)), scaleFor(quantile(widths, 0.97F)),
                                      options.scaleCount.value_or(UsualScaleCount), 1);
    structure.ridges = findRidges(structure.surface, structure.ladder, true, stop);
    // Drop weak ridges, and those that merge two strokes and so run over the background between them.
    const cv::Mat1b astray =
        (structure.ridges.strength < LeastShareOfBar * BarStrength) | (depth.mul(depth) * 4 < structure.ridges.scale);
    structure.ridges.strength.setTo(0, astray);
    structure.ridges.scale.setTo(0, astray);
    stages[Structure::Strongest] = strongest(structure.ridges, options.theta.value_or(usualTheta(options.engine)));
    stages[Structure::Interpolated] =
        shrunkTo(stages[Structure::Strongest], structure.surface, blurredTo(depth, SmoothingScale));
    return quantile(widths, 0.3F);
}

void check(const cv::Mat& image, const Knowledge& knowledge, const StructureOptions& options)
{
    if (image.empty() || (image.type() != CV_8UC1 && image.type() != CV_8UC3))
        throw std::invalid_argument("extractStructure needs an 8-bit grey or RGB image");
    if (options.engine == Engine::Auto && !knowledge.networks)
        throw std::invalid_argument("Engine::Auto needs the networks");
    const float theta = options.theta.value_or(1);
    if (!(options.firstScale > 0 && options.lastScale >= options.firstScale && options.ravineScale > 0 && theta > 0 &&
          theta <= 1))
        throw std::invalid_argument("scales must be positive and rising, and theta above 0 and at most 1");
}

} // namespace

std::string Structure::fileName(std::size_t stage)
{
    constexpr std::array<const char*, StageCount> Names = {
        "original", "body", "ridges", "interpolated", "blurred", "binarised", "skeleton", "smoothed", "result"};
    return std::to_string(stage + 1).append("-").append(Names.at(stage)).append(".png");
}

cv::Mat1b Structure::resultInPlace(cv::Size image) const
{
    const cv::Rect2f& area = lettering.area;
    const float x = area.width / static_cast<float>(result().cols);
    const float y = area.height / static_cast<float>(result().rows);
    cv::Mat1b placed;
    cv::warpAffine(result(), placed, cv::Matx23f(x, 0, area.x + (x - 1) / 2, 0, y, area.y + (y - 1) / 2), image,
                   cv::INTER_LINEAR, cv::BORDER_CONSTANT, 255);
    return placed;
}

Structure extractStructure(const cv::Mat& image, const Knowledge& knowledge, const StructureOptions& options,
                           const std::stop_token& stop)
{
    check(image, knowledge, options);
    const FoundBody body = options.engine == Engine::Auto
                               ? bodyByNetwork(image, options.characterSize, knowledge.networks->get<BodyNetwork>(),
                                               knowledge.lineModel().finder, stop)
                               : FoundBody{letteringIn(image, options.characterSize), {}};
    Structure structure{.lettering = body.lettering, .capitals = body.seen.capitals};
    auto& stages = structure.stages;
    stages[Structure::Original] = ~toGrey(structure.lettering.picture);
    const bool published = options.engine == Engine::Paper;
    cv::Mat1f depth;
    float halfWidth = 0;
    if (published) {
        followThePaper(structure, options, stop);
    } else {
        stages[Structure::Body] = options.engine == Engine::Auto ? body.seen.map : bodyByClosing(structure.lettering);
        halfWidth = followTheBody(structure, options, depth, stop);
    }
    throwIfCancelled(stop);

    // Section III-E. Lines that already follow a body need less blur, which would merge the strokes of a kanji.
    stages[Structure::Blurred] = asPicture(blurredTo(stages[Structure::Interpolated], published ? SmallScale : 1));
    stages[Structure::Binarised] = stages[Structure::Blurred] > options.level;
    stages[Structure::Skeleton] = thinned(stages[Structure::Binarised]);
    if (!published)
        stages[Structure::Skeleton] = withoutSpurs(stages[Structure::Skeleton], depth * SpurLength);
    cv::Mat1b pen;
    cv::dilate(stages[Structure::Skeleton], pen,
               disc(published ? PublishedPen : 2 * std::clamp(cvRound(0.75F * halfWidth), 2, 7) + 1));
    stages[Structure::Smoothed] = asPicture(blurredTo(pen, published ? SmallScale : SmoothingScale));
    stages[Structure::Result] = stages[Structure::Smoothed] > (published ? options.level : 127);
    for (cv::Mat1b& stage : stages)
        stage = stage.empty() ? stage : cv::Mat1b(~stage);
    return structure;
}

} // namespace midashi
