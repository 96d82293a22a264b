#pragma once

#include "core/numerals/guidance.h"
#include "core/reading/knowledge.h"
#include "core/reading/options.h"
#include "core/reading/reading.h"

namespace midashi {

/// The confidence below which the command line rejects numerals unless told otherwise.
inline constexpr float UsualNumeralReject = DoubtfulBelow;

struct NumeralOptions {
    /// Engine::Paper makes only the paper's cuts. The classifier is the same for all.
    Engine engine = Engine::Auto;
    /// A character of lower confidence becomes U+FFFD, and so do those that touch it.
    float reject = 0;
    bool trace = false;
    NumeralGuidance guidance;
};

/// Reads a field with one line of handwritten digits and separators. The image is 8-bit grey or RGB.
/// Throws Cancelled when stopped, and std::invalid_argument on misuse.
Reading readNumerals(const cv::Mat& image, const Knowledge& knowledge, const NumeralOptions& options = {},
                     const std::stop_token& stop = {});

} // namespace midashi
