#pragma once

// The page as its body type runs. In flow coordinates x goes along the lines and y from one line to the next, so that
// the tiers of a Japanese page and the columns of a Latin one are the same thing.

#include "core/layout/order/blocks.h"

namespace midashi {

class Flow {
public:
    /// At least one of the blocks must have lines.
    Flow(const std::vector<Block>& blocks, const cv::Rect& page);

    bool isVertical() const { return m_vertical; }
    /// Of the body type.
    float em() const { return m_em; }
    cv::Rect2f boxOf(const LineFrame& frame) const;
    cv::Rect2f boxOf(const Block& block) const;
    cv::Point2f onPage(cv::Point2f point) const { return m_along * point.x + m_onward * point.y; }
    /// 1 on the second half of a double page, otherwise 0.
    int leafOf(const Block& block) const;

private:
    bool m_vertical = false;
    float m_em = 0;
    cv::Point2f m_along;
    cv::Point2f m_onward;
    std::optional<float> m_fold;
};

/// The indices of boxes in flow coordinates, column by column, and piece by piece where something spans the columns.
std::vector<std::size_t> flowOrder(const std::vector<cv::Rect2f>& boxes);

/// The shortest way from one box to another; 0 if they touch.
float gapBetween(const cv::Rect2f& first, const cv::Rect2f& second);

} // namespace midashi
