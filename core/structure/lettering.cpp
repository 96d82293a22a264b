#include "core/structure/lettering.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/image/runs.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// A contrast below this many grey levels is paper grain.
constexpr double LeastContrast = 24;
/// Larger lettering is processed at a reduced scale.
constexpr double MostPixels = 3e6;

/// The height of the tallest row of the mask that looks like a word: long, and in several pieces. 0 if none does.
int wordHeight(const cv::Mat1b& mask)
{
    int tallest = 0;
    for (const cv::Range& rows : inkedRows(mask, mask.rows / 25)) {
        const std::vector<cv::Range> pieces = inkedRows(mask.rowRange(rows).t(), 0);
        const auto letters =
            std::ranges::count_if(pieces, [&](const cv::Range& piece) { return 4 * piece.size() > rows.size(); });
        const int length = pieces.back().end - pieces.front().start;
        // A striped I is also long and in pieces, but the pieces are far thinner than letters.
        const bool lettered = letters > 1 && length < 2 * letters * rows.size() && 2 * length > letters * rows.size();
        if (lettered && 2 * length > 3 * rows.size() && 6 * rows.size() > std::min(mask.rows, mask.cols))
            tallest = std::max(tallest, rows.size());
    }
    return tallest;
}

float estimatedSize(const cv::Mat1b& ink, cv::Size image)
{
    const auto [shorter, longer] = std::minmax(ink.rows, ink.cols);
    // A thin letter such as I in a square image is not a word, however many pieces it has.
    const bool squarish = 2 * std::max(image.width, image.height) < 3 * std::min(image.width, image.height);
    if (squarish && 3 * longer > std::max(image.width, image.height) && 7 * shorter < 2 * longer && ink.rows > ink.cols)
        return static_cast<float>(longer);
    int size = wordHeight(ink);
    if (size == 0 && ink.rows > 2 * ink.cols)
        size = wordHeight(ink.t());
    if (size == 0)
        size = ink.cols > 2 * ink.rows && !squarish ? shorter : std::min({longer, image.width, image.height});
    return static_cast<float>(size);
}

/// The ink's bounding box, ignoring specks, which would stretch it to the image's edge.
cv::Rect inkBox(const cv::Mat1b& ink)
{
    cv::Mat1i labels;
    cv::Mat1i stats;
    cv::Mat centres;
    cv::Mat1b joined;
    const int reach = std::max(3, std::min(ink.rows, ink.cols) / 20);
    cv::dilate(ink, joined, cv::Mat1b::ones(reach, reach));
    const int count = cv::connectedComponentsWithStats(joined, labels, stats, centres);
    const int least = cv::countNonZero(joined) / 200;
    cv::Rect box;
    for (int i = 1; i < count; ++i)
        if (stats(i, cv::CC_STAT_AREA) > least)
            box |= cv::Rect(stats(i, 0), stats(i, 1), stats(i, 2), stats(i, 3));
    return box.empty() ? cv::boundingRect(ink) : cv::boundingRect(ink(box).clone()) + box.tl();
}

/// Letters cropped to their ink touch the edge too, but in a few places; a screen does so in many.
double inkedShareOfEdge(const cv::Mat1b& ink)
{
    constexpr int FewTouches = 24;
    std::vector<uchar> edge;
    for (const cv::Mat1b& side : {ink.row(0), ink.row(ink.rows - 1), ink.col(0), ink.col(ink.cols - 1)})
        edge.insert(edge.end(), side.begin(), side.end());
    const double share = cv::mean(edge)[0] / 255;
    return inkedRows(cv::Mat1b(edge), 0).size() > FewTouches ? share : 0;
}

/// This box of the image, scaled by `zoom`, with its margin.
Lettering cutOut(const cv::Mat& image, const cv::Rect2f& box, double zoom, bool onTexture, const cv::Scalar& ground)
{
    const auto side = [zoom](float inked) { return (cvRound(inked * zoom) + 2 * Lettering::Margin + 8) / 16 * 16; };
    const cv::Size wanted(side(box.width), side(box.height));
    const cv::Rect area = enclosing(
        boxAround(centreOf(box), static_cast<float>(wanted.width / zoom), static_cast<float>(wanted.height / zoom)));
    // Scaled before it is padded, since the margin of a large scan would be large too.
    const cv::Rect inside = clampedTo(image.size(), area);
    const auto placed = [&](cv::Point point) {
        return cv::Point(cvRound((point.x - area.x) * 1.0 * wanted.width / area.width),
                         cvRound((point.y - area.y) * 1.0 * wanted.height / area.height));
    };
    const cv::Rect target = clampedTo(wanted, {placed(inside.tl()), placed(inside.br())});
    const cv::Mat shown = resampled(image(inside), target.size());
    // Reflect a textured background: a flat margin would make a screen look like one large textured letter.
    cv::Mat picture;
    cv::copyMakeBorder(shown, picture, target.y, wanted.height - target.br().y, target.x, wanted.width - target.br().x,
                       (onTexture ? cv::BORDER_REFLECT : cv::BORDER_CONSTANT) | cv::BORDER_ISOLATED, ground);
    return {.picture = picture, .area = area, .shown = target, .onTexture = onTexture};
}

} // namespace

cv::Mat1b Lettering::withoutPadding(const cv::Mat1b& map) const
{
    cv::Mat1b cleared = cv::Mat1b::zeros(map.size());
    map(shown).copyTo(cleared(shown));
    return cleared;
}

cv::Rect2f Lettering::toInput(const cv::Rect2f& box) const
{
    const float x = area.width / static_cast<float>(picture.cols);
    const float y = area.height / static_cast<float>(picture.rows);
    return {area.x + box.x * x, area.y + box.y * y, box.width * x, box.height * y};
}

cv::Mat1b inkSurface(const cv::Mat& picture)
{
    const cv::Mat1b grey = toGrey(picture);
    double darkest = 0;
    double brightest = 0;
    cv::minMaxIdx(grey, &darkest, &brightest);
    const double ground = edgeColour(grey)[0];
    const double contrast = (ground - darkest > brightest - ground ? darkest : brightest) - ground;
    const double gain = std::abs(contrast) < LeastContrast ? 0 : 255 / contrast;
    cv::Mat1b surface;
    grey.convertTo(surface, CV_8U, gain, -ground * gain);
    return surface;
}

Lettering letteringIn(const cv::Mat& image, std::optional<float> characterSize)
{
    const double overview = std::min(1.0, std::sqrt(MostPixels / static_cast<double>(image.total())));
    const cv::Mat small = resampled(image, scaledSize(image.size(), overview, overview));
    const cv::Mat1b ink = inkSurface(small) > 90;
    cv::Rect box = inkBox(ink);
    const bool blank = box.empty();
    if (blank)
        box = boundsOf(small);
    const float size =
        characterSize ? *characterSize * static_cast<float>(overview) : estimatedSize(ink(box), small.size());
    const double scale = std::min({Lettering::CharacterSize / std::max(size, 4.F) * 1.0,
                                   std::sqrt(MostPixels / box.area()), 30000.0 / std::max(box.width, box.height)});

    Lettering lettering = cutOut(image, {cv::Point2f(box.tl()) / overview, cv::Point2f(box.br()) / overview},
                                 scale * overview, inkedShareOfEdge(ink) > 0.04, edgeColour(small));
    lettering.lone = std::max(box.width, box.height) < 1.45F * size;
    lettering.blank = blank;
    return lettering;
}

Lettering letteringAround(const cv::Mat& image, const cv::Rect2f& character)
{
    const float side = std::max({character.width, character.height, 4.F});
    Lettering lettering = cutOut(image, boxAround(centreOf(character), side, side), Lettering::CharacterSize / side,
                                 false, edgeColour(image));
    lettering.lone = true;
    return lettering;
}

} // namespace midashi
