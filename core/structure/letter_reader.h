#pragma once

#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

namespace midashi {

/// Reads ornamental lettering, one character or a logotype, from the picture and its structure together.
/// Without the network, in Engine::Csm and Engine::Paper, Sc reads the structure alone.
Reading readLetters(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options = {},
                    const std::stop_token& stop = {});

} // namespace midashi
