#pragma once

#include "core/language/character_model.h"
#include "core/language/word_list.h"

#include <filesystem>

namespace midashi {

/// What the decoder knows about Japanese and English.
struct Language {
    CharacterModel characters;
    WordList english;
};

/// Throws FileError.
Language loadLanguage(const std::filesystem::path& path);

} // namespace midashi
