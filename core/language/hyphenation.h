#pragma once

#include "core/language/word_list.h"

namespace midashi {

/// Whether `line` ends in a hyphen that only the end of the line put there. It belongs to the word if both halves
/// are words and their sum is none, or if a capital follows.
bool dividesWord(std::string_view line, std::string_view next, const WordList& words);

} // namespace midashi
