#include "core/io/text_search.h"

#include "core/project/digest.h"
#include "core/support/unicode.h"
#include "core/support/warning.h"

#include <QList>
#include <QString>

namespace midashi {
namespace {

/// The one code point for a letter and its voicing mark or accent; 0 if there is none.
char32_t withMark(char32_t letter, char32_t mark)
{
    if (mark != 0x3099 && mark != 0x309A && (mark < 0x300 || mark > 0x36F))
        return 0;
    const std::array both = {letter, mark};
    const QList<uint> joined = QString::fromUcs4(both.data(), 2).normalized(QString::NormalizationForm_C).toUcs4();
    return joined.size() == 1 ? joined.front() : 0;
}

/// Folds code points for matching. A few, such as ㈱, fold to several code points, or to none.
class Folding {
public:
    explicit Folding(const Language& language) : m_language(language), m_singles(0x10000, 0) {}

    std::u32string_view of(char32_t point)
    {
        return point < m_singles.size() && m_singles[point] != 0 ? std::u32string_view(&m_singles[point], 1)
                                                                 : lookUp(point);
    }

    std::u32string_view lookUp(char32_t point)
    {
        const auto [known, fresh] = m_others.try_emplace(point);
        if (fresh)
            known->second = of(QString::fromUcs4(&point, 1));
        if (point < m_singles.size() && known->second.size() == 1)
            m_singles[point] = known->second.front();
        return known->second;
    }

    std::u32string of(const QString& text) const
    {
        constexpr std::u32string_view Small = U"ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ’‐";
        constexpr std::u32string_view Large = U"あいうえおつやゆよわかけアイウエオツヤユヨワカケ'-";
        std::u32string result;
        for (const char32_t point : text.normalized(QString::NormalizationForm_KC).toCaseFolded().toUcs4()) {
            const bool selector = (point >= 0xFE00 && point <= 0xFE0F) || point >= 0xE0100;
            if (const auto modern = m_language.newFormOf.find(point); modern != m_language.newFormOf.end())
                result += modern->second;
            else if (const char32_t marked = result.empty() ? 0 : withMark(result.back(), point))
                result.back() = marked;
            else if (!QChar::isSpace(point) && !selector)
                result += Small.find(point) != Small.npos ? Large[Small.find(point)] : point;
        }
        return result;
    }

private:
    const Language& m_language;
    std::u32string m_singles;
    std::unordered_map<char32_t, std::u32string> m_others;
};

/// Looks for one text in one scan after another.
class TextFinder {
public:
    TextFinder(std::string_view text, const Language& language)
        : m_folding(language), m_wanted(m_folding.of(QString::fromUtf8(text.data(), std::ssize(text))))
    {
    }

    void addHits(const SharedScan& scan, int index, std::size_t most, std::vector<Occurrence>& hits)
    {
        take(lettersOf(*scan));
        std::vector<CharacterLocation> all;
        for (std::size_t start = 0; !m_wanted.empty() && start < m_slots.size() && hits.size() < most; ++start) {
            const std::optional<Match> match = bestMatchAt(start);
            if (!match)
                continue;
            all = all.empty() ? locationsOf(*scan) : std::move(all);
            const std::size_t first = m_slots[start].character;
            const std::size_t end = m_slots[match->end - 1].character + m_slots[match->end - 1].marks + 1;
            // Another program may have changed the scan in between.
            if (end > all.size())
                return;
            hits.push_back(hitOver(first, end, all));
            hits.back().scan = scan;
            hits.back().first.scan = index;
            hits.back().exact = match->exact;
            start = match->end - 1;
        }
    }

private:
    /// One folded code point of a character's own text.
    struct Slot {
        char32_t point;
        std::uint32_t character;
        /// Where its alternatives are among the letters.
        std::uint32_t alternatives = 0;
        std::uint32_t alternativeCount = 0;
        /// More likely wrong than right.
        bool suspect = false;
        /// How many of the following characters are only its combining marks.
        std::uint8_t marks = 0;
    };

    struct Match {
        std::size_t end;
        bool exact;
    };

    void take(Letters letters)
    {
        m_letters = std::move(letters);
        m_slots.clear();
        m_starts.clear();
        for (std::uint32_t index = 0; index < m_letters.size(); ++index) {
            const Letter letter(m_letters[index]);
            if (letter.is(Letter::StartsCharacter))
                m_starts.push_back(index);
            if (m_starts.empty())
                continue;
            const auto character = static_cast<std::uint32_t>(m_starts.size() - 1);
            if (!letter.is(Letter::IsAlternative)) {
                for (const char32_t point : m_folding.of(letter.point()))
                    addSlot({point, character, 0, 0, !letter.is(Letter::Confirmed) && letter.confidence() < 0.5F});
            } else if (!m_slots.empty() && m_slots.back().character == character &&
                       m_slots.back().alternativeCount++ == 0) {
                m_slots.back().alternatives = index;
            }
        }
        m_starts.push_back(static_cast<std::uint32_t>(m_letters.size()));
    }

    void addSlot(const Slot& slot)
    {
        if (const char32_t marked = m_slots.empty() ? 0 : withMark(m_slots.back().point, slot.point)) {
            m_slots.back().point = marked;
            m_slots.back().marks = static_cast<std::uint8_t>(slot.character - m_slots.back().character);
        } else {
            m_slots.push_back(slot);
        }
    }

    bool offers(const Slot& slot, char32_t wanted)
    {
        return std::ranges::any_of(
            std::span(m_letters).subspan(slot.alternatives, slot.alternativeCount),
            [&](std::uint32_t bits) { return m_folding.of(Letter(bits).point()) == std::u32string_view(&wanted, 1); });
    }

    /// At the first mismatch, a suspect character may stand for `misread` characters of the query.
    std::optional<Match> matchAt(std::size_t slot, std::optional<std::size_t> misread)
    {
        bool exact = true;
        for (std::size_t done = 0; done < m_wanted.size(); ++slot) {
            if (slot == m_slots.size())
                return {};
            const Slot& here = m_slots[slot];
            const bool same = here.point == m_wanted[done];
            exact = exact && same;
            // A hyphen may be one that breaks a word at the end of a line.
            if (same || (here.alternativeCount > 0 && offers(here, m_wanted[done])))
                ++done;
            else if (here.point == U'-' && done > 0 && endsLine(here))
                continue;
            else if (here.suspect && misread && (done > 0 || *misread > 0))
                done += *std::exchange(misread, std::nullopt);
            else
                return {};
        }
        return Match{slot, exact};
    }

    bool endsLine(const Slot& slot) const
    {
        const std::size_t next = m_starts[slot.character + 1];
        return next < m_letters.size() && Letter(m_letters[next]).is(Letter::StartsLine);
    }

    std::optional<Match> bestMatchAt(std::size_t slot)
    {
        constexpr std::size_t ShortestLoose = 4;
        const Slot& first = m_slots[slot];
        if (first.point != m_wanted.front() && !first.suspect && !offers(first, m_wanted.front()))
            return {};
        std::optional<Match> match = matchAt(slot, {});
        // A fuzzy match must not consume the start of an exact one.
        if (!match && m_wanted.size() >= ShortestLoose && !matchAt(slot + 1, {}))
            for (std::size_t misread : {1, 0})
                match = match ? match : matchAt(slot, misread);
        return match;
    }

    std::string textOfCharacters(std::size_t first, std::size_t end) const
    {
        std::u32string text;
        for (std::size_t index = m_starts[first]; index < m_starts[std::min(end, m_starts.size() - 1)]; ++index)
            if (!Letter(m_letters[index]).is(Letter::IsAlternative))
                text += Letter(m_letters[index]).point();
        return toUtf8(text);
    }

    Occurrence hitOver(std::size_t first, std::size_t end, const std::vector<CharacterLocation>& all) const
    {
        constexpr std::size_t Context = 12;
        Occurrence hit{.first = all[first].place,
                       .text = textOfCharacters(first, end),
                       .confirmed = true,
                       .before = textOfCharacters(first - std::min(first, Context), first),
                       .after = textOfCharacters(end, end + Context)};
        for (std::size_t character = first; character < end; ++character) {
            const Letter letter(m_letters[m_starts[character]]);
            hit.boxes.push_back(all[character].box);
            hit.confirmed = hit.confirmed && letter.is(Letter::Confirmed);
            hit.confidence = std::min(hit.confidence, letter.is(Letter::Confirmed) ? 1 : letter.confidence());
        }
        return hit;
    }

    Folding m_folding;
    std::u32string m_wanted;
    Letters m_letters;
    std::vector<Slot> m_slots;
    /// Where each character starts among the letters, and where the last ends.
    std::vector<std::uint32_t> m_starts;
};

} // namespace

std::vector<Occurrence> findText(std::string_view text, const Project& project, const Language& language,
                                 std::size_t most, const Progress& progress)
{
    TextFinder finder(text, language);
    std::vector<Occurrence> hits;
    for (int index = 0; index < std::ssize(project.scans) && hits.size() < most; ++index) {
        progress.step(index, project.scans.size());
        try {
            finder.addHits(project.scans[index], index, most, hits);
        } catch (const FileError& error) {
            if (error.cause() != Cause::DamagedScan || !progress.warn)
                throw;
            progress.warn({error.path(), Warning::Kind::NotSearched, error.detail()});
        }
    }
    return hits;
}

} // namespace midashi
