#pragma once

#include <cstdint>
#include <string_view>

namespace midashi {

/// Like substr(), but empty instead of throwing if `place` is out of range.
inline std::string_view bytesAt(std::string_view bytes, std::size_t place, std::size_t count = std::string_view::npos)
{
    return bytes.substr(std::min(place, bytes.size()), count);
}

inline std::uint32_t bigEndianAt(std::string_view bytes, std::size_t place, std::size_t count = 4)
{
    std::uint32_t value = 0;
    for (const char byte : bytesAt(bytes, place, count))
        value = value << 8 | static_cast<std::uint8_t>(byte);
    return value;
}

inline std::uint32_t littleEndianAt(std::string_view bytes, std::size_t place, std::size_t count = 4)
{
    std::uint32_t value = 0;
    for (std::size_t i = count; i-- > 0;)
        value = value << 8 | bigEndianAt(bytes, place + i, 1);
    return value;
}

} // namespace midashi
