#include "core/forms/read/entry_reader.h"

#include "core/forms/read/choices.h"
#include "core/forms/read/marks.h"
#include "core/forms/read/review.h"
#include "core/forms/register/frame_text.h"
#include "core/forms/register/semantics.h"
#include "core/forms/register/word_matching.h"
#include "core/image/resample.h"
#include "core/image/runs.h"
#include "core/network/line_model.h"
#include "core/numerals/numeral_reader.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The bonus in nats per character for an entry that is a listed word.
constexpr float WordBonus = 2;
/// The minimum confidence expected of printed text. Below it, the other recognisers are run as well.
constexpr float SureOfPrint = 0.98F;
/// A different reading makes the best one doubtful if it reaches this fraction of its merit.
constexpr float RivalShare = 0.9F;
/// At or above this confidence, an entry that is recognised as words is not a number.
constexpr float SureOfWords = 0.6F;

/// The geometric mean of the confidences, times the share of the ink that the characters account for.
float meritOf(const std::vector<Line>& lines, const Entry& entry)
{
    cv::Mat1b left = entry.ink.clone();
    float logs = 0;
    float count = 0;
    for (const Line& line : lines) {
        for (const Character& character : line.characters) {
            left(grown(character.box, character.box.height / 8) & boundsOf(left)) = 0;
            logs += std::log(character.confidence + 1e-3F);
            ++count;
        }
    }
    const float missed = static_cast<float>(cv::countNonZero(left)) / static_cast<float>(cv::countNonZero(entry.ink));
    return count == 0 ? 0 : std::exp(logs / count) * (1 - missed) * (1 - missed);
}

bool isAllAscii(const std::vector<Line>& lines)
{
    return std::ranges::all_of(toUtf32(textOf(lines)), isAscii);
}

void markDoubtful(std::vector<Line>& lines)
{
    for (Line& line : lines)
        for (Character& character : line.characters)
            character.confidence = std::min(character.confidence, 0.5F);
}

class FieldReader {
public:
    FieldReader(const Frame& frame, const Term* term, const Knowledge& knowledge, const std::stop_token& stop)
        : m_frame(frame), m_term(term), m_knowledge(knowledge), m_stop(stop)
    {
    }

    std::vector<Line> text(const Entry& entry) const
    {
        std::vector<std::vector<Line>> readings{rows(entry, m_knowledge)};
        if (leastConfidence(readings.front()) <= SureOfPrint || meritOf(readings.front(), entry) <= RivalShare) {
            readings.push_back(rows(entry, withLineModel<HandwritingModel>(m_knowledge)));
            const auto isWorded = [](const std::vector<Line>& lines) {
                return !isAllAscii(lines) && leastConfidence(lines) > SureOfWords;
            };
            if (std::ranges::none_of(readings, isWorded) && allows(U'0') &&
                (holdsNumbers() || std::ranges::any_of(readings, isAllAscii)))
                readings.push_back(digits(entry));
        }
        std::vector<float> merits;
        std::ranges::transform(readings, std::back_inserter(merits),
                               [&](const auto& lines) { return meritOf(lines, entry); });
        const auto highest = std::ranges::max_element(merits);
        std::vector<Line> best = readings[highest - merits.begin()];
        for (std::size_t i = 0; i < readings.size(); ++i)
            if (merits[i] > RivalShare * *highest && textOf(readings[i]) != textOf(best))
                markDoubtful(best);
        return shifted(std::move(best), entry.corner);
    }

    bool holdsNumbers() const { return m_frame.kind == FieldKind::Numerals || m_frame.kind == FieldKind::Date; }

    /// Each segment between preprinted units is recognised separately, and the units separate the parts of the result.
    std::vector<Line> numerals(const Entry& entry) const
    {
        std::vector<Line> lines;
        const std::vector<cv::Range> bands = inkedRows(entry.ink, 4);
        const bool stacked = std::ranges::count_if(bands, [](const cv::Range& row) { return row.size() > 14; }) > 1;
        for (const cv::Range& row : stacked ? bands : std::vector{cv::Range(0, entry.ink.rows)})
            if (Line line = numeralRow(entry.part({0, row.start, entry.ink.cols, row.size()}));
                !line.characters.empty())
                lines.push_back(std::move(line));
        return lines;
    }

private:
    float combPitch() const
    {
        return m_frame.cells > 1 ? static_cast<float>(m_frame.box.width) / static_cast<float>(m_frame.cells) : 0;
    }

    bool allows(char32_t character) const
    {
        if (m_term != nullptr && !m_term->characters.empty())
            return m_term->characters.find(character) != std::u32string::npos;
        return belongsIn(m_frame.kind, character);
    }

    Line numeralRow(const Entry& entry) const
    {
        const cv::Rect area(entry.corner, entry.ink.size());
        std::vector<Printed> units = m_frame.printed;
        std::erase_if(units, [&](const Printed& unit) { return !area.contains(centreOf(unit.box)); });
        std::ranges::stable_sort(units, {}, [](const Printed& unit) { return unit.box.x; });
        Line line;
        int parts = 0;
        int start = 0;
        std::vector<Character> pending;
        for (std::size_t i = 0; i <= units.size(); ++i) {
            const int end = i < units.size() ? cvRound(centreOf(units[i].box).x) - area.x : area.width;
            const std::vector<Line> read =
                end > start ? number(entry.part({start, 0, end - start, area.height})) : std::vector<Line>();
            for (const Line& part : read) {
                std::ranges::move(std::exchange(pending, {}), std::back_inserter(line.characters));
                std::ranges::copy(part.characters, std::back_inserter(line.characters));
                ++parts;
            }
            if (i < units.size() && parts > 0)
                pending.push_back({units[i].text, units[i].box, 1});
            start = end;
        }
        // 12月24日 keeps its last unit, but an amount is just its number.
        if (parts > 1 && !pending.empty() && scriptOf(firstCodePoint(pending.front().text)) != Script::Other)
            line.characters.push_back(pending.front());
        return line;
    }

    std::vector<Line> number(const Entry& whole) const
    {
        return cv::boundingRect(whole.ink).height < 10 ? std::vector<Line>() : text(whole);
    }

    std::vector<Line> rows(const Entry& entry, const Knowledge& knowledge) const
    {
        const auto allowed = [this](char32_t character) { return allows(character); };
        std::vector<Line> lines =
            readRows(entry.grey, rowsOf(entry.ink, UsualWriting), knowledge, {.allows = allowed}, m_stop);
        for (Line& line : lines) {
            settleMarks(line, entry.ink, combPitch());
            if (m_term != nullptr && m_term->words)
                matchWords(line, *m_term->words, WordBonus);
            for (Character& character : line.characters)
                if (!allows(firstCodePoint(character.text)))
                    character.confidence = std::min(character.confidence, 0.5F);
        }
        dropEmptyLines(lines);
        return lines;
    }

    std::vector<Line> digits(const Entry& whole) const
    {
        const cv::Rect inked = cv::boundingRect(whole.ink);
        const Entry entry = whole.part(grown(inked, inked.height / 3) & boundsOf(whole.ink));
        NumeralOptions options;
        if (combPitch() > 0)
            options.boxes = {static_cast<float>(m_frame.box.x - entry.corner.x), combPitch()};
        std::vector<Line> lines = readNumerals(entry.grey, m_knowledge, options, m_stop).lines;
        for (Line& line : lines)
            settleMarks(line, entry.ink, combPitch());
        dropEmptyLines(lines);
        return shifted(std::move(lines), entry.corner - whole.corner);
    }

    const Frame& m_frame;
    const Term* m_term;
    const Knowledge& m_knowledge;
    const std::stop_token& m_stop;
};

} // namespace

std::vector<Line> readEntry(const Entry& entry, const Frame& frame, const std::vector<std::string>& labels,
                            const Knowledge& knowledge, const std::stop_token& stop)
{
    if (entry.ink.empty())
        return {};
    const Term* term = termFor(labels, *knowledge.vocabulary);
    if (term == nullptr || term->kind != frame.kind)
        term = knowledge.vocabulary->typicalOf(frame.kind);
    const FieldReader reader(frame, term, knowledge, stop);
    std::vector<Line> lines;
    if (frame.kind == FieldKind::Choice && !choicesOf(frame).empty())
        lines = markedChoices(entry, frame);
    else if (reader.holdsNumbers())
        lines = reader.numerals(entry);
    else
        lines = reader.text(entry);
    markUnsafeCharacters(lines, entry);
    // Unrecognised ink must not look like an empty field.
    const cv::Rect inked = cv::boundingRect(entry.ink);
    if (lines.empty() && std::min(inked.width, inked.height) > 12)
        lines.push_back({Direction::Horizontal, {{std::string(ReplacementCharacter), inked + entry.corner}}});
    return lines;
}

} // namespace midashi
