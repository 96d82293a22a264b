#pragma once

// How the two engines beyond the paper find and match the lines of a picture.

#include "core/headline/candidate.h"
#include "core/reading/knowledge.h"
#include "core/reading/options.h"

namespace midashi {

/// Both give the headline's lines in reading order.
std::vector<MatchedLine> linesBySc(const cv::Mat& image, const Library& library, const ReadOptions& options,
                                   const std::stop_token& stop);
std::vector<MatchedLine> linesByNetwork(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options,
                                        const std::stop_token& stop);

} // namespace midashi
