#pragma once

// The inner loop of every search: |Sc| of one window against many patterns, 16 at a time.

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace midashi {

enum class Kernel { Scalar, Avx2, Avx512 };

/// The kernels that this processor can run, fastest last.
const std::vector<Kernel>& availableKernels();
const char* kernelName(Kernel kernel);

struct Hit {
    std::uint32_t index;
    float score;

    bool operator==(const Hit&) const = default;
};

namespace kernel {

inline constexpr std::size_t Lanes = 16;

/// The same word, or the same number, of 16 patterns.
template <class T>
struct alignas(64) Row : std::array<T, Lanes> {
};

/// A run of blocks of 16 patterns, and the window to score against them.
struct Scan {
    /// window.size() rows per block.
    const Row<std::uint32_t>* words;
    const Row<float>* blackCounts;
    const Row<float>* weights;
    std::size_t firstBlock;
    std::size_t endBlock;
    /// At most 32 words, and an even number.
    std::span<const std::uint32_t> window;
    float windowBlackCount;
    /// Only scores above this are reported.
    float floor;
};

/// Writes a hit for each pattern whose weight·|n·a - T·F| (1996, eq. 5) is above the floor; returns the end.
Hit* run(Kernel kernel, const Scan& scan, Hit* hits);

} // namespace kernel
} // namespace midashi
