#include "core/forms/field_reader.h"

#include "core/forms/frame_text.h"
#include "core/forms/marks.h"
#include "core/forms/semantics.h"
#include "core/forms/word_matching.h"
#include "core/image/resample.h"
#include "core/image/runs.h"
#include "core/numerals/numeral_reader.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// Nats for each character that makes a field a listed word.
constexpr float WordBonus = 2;
constexpr int SmallestEntry = 36;
constexpr float UsualWriting = 30;
/// Print is read at least this surely. Below it, the numeral reader is asked as well.
constexpr float SureOfPrint = 0.98F;

/// The field with only what was added to the blank.
struct Entry {
    cv::Mat1b grey;
    cv::Mat1b ink;
    cv::Point corner;

    Entry part(const cv::Rect& box) const { return {grey(box).clone(), ink(box).clone(), corner + box.tl()}; }
};

cv::Mat1b dilated(const cv::Mat1b& mask, int side)
{
    cv::Mat1b result;
    cv::dilate(mask, result, cv::Mat1b::ones(side, side));
    return result;
}

Entry entryOf(const Aligned& scan, const Frame& frame)
{
    const cv::Rect box = clampedTo(scan.form->blank.size(), grown(frame.box, -1));
    const cv::Mat1b printed = dilated(scan.form->blank(box), 5);
    const cv::Mat1b ink = withoutDust(scan.picture.ink(box) & ~printed, UsualWriting);
    // A dash or two is what is left of a rule that moved.
    if (cv::countNonZero(withoutSpecks(ink, SmallestEntry)) == 0)
        return {};
    return {showingOnly(ink & ~dilated(printed, 3), scan.picture.grey(box)), ink, box.tl()};
}

float leastConfidence(const std::vector<Line>& lines)
{
    float least = lines.empty() ? 0 : 1;
    for (const Line& line : lines)
        for (const Character& character : line.characters)
            least = std::min(least, character.confidence);
    return least;
}

void doubt(std::vector<Line>& lines)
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
        const auto allowed = [this](char32_t character) { return allows(character); };
        std::vector<Line> lines =
            readRows(entry.grey, rowsOf(entry.ink, UsualWriting), m_knowledge, {.allows = allowed}, m_stop);
        for (Line& line : lines) {
            settleMarks(line, entry.ink, combPitch());
            if (m_term != nullptr && m_term->words)
                matchWords(line, *m_term->words, WordBonus);
            for (Character& character : line.characters)
                if (!allows(firstCodePoint(character.text)))
                    character.confidence = std::min(character.confidence, 0.5F);
        }
        dropEmptyLines(lines);
        return shifted(std::move(lines), entry.corner);
    }

    /// Each stretch between preprinted units is read on its own, and the units keep the parts apart.
    std::vector<Line> numerals(const Entry& entry) const
    {
        std::vector<Line> lines;
        const std::vector<cv::Range> rows = inkedRows(entry.ink, 4);
        const bool stacked = std::ranges::count_if(rows, [](const cv::Range& row) { return row.size() > 14; }) > 1;
        for (const cv::Range& row : stacked ? rows : std::vector{cv::Range(0, entry.ink.rows)})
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

    /// Printed or handwritten: whichever reader is surer has it, and it is doubtful if both are sure and differ.
    std::vector<Line> number(const Entry& whole) const
    {
        const cv::Rect inked = cv::boundingRect(whole.ink);
        if (inked.height < 10)
            return {};
        const Entry entry = whole.part(grown(inked, inked.height / 3) & boundsOf(whole.ink));
        std::vector<Line> printed = text(entry);
        if (leastConfidence(printed) > SureOfPrint)
            return printed;
        NumeralOptions options;
        if (combPitch() > 0)
            options.boxes = {static_cast<float>(m_frame.box.x - entry.corner.x), combPitch()};
        std::vector<Line> written = readNumerals(entry.grey, m_knowledge, options, m_stop).lines;
        for (Line& line : written)
            settleMarks(line, entry.ink, combPitch());
        dropEmptyLines(written);
        written = shifted(std::move(written), entry.corner);
        const float lesser = std::min(leastConfidence(printed), leastConfidence(written));
        const bool disagree = textOf(printed) != textOf(written);
        const bool worded = !printed.empty() && leastConfidence(printed) > 0.6F &&
                            !std::ranges::all_of(toUtf32(textOf(printed)), isAscii);
        std::vector<Line>& taken = worded || leastConfidence(printed) > leastConfidence(written) ? printed : written;
        if (disagree && lesser > 0.6F)
            doubt(taken);
        return taken;
    }

    const Frame& m_frame;
    const Term* m_term;
    const Knowledge& m_knowledge;
    const std::stop_token& m_stop;
};

/// The preprinted items, each with its box to tick or its number.
std::vector<Line> choicesOf(const Frame& frame)
{
    std::vector<Line> items(1);
    for (const Printed& printed : frame.printed) {
        const std::vector<Character>& item = items.back().characters;
        const bool separator = printed.text == "・" || printed.text == "/";
        const cv::Rect last = item.empty() ? printed.box : item.back().box;
        const bool apart = printed.box.x - last.br().x > 0.8 * last.height || printed.box.y > centreOf(last).y;
        if (separator || apart || printed.text == "□")
            items.emplace_back();
        if (!separator)
            items.back().characters.push_back({printed.text, printed.box, 1});
    }
    std::erase_if(items, [](const Line& item) { return item.characters.empty(); });
    return items;
}

/// Each circle or tick counts for the item that it covers best, or else stands nearest to.
std::vector<Line> markedChoices(const Entry& entry, const Frame& frame)
{
    const std::vector<Line> items = choicesOf(frame);
    std::vector<std::vector<cv::Point>> marks;
    cv::findContours(dilated(entry.ink, 13), marks, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE, entry.corner);
    std::vector<float> confidences(items.size());
    for (const std::vector<cv::Point>& outline : marks) {
        const cv::Rect2f mark = cv::boundingRect(outline);
        const auto fit = [&](const Line& item) {
            const cv::Rect2f box = item.box();
            const float covered = (box & mark).area() / std::min(box.area(), mark.area());
            return covered - 0.05F *
                                 static_cast<float>(cv::norm(centreOf(item.characters.front().box) - centreOf(mark))) /
                                 box.height;
        };
        const auto best = std::ranges::max_element(items, {}, fit);
        const auto rivals =
            std::ranges::count_if(items, [&](const Line& item) { return fit(item) > fit(*best) - 0.25F; });
        float& confidence = confidences[best - items.begin()];
        confidence = std::max(confidence, fit(*best) > 0.1F && rivals == 1 ? 0.95F : 0.5F);
    }
    Line chosen;
    for (std::size_t i = 0; i < items.size(); ++i) {
        bool first = true;
        for (const Character& character : items[i].characters)
            if (confidences[i] > 0 && character.text != "□")
                chosen.characters.push_back(
                    {character.text, character.box, confidences[i], {}, {}, std::exchange(first, false)});
    }
    return {chosen};
}

} // namespace

std::vector<Line> readField(const Aligned& scan, std::size_t field, const Knowledge& knowledge,
                            const std::stop_token& stop)
{
    const Frame& frame = scan.form->frames[field];
    const Entry entry = entryOf(scan, frame);
    if (entry.ink.empty())
        return {};
    const Term* term = termFor(scan.form->labelsOf(field), *knowledge.vocabulary);
    if (term == nullptr || term->kind != frame.kind)
        term = knowledge.vocabulary->typicalOf(frame.kind);
    const FieldReader reader(frame, term, knowledge, stop);
    std::vector<Line> lines;
    if (frame.kind == FieldKind::Choice && !choicesOf(frame).empty())
        lines = markedChoices(entry, frame);
    else if (frame.kind == FieldKind::Numerals || frame.kind == FieldKind::Date)
        lines = reader.numerals(entry);
    else
        lines = reader.text(entry);
    // Ink that reads as nothing must not pass for an empty field.
    const cv::Rect inked = cv::boundingRect(entry.ink);
    if (lines.empty() && std::min(inked.width, inked.height) > 12)
        lines.push_back({Direction::Horizontal, {{std::string(ReplacementCharacter), inked + entry.corner}}});
    return lines;
}

} // namespace midashi
