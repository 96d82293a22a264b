#pragma once

#include "core/dictionary/library.h"
#include "core/document/line.h"

namespace midashi {

/// Recognises one character by Sc, with its ink fitted to each pattern's bounding box. Nothing if no pattern matches.
std::optional<Character> readLoneLetter(const cv::Mat1b& ink, const Library& library);

} // namespace midashi
