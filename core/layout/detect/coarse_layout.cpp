#include "core/layout/detect/coarse_layout.h"

#include "core/network/page_network.h"
#include "core/support/error.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The pixels of the first pass, at which a broadsheet's body type is still detected, and the most of any pass.
constexpr float CoarsePixels = 1.2e6F;
constexpr float MostMapPixels = 40e6F;
constexpr float MostEnlargement = 2.5F;
/// The em of the body type that the network works best with, and by what factor a pass may miss it.
constexpr float BestBodyEm = 14;
constexpr float BodyEmLatitude = 1.12F;
/// Large type is detected again at a scale that is smaller by this factor. In pixels of the finer pass, the coarser one
/// keeps ems above the first limit, and the finer one those up to the second.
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

float scaleFor(float pixels, const cv::Mat& page)
{
    return std::sqrt(pixels / static_cast<float>(page.total()));
}

} // namespace

bool CoarseLayout::showsPage() const
{
    constexpr std::ptrdiff_t LeastLines = 4;
    const auto lines =
        std::ranges::count_if(detected.lines, [](const DetectedLine& line) { return line.strength > 2; });
    return lines >= 2 * LeastLines || (lines >= LeastLines && emsOf(detected.lines) > LeastPageEms);
}

float CoarseLayout::textArea() const
{
    float area = 0;
    for (const DetectedLine& line : detected.lines)
        area += line.strength * line.frame.size * line.frame.size;
    return area;
}

std::vector<LineFrame> CoarseLayout::frames() const
{
    std::vector<LineFrame> frames;
    std::ranges::transform(detected.lines, std::back_inserter(frames), &DetectedLine::frame);
    return frames;
}

CoarseLayout coarseLayoutOf(const cv::Mat& page, const PageNetwork& network, const std::stop_token& stop)
{
    CoarseLayout coarse{{}, std::min(1.F, scaleFor(CoarsePixels, page))};
    if (page.channels() == 3)
        cv::cvtColor(page, coarse.grey, cv::COLOR_RGB2GRAY);
    else
        coarse.grey = page;
    throwIfCancelled(stop);
    coarse.detected = detectLines(coarse.grey, coarse.scale, network);
    // The type may be too small to be detected at that scale.
    if (!coarse.showsPage() && coarse.scale < 0.4F) {
        throwIfCancelled(stop);
        coarse.scale *= 2.5F;
        coarse.detected = detectLines(coarse.grey, coarse.scale, network);
    }
    return coarse;
}

DetectedLines detectLinesOfAllSizes(const CoarseLayout& coarse, const PageNetwork& network, const std::stop_token& stop)
{
    const float body = bodySizeOf(coarse.detected.lines);
    float scale =
        body == 0 ? coarse.scale : std::min({BestBodyEm / body, MostEnlargement, scaleFor(MostMapPixels, coarse.grey)});
    if (std::abs(std::log(scale / coarse.scale)) < std::log(BodyEmLatitude))
        scale = coarse.scale;
    throwIfCancelled(stop);
    DetectedLines detected = scale == coarse.scale ? coarse.detected : detectLines(coarse.grey, scale, network);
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
