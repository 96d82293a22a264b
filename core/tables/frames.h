#pragma once

#include "core/document/form.h"

namespace midashi {

/// The paper sorts frames by this.
inline double orderOf(const cv::Rect& frame)
{
    return frame.x + 0.1 * frame.y;
}

/// The rectangular inner loops of the rules, in that order.
std::vector<cv::Rect> findFrames(const cv::Mat1b& rules);

/// R of the paper: how a frame lies to another.
enum class Relation : std::uint8_t { None, RightNeighbour, Rightward, Beneath, Below };

/// How `other` lies to `frame`. To be right of it, or below it, it must be no taller, or no wider.
Relation relationOf(const cv::Rect& frame, const cv::Rect& other);

/// "RN", "RW", "BN", "BW", or nothing.
const char* codeOf(Relation relation);

/// Pixels by which edges may differ and still count as in line: a double rule is this thick.
inline constexpr int FrameTolerance = 12;

} // namespace midashi
