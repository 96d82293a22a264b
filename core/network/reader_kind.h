#pragma once

#include <array>
#include <cstdint>

namespace midashi {

/// The readers that a user can train.
enum class ReaderKind : std::uint8_t { Print, Latin, Handwriting };

/// As files store them.
inline constexpr std::array ReaderKindNames = {"print", "latin", "handwriting"};

inline const char* nameOfReader(ReaderKind kind)
{
    return ReaderKindNames.at(static_cast<std::size_t>(kind));
}

} // namespace midashi
