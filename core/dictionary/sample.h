#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace midashi {

/// The feature vector from which the reader network classifies a character. Similar characters have a high cosine.
using Embedding = std::vector<std::int8_t>;

/// One reader network's output for a sample. Only a cache.
struct CachedEmbedding {
    /// Identifies the network; 0 if nothing is cached yet.
    std::uint32_t reader = 0;
    Embedding embedding;
    /// The predicted character, and whether the prediction is confident.
    std::uint32_t lookalike = 0;
    bool sure = false;
};

/// A character as it was scanned, with a quarter of an em around it.
struct Sample {
    static constexpr int Side = 48;
    static constexpr int Em = 32;

    /// Brightness, row by row.
    std::vector<std::uint8_t> grey;
    bool inVerticalLine = false;
    CachedEmbedding impression;
};

/// The interface to the reader network that dictionaries need.
struct SampleReader {
    std::uint32_t identity = 0;
    std::function<CachedEmbedding(const Sample&)> look;

    CachedEmbedding impressionOf(const Sample& sample) const
    {
        return sample.impression.reader == identity ? sample.impression : look(sample);
    }
};

} // namespace midashi
