#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace midashi {

/// The values from which the reader's classifier names a character. Like characters point the same way.
using Embedding = std::vector<std::int8_t>;

/// What one reader makes of a sample. It is kept only to save time.
struct CachedEmbedding {
    /// Tells readers apart; 0 if none has looked yet.
    std::uint32_t reader = 0;
    Embedding embedding;
    /// The character that it reads there, and whether it has no doubt.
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

/// A reader, as far as dictionaries need one.
struct SampleReader {
    std::uint32_t identity = 0;
    std::function<CachedEmbedding(const Sample&)> look;

    CachedEmbedding impressionOf(const Sample& sample) const
    {
        return sample.impression.reader == identity ? sample.impression : look(sample);
    }
};

} // namespace midashi
