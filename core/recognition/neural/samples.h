#pragma once

// How samples are cut, and how the reader embeds them.

#include "core/dictionary/library.h"
#include "core/network/outputs.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

class ReaderNetwork;

/// `cell` is the character's em square, which condensed type makes an oblong.
Sample sampleIn(const cv::Mat& image, const cv::Rect2f& cell, Direction direction);
/// For a box that someone drew around a character, with a little paper.
cv::Rect2f cellOfBox(const cv::Rect& box);

/// The reader must outlive it.
SampleReader sampleReaderOf(const ReaderNetwork& reader);

} // namespace midashi
