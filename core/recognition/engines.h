#pragma once

// How the two engines beyond the paper find and match the lines of a picture.

#include "core/recognition/common/candidate.h"
#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"

namespace midashi {

/// Both give the headline's lines in reading order.
std::vector<MatchedLine> linesBySc(const cv::Mat& image, const Library& library, const ReadOptions& options,
                                   const std::stop_token& stop);
std::vector<MatchedLine> linesByNetwork(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                                        const std::stop_token& stop);

} // namespace midashi
