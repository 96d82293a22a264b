#pragma once

// Print that shows through from the back of the leaf: it is faint, and reads as well or better in a mirror.

#include "core/layout/detect/read_lines.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

class ReaderNetwork;

bool showsThrough(const cv::Mat& picture, const MatchedLine& line, const ReaderNetwork& reader,
                  const std::stop_token& stop);

/// Show-through in the same row as a line may be detected as a part of it. Faint print that reads clearly stays.
void dropShowThroughAtEnds(const cv::Mat& picture, MatchedLine& line);

/// A scrap is too short to be judged in a mirror. If longer stretches of `unread` prove to show through, this drops
/// whatever is as faint as they are, except lines that read clearly.
void dropShowThroughOnPage(const cv::Mat& page, std::vector<PageLine>& lines, std::vector<DetectedLine>& unread,
                           const ReaderNetwork& reader, const std::stop_token& stop);

} // namespace midashi
