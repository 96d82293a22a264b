#include "core/recognition/common/strip.h"

#include "core/image/colour.h"
#include "core/image/quick_resample.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// A line that drifts across by fewer of a strip's pixels than this, from end to end, counts as level.
constexpr float MostDrift = 2.5F;

float lengthOf(cv::Point2f vector)
{
    return std::hypot(vector.x, vector.y);
}

/// The Theil-Sen estimate, from pairs far enough apart to say anything.
float medianSlope(const std::vector<Anchor>& anchors, float em)
{
    std::vector<float> slopes;
    for (const Anchor& first : anchors)
        for (const Anchor& second : anchors)
            if (const cv::Point2f step = second.centre - first.centre; step.x > 1.5F * em)
                slopes.push_back(step.y / step.x);
    return slopes.size() < 2 ? 0 : quantile(std::move(slopes), 0.5F);
}

} // namespace

cv::Point2f LineFrame::across() const
{
    const cv::Point2f unit = along();
    return isVertical(direction) ? cv::Point2f(unit.y, -unit.x) : cv::Point2f(-unit.y, unit.x);
}

bool LineFrame::contains(cv::Point2f point) const
{
    const cv::Point2f offset = point - middle();
    return std::abs(offset.dot(along())) < length() / 2 && std::abs(offset.dot(across())) < size / 2;
}

LineFrame LineFrame::extended(float ems) const
{
    const cv::Point2f step = along() * (ems * size * aspect);
    return {direction, start - step, end + step, size, aspect};
}

LineFrame LineFrame::clipped(cv::Size image, float marginEms) const
{
    const float margin = marginEms * size * aspect;
    const float limit = oriented(cv::Point(image), direction).x + margin;
    const float from = oriented(start, direction).x;
    const float to = oriented(end, direction).x;
    const auto at = [&](float position) { return start + (end - start) * ((position - from) / (to - from)); };
    const float first = std::max(from, -margin);
    return {direction, at(first), at(std::max(first + 1, std::min(to, limit))), size, aspect};
}

Strip::Strip(const cv::Mat& image, const LineFrame& frame, float em, int breadth, Sampling sampling)
    : m_direction(frame.direction), m_em(em), m_along(frame.along() * (frame.size * frame.aspect / em)),
      m_across(frame.across() * (frame.size / em)), m_origin(frame.start - m_across * (static_cast<float>(breadth) / 2))
{
    const int length = std::max(cvCeil(frame.length() / lengthOf(m_along) / 8), 1) * 8;
    const bool vertical = isVertical(m_direction);
    const cv::Size size = vertical ? cv::Size(breadth, length) : cv::Size(length, breadth);
    const cv::Point2f right = vertical ? m_across : m_along;
    const cv::Point2f down = vertical ? m_along : m_across;
    const std::array corners = {m_origin, m_origin + right * size.width, m_origin + down * size.height,
                                m_origin + right * size.width + down * size.height};
    const cv::Rect source = cv::boundingRect(corners) & boundsOf(image);
    if (source.empty()) {
        m_pixels = cv::Mat(size, image.type(), edgeColour(image));
        return;
    }

    if (sampling == Sampling::Aligned &&
        std::abs(oriented(m_along, m_direction).y) * length < MostDrift * lengthOf(m_across)) {
        cutAligned(image, source, size);
        return;
    }
    // warpAffine does not average, so a screen would alias unless the picture is reduced first.
    const bool average = sampling != Sampling::Nearest;
    const auto reduction = [average](cv::Point2f step) { return average ? std::min(1.0, 1.0 / lengthOf(step)) : 1; };
    const auto resample = sampling == Sampling::Aligned ? quicklyResampled : resampled;
    const cv::Mat reduced = resample(image(source), scaledSize(source.size(), reduction(right), reduction(down)));
    const float scaleX = static_cast<float>(reduced.cols) / static_cast<float>(source.width);
    const float scaleY = static_cast<float>(reduced.rows) / static_cast<float>(source.height);
    const cv::Point2f first = m_origin + (right + down) / 2 - cv::Point2f(source.tl());
    const cv::Matx23f toReduced(right.x * scaleX, down.x * scaleX, first.x * scaleX - 0.5F, //
                                right.y * scaleY, down.y * scaleY, first.y * scaleY - 0.5F);
    cv::warpAffine(reduced, m_pixels, toReduced, size,
                   (average ? cv::INTER_CUBIC : cv::INTER_NEAREST) | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT,
                   edgeColour(reduced));
}

void Strip::cutAligned(const cv::Mat& image, const cv::Rect& source, cv::Size size)
{
    const cv::Point2f middle = toImage(oriented(cv::Point2f(cv::Point(size)) / 2, m_direction));
    const cv::Point2f wanted = oriented(cv::Point2f(lengthOf(m_along), lengthOf(m_across)), m_direction);
    const cv::Mat scaled = quicklyResampled(image(source), scaledSize(source.size(), 1 / wanted.x, 1 / wanted.y));
    // The steps that rounding the size has left, unless it is so small that they are far off.
    const auto stepOf = [](int from, int to, float step) {
        return to < 16 ? step : static_cast<float>(from) / static_cast<float>(to);
    };
    const cv::Point2f step(stepOf(source.width, scaled.cols, wanted.x), stepOf(source.height, scaled.rows, wanted.y));
    const cv::Point corner(cvRound(size.width / 2.0 - (middle.x - source.x) / step.x),
                           cvRound(size.height / 2.0 - (middle.y - source.y) / step.y));
    m_pixels = cv::Mat(size, image.type(), edgeColour(scaled));
    if (const cv::Rect inside = cv::Rect(corner, scaled.size()) & boundsOf(m_pixels); !inside.empty())
        scaled(inside - corner).copyTo(m_pixels(inside));
    m_origin = cv::Point2f(source.tl()) - cv::Point2f(corner.x * step.x, corner.y * step.y);
    m_along = oriented(cv::Point2f(oriented(step, m_direction).x, 0), m_direction);
    m_across = oriented(cv::Point2f(0, oriented(step, m_direction).y), m_direction);
}

cv::Point2f Strip::fromImage(cv::Point2f point) const
{
    return {(point - m_origin).dot(m_along) / m_along.dot(m_along),
            (point - m_origin).dot(m_across) / m_across.dot(m_across)};
}

cv::Rect2f Strip::toImage(const cv::Rect2f& box) const
{
    const cv::Point2f size =
        oriented(cv::Point2f(box.width * lengthOf(m_along), box.height * lengthOf(m_across)), m_direction);
    return boxAround(toImage(centreOf(box)), size.x, size.y);
}

LineFrame frameThrough(const std::vector<Anchor>& anchors, const Strip& strip)
{
    const float slope = medianSlope(anchors, strip.em());
    const float middle = medianOf(anchors, [slope](const Anchor& a) { return a.centre.y - slope * a.centre.x; });
    const float size = medianOf(anchors, &Anchor::size);
    const auto length = static_cast<float>(strip.length());
    const cv::Rect2f em =
        oriented(strip.toImage(cv::Rect2f(0, 0, size * medianOf(anchors, &Anchor::aspect), size)), strip.direction());
    return {strip.direction(), strip.toImage(cv::Point2f(0, middle)),
            strip.toImage(cv::Point2f(length, middle + slope * length)), em.height, em.width / em.height};
}

} // namespace midashi
