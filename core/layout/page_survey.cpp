#include "core/layout/page_survey.h"

#include "core/support/error.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The pixels of the first look, in which a broadsheet's body type is still seen, and the most of any look.
constexpr float CoarsePixels = 1.2e6F;
constexpr float MostMapPixels = 40e6F;
constexpr float MostEnlargement = 2.5F;
/// The em of the body type that the network works best with, and by what factor a look may be off it.
constexpr float BestBodyEm = 14;
constexpr float BodyEmLatitude = 1.12F;
/// Large type is looked at from so many times as far. That look is trusted with type that is larger than the
/// first of these ems in the nearer one, and the nearer one up to the second.
constexpr float ScaleStep = 3;
constexpr float SmallestFarEm = 30;
constexpr float LargestNearEm = 64;
/// Fewer ems of text than this have no paragraphs.
constexpr float LeastPageEms = 60;

float emsOf(const std::vector<SeenLine>& lines)
{
    float ems = 0;
    for (const SeenLine& line : lines)
        ems += line.strength;
    return ems;
}

/// A third of the text is smaller than this. Unlike the commonest size, it does not jump between two.
float bodySizeOf(std::vector<SeenLine> lines)
{
    std::ranges::sort(lines, {}, [](const SeenLine& line) { return line.frame.size; });
    float smaller = emsOf(lines) / 3;
    for (const SeenLine& line : lines)
        if ((smaller -= line.strength) <= 0)
            return line.frame.size;
    return 0;
}

float scaleFor(float pixels, const cv::Mat& page)
{
    return std::sqrt(pixels / static_cast<float>(page.total()));
}

} // namespace

bool Glimpse::showsPage() const
{
    constexpr std::ptrdiff_t LeastLines = 4;
    const auto lines = std::ranges::count_if(look.lines, [](const SeenLine& line) { return line.strength > 2; });
    return lines >= 2 * LeastLines || (lines >= LeastLines && emsOf(look.lines) > LeastPageEms);
}

Glimpse glimpseOf(const cv::Mat& page, const Networks& networks, const std::stop_token& stop)
{
    Glimpse glimpse{{}, std::min(1.F, scaleFor(CoarsePixels, page))};
    if (page.channels() == 3)
        cv::cvtColor(page, glimpse.grey, cv::COLOR_RGB2GRAY);
    else
        glimpse.grey = page;
    throwIfCancelled(stop);
    glimpse.look = lookAtPage(glimpse.grey, glimpse.scale, networks);
    // The type may be too small to be seen from there.
    if (!glimpse.showsPage() && glimpse.scale < 0.4F) {
        throwIfCancelled(stop);
        glimpse.scale *= 2.5F;
        glimpse.look = lookAtPage(glimpse.grey, glimpse.scale, networks);
    }
    return glimpse;
}

PageLook surveyOf(const Glimpse& glimpse, const Networks& networks, const std::stop_token& stop)
{
    const float body = bodySizeOf(glimpse.look.lines);
    float scale = body == 0 ? glimpse.scale
                            : std::min({BestBodyEm / body, MostEnlargement, scaleFor(MostMapPixels, glimpse.grey)});
    if (std::abs(std::log(scale / glimpse.scale)) < std::log(BodyEmLatitude))
        scale = glimpse.scale;
    throwIfCancelled(stop);
    PageLook survey = scale == glimpse.scale ? glimpse.look : lookAtPage(glimpse.grey, scale, networks);
    for (; static_cast<float>(std::min(glimpse.grey.rows, glimpse.grey.cols)) * scale > 2 * SmallestFarEm;
         scale /= ScaleStep) {
        throwIfCancelled(stop);
        std::erase_if(survey.lines, [&](const SeenLine& line) { return line.frame.size * scale > LargestNearEm; });
        std::ranges::copy_if(lookAtPage(glimpse.grey, scale / ScaleStep, networks).lines,
                             std::back_inserter(survey.lines),
                             [&](const SeenLine& line) { return line.frame.size * scale > SmallestFarEm; });
    }
    return survey;
}

} // namespace midashi
