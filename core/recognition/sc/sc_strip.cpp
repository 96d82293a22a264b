#include "core/recognition/sc/sc_strip.h"

#include "core/recognition/common/window_fit.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In strip pixels.
constexpr double ScreenBlur = 1.1;
constexpr double PlainBlur = 0.6;
constexpr double BlotBlur = 3.5;
constexpr int ToneReach = 25;
/// Print that keeps this share of its contrast under ScreenBlur has no screen.
constexpr float PlainShare = 0.8F;

float deviationOf(const cv::Mat& pixels)
{
    cv::Scalar mean;
    cv::Scalar deviation;
    cv::meanStdDev(pixels, mean, deviation);
    return static_cast<float>(deviation[0]);
}

/// Blurs a screen further into a tint. Plain print, which a blur costs little of its contrast, stays sharp.
cv::Mat1b softened(const cv::Mat& pixels)
{
    cv::Mat1b soft;
    cv::GaussianBlur(pixels, soft, {}, ScreenBlur);
    if (deviationOf(soft) > PlainShare * deviationOf(pixels))
        cv::GaussianBlur(pixels, soft, {}, PlainBlur);
    return soft;
}

/// Every dense kanji matches the dark blot that another is from afar, so that is weakened and the strokes stay.
/// Nothing gets brighter or darker than its surroundings were, which leaves clean print as it is.
cv::Mat1b sharpened(const cv::Mat1b& soft, double sharpening)
{
    cv::Mat1b blot;
    cv::GaussianBlur(soft, blot, {}, BlotBlur);
    cv::Mat1b sharp;
    cv::addWeighted(soft, 1 + sharpening, blot, -sharpening, 0, sharp);
    cv::Mat1b darkest;
    cv::Mat1b brightest;
    const cv::Mat surroundings = cv::Mat1b::ones(ToneReach, ToneReach);
    cv::erode(soft, darkest, surroundings);
    cv::dilate(soft, brightest, surroundings);
    return cv::Mat(cv::min(cv::Mat(cv::max(sharp, darkest)), brightest));
}

} // namespace

ScStrip::ScStrip(const cv::Mat1b& grey, const LineFrame& frame, const Library& library, double sharpening)
    : m_strip(grey, frame, Em, Breadth), m_sampler(sharpened(softened(m_strip.pixels()), sharpening)),
      m_library(library)
{
}

WindowMatch ScStrip::look(const cv::Rect2f& box, Span span, std::size_t shortlist) const
{
    const GreyWindow cut = window(box);
    if (cut.contrast() < LeastContrast)
        return {box, span, {}, cut.contrast()};
    return {box, span, m_library.search(cut, m_strip.direction(), span, shortlist), cut.contrast()};
}

std::vector<WindowMatch> ScStrip::peaks(cv::Size2f size, Span span, const cv::Range& along, float step) const
{
    constexpr std::size_t Shortlist = 8;
    std::vector<WindowMatch> curve;
    const int count = cvFloor((static_cast<float>(along.size()) - size.width) / step) + 1;
    for (int i = 0; i < count; ++i) {
        const cv::Point2f corner(static_cast<float>(along.start) + static_cast<float>(i) * step,
                                 (Breadth - size.height) / 2);
        curve.push_back(look({corner, size}, span, Shortlist));
    }
    std::vector<WindowMatch> found;
    for (int i = 0; i < count; ++i) {
        const float here = curve[i].correlation();
        if (here > 0 && (i == 0 || here > curve[i - 1].correlation()) &&
            (i + 1 == count || here >= curve[i + 1].correlation()))
            found.push_back(curve[i]);
    }
    return found;
}

WindowMatch ScStrip::refined(const WindowMatch& scored, float stiffness) const
{
    constexpr std::size_t Shortlist = 96;
    const cv::Rect2f& first = scored.box;
    const auto score = [&](const cv::Rect2f& box) {
        const GreyWindow cut = window(box);
        float best = 0;
        for (const Match& match : scored.matches)
            best = std::max(best, std::abs(cut.correlation(match.pattern->bits)));
        const cv::Vec3f change(centreOf(box).y - centreOf(first).y, (box.width - first.width) / 2,
                               (box.height - first.height) / 2);
        return best - stiffness * change.dot(change) / (Em * Em);
    };
    WindowMatch fitted = look(climb(first, stiffness > 0 ? 1 : 2, 1, score).box, scored.span, Shortlist);
    // The window now suits the pattern that led at first. Its rivals may do better a little along the line.
    for (const float shift : {-1.5F, 1.5F}) {
        const GreyWindow shifted = window(fitted.box + cv::Point2f(shift, 0));
        for (Match& match : fitted.matches)
            if (const float correlation = shifted.correlation(match.pattern->bits);
                std::abs(correlation) > std::abs(match.score))
                match.score = correlation;
    }
    std::ranges::stable_sort(fitted.matches, std::greater(), [](const Match& match) { return std::abs(match.score); });
    return fitted;
}

WindowMatch ScStrip::fittedToEach(WindowMatch scored, float stiffness) const
{
    const cv::Rect2f start = scored.box;
    // The rivals mostly climb the same way.
    std::vector<std::pair<cv::Rect2f, GreyWindow>> tried;
    const auto windowAt = [&](const cv::Rect2f& box) -> const GreyWindow& {
        const auto found = std::ranges::find(tried, box, &std::pair<cv::Rect2f, GreyWindow>::first);
        return (found != tried.end() ? *found : tried.emplace_back(box, window(box))).second;
    };
    float best = 0;
    for (Match& match : scored.matches) {
        const Fit fit = climb(start, 1, 0.5F, [&](const cv::Rect2f& box) {
            const cv::Vec3f change(centreOf(box).y - centreOf(start).y, box.width - start.width,
                                   box.height - start.height);
            return std::abs(windowAt(box).correlation(match.pattern->bits)) -
                   stiffness * change.dot(change) / (Em * Em);
        });
        match.score = windowAt(fit.box).correlation(match.pattern->bits);
        if (std::abs(match.score) > best)
            std::tie(best, scored.box) = std::pair(std::abs(match.score), fit.box);
    }
    std::ranges::stable_sort(scored.matches, std::greater(), [](const Match& match) { return std::abs(match.score); });
    return scored;
}

} // namespace midashi
