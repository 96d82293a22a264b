#pragma once

#include <opencv2/core/mat.hpp>

#include <concepts>

namespace midashi {

/// A grid of cells with a number of channels each. Spare rows above and below let a convolution run over whole
/// tiles from any row, with no copy and no special case at the ends. Copies share the values.
class FeatureMaps {
public:
    /// The most rows that a layer may take as padding, and that a tile may have.
    static constexpr int Margin = 16;

    FeatureMaps() = default;
    /// The values are not set. `depth` is CV_8U or CV_32F.
    FeatureMaps(cv::Size size, int channels, int depth = CV_8U)
        : m_values(cv::Mat(Margin + size.height + Spare, size.width * channels, depth)
                       .rowRange(Margin, Margin + size.height)),
          m_channels(channels)
    {
    }

    /// Takes the values() of other maps, whose rows may be divided into cells in another way.
    /// A template, because with OpenCV 4.10 a size in braces would make a cv::Mat too.
    FeatureMaps(std::same_as<cv::Mat> auto values, int channels) : m_values(std::move(values)), m_channels(channels) {}

    cv::Size size() const { return {m_values.cols / m_channels, m_values.rows}; }
    int channels() const { return m_channels; }
    /// One row for each row of cells.
    const cv::Mat& values() const { return m_values; }
    std::size_t rowBytes() const { return m_values.step; }
    std::size_t cellBytes() const { return m_channels * m_values.elemSize(); }
    /// Also for the spare rows.
    std::uint8_t* row(int y) const { return m_values.data + y * static_cast<std::ptrdiff_t>(rowBytes()); }
    std::uint8_t* cell(int y, int x) const { return row(y) + x * cellBytes(); }

private:
    /// The last tile may begin at the last row, with a stride of 2.
    static constexpr int Spare = 3 * Margin;

    cv::Mat m_values;
    int m_channels = 1;
};

} // namespace midashi
