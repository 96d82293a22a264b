#pragma once

#include "core/recognition/common/candidate.h"
#include "core/recognition/common/knowledge.h"

#include <stop_token>

namespace midashi {

/// Lets the dictionaries speak on a line that the network has read: on characters that it has no class for, and
/// with the user's own patterns.
void consultDictionaries(const cv::Mat& image, MatchedLine& line, const Knowledge& knowledge,
                         const std::stop_token& stop);

} // namespace midashi
