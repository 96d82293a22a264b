#pragma once

#include "core/dictionary/library.h"
#include "core/document/line.h"

namespace midashi {

/// Reads the ink of one character by Sc, laid over the ink of each pattern in turn. Nothing if no pattern is like it.
std::optional<Character> readLoneLetter(const cv::Mat1b& ink, const Library& library);

} // namespace midashi
