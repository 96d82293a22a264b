#include "core/layout/detect/coarse_layout.h"

#include "core/network/page_network.h"
#include "core/support/error.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The pixels of the first pass, at which the body type of all but a broadsheet is detected, and the most of any pass.
constexpr float CoarsePixels = 0.6e6F;
constexpr float MostMapPixels = 40e6F;
constexpr float MostEnlargement = 2.5F;
/// The em of the body type that the network works best with, and by what factor a pass may miss it.
constexpr float BestBodyEm = 14;
constexpr float BodyEmLatitude = 1.12F;
/// A pass that finds it smaller than this was scaled by other type, as the body type was too small for the first.
constexpr float LeastBodyEm = 11;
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
    float scale = coarse.scale;
    DetectedLines detected = coarse.detected;
    const auto fitToBodyType = [&] {
        const float body = bodySizeOf(detected.lines);
        const float best =
            body == 0 ? scale : std::min({BestBodyEm / body, MostEnlargement, scaleFor(MostMapPixels, coarse.grey)});
        throwIfCancelled(stop);
        if (std::abs(std::log(best / scale)) >= std::log(BodyEmLatitude))
            detected = detectLines(coarse.grey, scale = best, network);
    };
    fitToBodyType();
    if (bodySizeOf(detected.lines) * scale < LeastBodyEm)
        fitToBodyType();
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
