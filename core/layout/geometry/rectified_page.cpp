#include "core/layout/geometry/rectified_page.h"

#include "core/image/colour.h"
#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// Around each sheet, as a share of its longer side.
constexpr float SheetMargin = 0.03F;

cv::Point2f mapped(const cv::Matx33f& homography, cv::Point2f point)
{
    const cv::Vec3f result = homography * cv::Vec3f(point.x, point.y, 1);
    return {result[0] / result[2], result[1] / result[2]};
}

cv::Matx33f translation(cv::Point2f shift)
{
    return {1, 0, shift.x, 0, 1, shift.y, 0, 0, 1};
}

std::vector<cv::Point> mappedPolygon(const cv::Matx33f& homography, const std::vector<cv::Point2f>& polygon)
{
    std::vector<cv::Point> result;
    result.reserve(polygon.size());
    for (const cv::Point2f point : polygon)
        result.emplace_back(mapped(homography, point));
    return result;
}

} // namespace

RectifiedPage::RectifiedPage(const cv::Mat& picture) : m_picture(picture), m_image(picture) {}

RectifiedPage::RectifiedPage(cv::Mat picture, std::vector<Sheet> sheets) : m_picture(std::move(picture))
{
    const auto middleOf = [](const Sheet& sheet) { return centreOf(cv::boundingRect(sheet.hull)); };
    const cv::Point2f step = middleOf(sheets.back()) - middleOf(sheets.front());
    const bool inRow = std::abs(step.x) >= std::abs(step.y);
    std::ranges::sort(sheets, {}, [&](const Sheet& sheet) { return inRow ? middleOf(sheet).x : middleOf(sheet).y; });
    for (Sheet& sheet : sheets) {
        const float cosine = std::cos(sheet.degrees * static_cast<float>(CV_PI / 180));
        const float sine = std::sin(sheet.degrees * static_cast<float>(CV_PI / 180));
        m_parts.push_back({{}, {cosine, -sine, 0, sine, cosine, 0, 0, 0, 1}, std::move(sheet.hull)});
    }
    layOut(inRow);
}

std::vector<cv::Rect> RectifiedPage::sheets() const
{
    if (m_parts.empty())
        return {boundsOf(m_image)};
    std::vector<cv::Rect> areas;
    std::ranges::transform(m_parts, std::back_inserter(areas), &Part::area);
    return areas;
}

RectifiedPage RectifiedPage::corrected(const cv::Matx33f& correction) const
{
    RectifiedPage page = *this;
    if (m_parts.empty()) {
        const std::vector<cv::Point> corners = cornersOf(boundsOf(m_picture));
        page.m_parts.push_back({{}, cv::Matx33f::eye(), {corners.begin(), corners.end()}});
    }
    page.m_parts.front().toPicture = page.m_parts.front().toPicture * correction.inv();
    page.layOut(true);
    return page;
}

void RectifiedPage::layOut(bool inRow)
{
    // A vanishing point near the picture would stretch its far corners without bound.
    const int reach = 2 * std::max(m_picture.cols, m_picture.rows);
    cv::Rect whole;
    for (Part& part : m_parts) {
        const cv::Matx33f toLevel = part.toPicture.inv();
        cv::Rect level = cv::boundingRect(mappedPolygon(toLevel, part.hull)) &
                         enclosing(boxAround(mapped(toLevel, centreOf(boundsOf(m_picture))), reach, reach));
        level = grown(level, cvCeil(SheetMargin * static_cast<float>(std::max(level.width, level.height))) + 1);
        part.area = {inRow ? cv::Point(whole.width, 0) : cv::Point(0, whole.height), level.size()};
        part.toPicture = part.toPicture * translation(level.tl() - part.area.tl());
        whole |= part.area;
    }
    const cv::Scalar background = edgeColour(m_picture);
    m_image = cv::Mat(whole.size(), m_picture.type(), background);
    for (const Part& part : m_parts) {
        cv::Mat area = m_image(part.area);
        const cv::Matx33f toPicture = part.toPicture * translation(part.area.tl());
        // OpenCV puts a pixel's middle at its index, and we put its corner there.
        cv::warpPerspective(m_picture, area, translation({-0.5F, -0.5F}) * toPicture * translation({0.5F, 0.5F}),
                            area.size(), cv::INTER_CUBIC | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT, background);
        if (m_parts.size() == 1)
            break;
        cv::Mat1b foreign = cv::Mat1b::zeros(area.size());
        for (const Part& other : m_parts)
            cv::fillConvexPoly(foreign, mappedPolygon(toPicture.inv(), other.hull), 255);
        cv::fillConvexPoly(foreign, mappedPolygon(toPicture.inv(), part.hull), 0);
        area.setTo(background, foreign);
    }
}

RectifiedPage RectifiedPage::turnedBy(Rotation rotation) const
{
    RectifiedPage page(turned(m_picture, rotation));
    if (m_parts.empty())
        return page;
    page.m_image = turned(m_image, rotation);
    const cv::Matx33f ofPicture = turning(m_picture.size(), rotation);
    for (const Part& part : m_parts) {
        const std::vector<cv::Point> hull = mappedPolygon(ofPicture, part.hull);
        page.m_parts.push_back({turned(part.area, m_image.size(), rotation),
                                ofPicture * part.toPicture * turning(m_image.size(), rotation).inv(),
                                {hull.begin(), hull.end()}});
    }
    return page;
}

const RectifiedPage::Part& RectifiedPage::partAt(cv::Point2f point) const
{
    const auto found = std::ranges::find_if(m_parts, [&](const Part& part) { return part.area.contains(point); });
    return found != m_parts.end() ? *found : m_parts.back();
}

cv::Rect RectifiedPage::inPicture(const cv::Rect& box) const
{
    if (m_parts.empty())
        return box;
    const cv::Point2f middle = centreOf(box);
    const cv::Matx33f& toPicture = partAt(middle).toPicture;
    const auto lengthOf = [&](cv::Point2f side) {
        return static_cast<float>(
            cv::norm(mapped(toPicture, middle + side / 2) - mapped(toPicture, middle - side / 2)));
    };
    const cv::Size2f size = box.size();
    return clampedTo(m_picture.size(),
                     boxAround(mapped(toPicture, middle), lengthOf({size.width, 0}), lengthOf({0, size.height})));
}

LineFrame RectifiedPage::inPicture(LineFrame frame) const
{
    if (m_parts.empty())
        return frame;
    const cv::Matx33f& toPicture = partAt(frame.middle()).toPicture;
    const cv::Point2f half = frame.across() * (frame.size / 2);
    frame.size = static_cast<float>(
        cv::norm(mapped(toPicture, frame.middle() + half) - mapped(toPicture, frame.middle() - half)));
    frame.start = mapped(toPicture, frame.start);
    frame.end = mapped(toPicture, frame.end);
    return frame;
}

Reading RectifiedPage::inPicture(Reading reading) const
{
    if (m_parts.empty() || !reading.layout)
        return reading;
    for (Line& line : reading.lines)
        for (Character& character : line.characters)
            character.box = inPicture(character.box);
    const auto outlineOf = [&](const cv::Rect& box) {
        const std::vector<cv::Point> corners = cornersOf(box);
        std::vector<cv::Point> outline =
            mappedPolygon(partAt(centreOf(box)).toPicture, {corners.begin(), corners.end()});
        for (cv::Point& point : outline)
            point = {std::clamp(point.x, 0, m_picture.cols), std::clamp(point.y, 0, m_picture.rows)};
        return outline;
    };
    for (PageBlock& block : reading.layout->blocks) {
        if (!block.outline.empty())
            block.outline = outlineOf(block.box());
        if (block.table)
            for (TableCell& cell : block.table->cells)
                cell.box = inPicture(cell.box);
    }
    for (cv::Rect& box : reading.layout->unread)
        box = clampedTo(m_picture.size(), cv::boundingRect(outlineOf(box)));
    return reading;
}

} // namespace midashi
