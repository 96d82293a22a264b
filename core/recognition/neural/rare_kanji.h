#pragma once

#include "core/dictionary/library.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

/// Asks Sc about the kanji that the network is unsure of. Its opinion is weighed into the network's choices, and a
/// character outside `known` that clearly matches best joins them.
void addRareKanji(const cv::Mat& image, MatchedLine& line, const Library& library, std::u32string_view known);

} // namespace midashi
