#pragma once

// One pass of the page network over a page, at one scale. Positions are in pixels of the page.

#include "core/layout/detect/kind_odds.h"
#include "core/network/outputs.h"
#include "core/recognition/common/strip.h"

namespace midashi {

class PageNetwork;

/// A line before it is read.
struct DetectedLine {
    LineFrame frame;
    /// How far its middle lies across from the frame's, at even steps from start to end.
    std::vector<float> bend;
    KindOdds kinds;
    /// The network's mean probability along it, times its length in ems.
    float strength = 0;

    float bendAt(float along) const;
};

/// Where a page has rules, borders and the edges of boxes.
class RuleMap {
public:
    RuleMap() = default;
    RuleMap(cv::Mat1b onRule, float cell) : m_onRule(std::move(onRule)), m_cell(cell) {}

    const cv::Mat1b& mask() const { return m_onRule; }
    bool parts(cv::Point2f first, cv::Point2f second) const;

private:
    cv::Mat1b m_onRule;
    float m_cell = 1;
};

/// RegionMaps as probabilities from 0 to 255.
struct RegionMasks {
    static constexpr int Even = 127;

    cv::Mat1b picture;
    cv::Mat1b table;
    cv::Mat1b text;
    /// The side of one value's square on the page.
    float cell = 1;

    cv::Rect cellsUnder(const cv::Rect2f& box) const;
    /// The boxes on the page of a mask's connected parts, less whatever is thinner than `thinnest` pixels.
    std::vector<cv::Rect2f> boxesOf(const cv::Mat1b& mask, float thinnest) const;
};

struct DetectedLines {
    std::vector<DetectedLine> lines;
    RuleMap rules;
    RegionMasks regions;
};

/// A third of the text is smaller than this. Unlike the commonest size, it does not jump between two. 0 without lines.
float bodySizeOf(const std::vector<DetectedLine>& lines);

/// That of most of the text.
Direction mainDirectionOf(const std::vector<DetectedLine>& lines);

DetectedLines detectLines(const cv::Mat1b& page, float scale, const PageNetwork& network);

} // namespace midashi
