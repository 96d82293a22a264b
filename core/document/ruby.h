#pragma once

#include "core/document/line.h"

#include <span>

namespace midashi {

/// A reading, and the characters of a line that it stands beside.
struct Ruby {
    std::string text;
    std::size_t first = 0;
    std::size_t count = 0;

    bool operator==(const Ruby&) const = default;
};

/// The ruby of a line, in its order, from those of the page's lines that have that role. It goes by the boxes alone,
/// so it follows every correction.
std::vector<Ruby> rubyOf(const Line& base, std::span<const Line> page);

} // namespace midashi
