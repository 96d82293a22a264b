#pragma once

#include "core/numerals/components.h"

#include <array>
#include <string_view>

namespace midashi {

class Networks;
class NumeralNetwork;

inline constexpr std::string_view NumeralLabels = "0123456789.,-/";

/// The numeral network's output maps for a field. Everything is in working pixels: the band of the image that holds the
/// digits, scaled to a height of 96.
class FieldMaps {
public:
    /// The network's output stride, in pixels.
    static constexpr int Cell = 4;

    FieldMaps(const cv::Mat& image, const NumeralNetwork& network);

    /// The maps of the same field, recomputed at this zoom.
    FieldMaps zoomed(float zoom, const NumeralNetwork& network) const;

    /// The pen's ink, without rules and security print.
    const cv::Mat1b& ink() const { return m_ink; }

    /// The predicted start and end x of the character that this pixel belongs to.
    cv::Vec2f endsAt(cv::Point pixel) const
    {
        const int middle = pixel.x / Cell * Cell + Cell / 2;
        return cv::Vec2f::all(static_cast<float>(middle)) + PixelsPerEndUnit * cv::Vec2f(channelsAt(pixel) + FirstEnd);
    }
    float ownerMiddleAt(cv::Point pixel) const { return (endsAt(pixel)[0] + endsAt(pixel)[1]) / 2; }
    using Logits = cv::Vec<float, NumeralLabels.size()>;
    Logits logitsAt(cv::Point pixel) const { return Logits(channelsAt(pixel) + FirstClass); }

    cv::Point2f toImage(cv::Point2f point) const { return point / m_scale + cv::Point2f(m_area.tl()); }
    cv::Point2f fromImage(cv::Point2f point) const { return (point - cv::Point2f(m_area.tl())) * m_scale; }
    cv::Rect toImage(const cv::Rect& box) const
    {
        return {toImage(cv::Point2f(box.tl())), toImage(cv::Point2f(box.br()))};
    }
    float scale() const { return m_scale; }

    // Only for programs that were written before the stages had classes; see core/compat/networks.cpp.
    FieldMaps(const cv::Mat& image, const Networks& networks);
    FieldMaps zoomed(float zoom, const Networks& networks) const;

private:
    /// The network's channels: four ink logits, the offsets to the two ends of the pixel's character, then the classes.
    static constexpr int FirstEnd = 4;
    static constexpr int FirstClass = 6;
    static constexpr float PixelsPerEndUnit = 32;

    void look(const cv::Rect& area, float zoom, const NumeralNetwork& network);
    const float* channelsAt(cv::Point pixel) const { return m_maps[pixel.y / Cell * m_cellColumns + pixel.x / Cell]; }

    cv::Mat1b m_grey;
    cv::Rect m_area;
    float m_scale = 1;
    /// One row for each cell.
    cv::Mat1f m_maps;
    int m_cellColumns = 0;
    cv::Mat1b m_ink;
};

struct InkedCell {
    cv::Point corner;
    float area = 0;
};

/// The map cells that contain these pixels, each with its pixel count.
std::vector<InkedCell> inkedCells(const std::vector<cv::Point>& pixels, const cv::Rect& bounds);

/// The height of the components that are tall enough to be digits; 0 without any.
float digitHeightOf(const std::vector<Component>& components);

/// Cuts wherever the network assigns adjacent ink to different characters. Unlike the paper's cuts, they separate any
/// number of digits, slanted ones, and pairs that touch twice.
std::vector<Cut> learnedCuts(const FieldMaps& maps, float digitHeight);

} // namespace midashi
