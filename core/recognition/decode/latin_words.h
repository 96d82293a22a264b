#pragma once

#include "core/recognition/decode/spelling.h"

namespace midashi {

class Lexicon;

/// Where the Latin reader is unsure of a word, switches to the listed word that its choices and the word's frequency
/// make likeliest. That may drop a doubtful character, or take up one of `candidates` that was passed over.
/// Codes and addresses stay as they were read, and so do lines in which few words are listed.
void preferLexiconWords(Path& path, const std::vector<Candidate>& candidates, const Lexicon& lexicon);

} // namespace midashi
