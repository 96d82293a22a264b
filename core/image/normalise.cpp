#include "core/image/normalise.h"

#include "core/image/colour.h"
#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

constexpr int WorkingSide = 64;

struct Separation {
    cv::Mat1b ink;
    bool blank = false;
    int pieces = 0;
    bool inkIsDark = true;
};

/// The background is whichever class covers most of the border.
Separation separate(const cv::Mat1b& grey, const cv::Rect& inner, double blur)
{
    cv::Mat1b smooth;
    cv::GaussianBlur(grey, smooth, {}, blur);
    const cv::Mat1b dark = blackMask(smooth, automaticLevel(smooth(inner)));
    cv::Mat1b surround(grey.size(), 255);
    const cv::Point inset(inner.width / 14, inner.height / 14);
    surround(cv::Rect(inner.tl() + inset, inner.br() - inset)) = 0;
    const cv::Rect core(inner.tl() + 2 * inset, inner.br() - 2 * inset);
    const double darkOutside = cv::mean(dark, surround)[0];
    const double darkInside = cv::mean(dark(core))[0];
    const bool inkIsDark = (darkOutside - 127.5) + (darkOutside - darkInside) < 0;

    Separation result{inkIsDark ? dark(inner).clone() : cv::Mat1b(~dark(inner))};
    result.inkIsDark = inkIsDark;
    cv::Scalar mean;
    cv::Scalar deviation;
    cv::meanStdDev(smooth(inner), mean, deviation);
    result.blank = deviation[0] < 2;
    cv::Mat labels;
    result.pieces = cv::connectedComponents(result.ink, labels, 4) + cv::connectedComponents(~result.ink, labels, 4);
    return result;
}

/// Otsu's threshold thickens solid strokes on a screen, whose dots merge with them. Their true edge lies where the
/// blurred ink is somewhat more than halfway from the screen's tint to solid.
cv::Mat1b trimmed(const Separation& blurred, const cv::Mat1b& grey, double blur)
{
    const cv::Mat1b dark = blackMask(grey);
    const cv::Mat1b sharp = blurred.inkIsDark ? dark : cv::Mat1b(~dark);
    const double tint = cv::mean(sharp, ~blurred.ink)[0];
    if (tint < 0.15 * 255 || cv::mean(sharp, blurred.ink)[0] < 0.7 * 255)
        return blurred.ink;
    cv::Mat1b smooth;
    cv::GaussianBlur(sharp, smooth, {}, blur);
    return (smooth > std::lerp(tint, 255.0, 0.6)) & blurred.ink;
}

/// Blurs just enough to turn a screen into a flat tint.
cv::Mat1b descreenedInk(const cv::Mat1b& grey, const cv::Rect& inner)
{
    constexpr int MostPiecesInACharacter = 24;
    constexpr std::array Blurs = {0.5, 1.0, 1.5, 2.0, 2.6};
    for (const double blur : Blurs) {
        const Separation separation = separate(grey, inner, blur);
        if (!separation.blank && (separation.pieces <= MostPiecesInACharacter || blur == Blurs.back()))
            return trimmed(separation, grey(inner), blur);
    }
    return cv::Mat1b::zeros(inner.size());
}

/// Removes specks, and slivers that reach in from a neighbour.
void dropStrays(cv::Mat1b& ink)
{
    cv::Mat1i labels;
    cv::Mat1i stats;
    cv::Mat centroids;
    const int count = cv::connectedComponentsWithStats(ink, labels, stats, centroids);
    const cv::Rect core(ink.cols / 9, ink.rows / 9, ink.cols - 2 * (ink.cols / 9), ink.rows - 2 * (ink.rows / 9));
    for (int label = 1; label < count; ++label) {
        const cv::Rect piece(stats(label, 0), stats(label, 1), stats(label, 2), stats(label, 3));
        const bool atEdge = piece.x == 0 || piece.y == 0 || piece.br().x == ink.cols || piece.br().y == ink.rows;
        if (stats(label, cv::CC_STAT_AREA) < 6 || (atEdge && (piece & core).empty()))
            ink.setTo(0, labels == label);
    }
}

cv::Mat1b workingInk(const cv::Mat& image, const cv::Rect& box)
{
    CV_Assert(!box.empty() && (box & boundsOf(image)) == box);
    const int margin = std::max(box.width, box.height) / 10;
    const cv::Rect around = grown(box, margin) & boundsOf(image);
    const double scale = 1.0 * WorkingSide / std::max(box.width, box.height);
    const cv::Mat1b grey = toGrey(resampled(image(around), scaledSize(around.size(), scale, scale)));
    const cv::Point corner(cvFloor((box.x - around.x) * scale), cvFloor((box.y - around.y) * scale));
    const cv::Rect inner = cv::Rect(corner, scaledSize(box.size(), scale, scale)) & boundsOf(grey);
    if (inner.empty())
        return {1, 1, uchar{0}};
    cv::Mat1b ink = descreenedInk(grey, inner);
    dropStrays(ink);
    return ink;
}

} // namespace

BitPattern normalised(const cv::Mat1b& inkMask)
{
    const cv::Rect ink = cv::boundingRect(inkMask);
    if (ink.empty())
        return {};
    cv::Mat1b centred(inkMask.size(), 0);
    inkMask(ink).copyTo(
        centred(cv::Rect({(inkMask.cols - ink.width) / 2, (inkMask.rows - ink.height) / 2}, ink.size())));
    return BitPattern::fromMask(resampled(centred, {BitPattern::Side, BitPattern::Side}), 120);
}

cv::Mat1b characterInk(const cv::Mat& image, const cv::Rect& box)
{
    return resampled(workingInk(image, box), box.size()) > 127;
}

BitPattern patternFromBox(const cv::Mat& image, const cv::Rect& box)
{
    constexpr double MostCondensed = 0.62;
    const cv::Mat1b ink = workingInk(image, box);
    const auto padding = [](int side) { return side < MostCondensed * WorkingSide ? WorkingSide - side : 0; };
    cv::Mat1b cell;
    cv::copyMakeBorder(ink, cell, 0, padding(ink.rows), 0, padding(ink.cols), cv::BORDER_CONSTANT, 0);
    return normalised(cell);
}

} // namespace midashi
