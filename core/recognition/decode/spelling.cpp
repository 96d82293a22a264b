#include "core/recognition/decode/spelling.h"

#include "core/recognition/decode/twins.h"
#include "core/support/unicode.h"

#include <span>

namespace midashi {
namespace {

/// The most evidence, in nats, that a listed word may overrule.
constexpr float EnglishBonus = 3.5F;
constexpr float UserBonus = 7;
constexpr float LearnedBonus = 2.5F;
/// The same for the case of the other words.
constexpr float CaseBonus = 2;
constexpr std::size_t ShortestEnglishWord = 3;

enum class ListKind { English, User, Learned };

float bonusOf(ListKind kind)
{
    return kind == ListKind::English ? EnglishBonus : kind == ListKind::User ? UserBonus : LearnedBonus;
}

/// Searches the choices of consecutive steps for the listed word that gives up least evidence.
class WordSearch {
public:
    WordSearch(std::span<Step> steps, const WordList& words, ListKind kind)
        : m_steps(steps), m_words(words), m_kind(kind)
    {
    }

    /// Returns the length of the word, or 0.
    std::size_t apply()
    {
        extend("", 0);
        for (std::size_t i = 0; i < m_best.size(); ++i) {
            m_steps[i].choice = m_best[i];
            m_steps[i].wordBonus = m_bonus;
        }
        return m_best.size();
    }

private:
    bool fits(const Choice& choice, std::size_t index) const
    {
        const char32_t letter = firstCodePoint(choice.text);
        const Step& step = m_steps[index];
        if (&choice == step.choice)
            return true;
        // A learned word is a lesson too: it needs print like the lessons', and leaves homoglyphs to the context.
        if (m_kind == ListKind::Learned &&
            (step.candidate->familiarity <= 0 || areHomoglyphs(choice.text, step.choice->text)))
            return false;
        if (!isLatinLetter(letter))
            return true;
        // The English list knows no accents, which are no reason to prefer its word.
        if (m_whole && letter == withoutAccent(firstCodePoint(step.choice->text)))
            return false;
        // The lists know no case, so a change must keep to the case of the letters around it.
        const std::size_t model = index == 0 || index + 1 < m_steps.size() ? m_steps.size() - 1 : index - 1;
        const Script wanted = scriptOf(firstCodePoint(m_steps[model].choice->text));
        return scriptOf(letter) == wanted || (index == 0 && scriptOf(letter) == Script::Upper) || !m_whole;
    }

    // NOLINTNEXTLINE(misc-no-recursion): no deeper than the longest word.
    void extend(const std::string& prefix, float cost)
    {
        const std::size_t index = m_trial.size();
        if (index == m_steps.size())
            return;
        const Step& step = m_steps[index];
        for (const Choice& choice : step.candidate->choices) {
            const float total =
                cost + (&choice == step.choice ? 0 : std::max(step.choice->score - choice.score, 0.01F));
            const bool hopeful = total < m_bonus && fits(choice, index);
            const WordList::Found found = hopeful ? m_words.find(prefix + choice.text) : WordList::Found::No;
            if (found == WordList::Found::No)
                continue;
            m_trial.push_back(&choice);
            const bool complete = found == WordList::Found::Word && (!m_whole || m_trial.size() == m_steps.size());
            if (complete && (total < m_lowestCost || (total == m_lowestCost && m_trial.size() > m_best.size()))) {
                m_lowestCost = total;
                m_best = m_trial;
            }
            extend(prefix + choice.text, total);
            m_trial.pop_back();
        }
    }

    std::span<Step> m_steps;
    const WordList& m_words;
    ListKind m_kind;
    float m_bonus = bonusOf(m_kind);
    float m_lowestCost = m_bonus;
    bool m_whole = m_kind == ListKind::English;
    std::vector<const Choice*> m_trial;
    std::vector<const Choice*> m_best;
};

bool isLetter(const Step& step)
{
    return isLatinLetter(firstCodePoint(step.choice->text));
}

bool isLetterOrDigit(const Step& step)
{
    return isLetter(step) || scriptOf(firstCodePoint(step.choice->text)) == Script::Digit;
}

std::string spellingOf(std::span<const Step> word)
{
    std::string text;
    for (const Step& step : word)
        text += step.choice->text;
    return text;
}

/// Only size tells C from c, and a slant hides it. Where no word but the first has a capital, a doubtful one is small.
void preferSentenceCase(std::span<const std::span<Step>> words)
{
    constexpr std::u32string_view SameShape = U"COSUVWXZ";
    const auto isCapitalised = [](std::span<Step> word) {
        return scriptOf(firstCodePoint(word[0].choice->text)) == Script::Upper;
    };
    if (words.size() < 3 || std::ranges::count_if(words.subspan(1), isCapitalised) != 1)
        return;
    const std::span<Step> word = *std::ranges::find_if(words.subspan(1), isCapitalised);
    const char32_t capital = firstCodePoint(word[0].choice->text);
    const std::vector<Choice>& choices = word[0].candidate->choices;
    const auto small = std::ranges::find(choices, toUtf8(capital - U'A' + U'a'), &Choice::text);
    if (SameShape.find(capital) != SameShape.npos && scriptOf(firstCodePoint(word[1].choice->text)) == Script::Lower &&
        small != choices.end() && small->score > word[0].choice->score - CaseBonus)
        word[0].choice = &*small;
}

/// Japanese fonts give an apostrophe a whole cell, which leaves a gap in "it’s".
void joinContraction(std::span<Step> word, const Path& path)
{
    constexpr std::array<std::string_view, 7> Endings = {"s", "t", "d", "m", "ll", "re", "ve"};
    const auto index = static_cast<std::size_t>(word.data() - path.data());
    if (index < 2 || path[index - 1].choice->text != "’" || !isLetter(path[index - 2]))
        return;
    if (std::ranges::count(Endings, spellingOf(word)) > 0)
        word.front().afterGap = false;
}

void preferAnywhere(Path& path, const WordList& words, ListKind kind)
{
    for (std::size_t start = 0; start < path.size() && !words.empty();)
        start += std::max<std::size_t>(WordSearch(std::span(path).subspan(start), words, kind).apply(), 1);
}

} // namespace

void preferListedWords(Path& path, const WordList& english, const WordList& userWords)
{
    std::vector<std::span<Step>> words;
    for (auto start = path.begin(); (start = std::find_if(start, path.end(), isLetterOrDigit)) != path.end();) {
        const auto end = std::find_if(start + 1, path.end(),
                                      [](const Step& step) { return step.afterGap || !isLetterOrDigit(step); });
        const std::span<Step> word(start, end);
        const auto letters = static_cast<std::size_t>(std::ranges::count_if(word, isLetter));
        start = end;
        joinContraction(word, path);
        if (word.front().candidate->readInContext)
            continue;
        if (word.size() >= ShortestEnglishWord && 2 * letters > word.size())
            WordSearch(word, english, ListKind::English).apply();
        if (word.size() >= ShortestEnglishWord)
            words.push_back(word);
    }
    preferSentenceCase(words);
    preferAnywhere(path, userWords, ListKind::User);
}

void preferLearnedWords(Path& path, const WordList& words)
{
    preferAnywhere(path, words, ListKind::Learned);
}

} // namespace midashi
