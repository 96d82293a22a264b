#pragma once

#include "core/recognition/decode/kanji_forms.h"

#include <span>

namespace midashi {

/// The character model, fitted to how one line is written: in Latin or Japanese, in old or new kanji, and with
/// hiragana or, as before the war, with katakana between the kanji. All of the line has a say in that.
class LanguageScorer {
public:
    /// `plain` is the line as it reads without context, and `forms` are those of the rest of its page.
    LanguageScorer(const Language& language, std::span<const Candidate* const> plain, KanjiForms forms);

    /// What the context adds for or against `next`, in nats. It is bounded. 0 stands for no character.
    float score(char32_t beforeLast, char32_t last, char32_t next) const;
    /// The most that score() can add up to over this text.
    float mostFor(std::string_view text) const;

private:
    void expect(const KanjiForms& forms);
    char32_t inNewForm(char32_t character) const;
    float logProbability(char32_t beforeLast, char32_t last, char32_t next) const;
    float scoreOf(std::u32string_view text) const;

    const Language& m_language;
    float m_weight;
    /// Of the kanji that have two forms.
    float m_logOldShare = 0;
    float m_logModernShare = 0;
    /// What a Japanese character pays, and a small letter, in nats.
    float m_japaneseCost = 0;
    float m_lowerCaseCost = 0;
    bool m_katakanaForHiragana = false;
};

} // namespace midashi
