#pragma once

// Warichu: a note in two half-size lines within a line. The reader marks each pair of its characters.

#include "core/recognition/common/candidate.h"

#include <functional>

namespace midashi {

using ReadHalf = std::function<MatchedLine(const cv::Mat& image, const LineFrame& frame)>;

/// Replaces each run of such marks with the note's characters in their reading order, where those read well.
void readWarichu(MatchedLine& line, const cv::Mat& image, const ReadHalf& read);
/// Takes the marks out of the choices.
void dropWarichuMarks(std::vector<Candidate>& candidates);

} // namespace midashi
