#pragma once

// A table cut out of its page, level, and at the scale for which rules and frames are found.

#include <opencv2/core/mat.hpp>

#include <optional>
#include <vector>

namespace midashi {

/// What is known of the page already.
struct PageFindings {
    /// Where the page network saw rules, and the side of one value's square in pixels.
    cv::Mat1b rules;
    float step = 1;
    /// The boxes of those that are surely no rules.
    std::vector<cv::Rect2f> characters;
};

class TableView {
public:
    /// Of the table's type, in pixels of the view.
    static constexpr float Em = 26;

    /// `table` and `em` are in pixels of the page. The table may be tilted by two degrees.
    /// The view takes in a margin around it.
    TableView(const cv::Mat& page, const cv::Rect2f& table, float em, const PageFindings& found);

    /// Dark on light, also where the page or a cell is reversed.
    const cv::Mat1b& grey() const { return m_grey; }
    const cv::Mat1b& rules() const { return m_rules; }
    /// With the faint ones that only the page network saw, whose places are less exact.
    const cv::Mat1b& allRules() const { return m_allRules; }
    /// Without the rules.
    const cv::Mat1b& ink() const { return m_ink; }

    cv::Point2f inView(cv::Point2f point) const;
    cv::Point2f onPage(cv::Point2f point) const;
    /// Pixels of the view for each of the page.
    float scale() const { return m_scale; }
    /// Upright boxes of the same middle and size.
    cv::Rect2f inView(const cv::Rect2f& box) const;
    cv::Rect2f onPage(const cv::Rect2f& box) const;

private:
    /// `image` has one value for each `step` pixels of the page. Beyond it, the view is `outside` or else like its
    /// edges.
    cv::Mat sampled(const cv::Mat& image, float step, const std::optional<cv::Scalar>& outside = {}) const;

    float m_scale;
    cv::Size m_size;
    cv::Matx33f m_toPage;
    cv::Matx33f m_toView;
    cv::Mat1b m_grey;
    cv::Mat1b m_rules;
    cv::Mat1b m_ink;
    cv::Mat1b m_allRules;
};

} // namespace midashi
