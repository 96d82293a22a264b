#pragma once

// Lines that do not read as they lie: print that stands on its side, and print that shows through from the back.

#include "core/recognition/common/candidate.h"

#include <stop_token>

namespace midashi {

class ReaderNetwork;

/// A vertical line read as a horizontal one that was turned either way, if that is clearly better than `upright`.
/// The boxes and the frame are those in the picture as it is, and the candidates are in reading order.
std::optional<MatchedLine> readOnItsSide(const cv::Mat& picture, const MatchedLine& upright,
                                         const ReaderNetwork& reader, const std::stop_token& stop);

/// Whether the line is faint, and reads about as well in a mirror.
bool showsThrough(const cv::Mat& picture, const MatchedLine& line, const ReaderNetwork& reader,
                  const std::stop_token& stop);

/// Show-through in the same row as a line may be detected as a part of it. Faint print that reads clearly stays.
void dropShowThroughAtEnds(const cv::Mat& picture, MatchedLine& line);

} // namespace midashi
