#pragma once

#include "core/recognition/common/knowledge.h"
#include "core/recognition/decode/kanji_forms.h"

namespace midashi {

/// Text that the decoder expects. It only ever tips a balance: every term that it adds is bounded.
struct Context {
    const Language& language;
    const WordList& userWords;
    /// Of the page that the line is on.
    KanjiForms forms;
    const WordList* learnedWords = nullptr;

    static Context of(const Knowledge& knowledge)
    {
        return {*knowledge.language, *knowledge.userWords, {}, knowledge.learnedWords.get()};
    }
};

struct Decoded {
    Line line;
    /// What the character model added along the path, in nats.
    float contextScore = 0;
};

/// The best path through the candidates of one line, by their scores, their spacing and the context.
Decoded decode(std::vector<Candidate> candidates, Direction direction, const Context& context);

/// Horizontal lines are read right to left if asked, or if the language speaks clearly for it.
std::vector<Line> decodeLines(const std::vector<MatchedLine>& matched, const Context& context,
                              std::optional<Direction> asked);

/// The candidates on the best path by scores and spacing alone, in order along the line.
std::vector<std::size_t> plainPath(const std::vector<Candidate>& candidates);

} // namespace midashi
