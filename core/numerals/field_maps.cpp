#include "core/numerals/field_maps.h"

#include "core/image/colour.h"
#include "core/image/pixels.h"
#include "core/image/resample.h"
#include "core/network/networks.h"
#include "core/network/numeral_network.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

#include <numeric>
#include <span>

namespace midashi {
namespace {

constexpr int WorkingHeight = 96;
constexpr int MostWorkingWidth = 4000;

/// Dark ink on light paper, the only polarity that the network was trained on.
cv::Mat1b darkOnLight(const cv::Mat& image)
{
    const cv::Mat1b grey = toGrey(image);
    const cv::Mat1b small = resampled(grey, {std::min(grey.cols, 200), std::min(grey.rows, 60)});
    std::array<int, 256> upTo{};
    for (int y = 0; y < small.rows; ++y)
        for (const uchar value : std::span(small[y], small.cols))
            ++upTo[value];
    std::partial_sum(upTo.begin(), upTo.end(), upTo.begin());
    const auto level = [&](double share) {
        return std::ranges::upper_bound(upTo, cvRound(share * (upTo.back() - 1))) - upTo.begin();
    };
    return level(0.99) - level(0.5) > 2 * (level(0.5) - level(0.01)) ? cv::Mat1b(~grey) : grey;
}

/// The character centres: the peaks of a histogram of each ink pixel's predicted centre. The pixels of a cell vote
/// alike.
std::vector<float> characterMiddles(const FieldMaps& maps, const std::vector<InkedCell>& cells, float digitHeight)
{
    cv::Mat1f votes = cv::Mat1f::zeros(1, maps.ink().cols);
    for (const auto& [corner, area] : cells)
        votes(std::clamp(cvRound(maps.ownerMiddleAt(corner)), 0, votes.cols - 1)) += area;
    cv::GaussianBlur(votes, votes, {0, 1}, std::max(1.0, 0.035 * digitHeight));
    std::vector<float> middles;
    for (int x = 1; x + 1 < votes.cols; ++x)
        if (votes(x) > votes(x - 1) && votes(x) >= votes(x + 1) && votes(x) > 0.04F * digitHeight)
            middles.push_back(static_cast<float>(x));
    return middles;
}

/// A straight cut along a seam, extended at both ends until it leaves the ink.
Cut cutAlong(const Contour& seam, const cv::Mat1b& ink)
{
    const auto farthestFrom = [&](cv::Point from) {
        return std::ranges::max(seam, {}, [from](cv::Point point) { return cv::norm(point - from); });
    };
    cv::Point2f upper = farthestFrom(seam.front());
    cv::Point2f lower = farthestFrom(upper);
    if (upper.y > lower.y)
        std::swap(upper, lower);
    const cv::Point2f step = upper == lower ? cv::Point2f(0, 1) : (lower - upper) / cv::norm(lower - upper);
    const auto onInk = [&](cv::Point point) { return boundsOf(ink).contains(point) && ink(point) != 0; };
    for (int i = 0; i < 4 && onInk(upper); ++i)
        upper -= step;
    for (int i = 0; i < 4 && onInk(lower); ++i)
        lower += step;
    return {upper - step, lower + step, Cut::Origin::Learned};
}

} // namespace

FieldMaps::FieldMaps(const cv::Mat& image, const NumeralNetwork& network) : m_grey(darkOnLight(image))
{
    look(boundsOf(m_grey), 1, network);
    // If the digits are small in their field, the network is run again on their band alone.
    constexpr float SmallestClearShare = 0.36F;
    for (int round = 0; round < 2 && m_area.height > WorkingHeight / 3; ++round) {
        const std::vector<Component> components = componentsOf(m_ink);
        const float height = digitHeightOf(components);
        if (height >= SmallestClearShare * WorkingHeight)
            break;
        cv::Rect band;
        for (const Component& component : components)
            if (static_cast<float>(component.box.height) > 0.6F * height)
                band |= toImage(component.box);
        // Text too small for the network to detect is still found by thresholding.
        if (band.empty())
            band = cv::boundingRect(blackMask(m_grey));
        band = grown(band, band.height * 3 / 10 + 1) & boundsOf(m_grey);
        if (band.empty() || band.height > 0.8 * m_area.height)
            break;
        look({0, band.y, m_grey.cols, band.height}, 1, network);
    }
}

FieldMaps FieldMaps::zoomed(float zoom, const NumeralNetwork& network) const
{
    FieldMaps other = *this;
    other.look(m_area, zoom, network);
    return other;
}

void FieldMaps::look(const cv::Rect& area, float zoom, const NumeralNetwork& network)
{
    m_area = area;
    m_scale = std::min(zoom * static_cast<float>(WorkingHeight) / static_cast<float>(area.height),
                       static_cast<float>(MostWorkingWidth) / static_cast<float>(area.width));
    const cv::Size size = scaledSize(area.size(), m_scale / 2, m_scale / 2);
    const std::vector<cv::Mat1f> channels = network.map(resampled(m_grey(area), size));
    m_cellColumns = channels.front().cols;
    cv::Mat cells;
    cv::merge(channels, cells);
    m_maps = cells.reshape(1, static_cast<int>(cells.total()));

    cv::Mat1f logits(size);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            logits(y, x) = channels[y % 2 * 2 + x % 2](y / 2, x / 2);
    cv::Mat1f large;
    cv::resize(cv::max(logits, -4), large, {}, 2, 2, cv::INTER_LINEAR);
    m_ink = cv::Mat1b(large > -0.25);
}

std::vector<InkedCell> inkedCells(const std::vector<cv::Point>& pixels, const cv::Rect& bounds)
{
    constexpr int Cell = FieldMaps::Cell;
    const cv::Point first(bounds.x / Cell, bounds.y / Cell);
    cv::Mat1f areas = cv::Mat1f::zeros(bounds.height / Cell + 2, bounds.width / Cell + 2);
    for (const cv::Point pixel : pixels)
        ++areas(pixel.y / Cell - first.y, pixel.x / Cell - first.x);
    std::vector<InkedCell> cells;
    for (const cv::Point cell : pixelsOf(areas > 0))
        cells.push_back({(first + cell) * Cell, areas(cell)});
    return cells;
}

float digitHeightOf(const std::vector<Component>& components)
{
    std::vector<float> heights;
    std::ranges::transform(components, std::back_inserter(heights),
                           [](const Component& component) { return static_cast<float>(component.box.height); });
    const float tallest = quantile(heights, 1);
    std::erase_if(heights, [tallest](float height) { return height < 0.45F * tallest; });
    return quantile(std::move(heights), 0.5F);
}

std::vector<Cut> learnedCuts(const FieldMaps& maps, float digitHeight)
{
    const cv::Mat1b& ink = maps.ink();
    const std::vector<InkedCell> cells = inkedCells(pixelsOf(ink), boundsOf(ink));
    const std::vector<float> middles = characterMiddles(maps, cells, digitHeight);
    if (middles.size() < 2)
        return {};
    cv::Mat1w owners = cv::Mat1w::zeros(ink.size());
    for (const InkedCell& cell : cells) {
        const cv::Rect box = cv::Rect(cell.corner, cv::Size(FieldMaps::Cell, FieldMaps::Cell)) & boundsOf(ink);
        const float vote = maps.ownerMiddleAt(cell.corner);
        const auto nearest =
            std::ranges::min_element(middles, {}, [vote](float middle) { return std::abs(middle - vote); });
        const auto owner = static_cast<ushort>(nearest - middles.begin() + 1);
        for (int y = box.y; y < box.br().y; ++y)
            for (int x = box.x; x < box.br().x; ++x)
                owners(y, x) = ink(y, x) != 0 ? owner : 0;
    }
    cv::Mat1w laterNeighbour;
    cv::dilate(owners, laterNeighbour, cv::Mat());
    std::vector<Contour> seams;
    cv::findContours(ink & (laterNeighbour > owners), seams, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_NONE);
    std::vector<Cut> cuts;
    for (const Contour& seam : seams) {
        // A seam that bends takes several straight cuts.
        Contour corners;
        cv::approxPolyDP(seam, corners, 3, true);
        if (corners.size() <= 2)
            cuts.push_back(cutAlong(seam, ink));
        for (std::size_t i = 0; i < corners.size() && corners.size() > 2; ++i)
            cuts.push_back(cutAlong({corners[i], corners[(i + 1) % corners.size()]}, ink));
    }
    return cuts;
}

} // namespace midashi
