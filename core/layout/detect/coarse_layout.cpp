#include "core/layout/detect/coarse_layout.h"

#include "core/network/page_network.h"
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

float emsOf(const std::vector<DetectedLine>& lines)
{
    float ems = 0;
    for (const DetectedLine& line : lines)
        ems += line.strength;
    return ems;
}

/// A third of the text is smaller than this. Unlike the commonest size, it does not jump between two.
float bodySizeOf(std::vector<DetectedLine> lines)
{
    std::ranges::sort(lines, {}, [](const DetectedLine& line) { return line.frame.size; });
    float smaller = emsOf(lines) / 3;
    for (const DetectedLine& line : lines)
        if ((smaller -= line.strength) <= 0)
            return line.frame.size;
    return 0;
}

float scaleFor(float pixels, const cv::Mat& page)
{
    return std::sqrt(pixels / static_cast<float>(page.total()));
}

} // namespace

bool CoarseLayout::showsPage() const
{
    constexpr std::ptrdiff_t LeastLines = 4;
    const auto lines = std::ranges::count_if(look.lines, [](const DetectedLine& line) { return line.strength > 2; });
    return lines >= 2 * LeastLines || (lines >= LeastLines && emsOf(look.lines) > LeastPageEms);
}

CoarseLayout coarseLayoutOf(const cv::Mat& page, const PageNetwork& network, const std::stop_token& stop)
{
    CoarseLayout coarse{{}, std::min(1.F, scaleFor(CoarsePixels, page))};
    if (page.channels() == 3)
        cv::cvtColor(page, coarse.grey, cv::COLOR_RGB2GRAY);
    else
        coarse.grey = page;
    throwIfCancelled(stop);
    coarse.look = detectLines(coarse.grey, coarse.scale, network);
    // The type may be too small to be seen from there.
    if (!coarse.showsPage() && coarse.scale < 0.4F) {
        throwIfCancelled(stop);
        coarse.scale *= 2.5F;
        coarse.look = detectLines(coarse.grey, coarse.scale, network);
    }
    return coarse;
}

DetectedLines detectLinesOfAllSizes(const CoarseLayout& coarse, const PageNetwork& network, const std::stop_token& stop)
{
    const float body = bodySizeOf(coarse.look.lines);
    float scale =
        body == 0 ? coarse.scale : std::min({BestBodyEm / body, MostEnlargement, scaleFor(MostMapPixels, coarse.grey)});
    if (std::abs(std::log(scale / coarse.scale)) < std::log(BodyEmLatitude))
        scale = coarse.scale;
    throwIfCancelled(stop);
    DetectedLines detected = scale == coarse.scale ? coarse.look : detectLines(coarse.grey, scale, network);
    for (; static_cast<float>(std::min(coarse.grey.rows, coarse.grey.cols)) * scale > 2 * SmallestFarEm;
         scale /= ScaleStep) {
        throwIfCancelled(stop);
        std::erase_if(detected.lines,
                      [&](const DetectedLine& line) { return line.frame.size * scale > LargestNearEm; });
        std::ranges::copy_if(detectLines(coarse.grey, scale / ScaleStep, network).lines,
                             std::back_inserter(detected.lines),
                             [&](const DetectedLine& line) { return line.frame.size * scale > SmallestFarEm; });
    }
    return detected;
}

} // namespace midashi
