#pragma once

// What the trainer in resources/recipes/fine_tune is given: lines cut out at twice the reader's resolution and half
// again as broad, so that it can move and scale them.

#include "core/network/reader_kind.h"
#include "core/recognition/common/knowledge.h"
#include "core/support/progress.h"
#include "core/training/alignment.h"
#include "core/training/true_lines.h"

namespace midashi {

struct TrainingStrip {
    /// Grey, and running from left to right: a vertical line is transposed.
    cv::Mat1b pixels;
    bool vertical = false;
    /// Empty for a composed line, whose targets are the answers of the reader before training.
    std::vector<PlacedRun> runs;
};

const std::u32string& labelsOf(ReaderKind reader, const Networks& networks);

/// The reader that this line is left to in automatic mode.
ReaderKind readerFor(const TrueLine& line, const Knowledge& knowledge, const std::stop_token& stop);

TrainingStrip alignedStrip(const TrueLine& line, ReaderKind reader, const Knowledge& knowledge,
                           const std::stop_token& stop);

/// Sets words and random characters in the installed fonts, the same on every call.
void composeStrips(std::size_t count, ReaderKind reader, const Knowledge& knowledge,
                   const std::function<void(const TrainingStrip&)>& take, const Progress& progress);

} // namespace midashi
