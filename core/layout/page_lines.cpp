#include "core/layout/page_lines.h"

#include "core/support/error.h"

namespace midashi {
namespace {

/// The ems, in pixels of a look, that it is trusted with. The finest and the coarsest look take what is left.
constexpr float SmallestEm = 14;
constexpr float LargestEm = 42;
/// Columns are set further apart than this many ems, and words closer.
constexpr float WidestGap = 1.1F;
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
    constexpr int Looks = 4;
    PageLines found{straightened(page, std::min(longerSide, 3 * std::max(page.cols, page.rows) / 2))};
    for (int look = 0; look < Looks; ++look) {
        throwIfCancelled(stop);
        const float scale = std::ldexp(1.F, -look);
        for (const FoundLine& line : findLinesAt(found.page.image, scale, WidestGap, networks)) {
            const float em = line.frame.size * scale;
            if ((em > SmallestEm || look == 0) && (em < LargestEm || look + 1 == Looks))
                found.lines.push_back(line);
        }
    }
    findBodyType(found);
    return found;
}

} // namespace midashi
