#pragma once

// A dictionary as a folder of PNGs with a patterns.tsv, for other tools and for editing by hand.
// Both functions throw FileError.

#include "core/dictionary/pattern.h"
#include "core/support/progress.h"

#include <filesystem>
#include <span>
#include <vector>

namespace midashi {

void exportPatterns(std::span<const Pattern> patterns, const std::filesystem::path& folder,
                    const Progress& progress = {});

/// A 32×32 image is taken pixel for pixel; any other is normalised like a crop.
std::vector<Pattern> importPatterns(const std::filesystem::path& folder, const Progress& progress = {});

} // namespace midashi
