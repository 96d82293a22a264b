#pragma once

#include "core/network/convolution.h"
#include "core/network/feature_maps.h"
#include "core/network/winograd.h"

#include <map>
#include <mutex>

namespace midashi {

/// Runs the layers of one network. Any number of threads may use one object, and the results do not
/// depend on how many do.
///
/// Kernels are compiled for each width of input, but serve any height. So give a line with its length as the height.
class Graph {
public:
    struct Tiling {
        /// About how many cells a kernel computes at once. Fewer waste less at the end of a short input.
        int cells = 80;
        /// If not 0, the input is a stack of separate pictures with this many rows each.
        int pictureRows = 0;
        /// Then the tiles are as high as the input allows, for weights that outgrow the cache and are fetched anew for
        /// each tile.
        bool fitted = false;
    };

    struct Result {
        FeatureMaps output;
        /// What the last layer was given.
        FeatureMaps features;
    };

    Graph(std::vector<Layer> layers, Tiling tiling) : m_layers(std::move(layers)), m_tiling(tiling) {}

    /// Writes to the input's spare rows. Throws std::invalid_argument if the input does not fit the layers.
    Result run(const FeatureMaps& input) const;
    const Layer& lastLayer() const { return m_layers.back(); }

private:
    FeatureMaps convolve(const Layer& layer, const FeatureMaps& input, int pictures) const;
    std::shared_ptr<const Convolution> compiled(const Layer& layer, cv::Size tile, cv::Size padding) const;
    /// Null where oneDNN is to be used.
    const WinogradConvolution* winogradOf(const Layer& layer, cv::Size picture) const;

    std::vector<Layer> m_layers;
    Tiling m_tiling;
    /// For each layer, by the width and height of its tiles.
    mutable std::map<const Layer*, std::map<std::pair<int, int>, std::shared_ptr<const Convolution>>> m_compiled;
    /// For each layer, by the width of stacked pictures.
    mutable std::map<std::pair<const Layer*, int>, std::unique_ptr<WinogradConvolution>> m_winograd;
    mutable std::mutex m_mutex;
};

/// The layers that give the transposed result for the transposed input.
std::vector<Layer> transposed(std::vector<Layer> layers);

} // namespace midashi
