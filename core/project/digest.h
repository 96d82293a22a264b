#pragma once

// A compact search index of a scan's text, so that a thousand pages can be searched without loading them.

#include "core/project/project.h"

namespace midashi {

/// One code point of a character, or an alternative to the character before it.
class Letter {
public:
    enum Flag : std::uint32_t {
        StartsCharacter = 1 << 21,
        StartsLine = 1 << 22,
        IsAlternative = 1 << 23,
        Confirmed = 1 << 24
    };

    explicit Letter(std::uint32_t bits) : m_bits(bits) {}
    Letter(char32_t point, std::uint32_t flags, float confidence)
        : m_bits(point | flags |
                 static_cast<std::uint32_t>(std::clamp(confidence, 0.F, 1.F) * Levels) << ConfidenceShift)
    {
    }

    std::uint32_t bits() const { return m_bits; }
    char32_t point() const { return m_bits & (StartsCharacter - 1); }
    bool is(Flag flag) const { return (m_bits & flag) != 0; }
    /// In whole per cent, rounded down.
    float confidence() const { return static_cast<float>(m_bits >> ConfidenceShift) / Levels; }
    bool isDoubtful() const { return !is(Confirmed) && confidence() < DoubtfulBelow; }

private:
    static constexpr int ConfidenceShift = 25;
    static constexpr float Levels = 100;

    std::uint32_t m_bits;
};

/// The bits of each Letter, in reading order. Ruby comes last, so that it does not interrupt sentences.
using Letters = std::vector<std::uint32_t>;

/// A character's position in its scan. `place.scan` is not set.
struct CharacterLocation {
    Place place;
    cv::Rect box;
};

/// These accept loaded and shelved scans. There is one CharacterLocation for each letter that starts a character.
Letters lettersOf(const Scan& scan);
std::vector<CharacterLocation> locationsOf(const Scan& scan);

} // namespace midashi
