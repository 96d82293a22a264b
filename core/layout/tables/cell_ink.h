#pragma once

// A table's ink as connected components. Everything is in pixels of a TableView.

#include "core/image/direction.h"
#include "core/tables/table_view.h"

#include <span>

namespace midashi {

struct InkMark {
    cv::Rect box;
    int area = 0;
    int label = 0;

    bool isDot() const;
    /// A hyphen, a minus sign or a dash.
    bool isBar() const;
};

class TableInk {
public:
    /// `direction` is that of the table's rows.
    TableInk(const TableView& view, Direction direction);

    /// Without the remnants of rules, leaders, and dots that stand by themselves.
    const std::vector<InkMark>& marks() const { return m_marks; }
    Direction direction() const { return m_direction; }
    cv::Size size() const { return m_grey.size(); }
    /// This part of the view, with nothing on its paper but these marks.
    cv::Mat1b pictureOf(std::span<const InkMark> marks, const cv::Rect& area) const;

private:
    Direction m_direction;
    cv::Mat1b m_grey;
    cv::Mat1i m_labels;
    std::vector<InkMark> m_marks;
};

cv::Rect boxOf(std::span<const InkMark> marks);

/// The marks of a cell as lines of this direction, in reading order.
std::vector<std::vector<InkMark>> linesOfInk(std::vector<InkMark> marks, Direction direction);

} // namespace midashi
