#pragma once

#include <cstdint>

namespace midashi {

/// The way a line is read. Old horizontal headlines run right to left.
enum class Direction : std::uint8_t { Horizontal, Vertical, RightToLeft };

inline bool isVertical(Direction direction)
{
    return direction == Direction::Vertical;
}

} // namespace midashi
