#pragma once

#include <opencv2/core.hpp>

#include <cstring>

namespace midashi {

/// The non-zero pixels, row by row. Skips blank runs a word at a time, which is faster than cv::findNonZero.
inline std::vector<cv::Point> pixelsOf(const cv::Mat1b& mask)
{
    constexpr int Stride = sizeof(std::uint64_t);
    std::vector<cv::Point> pixels(mask.empty() ? 0 : cv::countNonZero(mask) + 1);
    std::size_t count = 0;
    for (int y = 0; y < mask.rows; ++y) {
        const uchar* row = mask[y];
        for (int first = 0; first < mask.cols; first += Stride) {
            std::uint64_t any = 1;
            if (first + Stride <= mask.cols)
                std::memcpy(&any, row + first, Stride);
            for (int x = first, end = any != 0 ? std::min(first + Stride, mask.cols) : 0; x < end; ++x) {
                pixels[count] = {x, y};
                count += row[x] != 0 ? 1 : 0;
            }
        }
    }
    pixels.resize(count);
    return pixels;
}

} // namespace midashi
