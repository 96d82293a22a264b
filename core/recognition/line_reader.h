#pragma once

#include "core/document/line.h"
#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/strip.h"

#include <functional>
#include <span>

namespace midashi {

struct LineExpectation {
    /// Lines that it must not run on into.
    std::span<const LineFrame> others;
    /// The characters that may occur; all if empty. Others are still read where the picture leaves no doubt.
    std::function<bool(char32_t)> allows;
};

/// Reads one line whose place is known, with the network and the user's patterns.
Line readLine(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge,
              const LineExpectation& expected = {}, const std::stop_token& stop = {});

} // namespace midashi
