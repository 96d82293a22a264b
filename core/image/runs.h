#pragma once

#include <opencv2/core.hpp>

namespace midashi {

/// The runs of rows that contain ink. Gaps no wider than `bridged` do not end a run.
inline std::vector<cv::Range> inkedRows(const cv::Mat1b& mask, int bridged)
{
    std::vector<cv::Range> runs;
    for (int y = 0; y < mask.rows; ++y) {
        if (cv::countNonZero(mask.row(y)) == 0)
            continue;
        if (runs.empty() || y - runs.back().end > bridged)
            runs.emplace_back(y, y);
        runs.back().end = y + 1;
    }
    return runs;
}

} // namespace midashi
