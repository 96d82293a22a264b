#include "core/language/lexicon.h"

#include <cmath>

namespace midashi {

std::string_view Lexicon::lines() const
{
    return m_file.get([this] { return SealedView({"MIDALEXI", 1}, m_path); }).payload();
}

std::string_view Lexicon::randomWord(cv::RNG& random) const
{
    const std::string_view all = lines();
    const auto language = static_cast<std::size_t>(random.uniform(0, static_cast<int>(Languages)));
    std::string_view best;
    // The commonest of a sample, whose size varies over orders of magnitude as the words' frequencies do.
    for (int tries = 1 << random.uniform(2, 12); tries > 0 && !all.empty(); --tries) {
        const std::size_t start = all.rfind('\n', random.uniform(0, static_cast<int>(all.size()))) + 1;
        const std::string_view line = all.substr(start, all.find('\n', start) - start);
        if (line.size() > Languages && (best.empty() || line.substr(language, 1) < best.substr(language, 1)))
            best = line;
    }
    return best.substr(std::min(Languages, best.size()));
}

Lexicon::Entry Lexicon::find(std::string_view word) const
{
    // As in resources/recipes/language/lexicon.py.
    constexpr float UnitsPerNat = 4;
    constexpr int FirstCost = 0x20;
    constexpr int Unlisted = 0xFF;
    const std::string_view lines = this->lines();
    const auto wordOf = [](std::string_view line) { return line.substr(std::min(Languages, line.size())); };
    // The first line that is not less, by bisection over the bytes. That spares an index of the lines.
    std::string_view found;
    for (std::string_view rest = lines; !rest.empty();) {
        const std::size_t half = rest.size() / 2;
        const std::size_t start = half > 0 ? rest.rfind('\n', half - 1) + 1 : 0;
        const std::string_view line = rest.substr(start, rest.find('\n', start) - start);
        if (wordOf(line) < word) {
            rest.remove_prefix(std::min(start + line.size() + 1, rest.size()));
        } else {
            found = line;
            rest = rest.substr(0, start);
        }
    }
    Entry entry{found.size() > Languages && wordOf(found).starts_with(word)};
    for (std::size_t i = 0; i < Languages && entry.isPrefix && wordOf(found) == word; ++i)
        if (const int cost = static_cast<std::uint8_t>(found[i]); cost != Unlisted)
            entry.frequencies.at(i) = std::exp(static_cast<float>(FirstCost - cost) / UnitsPerNat);
    return entry;
}

} // namespace midashi
