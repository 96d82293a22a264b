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
/// The same for a table, which may have more than a form.
std::vector<cv::Rect> findFramesUpTo(const cv::Mat1b& rules, std::size_t most);

/// R of the paper: the position of one frame relative to another.
enum class Relation : std::uint8_t { None, RightNeighbour, Rightward, Beneath, Below };

/// The position of `other` relative to `frame`. To be right of it, or below it, it must be no taller, or no wider.
Relation relationOf(const cv::Rect& frame, const cv::Rect& other);

/// "RN", "RW", "BN", "BW", or nothing.
const char* codeOf(Relation relation);

/// The tolerance in pixels within which edges count as aligned: the thickness of a double rule.
inline constexpr int FrameTolerance = 12;

} // namespace midashi
