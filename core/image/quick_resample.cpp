#include "core/image/quick_resample.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// The sum of the weights of the input rows for one output row.
constexpr int WholeWeight = 256;

/// Each output row is the mean of the input rows that it covers. Whole rows are added at once, which is several times
/// as fast as INTER_AREA at a non-integer scale.
cv::Mat withFewerRows(const cv::Mat& image, int rows)
{
    if (rows == image.rows)
        return image;
    const int bytes = image.cols * image.channels();
    cv::Mat result(rows, image.cols, image.type());
    std::vector<std::uint16_t> sums(bytes);
    // The position of an input row's top edge, in weight units from the top of the result.
    const auto edge = [&](std::int64_t y) { return (y * rows * WholeWeight + image.rows / 2) / image.rows; };
    for (std::int64_t row = 0; row < rows; ++row) {
        std::ranges::fill(sums, WholeWeight / 2);
        const std::int64_t top = row * WholeWeight;
        for (auto y = static_cast<int>(row * image.rows / rows); edge(y) < top + WholeWeight; ++y) {
            const auto weight =
                static_cast<std::uint16_t>(std::min(edge(y + 1), top + WholeWeight) - std::max(edge(y), top));
            const std::uint8_t* from = image.ptr(y);
            for (int x = 0; x < bytes; ++x)
                sums[x] += weight * from[x];
        }
        std::ranges::transform(sums, result.ptr(static_cast<int>(row)),
                               [](std::uint16_t sum) { return sum / WholeWeight; });
    }
    return result;
}

} // namespace

cv::Mat quicklyResampled(const cv::Mat& image, cv::Size size)
{
    // Beyond this, the weights would be too coarse.
    constexpr int MostReduction = 24;
    const cv::Size shrunk(std::min(size.width, image.cols), std::min(size.height, image.rows));
    if (shrunk == image.size() || image.rows > MostReduction * size.height || image.cols > MostReduction * size.width)
        return resampled(image, size);
    const cv::Mat columns = withFewerRows(image, shrunk.height).t();
    return resampled(withFewerRows(columns, shrunk.width).t(), size);
}

} // namespace midashi
