#pragma once

#include "core/network/outputs.h"
#include "core/recognition/common/strip.h"

#include <stop_token>

namespace midashi {

class FinderNetwork;

struct FoundLine {
    LineFrame frame;
    /// The finder's mean probability along it, times its length in ems.
    float strength = 0;
};

/// The lines that the finder network sees, in both directions. Pieces that continue one another are joined.
/// It looks at the picture as one headline first, and closer only where that shows small type or none.
std::vector<FoundLine> findLines(const cv::Mat& image, const FinderNetwork& finder, const std::stop_token& stop);

/// One look at the picture scaled by `scale`. Pieces are joined across gaps of up to `widestGap` ems.
std::vector<FoundLine> findLinesAt(const cv::Mat& image, float scale, float widestGap, const FinderNetwork& finder);

/// The same without looking closer than at this scale.
std::vector<FoundLine> findLinesUpTo(const cv::Mat& image, float mostScale, const FinderNetwork& finder,
                                     const std::stop_token& stop);

} // namespace midashi
