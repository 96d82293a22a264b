#include "core/forms/register/word_matching.h"

#include <algorithm>
#include <cmath>

namespace midashi {
namespace {

constexpr std::size_t MostPrefixes = 64;

/// One reading of the characters from some position on: for each, 0 for its text or 1 + the index of an alternative.
struct Spelling {
    std::string text;
    std::vector<std::size_t> picks;
    float score = 0;
};

/// The listed words that can be spelled from `start`, each scored by the log probability lost to its substitutions.
std::vector<Spelling> wordsFrom(const std::vector<Character>& characters, std::size_t start, const WordList& words)
{
    std::vector<Spelling> found;
    std::vector<Spelling> prefixes(1);
    for (std::size_t i = start; i < characters.size() && !prefixes.empty(); ++i) {
        const Character& character = characters[i];
        std::vector<Spelling> longer;
        for (const Spelling& prefix : prefixes) {
            for (std::size_t pick = 0; pick <= character.alternatives.size() && longer.size() < MostPrefixes; ++pick) {
                const Alternative reading =
                    pick == 0 ? Alternative{character.text, character.confidence} : character.alternatives[pick - 1];
                const WordList::Found listed = words.find(prefix.text + reading.text);
                if (listed == WordList::Found::No)
                    continue;
                Spelling& spelling = longer.emplace_back(prefix);
                spelling.text += reading.text;
                spelling.picks.push_back(pick);
                spelling.score +=
                    std::min(std::log((reading.confidence + 1e-9F) / (character.confidence + 1e-9F)), 0.F);
                if (listed == WordList::Found::Word)
                    found.push_back(spelling);
            }
        }
        prefixes = std::move(longer);
    }
    return found;
}

} // namespace

void matchWords(Line& line, const WordList& words, float bonus)
{
    std::vector<Character>& characters = line.characters;
    std::vector<Spelling> best(characters.size() + 1);
    for (std::size_t start = characters.size(); start-- > 0;) {
        best[start] = {{}, {0}, best[start + 1].score};
        for (Spelling& word : wordsFrom(characters, start, words)) {
            // Prefer one long word to two short ones, since nearly any text can be split into short words.
            word.score +=
                bonus * (static_cast<float>(word.picks.size()) - 0.5F) + best[start + word.picks.size()].score;
            if (word.score > best[start].score)
                best[start] = std::move(word);
        }
    }
    for (std::size_t i = 0; i < characters.size();) {
        for (const std::size_t pick : best[i].picks) {
            Character& character = characters[i++];
            if (pick == 0)
                continue;
            Alternative& taken = character.alternatives[pick - 1];
            std::swap(character.text, taken.text);
            std::swap(character.evidence, taken.evidence);
            character.confidence = taken.confidence = (character.confidence + taken.confidence) / 2;
            std::ranges::stable_sort(character.alternatives, std::greater(), &Alternative::confidence);
        }
    }
}

} // namespace midashi
