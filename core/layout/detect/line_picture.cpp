#include "core/layout/detect/line_picture.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The reader does not mind a line that strays from straight by less than this many ems.
constexpr float HarmlessBend = 0.09F;
/// Room on either side, in ems, for a line that turns out to be larger than it was seen.
constexpr float SideRoom = 0.6F;

} // namespace

LinePicture::LinePicture(const cv::Mat& page, const DetectedLine& line, float before, float after)
    : m_line(line), m_bent(std::ranges::any_of(
                        line.bend, [&](float offset) { return std::abs(offset) > HarmlessBend * line.frame.size; }))
{
    const LineFrame& frame = line.frame;
    cv::Rect2f box = oriented(surroundings(frame, SideRoom), frame.direction);
    box.x = oriented(frame.start, frame.direction).x - before;
    box.width = oriented(frame.end, frame.direction).x + after - box.x;
    const cv::Rect area = clampedTo(page.size(), enclosing(oriented(box, frame.direction)));
    m_corner = area.tl();
    m_image = page(area).clone();
    if (!m_bent || std::max(area.width, area.height) >= std::numeric_limits<short>::max())
        return;
    cv::Mat2f sources(area.size());
    for (int y = 0; y < sources.rows; ++y)
        for (int x = 0; x < sources.cols; ++x)
            sources(y, x) = onPage(cv::Point(x, y)) - m_corner;
    cv::remap(page(area), m_image, sources, {}, cv::INTER_CUBIC, cv::BORDER_REPLICATE);
}

LineFrame LinePicture::frame() const
{
    LineFrame frame = m_line.frame;
    frame.start -= m_corner;
    frame.end -= m_corner;
    return frame;
}

void LinePicture::putBack(MatchedLine& matched) const
{
    matched.frame.start += m_corner;
    matched.frame.end += m_corner;
    for (Candidate& candidate : matched.candidates)
        candidate.box = boxAround(onPage(centreOf(candidate.box)), candidate.box.width, candidate.box.height);
}

cv::Point2f LinePicture::onPage(cv::Point2f inPicture) const
{
    const Direction direction = m_line.frame.direction;
    const cv::Point2f point = inPicture + m_corner;
    const float shift = m_bent ? m_line.bendAt(oriented(point - m_line.frame.start, direction).x) : 0;
    return point + oriented(cv::Point2f(0, shift), direction);
}

} // namespace midashi
