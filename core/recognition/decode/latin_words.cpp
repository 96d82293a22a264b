#include "core/recognition/decode/latin_words.h"

#include "core/language/lexicon.h"
#include "core/recognition/decode/twins.h"
#include "core/support/unicode.h"

#include <numeric>
#include <span>

namespace midashi {
namespace {

/// What a word of the reference frequency gains over an unlisted one, and for each nat that it is commoner.
constexpr float ListedBonus = 4;
constexpr float ReferenceFrequency = 1e-5F;
constexpr float FrequencyWeight = 0.45F;
/// Nearly any two letters are some word, so words of up to this length gain only their share.
constexpr float TellingLength = 4;
/// No word makes up for more evidence than this.
constexpr float MostBonus = 8;
/// Nor does the usual case of a word for more than this.
constexpr float MostCaseCost = 4;
/// Two candidates are rivals if their stretches overlap by this share of the shorter.
constexpr float RivalOverlap = 0.3F;

using LanguageShares = std::array<float, Lexicon::Languages>;

/// As the lexicon has it.
std::string caseFolded(char32_t letter)
{
    if (scriptOf(letter) != Script::Upper)
        return letter == U'ß' ? "ss" : toUtf8(letter);
    // Beyond Latin-1, the small letter follows its capital.
    return toUtf8(letter + (letter <= U'ÿ' ? U'a' - U'A' : 1));
}

/// As scriptOf(), but Cyrillic letters have their case too.
Script caseOf(char32_t letter)
{
    return letter < U'А' || letter > U'я' ? scriptOf(letter) : letter <= U'Я' ? Script::Upper : Script::Lower;
}

char32_t labelOf(const Step& step)
{
    return firstCodePoint(step.choice->text);
}

bool isWordPart(const Step& step)
{
    return step.candidate->readInContext &&
           (scriptOf(labelOf(step)) != Script::Other || isGreekOrCyrillic(labelOf(step)));
}

std::string lowerCaseOf(std::span<const Step> word)
{
    std::string text;
    for (const Step& step : word)
        text += caseFolded(labelOf(step));
    return text;
}

bool hasUsualCase(std::span<const Step> word)
{
    const auto capitals =
        std::ranges::count(word.subspan(1), Script::Upper, [](const Step& step) { return caseOf(labelOf(step)); });
    return capitals == 0 || (capitals + 1 == std::ssize(word) && caseOf(labelOf(word.front())) == Script::Upper);
}

/// Small capitals such as C, O and V are easily taken for small letters. Empty if the reader is sure, as of McCoy.
Path inUsualCase(std::span<const Step> word)
{
    Path best;
    // Most Cyrillic letters differ from their capitals by size alone, so there each may be wrong.
    const auto cyrillic =
        std::ranges::count_if(word, [](const Step& step) { return isGreekOrCyrillic(labelOf(step)); });
    float leastCost = MostCaseCost * static_cast<float>(std::max<std::ptrdiff_t>(cyrillic, 1));
    for (const std::size_t capitals : {word.size(), std::size_t{1}, std::size_t{0}}) {
        Path trial(word.begin(), word.end());
        float cost = 0;
        for (std::size_t i = 0; i < trial.size(); ++i) {
            const std::vector<Choice>& choices = word[i].candidate->choices;
            const auto fitting = std::ranges::find(choices, i < capitals ? Script::Upper : Script::Lower,
                                                   [](const Choice& one) { return caseOf(firstCodePoint(one.text)); });
            cost += fitting == choices.end() ? leastCost : word[i].choice->score - fitting->score;
            trial[i].choice = std::to_address(fitting);
        }
        if (cost < leastCost) {
            leastCost = cost;
            best = std::move(trial);
        }
    }
    return best;
}

/// Whether the steps from one gap to the next hold a sign of an address, or digits that are no misread letters.
bool isCode(std::span<const Step> token)
{
    constexpr std::u32string_view Signs = U"@_/\\=#";
    constexpr float SureDigit = 0.98F;
    return std::ranges::any_of(token, [&](const Step& step) {
        return Signs.find(labelOf(step)) != Signs.npos ||
               (scriptOf(labelOf(step)) == Script::Digit && step.choice->evidence.network > SureDigit);
    });
}

std::vector<std::span<const Step>> wordsIn(const Path& path)
{
    std::vector<std::span<const Step>> words;
    for (auto token = path.begin(); token != path.end();) {
        const auto tokenEnd = std::find_if(token + 1, path.end(), [](const Step& step) { return step.afterGap; });
        for (auto start = isCode({token, tokenEnd}) ? tokenEnd : token;
             (start = std::find_if(start, tokenEnd, isWordPart)) != tokenEnd;) {
            const auto end = std::find_if_not(start, tokenEnd, isWordPart);
            const auto letters = std::count_if(start, end, [](const Step& step) {
                return isLatinLetter(labelOf(step)) || isGreekOrCyrillic(labelOf(step));
            });
            const bool divided = end + 1 == path.end() && labelOf(*end) == U'-';
            if (2 * letters > end - start && end - start > 1 && !divided)
                words.emplace_back(start, end);
            start = end;
        }
        token = tokenEnd;
    }
    return words;
}

/// The posterior of each language. They add up to less than 1 by that of a language without a list.
LanguageShares languagesOf(const std::vector<std::span<const Step>>& words, const Lexicon& lexicon)
{
    // How much likelier a word is to be listed, and not to be, in its own language than in another.
    constexpr float ListedOdds = 4;
    constexpr float UnlistedOdds = 0.5F;
    constexpr float RarestCounted = 1e-7F;
    LanguageShares odds;
    odds.fill(1);
    for (const std::span<const Step> word : words.size() > 20 ? std::span(words).first(20) : std::span(words)) {
        const LanguageShares frequencies = lexicon.find(lowerCaseOf(word)).frequencies;
        const float highest = std::max(std::ranges::max(frequencies), RarestCounted);
        for (std::size_t i = 0; i < odds.size(); ++i)
            odds.at(i) *= std::lerp(UnlistedOdds, ListedOdds, std::sqrt(frequencies.at(i) / highest));
    }
    const float total = std::accumulate(odds.begin(), odds.end(), 1.F);
    for (float& share : odds)
        share /= total;
    return odds;
}

/// A depth-first search through the candidates of one word, along the prefixes of listed words.
class LexiconSearch {
public:
    LexiconSearch(std::span<const Step> word, const std::vector<Candidate>& candidates, const Lexicon& lexicon,
                  const LanguageShares& languages)
        : m_word(word), m_lexicon(lexicon), m_languages(languages)
    {
        const auto middleOf = [](const Candidate* candidate) { return (candidate->start + candidate->end) / 2; };
        for (const Candidate& candidate : candidates)
            if (middleOf(&candidate) >= word.front().candidate->start &&
                middleOf(&candidate) <= word.back().candidate->end)
                m_candidates.push_back(&candidate);
        std::ranges::stable_sort(m_candidates, {}, middleOf);
        for (const Step& step : word)
            m_best += step.choice->score;
        m_mostAhead.assign(m_candidates.size() + 1, 0);
        for (std::size_t i = m_candidates.size(); i-- > 0;)
            m_mostAhead[i] = m_mostAhead[i + 1] + std::max(m_candidates[i]->choices.front().score, 0.F);
    }

    /// Empty if no listed word beats the reading as an unlisted one.
    Path bestWord()
    {
        extend(0, "", 0);
        return m_bestPath;
    }

private:
    float bonusOf(const Lexicon::Entry& entry) const
    {
        const float frequency =
            std::inner_product(m_languages.begin(), m_languages.end(), entry.frequencies.begin(), 0.F);
        const float known = std::accumulate(m_languages.begin(), m_languages.end(), 0.F);
        if (frequency == 0 || !hasUsualCase(m_trial))
            return 0;
        return known * std::min(static_cast<float>(m_trial.size()) / TellingLength, 1.F) *
               std::clamp(ListedBonus + FrequencyWeight * std::log(frequency / ReferenceFrequency), 0.F, MostBonus);
    }

    bool isRivalOfLast(const Candidate& next) const
    {
        const Candidate* last = m_trial.empty() ? nullptr : m_trial.back().candidate;
        return last != nullptr &&
               last->end - next.start > RivalOverlap * std::min(last->end - last->start, next.end - next.start);
    }

    // NOLINTNEXTLINE(misc-no-recursion): no deeper than a word has candidates.
    void extend(std::size_t index, const std::string& prefix, float score)
    {
        constexpr int MostLookups = 2000;
        if (score + m_mostAhead[index] + MostBonus < m_best || m_lookups > MostLookups)
            return;
        if (index == m_candidates.size()) {
            const float bonus = m_trial.size() > 1 ? bonusOf(m_lexicon.find(prefix)) : 0;
            if (bonus > 0 && score + bonus > m_best) {
                m_best = score + bonus;
                m_bestPath = m_trial;
                for (Step& step : m_bestPath)
                    step.wordBonus = bonus;
            }
            return;
        }
        const Candidate& candidate = *m_candidates[index];
        for (const Choice& choice : isRivalOfLast(candidate) ? std::span<const Choice>() : candidate.choices) {
            const char32_t letter = firstCodePoint(choice.text);
            if (!isLatinLetter(letter) || score + choice.score + m_mostAhead[index + 1] + MostBonus < m_best)
                continue;
            const std::string longer = prefix + caseFolded(letter);
            if (++m_lookups; !m_lexicon.find(longer).isPrefix)
                continue;
            m_trial.push_back({&candidate, &choice, 0, m_trial.empty() && m_word.front().afterGap});
            extend(index + 1, longer, score + choice.score);
            m_trial.pop_back();
        }
        extend(index + 1, prefix, score);
    }

    std::span<const Step> m_word;
    const Lexicon& m_lexicon;
    LanguageShares m_languages;
    std::vector<const Candidate*> m_candidates;
    /// The most that the candidates from each on can add.
    std::vector<float> m_mostAhead;
    float m_best = 0;
    int m_lookups = 0;
    Path m_trial;
    Path m_bestPath;
};

} // namespace

void preferLexiconWords(Path& path, const std::vector<Candidate>& candidates, const Lexicon& lexicon)
{
    const std::vector<std::span<const Step>> words = wordsIn(path);
    if (words.empty())
        return;
    const LanguageShares languages = languagesOf(words, lexicon);
    Path result;
    const Step* copied = path.data();
    for (const std::span<const Step> word : words) {
        const auto latin = std::ranges::count_if(word, [](const Step& step) { return isLatinLetter(labelOf(step)); });
        Path listed =
            2 * latin > std::ssize(word) ? LexiconSearch(word, candidates, lexicon, languages).bestWord() : Path();
        if (listed.empty() && !hasUsualCase(word))
            listed = inUsualCase(word);
        if (listed.empty())
            continue;
        result.insert(result.end(), copied, word.data());
        result.insert(result.end(), listed.begin(), listed.end());
        copied = word.data() + word.size();
    }
    result.insert(result.end(), copied, static_cast<const Step*>(path.data() + path.size()));
    path = std::move(result);
}

} // namespace midashi
