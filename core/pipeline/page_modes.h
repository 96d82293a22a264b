#pragma once

// The modes that read a whole page, whichever way up it lies. Without the networks they throw std::invalid_argument.

#include "core/layout/level_page.h"
#include "core/pipeline/modes.h"

namespace midashi {

Reading readPageText(const ReadRequest& request);
Reading readPageHeadlines(const ReadRequest& request);
Reading readPageAsTable(const ReadRequest& request);
Reading readPageAsTitlePage(const ReadRequest& request);
Reading readPageAsForm(const ReadRequest& request);

/// As readPageText(), for a picture that is binarised as the options ask, and levelled.
Reading readPageText(const ReadRequest& request, LevelPage level);

/// The lines of an upright page that readPageHeadlines() gives.
std::vector<LineFrame> headlineFrames(const cv::Mat& page, const Knowledge& knowledge, const std::stop_token& stop);

const PageNetwork& pageNetworkOf(const Knowledge& knowledge);

Rotation uprightRotation(const cv::Mat& page, const CoarseLayout& coarse, const Knowledge& knowledge,
                         const std::stop_token& stop);

} // namespace midashi
