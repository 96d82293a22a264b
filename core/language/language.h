#pragma once

#include "core/language/character_model.h"
#include "core/language/word_list.h"

#include <filesystem>
#include <unordered_map>

namespace midashi {

/// The decoder's language resources for Japanese and English.
struct Language {
    CharacterModel characters;
    WordList english;
    /// For each pre-war form of a kanji, the one that replaced it; and the other way round.
    std::unordered_map<char32_t, char32_t> newFormOf;
    std::unordered_map<char32_t, char32_t> oldFormOf;
    /// Family and given names. They come from a separate list; loadLanguage() leaves this empty.
    WordList names;
};

/// Throws FileError.
Language loadLanguage(const std::filesystem::path& path);

} // namespace midashi
