#include "core/recognition/decode/language_scorer.h"

#include "core/support/unicode.h"

#include <utility>

namespace midashi {
namespace {

/// Nats of evidence that one nat of the character model is worth.
constexpr float ContextWeight = 0.7F;
/// Of a character alone it knows only the frequency, which the network has largely learnt too.
constexpr float LoneWeight = 0.2F;
/// The model's log probability at which it is neither for nor against a character, and its limit.
constexpr float NeutralLogProbability = -5.5F;
constexpr float WorstLogProbability = -13.F;
/// How much likelier, in nats, a line must be with its katakana taken for hiragana.
constexpr float KatakanaMargin = 3;
/// Such writing went out with the old forms, and speaks for them as so many kanji would.
constexpr float OldFormsOfKatakana = 2;
/// In such a line, the share of katakana that stand for themselves, as in foreign names.
constexpr float LoanShare = 0.15F;
/// A Japanese character in a line that is all Latin costs at most so many nats.
constexpr float MostJapaneseCost = 5;
/// So does a small letter in a line of capitals.
constexpr float MostLowerCaseCost = 3;
/// The model has seen too little punctuation to speak against a Latin mark more than this.
constexpr float WorstLogProbabilityOfMark = -7;
/// Until the 1980s, small kana were often printed at full size. One that is read so pays only so many nats.
constexpr float LargeKanaCost = 1;
constexpr char32_t FirstKanji = 0x3400;

char32_t asSmallKana(char32_t character)
{
    constexpr std::u32string_view Large = U"つやゆよツヤユヨ";
    return Large.find(character) == Large.npos ? character : character - 1;
}

/// Whether more than its size tells it from the same letter in the other case.
bool showsItsCase(char32_t letter)
{
    constexpr std::u32string_view Alike = U"cosuvwxzlCOSUVWXZI";
    return isLatinLetter(letter) && Alike.find(letter) == Alike.npos;
}

bool isLatinMark(char32_t character)
{
    constexpr std::u32string_view Typographic = U"‘’“”―";
    return isAscii(character) ? scriptOf(character) == Script::Other : Typographic.find(character) != Typographic.npos;
}

/// Nothing until they are fewer than a fifth, and then more the fewer they are.
float minorityCost(float minority, float majority, float most)
{
    const float share = (minority + 0.1F) / (minority + majority + 0.2F);
    return std::clamp(-2 * std::log(5 * share), 0.F, most);
}

char32_t asJapaneseMark(char32_t mark, char32_t before)
{
    return mark == U',' && scriptOf(before) <= Script::Katakana ? U'、' : mark;
}

char32_t asHiragana(char32_t character)
{
    const bool katakana = (character >= U'ァ' && character <= U'ヴ') || character == U'ヽ' || character == U'ヾ';
    return katakana ? character - (U'ァ' - U'ぁ') : character;
}

} // namespace

LanguageScorer::LanguageScorer(const Language& language, std::span<const Candidate* const> plain, KanjiForms forms)
    : m_language(language), m_weight(plain.size() == 1 ? LoneWeight : ContextWeight)
{
    std::u32string text;
    float japanese = 0;
    float latin = 0;
    float upper = 0;
    float lower = 0;
    for (const Candidate* candidate : plain) {
        const Choice& choice = candidate->choices.front();
        const char32_t character = text.append(1, firstCodePoint(choice.text)).back();
        const float certainty = candidate->presence * choice.evidence.network.value_or(1);
        // Many strays in Latin print read as some simple kana, but few of them surely.
        japanese += scriptOf(character) <= Script::Katakana ? certainty * certainty : 0;
        latin += isLatinLetter(character) ? certainty : 0;
        if (showsItsCase(character))
            (scriptOf(character) == Script::Upper ? upper : lower) += certainty * certainty;
        forms.add(*candidate, language);
    }
    m_lowerCaseCost = minorityCost(lower, upper, MostLowerCaseCost) * latin / (latin + japanese + 0.1F);
    m_japaneseCost = minorityCost(japanese, latin, MostJapaneseCost);
    expect(forms);
    const float asPrinted = scoreOf(text);
    m_katakanaForHiragana = true;
    m_katakanaForHiragana = scoreOf(text) > asPrinted + KatakanaMargin;
    if (m_katakanaForHiragana)
        expect({forms.old + OldFormsOfKatakana, forms.modern});
}

void LanguageScorer::expect(const KanjiForms& forms)
{
    // A character must not be its own witness.
    m_logOldShare = std::log(KanjiForms{std::max(forms.old - 1, 0.F), forms.modern}.oldShare());
    m_logModernShare = std::log(1 - KanjiForms{forms.old, std::max(forms.modern - 1, 0.F)}.oldShare());
}

float LanguageScorer::score(char32_t beforeLast, char32_t last, char32_t next) const
{
    // Horizontal Japanese is often printed with Western commas.
    next = asJapaneseMark(next, last);
    last = asJapaneseMark(last, beforeLast);
    beforeLast = inNewForm(beforeLast);
    last = inNewForm(last);
    const char32_t modern = inNewForm(next);
    float expected = std::max(logProbability(beforeLast, last, modern), WorstLogProbability);
    if (asSmallKana(next) != next || asSmallKana(last) != last)
        expected =
            std::max(expected, logProbability(beforeLast, asSmallKana(last), asSmallKana(modern)) - LargeKanaCost);
    if (modern != next)
        expected += m_logOldShare;
    else if (next >= FirstKanji && m_language.oldFormOf.contains(next))
        expected += m_logModernShare;
    if (isLatinMark(next))
        expected = std::max(expected, WorstLogProbabilityOfMark);
    const float foreign = !isWestern(next) ? m_japaneseCost : scriptOf(next) == Script::Lower ? m_lowerCaseCost : 0;
    return m_weight * (expected - NeutralLogProbability) - foreign;
}

float LanguageScorer::mostFor(std::string_view text) const
{
    return m_weight * -NeutralLogProbability * static_cast<float>(toUtf32(text).size());
}

char32_t LanguageScorer::inNewForm(char32_t character) const
{
    if (character < FirstKanji)
        return character;
    const auto found = m_language.newFormOf.find(character);
    return found == m_language.newFormOf.end() ? character : found->second;
}

float LanguageScorer::logProbability(char32_t beforeLast, char32_t last, char32_t next) const
{
    const CharacterModel& model = m_language.characters;
    const float asPrinted = model.logProbability(beforeLast, last, next);
    if (!m_katakanaForHiragana)
        return asPrinted;
    if (scriptOf(next) == Script::Hiragana)
        return WorstLogProbability;
    const float asRead = model.logProbability(asHiragana(beforeLast), asHiragana(last), asHiragana(next));
    return std::log(std::lerp(std::exp(asRead), std::exp(asPrinted), LoanShare));
}

float LanguageScorer::scoreOf(std::u32string_view text) const
{
    float total = 0;
    char32_t beforeLast = 0;
    char32_t last = 0;
    for (const char32_t next : text) {
        total += score(beforeLast, last, next);
        beforeLast = std::exchange(last, next);
    }
    return total;
}

} // namespace midashi
