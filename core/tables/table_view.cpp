#include "core/tables/table_view.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/image/skew.h"
#include "core/tables/rules.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In ems. The frames of a table may reach a row or so beyond the lines that were taken for its cells.
constexpr float ViewMargin = 3;

/// A vast table of tiny type is shown smaller than it should be, since memory would not hold it.
float scaleFor(cv::Size2f table, float em)
{
    constexpr float MostPixels = 40e6F;
    constexpr float LongestSide = 30'000;
    return std::min(
        {TableView::Em / em, std::sqrt(MostPixels / table.area()), LongestSide / std::max(table.width, table.height)});
}

/// A tall letter that touches a rule passes for a short upright one. A true one ends on a rule at both ends.
cv::Mat1b withoutStubs(cv::Mat1b rules)
{
    constexpr int LongestStub = static_cast<int>(2 * TableView::Em);
    const cv::Mat1b level = morphed(rules, cv::MORPH_OPEN, {LongestStub / 2 + 1, 1});
    const cv::Mat1b upright = rules & ~level;
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(upright, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    for (const std::vector<cv::Point>& outline : outlines) {
        const cv::Rect box = cv::boundingRect(outline);
        const auto endsOnRule = [&](int y) {
            return cv::countNonZero(level(clampedTo(level.size(), {box.x, y, box.width, 1}))) > 0;
        };
        if (box.height < LongestStub && !(endsOnRule(box.y - 1) && endsOnRule(box.br().y)))
            rules(box).setTo(0, upright(box));
    }
    return rules;
}

cv::Point2f transformed(const cv::Matx33f& affine, cv::Point2f point)
{
    const cv::Point3f result = affine * point;
    return {result.x, result.y};
}

} // namespace

TableView::TableView(const cv::Mat& page, const cv::Rect2f& table, float em, const PageFindings& found)
    : m_scale(scaleFor(table.size(), em)), m_size(cv::Size2f(table.width * m_scale, table.height * m_scale) +
                                                  cv::Size2f(2 * ViewMargin * Em, 2 * ViewMargin * Em))
{
    // In degrees. The page is level but for this, and a wider angle is that of something else.
    constexpr float MostTilt = 3;
    const float degrees = skewOf(page(clampedTo(page.size(), table)));
    const float angle = std::abs(degrees) < MostTilt ? degrees * static_cast<float>(CV_PI / 180) : 0;
    const cv::Matx22f linear =
        cv::Matx22f(std::cos(angle), -std::sin(angle), std::sin(angle), std::cos(angle)) * (1 / m_scale);
    const cv::Point2f origin = centreOf(table) - linear * (cv::Point2f(m_size) / 2);
    m_toPage = {linear(0, 0), linear(0, 1), origin.x, linear(1, 0), linear(1, 1), origin.y, 0, 0, 1};
    m_toView = m_toPage.inv();

    cv::Mat1b grey = toGrey(sampled(page, 1));
    if (const int paper = medianLevel(grey); paper < 128 && cv::mean(grey)[0] > paper)
        grey = ~grey;
    const FormPicture picture = formPictureOf(grey);
    m_grey = picture.grey;
    // Between close rules, the strokes of 川 would pass for rules too.
    m_rules = rulesOf(picture);
    for (const cv::Rect2f& character : found.characters)
        m_rules(cv::Rect(inView(boxAround(centreOf(character), 0.9F * character.width, 0.9F * character.height))) &
                boundsOf(grey)) = 0;
    m_rules = withoutStubs(withoutStubs(m_rules).t()).t();
    m_allRules = m_rules | (sampled(found.rules, found.step, cv::Scalar()) > 127);
    // What is much fainter than the print is dirt, or shows through from the back.
    constexpr double FaintestShare = 0.7;
    cv::Mat1b darker;
    cv::morphologyEx(m_grey, darker, cv::MORPH_BLACKHAT, cv::Mat1b::ones(17, 17));
    m_ink =
        picture.ink & (darker > FaintestShare * automaticLevel(darker)) & ~morphed(m_rules, cv::MORPH_DILATE, {3, 3});
}

cv::Mat TableView::sampled(const cv::Mat& image, float step, const std::optional<cv::Scalar>& outside) const
{
    const cv::Rect2f shown = onPage(cv::Rect2f({}, m_size));
    const float slack = 0.04F * std::max(shown.width, shown.height);
    const cv::Rect area =
        clampedTo(image.size(), grown(enclosing({shown.tl() / step, shown.br() / step}), cvCeil(slack / step)));
    // Interpolation does not average, so large type is reduced first.
    const float reduction = std::min(1.F, m_scale * step);
    const cv::Mat part = resampled(image(area), scaledSize(area.size(), reduction, reduction));
    const cv::Point2f factor(static_cast<float>(part.cols) / static_cast<float>(area.width),
                             static_cast<float>(part.rows) / static_cast<float>(area.height));
    // OpenCV puts a pixel's middle at its index, and we put its corner there.
    const cv::Matx33f toPart(factor.x / step, 0, -factor.x * static_cast<float>(area.x) - 0.5F, 0, factor.y / step,
                             -factor.y * static_cast<float>(area.y) - 0.5F, 0, 0, 1);
    const cv::Matx33f fromResult(1, 0, 0.5F, 0, 1, 0.5F, 0, 0, 1);
    cv::Mat result;
    cv::warpAffine(part, result, (toPart * m_toPage * fromResult).get_minor<2, 3>(0, 0), m_size,
                   cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_CONSTANT, outside ? *outside : edgeColour(part));
    return result;
}

cv::Point2f TableView::inView(cv::Point2f point) const
{
    return transformed(m_toView, point);
}

cv::Point2f TableView::onPage(cv::Point2f point) const
{
    return transformed(m_toPage, point);
}

cv::Rect2f TableView::inView(const cv::Rect2f& box) const
{
    return boxAround(inView(centreOf(box)), box.width * m_scale, box.height * m_scale);
}

cv::Rect2f TableView::onPage(const cv::Rect2f& box) const
{
    return boxAround(onPage(centreOf(box)), box.width / m_scale, box.height / m_scale);
}

} // namespace midashi
