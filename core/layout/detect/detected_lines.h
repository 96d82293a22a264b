#pragma once

// One look at a page with the page network. Positions are in pixels of the page.

#include "core/document/line.h"
#include "core/network/outputs.h"
#include "core/recognition/common/strip.h"

namespace midashi {

class PageNetwork;

/// The log probability of each TextRole, up to a constant.
using RoleOdds = cv::Vec<float, 5>;

inline TextRole likeliest(const RoleOdds& odds)
{
    return static_cast<TextRole>(std::ranges::max_element(odds.val) - odds.val);
}

/// A line before it is read.
struct DetectedLine {
    LineFrame frame;
    /// How far its middle lies across from the frame's, at even steps from start to end.
    std::vector<float> bend;
    RoleOdds roles;
    /// The network's mean probability along it, times its length in ems.
    float strength = 0;

    float bendAt(float along) const;
};

/// Where a page has rules, borders and the edges of boxes.
class RuleMap {
public:
    RuleMap() = default;
    RuleMap(cv::Mat1b onRule, float cell) : m_onRule(std::move(onRule)), m_cell(cell) {}

    bool parts(cv::Point2f first, cv::Point2f second) const;

private:
    cv::Mat1b m_onRule;
    float m_cell = 1;
};

struct DetectedLines {
    std::vector<DetectedLine> lines;
    RuleMap rules;
};

DetectedLines detectLines(const cv::Mat1b& page, float scale, const PageNetwork& network);

} // namespace midashi
