#pragma once

#include "core/document/line.h"
#include "core/image/skew.h"
#include "core/layout/detect/detected_lines.h"
#include "core/recognition/common/knowledge.h"

namespace midashi {

/// The horizontal lines of a page, from the top down and left to right.
/// Positions are in pixels of image(), which is the page turned level.
class PageRows {
public:
    /// `knowledge` must outlive it.
    PageRows(const cv::Mat& page, const Knowledge& knowledge, std::stop_token stop);

    /// On a page of vertical text, takes those lines instead. box() and pageSize() then have the page turned to the
    /// left.
    void takeMainDirection();
    bool areVertical() const { return isVertical(m_direction); }

    std::size_t count() const { return m_rows.size(); }
    cv::Rect2f box(std::size_t row) const;
    const Line& line(std::size_t row) const { return m_rows[row].line; }
    /// The line read again without its footnote marks, if it has any. A comma stands for each.
    const Line& bareLine(std::size_t row);
    /// The em as the reader measured it.
    float size(std::size_t row) const;

    const cv::Mat& image() const { return m_page.image; }
    cv::Size2f pageSize() const;
    float bodySize() const { return m_bodySize; }
    cv::Rect2f inInput(const cv::Rect2f& box) const { return m_page.inInput(box); }

private:
    struct Row {
        LineFrame frame;
        Line line;
        std::optional<Line> bare;
    };

    void read();
    cv::Rect2f boxOf(const Row& row) const;

    const Knowledge& m_knowledge;
    std::stop_token m_stop;
    Straightened m_page;
    DetectedLines m_detected;
    Direction m_direction = Direction::Horizontal;
    float m_bodySize = 0;
    std::vector<Row> m_rows;
};

} // namespace midashi
