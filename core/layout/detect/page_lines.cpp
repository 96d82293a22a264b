#include "core/layout/detect/page_lines.h"

#include "core/layout/detect/coarse_layout.h"
#include "core/network/page_network.h"

namespace midashi {
namespace {

/// A page with fewer characters of its commonest size is a poster or a crop.
constexpr float LeastBodyEms = 120;

void findBodyType(PageLines& found)
{
    float most = LeastBodyEms;
    for (const FoundLine& line : found.lines) {
        std::array<float, 2> ems{};
        float sizes = 0;
        for (const FoundLine& other : found.lines) {
            if (std::abs(other.frame.size - line.frame.size) < 0.1F * line.frame.size) {
                ems[isVertical(other.frame.direction) ? 1 : 0] += other.strength;
                sizes += other.strength * other.frame.size;
            }
        }
        if (ems[0] + ems[1] > most) {
            most = ems[0] + ems[1];
            found.bodySize = sizes / most;
            found.bodyDirection = ems[1] > ems[0] ? Direction::Vertical : Direction::Horizontal;
        }
    }
}

} // namespace

LineFrame PageLines::inInput(const LineFrame& frame) const
{
    return {frame.direction, page.inInput(frame.start), page.inInput(frame.end), frame.size * page.scale(),
            frame.aspect};
}

PageLines findPageLines(const cv::Mat& page, int longerSide, const Networks& networks, const std::stop_token& stop)
{
    PageLines found{straightened(page, std::min(longerSide, 3 * std::max(page.cols, page.rows) / 2))};
    const auto& network = networks.get<PageNetwork>();
    for (const DetectedLine& line :
         detectLinesOfAllSizes(coarseLayoutOf(found.page.image, network, stop), network, stop).lines)
        found.lines.push_back({line.frame, line.strength});
    findBodyType(found);
    return found;
}

} // namespace midashi
