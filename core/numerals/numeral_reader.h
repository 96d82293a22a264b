#pragma once

#include "core/numerals/guidance.h"
#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

namespace midashi {

/// The confidence below which the command line rejects numerals unless told otherwise.
inline constexpr float UsualNumeralReject = DoubtfulBelow;

/// Boxes of one width, side by side.
struct CharacterBoxes {
    /// The left edge of the first box.
    float left = 0;
    float pitch = 1;
};

struct NumeralOptions {
    /// Engine::Paper makes only the paper's cuts. The classifier is the same for all.
    Engine engine = Engine::Auto;
    /// A character of lower confidence becomes U+FFFD, and so do those that touch it.
    float reject = 0;
    bool trace = false;
    NumeralGuidance guidance;
    /// The character boxes of a form's field, in pixels of the image.
    std::optional<CharacterBoxes> boxes;
};

/// Reads a field with one line of handwritten digits and separators. The image is 8-bit grey or RGB.
/// Throws Cancelled when stopped, and std::invalid_argument on misuse.
Reading readNumerals(const cv::Mat& image, const Knowledge& knowledge, const NumeralOptions& options = {},
                     const std::stop_token& stop = {});

} // namespace midashi
