#pragma once

#include "core/language/character_model.h"
#include "core/language/word_list.h"

#include <filesystem>
#include <memory>
#include <unordered_map>

namespace midashi {

class Lexicon;

/// The decoder's language resources.
struct Language {
    CharacterModel characters;
    WordList english;
    /// For each pre-war form of a kanji, the one that replaced it; and the other way round.
    std::unordered_map<char32_t, char32_t> newFormOf;
    std::unordered_map<char32_t, char32_t> oldFormOf;
    /// Family and given names. They come from a separate list; loadLanguage() leaves this empty.
    WordList names;
    /// For the Latin reader. Null if there is no words.mlex beside the language's file.
    std::shared_ptr<const Lexicon> lexicon;
};

/// Throws FileError.
Language loadLanguage(const std::filesystem::path& path);

} // namespace midashi
