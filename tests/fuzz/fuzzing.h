#pragma once

// Each target takes any bytes. A FileError is the right answer to most; anything else that goes wrong is a find.

#include "core/support/error.h"
#include "core/support/sealed_file.h"

#include <cstdlib>

/// Defined by each target.
void readBytes(std::string_view bytes);

namespace midashi::test {

inline void require(bool holds)
{
    if (!holds)
        std::abort();
}

/// A fuzzer cannot guess a checksum, so this puts one right if the header's magic and version are.
inline std::string resealed(std::string_view bytes, std::string_view magic)
{
    constexpr std::size_t HeaderSize = 24;
    const bool ours = bytes.size() >= HeaderSize && bytes.starts_with(magic) &&
                      (bytes[magic.size()] == 1 || bytes[magic.size()] == 2);
    return ours ? seal({magic, static_cast<std::uint32_t>(bytes[magic.size()])}, bytes.substr(HeaderSize))
                : std::string(bytes);
}

} // namespace midashi::test
