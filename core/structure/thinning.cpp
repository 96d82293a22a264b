#include "core/structure/thinning.h"

#include "core/image/pixels.h"
#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

#include <bit>
#include <span>

namespace midashi {
namespace {

/// In order around the pixel, with the 4-neighbours at even indices.
const std::array<cv::Point, 8> Neighbours = {{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

std::uint8_t neighbourhood(const cv::Mat1b& mask, cv::Point pixel)
{
    unsigned bits = 0;
    for (std::size_t i = 0; i < Neighbours.size(); ++i)
        bits |= (mask(pixel + Neighbours[i]) != 0 ? 1U : 0U) << i;
    return static_cast<std::uint8_t>(bits);
}

/// Yokoi's connectivity number. At 1 the pixel can be removed without changing the topology.
int connectivity(std::uint8_t ink)
{
    const auto paper = static_cast<std::uint8_t>(~ink);
    const auto sides = static_cast<std::uint8_t>(paper & 0x55 & ~(std::rotr(paper, 1) & std::rotr(paper, 2)));
    return std::popcount(sides);
}

cv::Mat1b withClearBorder(const cv::Mat1b& mask)
{
    cv::Mat1b cleared = mask.clone();
    cv::rectangle(cleared, boundsOf(cleared), 0);
    return cleared;
}

/// From the end of a line up to its junction, which comes last; empty if it meets none.
std::vector<cv::Point> branchFrom(cv::Point end, const cv::Mat1b& lines)
{
    constexpr std::size_t LongestOfInterest = 64;
    std::vector<cv::Point> branch{end};
    while (branch.size() < LongestOfInterest) {
        std::vector<cv::Point> onward;
        for (const cv::Point step : Neighbours)
            if (const cv::Point next = branch.back() + step; lines(next) != 0 && std::ranges::count(branch, next) == 0)
                onward.push_back(next);
        if (onward.size() != 1)
            return onward.empty() ? onward : branch;
        branch.push_back(onward.front());
    }
    return {};
}

} // namespace

cv::Mat1b thinned(const cv::Mat1b& mask)
{
    cv::Mat1b lines = withClearBorder(mask);
    std::vector<cv::Point> pixels = pixelsOf(lines);
    for (std::size_t before = 0; before != pixels.size();) {
        before = pixels.size();
        for (const std::size_t side : {0, 4, 2, 6}) {
            // Decided in parallel, so that each side loses one layer per pass.
            const auto firstPeeled = std::partition(pixels.begin(), pixels.end(), [&](cv::Point pixel) {
                if (lines(pixel + Neighbours[side]) != 0)
                    return true;
                const std::uint8_t ink = neighbourhood(lines, pixel);
                return connectivity(ink) != 1 || std::popcount(ink) < 2;
            });
            for (const cv::Point pixel : std::span(firstPeeled, pixels.end()))
                lines(pixel) = 0;
            pixels.erase(firstPeeled, pixels.end());
        }
    }
    return lines;
}

cv::Mat1b shrunkTo(const cv::Mat1b& anchors, const cv::Mat1b& mask, const cv::Mat1f& height)
{
    cv::Mat1b kept = withClearBorder(mask);
    std::vector<cv::Point> loose = pixelsOf(kept & ~anchors);
    std::ranges::stable_sort(loose, {}, [&](cv::Point pixel) { return height(pixel); });
    const auto remove = [&](cv::Point pixel) {
        if (connectivity(neighbourhood(kept, pixel)) == 1)
            kept(pixel) = 0;
        return kept(pixel) == 0;
    };
    while (std::erase_if(loose, remove) > 0) {
    }
    return kept;
}

cv::Mat1b withoutSpurs(const cv::Mat1b& lines, const cv::Mat1f& lengthAt)
{
    const cv::Mat1b whole = withClearBorder(lines);
    cv::Mat1b pruned = whole.clone();
    for (const cv::Point pixel : pixelsOf(whole)) {
        if (std::popcount(neighbourhood(whole, pixel)) != 1)
            continue;
        const std::vector<cv::Point> branch = branchFrom(pixel, whole);
        if (!branch.empty() && cv::norm(branch.back() - pixel) < lengthAt(branch.back()))
            std::for_each(branch.begin(), branch.end() - 1, [&](cv::Point spur) { pruned(spur) = 0; });
    }
    return pruned;
}

} // namespace midashi
