#pragma once

#include "core/language/word_list.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

/// One character of a decoded line.
struct Step {
    const Candidate* candidate = nullptr;
    const Choice* choice = nullptr;
    /// What a word list added for this choice, in nats.
    float wordBonus = 0;
    bool afterGap = false;
};

using Path = std::vector<Step>;

/// Switches to other choices where they spell a listed word and cost little: a whole English word, or one of the
/// user's words anywhere. The limit on that cost is what lets a clearly printed name stand.
/// Also lowers a doubtful capital in mid-sentence, and closes up "it’ s".
void preferListedWords(Path& path, const WordList& english, const WordList& userWords);
/// The same for the words of corrected lines, which count for less.
void preferLearnedWords(Path& path, const WordList& words);

} // namespace midashi
