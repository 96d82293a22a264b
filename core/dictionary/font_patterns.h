#pragma once

#include "core/dictionary/pattern.h"
#include "core/support/progress.h"

#include <filesystem>
#include <vector>

namespace midashi {

struct FontOptions {
    std::filesystem::path file;
    /// Which face of a collection.
    int faceIndex = 0;
    /// Extra stroke width, as a share of the em.
    float weight = 0;
    std::string style;
};

struct FontPatterns {
    std::vector<Pattern> patterns;
    /// The characters that the font lacks.
    std::u32string missing;
};

/// One pattern per character, or one per direction where they differ. White space and duplicates are skipped.
FontPatterns renderPatterns(const FontOptions& options, std::u32string_view characters, const Progress& progress = {});

} // namespace midashi
