#include "core/network/graph.h"

#include "core/support/parallel.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// Multiplications that are worth handing to another thread: about half a millisecond's.
constexpr double TaskSize = 3e7;
/// A tile with fewer takes longer to call than to compute.
constexpr double LeastTileSize = 2e6;
/// Pages come in every width, and their kernels must not pile up.
constexpr std::size_t MostSizes = 24;

int dividedRoundingUp(int total, int share)
{
    return (total + share - 1) / share;
}

int tileRowsFor(const Layer& layer, cv::Size output, const Graph::Tiling& tiling)
{
    if (tiling.fitted) {
        const int even = dividedRoundingUp(output.height, dividedRoundingUp(output.height, FeatureMaps::Margin));
        return even + even % 2;
    }
    const int worthCalling = cvFloor(LeastTileSize / static_cast<double>(layer.weights.size() * output.width));
    return std::clamp(std::max(tiling.cells / output.width, worthCalling), 1, FeatureMaps::Margin);
}

FeatureMaps sumOf(const FeatureMaps& first, const FeatureMaps& second, int enlargement)
{
    if (second.size() * enlargement != first.size())
        throw std::invalid_argument("the sides of a network's input must divide by its coarsest stride");
    FeatureMaps sum(first.size(), first.channels(), first.values().depth());
    cv::Mat values = sum.values();
    for (int y = 0; y < values.rows && enlargement > 1; ++y)
        for (int x = 0; x < sum.size().width; ++x)
            std::copy_n(second.cell(y / enlargement, x / enlargement), sum.cellBytes(), sum.cell(y, x));
    cv::add(first.values(), enlargement > 1 ? values : second.values(), values);
    return sum;
}

} // namespace

Graph::Result Graph::run(const FeatureMaps& input) const
{
    if (input.cellBytes() != m_layers.front().tapBytes())
        throw std::invalid_argument("a network's input has the wrong channels");
    const int pictures = m_tiling.pictureRows > 0 ? input.size().height / m_tiling.pictureRows : 0;
    std::vector<FeatureMaps> maps{input};
    for (auto layer = m_layers.begin(); layer != m_layers.end(); ++layer) {
        const FeatureMaps& first = maps[layer->first];
        maps.push_back(layer->isConvolution()
                           ? convolve(*layer, first, pictures)
                           : sumOf(first, maps[layer->second], layer->kind == Layer::Kind::Sum ? 1 : 2));
        const auto usesIt = [&](const Layer& later) {
            return later.first == layer->first || later.second == layer->first;
        };
        if (layer + 1 != m_layers.end() && std::none_of(layer + 1, m_layers.end(), usesIt))
            maps[layer->first] = {};
    }
    return {maps.back(), maps[m_layers.back().first]};
}

FeatureMaps Graph::convolve(const Layer& layer, const FeatureMaps& input, int pictures) const
{
    cv::Size tile(input.size().width, input.size().height / std::max(pictures, 1));
    cv::Size padding = layer.padding;
    cv::Size size = convolvedSize(layer, tile, padding);
    if (size.empty())
        throw std::invalid_argument("a network's input is smaller than a kernel");
    if (const WinogradConvolution* winograd = winogradOf(layer, pictures > 0 ? tile : cv::Size()))
        return winograd->run(input, std::max(pictures, 1));
    int tileRows = size.height;
    int inputRows = tile.height;
    if (pictures > 0) {
        size.height *= pictures;
    } else {
        // Each tile reads its neighbours' rows as its padding, and the first and last read the spare ones.
        const int reach = layer.dilation.height * (layer.kernel.height - 1);
        if (std::max(padding.height, reach - padding.height) > FeatureMaps::Margin)
            throw std::invalid_argument("a network's layer reaches too far");
        tileRows = tileRowsFor(layer, size, m_tiling);
        inputRows = tileRows * layer.stride;
        for (const int y : {-padding.height, tile.height})
            std::fill_n(input.row(y), padding.height * input.rowBytes(), 0);
        tile.height = inputRows - layer.stride + reach + 1;
        padding.height = 0;
    }
    const std::shared_ptr<const Convolution> convolution = compiled(layer, tile, padding);
    FeatureMaps output(size, layer.outputs, layer.kind == Layer::Kind::Head ? CV_32F : input.values().depth());
    const int tiles = dividedRoundingUp(size.height, tileRows);
    const int tilesEach = cvCeil(TaskSize / static_cast<double>(layer.weights.size() * tileRows * size.width));
    forEachInParallel(dividedRoundingUp(tiles, tilesEach), [&](std::size_t task) {
        const int first = static_cast<int>(task) * tilesEach;
        convolution->run(input.row(first * inputRows - (layer.padding - padding).height), inputRows * input.rowBytes(),
                         output.row(first * tileRows), tileRows * output.rowBytes(),
                         std::min(tilesEach, tiles - first));
    });
    return output;
}

std::shared_ptr<const Convolution> Graph::compiled(const Layer& layer, cv::Size tile, cv::Size padding) const
{
    const std::scoped_lock lock(m_mutex);
    const std::pair key(tile.width, tile.height);
    auto& bySize = m_compiled[&layer];
    if (const auto found = bySize.find(key); found != bySize.end())
        return found->second;
    auto made =
        std::make_shared<Convolution>(layer, tile, padding, bySize.empty() ? nullptr : bySize.begin()->second.get());
    if (bySize.size() == MostSizes)
        bySize.erase(std::prev(bySize.end()));
    return bySize[key] = std::move(made);
}

const WinogradConvolution* Graph::winogradOf(const Layer& layer, cv::Size picture) const
{
    if (!Convolution::usesPlainAvx2())
        return nullptr;
    const std::scoped_lock lock(m_mutex);
    const auto [entry, isNew] = m_winograd.try_emplace({&layer, picture.width});
    if (isNew)
        entry->second = WinogradConvolution::of(layer, picture);
    return entry->second.get();
}

std::vector<Layer> transposed(std::vector<Layer> layers)
{
    for (Layer& layer : layers) {
        const std::string upright = layer.weights;
        const auto [columns, rows] = layer.kernel;
        const std::size_t bytes = layer.tapBytes();
        for (std::size_t tap = 0; tap * bytes < upright.size(); ++tap) {
            const std::size_t within = tap % layer.kernel.area();
            const std::size_t place = tap - within + within % columns * rows + within / columns;
            upright.copy(&layer.weights[place * bytes], bytes, tap * bytes);
        }
        for (cv::Size* size : {&layer.kernel, &layer.padding, &layer.dilation})
            std::swap(size->width, size->height);
    }
    return layers;
}

} // namespace midashi
