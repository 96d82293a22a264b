#include "core/forms/register/content.h"

#include "core/support/statistics.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

constexpr std::size_t LongestLabel = 28;
constexpr std::size_t LongestLatinLabel = 48;
constexpr std::u32string_view Gaps = U" \t\n";
constexpr auto Absent = std::u32string_view::npos;

bool isWordy(char32_t point)
{
    return scriptOf(point) != Script::Other;
}

bool isHiragana(char32_t point)
{
    return scriptOf(point) == Script::Hiragana;
}

/// The frame's text, in which a space stands for a gap between words, a tab for one wide enough to write in, and a
/// newline for the start of a row.
std::u32string spacedText(const std::vector<Line>& lines, float em)
{
    std::u32string text;
    for (const Line& line : lines) {
        if (&line != lines.data())
            text += line.box().y - (&line)[-1].box().br().y > em ? U"\t\n" : U"\n";
        for (const Character& character : line.characters) {
            const bool first = &character == line.characters.data();
            const int gap = first || isVertical(line.direction) ? 0 : character.box.x - (&character)[-1].box.br().x;
            if (gap > 1.4F * em)
                text += U'\t';
            else if (character.afterSpace)
                text += U' ';
            text += toUtf32(character.text);
        }
    }
    return text;
}

std::u32string without(std::u32string text, std::u32string_view unwanted)
{
    std::erase_if(text, [&](char32_t point) { return unwanted.find(point) != Absent; });
    return text;
}

/// Whether the text has only units and punctuation. Sets `kind` to the field kind that the units imply.
bool areUnits(const std::u32string& text, const Vocabulary& vocabulary, std::optional<FieldKind>& kind)
{
    const std::u32string plain = without(text, Gaps);
    std::optional<FieldKind> called;
    for (std::u32string_view rest = plain; !rest.empty();) {
        const Term* unit = vocabulary.unitAt(rest);
        if (unit == nullptr && isWordy(rest.front()) && rest.front() != U'ー' && rest.front() != U'一')
            return false;
        called = called || unit == nullptr ? called : unit->kind;
        rest.remove_prefix(unit != nullptr ? unit->text.size() : 1);
    }
    kind = called;
    return true;
}

std::vector<std::u32string> itemsOf(const std::u32string& text)
{
    std::vector<std::u32string> items(1);
    for (const char32_t point : text) {
        if (std::u32string_view(U"・/\t\n").find(point) != Absent)
            items.emplace_back();
        else if (isWordy(point) || point == U'ー')
            items.back() += point;
    }
    std::erase(items, U"");
    return items;
}

/// Whether the text has check boxes or numbered items.
bool isEnumeration(const std::u32string& text)
{
    const auto count = [&](std::u32string_view first, std::u32string_view second) {
        return text.starts_with(first) && text.find(second) != Absent;
    };
    return std::ranges::count(text, U'□') > 1 || count(U"(1)", U"(2)") || count(U"1.", U"2.") || count(U"1", U"\n2") ||
           count(U"1)", U"2)") || count(U"①", U"②");
}

bool areChoices(const std::u32string& text, const Vocabulary& vocabulary)
{
    const auto mostlyKnown = [&](const std::vector<std::u32string>& items) {
        const auto known = std::ranges::count_if(
            items, [&](const std::u32string& item) { return vocabulary.has(item, Term::Use::Choice); });
        return known > 1 && 3 * known >= std::ssize(items);
    };
    // A wide gap may separate two items, or the characters of one letter-spaced item.
    return isEnumeration(text) || mostlyKnown(itemsOf(text)) || mostlyKnown(itemsOf(without(text, U"\t")));
}

/// The text before any footnote, or instruction in brackets.
std::u32string headOf(std::u32string text)
{
    text = text.substr(0, text.find(U'※'));
    // Drop the number in a label's corner, which is too small to be recognised well.
    if (const std::size_t next = text.find_first_not_of(Gaps, 1);
        next != Absent && text[next - 1] == U'\n' && !isAscii(text[next])) {
        const bool kanaOverKanji = scriptOf(text[0]) == Script::Katakana && scriptOf(text[next]) == Script::Kanji;
        if (kanaOverKanji || scriptOf(text[0]) > Script::Katakana)
            text.erase(0, next);
    }
    for (std::size_t open = 1; (open = text.find(U'(', open)) != Absent; ++open) {
        const std::u32string inside = text.substr(open, text.find(U')', open) - open);
        if (std::ranges::count_if(inside, isHiragana) > 0 && inside.size() > 6)
            text.resize(open);
    }
    while (!text.empty() && std::u32string_view(U" \t\n*:、,・'").find(text.back()) != Absent)
        text.pop_back();
    return text.substr(std::min(text.find_first_not_of(U" \t\n*□■●○・.,、。'`/"), text.size()));
}

/// Repairs unpaired brackets. The partner may have been lost to a footnote, a gap to write in, or the frame's rule.
std::u32string withPairedBrackets(std::u32string label)
{
    for (const auto& [opening, closing] : {std::pair(U'(', U')'), {U'「', U'」'}, {U'【', U'】'}}) {
        const auto open = std::ranges::count(label, opening) - std::ranges::count(label, closing);
        if (open != 0 && label.size() > 1 && label.back() == (open > 0 ? opening : closing))
            label.pop_back();
        else if (open > 0 && label.front() == opening && label.size() > 1)
            label.erase(0, 1);
        else if (open > 0)
            label += closing;
    }
    return label;
}

/// Removes the spaces from letter-spaced Japanese; Latin words keep one space.
std::string asLabel(const std::u32string& text)
{
    std::u32string label;
    for (std::size_t i = 0; i < text.size(); ++i) {
        // Japanese does not use an ASCII full stop, so it is a speck.
        if (text[i] == U'.' && i > 0 && !isAscii(text[i - 1]))
            continue;
        if (Gaps.find(text[i]) == Absent)
            label += text[i];
        else if (!label.empty() && isAscii(label.back()) && i + 1 < text.size() && isAscii(text[i + 1]))
            label += U' ';
    }
    return toUtf8(withPairedBrackets(label));
}

/// Whether the text keeps to the top or the left, and leaves most of the frame free.
bool leavesRoom(const std::vector<Line>& lines, cv::Size frame, float em)
{
    cv::Rect box;
    for (const Line& line : lines)
        box |= line.box();
    const cv::Point free = cv::Point(frame) - box.br();
    const bool after = free.x > std::max(5 * em, 0.55F * frame.width) && 3 * box.x < free.x;
    const bool under = free.y > std::max(1.5F * em, 0.5F * frame.height) && 3 * box.y < free.y;
    return after || under;
}

Content classified(const std::u32string& text, const std::vector<Line>& lines, cv::Size frame, float em,
                   const Vocabulary& vocabulary)
{
    std::u32string head = headOf(text);
    Content content;
    const auto isListed = [&](const std::u32string& words) {
        return vocabulary.has(without(words, Gaps), Term::Use::Label);
    };
    // A speck beside a label is recognised as a dot.
    if (const std::u32string cleaned = without(head, U"・."); !isListed(head) && isListed(cleaned))
        head = cleaned;
    // A label inside a field: words, a gap to write in, and units or brackets.
    for (std::size_t gap = 0; !isListed(head) && (gap = head.find_first_of(U"\t(", gap + 1)) != Absent;) {
        const std::u32string words = head.substr(0, gap);
        std::optional<FieldKind> unused;
        if (head.find(U'\t', gap) != Absent && without(words, Gaps).size() > 1 &&
            (isListed(words) || !areUnits(words, vocabulary, unused)) &&
            areUnits(head.substr(gap), vocabulary, content.unitKind)) {
            content.hasUnits = true;
            head = headOf(words);
            break;
        }
    }
    // Set tightly, 年月日 is a label. With wide gaps, it is the units of a date field.
    const bool closeLabel = isListed(head) && head.find(U'\t') == Absent;
    // A single character in a wide frame is a symbol that the recogniser does not know, such as the circle for a seal.
    const bool sign = text.size() == 1 && frame.width > 5 * em;
    if (!closeLabel && !content.hasUnits && (areUnits(text, vocabulary, content.unitKind) || sign)) {
        content.kind = Content::Units;
        return content;
    }
    if (!isListed(head) && areChoices(text, vocabulary))
        return {Content::Choices};
    const std::size_t length = without(head, Gaps).size();
    const bool sentence = head.find(U'。') != Absent || head.ends_with(U"ください") || head.ends_with(U"ます");
    if (length == 0 || sentence || length > (std::ranges::all_of(head, isAscii) ? LongestLatinLabel : LongestLabel))
        return {itemsOf(text).size() > 3 && !sentence && length > 0 ? Content::Choices : Content::Prose};
    content.kind = Content::Words;
    content.label = asLabel(head);
    content.roomy = content.hasUnits || leavesRoom(lines, frame, em);
    content.isListed = isListed(head);
    content.itemised = !isListed(head) && head.find(U'・') != Absent;
    return content;
}

} // namespace

Content contentOf(const std::vector<Line>& lines, cv::Size frame, const Vocabulary& vocabulary)
{
    if (lines.empty())
        return {};
    const float em =
        medianOf(lines.front().characters, [](const Character& c) { return std::max(c.box.width, c.box.height); });
    const std::u32string text = spacedText(lines, em);
    Content content = classified(text, lines, frame, em, vocabulary);
    content.words = content.label.empty() ? asLabel(headOf(text).substr(0, LongestLatinLabel)) : content.label;
    return content;
}

} // namespace midashi
