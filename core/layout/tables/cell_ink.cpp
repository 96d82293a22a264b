#include "core/layout/tables/cell_ink.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/recognition/common/strip.h"
#include "core/tables/rules.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

constexpr int emsInView(float ems)
{
    return static_cast<int>(ems * TableView::Em);
}

bool isRemnantOfRule(const InkMark& mark, const TableView& view)
{
    const auto [thickness, length] = std::minmax(mark.box.width, mark.box.height);
    const bool besideRule = cv::countNonZero(view.rules()(clampedTo(view.rules().size(), grown(mark.box, 2)))) > 0;
    const bool onRule = 2 * cv::countNonZero(view.allRules()(mark.box)) > mark.box.area();
    return (onRule && thickness < emsInView(0.2F) && !mark.isDot()) || (thickness <= 2 && besideRule) ||
           (thickness < emsInView(0.2F) && length > emsInView(1.3F));
}

/// A point or a comma is next to a character, and not one of a row of dots. A colon may stand for a missing figure.
bool isStrayDot(const InkMark& dot, const std::vector<InkMark>& marks, const BoxIndex& index, Direction direction)
{
    const cv::Point2f middle = centreOf(dot.box);
    const auto near = [&](float along, float across) {
        return index.touching(
            oriented(boxAround(oriented(middle, direction), along * TableView::Em, across * TableView::Em), direction));
    };
    const auto isDot = [&](std::size_t i) { return marks[i].isDot(); };
    const auto isOnOneSide = [&](float side) {
        int dots = 0;
        for (const std::size_t i : near(3.2F, 0.15F)) {
            const float step = side * oriented(centreOf(marks[i].box) - middle, direction).x;
            dots += step <= 0 ? 0 : isDot(i) ? 1 : -3;
        }
        return dots >= 2;
    };
    const bool isColon = near(0.15F, 1.2F).size() == 2 && near(2, 2).size() == 2;
    return (std::ranges::all_of(near(1.6F, 1), isDot) && !isColon) || isOnOneSide(-1) || isOnOneSide(1);
}

} // namespace

bool InkMark::isDot() const
{
    return std::max(box.width, box.height) <= emsInView(0.24F) && !isBar();
}

bool InkMark::isBar() const
{
    return box.height <= emsInView(0.2F) && box.width >= std::max(emsInView(0.2F), 3 * box.height / 2 + 1);
}

TableInk::TableInk(const TableView& view, Direction direction) : m_direction(direction), m_grey(view.grey())
{
    constexpr int LeastArea = 4;
    cv::Mat1i parts;
    cv::Mat centres;
    const int count = cv::connectedComponentsWithStats(view.ink(), m_labels, parts, centres);
    std::vector<InkMark> marks;
    for (int i = 1; i < count; ++i)
        if (const InkMark mark{{parts(i, 0), parts(i, 1), parts(i, 2), parts(i, 3)}, parts(i, cv::CC_STAT_AREA), i};
            mark.area >= LeastArea && !isRemnantOfRule(mark, view))
            marks.push_back(mark);
    const BoxIndex index = indexOf(marks, [](const InkMark& mark) { return mark.box; });
    std::ranges::copy_if(marks, std::back_inserter(m_marks), [&](const InkMark& mark) {
        return !mark.isDot() || !isStrayDot(mark, marks, index, direction);
    });
}

cv::Mat1b TableInk::pictureOf(std::span<const InkMark> marks, const cv::Rect& area) const
{
    cv::Mat1b shown = cv::Mat1b::zeros(area.size());
    for (const InkMark& mark : marks)
        if (const cv::Rect box = mark.box & area; !box.empty())
            shown(box - area.tl()).setTo(255, m_labels(box) == mark.label);
    // A shaded cell has its own paper.
    cv::Mat1b paper;
    cv::morphologyEx(m_grey(area), paper, cv::MORPH_CLOSE, cv::Mat1b::ones(9, 9));
    cv::Mat1b picture(area.size(), cv::saturate_cast<std::uint8_t>(cv::mean(paper, shown)[0]));
    m_grey(area).copyTo(picture, morphed(shown, cv::MORPH_DILATE, {5, 5}));
    return picture;
}

cv::Rect boxOf(std::span<const InkMark> marks)
{
    cv::Rect box;
    for (const InkMark& mark : marks)
        box |= mark.box;
    return box;
}

std::vector<std::vector<InkMark>> linesOfInk(std::vector<InkMark> marks, Direction direction)
{
    // Vertical lines follow each other to the left.
    const auto stretchOf = [&](const InkMark& mark) {
        return isVertical(direction) ? cv::Range(-mark.box.br().x, -mark.box.x)
                                     : cv::Range(mark.box.y, mark.box.br().y);
    };
    std::ranges::stable_sort(marks, {}, [&](const InkMark& mark) { return stretchOf(mark).start; });
    std::vector<std::vector<InkMark>> lines;
    cv::Range line;
    for (const InkMark& mark : marks) {
        const cv::Range own = stretchOf(mark);
        // The strokes of 二 do not overlap, and the descenders of one line may reach the ascenders of the next.
        if (lines.empty() || (own.end - line.start > emsInView(1.15F) && own.start + own.end > 2 * line.end)) {
            lines.emplace_back();
            line = own;
        }
        lines.back().push_back(mark);
        line.end = std::max(line.end, own.end);
    }
    return lines;
}

} // namespace midashi
