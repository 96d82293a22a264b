#pragma once

#include "core/dictionary/sample.h"
#include "core/image/bit_pattern.h"
#include "core/image/direction.h"

#include <algorithm>
#include <cmath>
#include <string>

namespace midashi {

/// The lines a pattern is used in. Most characters look the same in both; ー, 「 and small kana do not.
enum class Usage : std::uint8_t { Both, Horizontal, Vertical };

inline bool suits(Usage usage, Direction direction)
{
    return usage == Usage::Both || (usage == Usage::Vertical) == isVertical(direction);
}

/// A text direction in which a pattern with this usage applies.
inline Direction directionFor(Usage usage)
{
    return usage == Usage::Vertical ? Direction::Vertical : Direction::Horizontal;
}

enum class Origin : std::uint8_t { Font, Crop, Learned };

/// The length of a pattern's window along the line, in eighths of the em. A narrow character is stored stretched
/// to 32×32 and matched against a narrow window, which keeps its neighbours out.
using Span = std::uint8_t;
inline constexpr Span FullSpan = 8;
inline constexpr std::array<Span, 4> Spans = {FullSpan, 6, 4, 2};

/// Th(T, Z) of Sawaki & Hagita 1998, section 4.2, sampled at Z = 0, 64, … 1024.
struct Thresholds {
    static constexpr int Step = 64;
    static constexpr int Count = BitPattern::Pixels / Step + 1;
    /// Stored as integers, so that the same patterns give the same file everywhere.
    static constexpr float UnitsPerSc = 64;

    std::array<std::uint16_t, Count> units{};

    /// Th(T, Z), interpolated.
    float at(int blackCount) const
    {
        const int below = std::min(blackCount / Step, Count - 2);
        const float fraction = static_cast<float>(blackCount - below * Step) / Step;
        return std::lerp(static_cast<float>(units[below]), static_cast<float>(units[below + 1]), fraction) / UnitsPerSc;
    }

    /// The threshold for |Sc|: max(Th(T, Z), Th(T, n - Z)).
    float forEitherPolarity(int blackCount) const
    {
        return std::max(at(blackCount), at(BitPattern::Pixels - blackCount));
    }

    bool operator==(const Thresholds&) const = default;
};

/// A reference pattern with its metadata.
struct Pattern {
    /// Any Unicode text, in UTF-8.
    std::string label;
    BitPattern bits;
    Usage usage = Usage::Both;
    Span span = FullSpan;
    /// The font style, such as "Gothic"; may be empty.
    std::string style;
    Origin origin = Origin::Crop;
    /// The font or scan that it came from.
    std::string source;
    Thresholds thresholds;
    /// The samples it was made from: one for a crop, a few for a learned mean, none for a font.
    std::vector<Sample> samples;
};

/// Whether two patterns are the same dictionary entry. Thresholds are ignored, since they derive from the other
/// patterns.
inline bool sameEntry(const Pattern& left, const Pattern& right)
{
    return left.bits == right.bits && left.label == right.label && left.usage == right.usage &&
           left.span == right.span && left.style == right.style;
}

/// Whether both are matched against the same windows. If so and their labels differ, they are rivals.
inline bool shareWindows(const Pattern& left, const Pattern& right)
{
    return left.span == right.span &&
           (left.usage == right.usage || left.usage == Usage::Both || right.usage == Usage::Both);
}

} // namespace midashi
