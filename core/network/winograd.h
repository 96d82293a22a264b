#pragma once

#include "core/network/feature_maps.h"
#include "core/network/model_file.h"

#include <memory>

namespace midashi {

/// A quantised convolution by Winograd's algorithms, for AVX2. It gives the same integer sums as Convolution with a
/// half to a quarter of the multiplications; oneDNN has that only for AVX-512. Any number of threads may use one
/// object.
class WinogradConvolution {
public:
    /// Null unless the processor has AVX2 and an algorithm fits the layer. `picture` is the size of each of the stacked
    /// pictures that it will be given, or empty for one input of any size.
    static std::unique_ptr<WinogradConvolution> of(const Layer& layer, cv::Size picture);
    virtual ~WinogradConvolution() = default;

    /// The input is a stack of so many pictures.
    virtual FeatureMaps run(const FeatureMaps& input, int pictures) const = 0;
};

} // namespace midashi
