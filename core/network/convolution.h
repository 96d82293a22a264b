#pragma once

// The one place that calls oneDNN, which compiles a kernel for the processor at run time.

#include "core/network/model_file.h"

#include <memory>

namespace midashi {

/// A layer's convolution, compiled for tiles of one size. A cell's channels lie together, and rows follow each other
/// without gaps. Any number of threads may use one object; each call runs on its caller's.
class Convolution {
public:
    /// `padding` is what lies around the tile's input as zeros without being in memory. `sibling`, if any, is the
    /// same layer for another size, whose weights can be shared.
    Convolution(const Layer& layer, cv::Size input, cv::Size padding, const Convolution* sibling = nullptr);
    ~Convolution();

    /// Whether the best instructions that the processor and ONEDNN_MAX_CPU_ISA allow are AVX2 without VNNI.
    static bool usesPlainAvx2();

    /// Each tile's input and output lie so many bytes after the last one's.
    void run(const std::uint8_t* input, std::size_t inputStep, std::uint8_t* output, std::size_t outputStep,
             int tiles) const;

private:
    struct Compiled;
    std::unique_ptr<Compiled> m_compiled;
};

/// The size of what a layer makes of an input with this padding.
cv::Size convolvedSize(const Layer& layer, cv::Size input, cv::Size padding);

} // namespace midashi
