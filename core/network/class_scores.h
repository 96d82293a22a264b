#pragma once

// Searches through the scores of thousands of classes, of which a handful matter.

#include <span>
#include <vector>

namespace midashi {

float highestOf(std::span<const float> scores);
std::vector<std::size_t> indicesAbove(std::span<const float> scores, float least);

} // namespace midashi
