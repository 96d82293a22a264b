#include "core/layout/titles/field_lines.h"

#include "core/image/resample.h"
#include "core/layout/titles/names.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// A footnote mark at the end of a title. Elsewhere in it, raised type is part of a formula.
void dropFinalMark(Line& line, const Line& bare)
{
    constexpr std::u32string_view Marks = U"*†‡§¶’'";
    if (line.characters.size() < 2 || bare.characters.empty() ||
        toUtf32(line.text()).find_first_of(U"“‘") != std::u32string::npos)
        return;
    if (Marks.find(firstCodePoint(line.characters.back().text)) != Marks.npos)
        return line.characters.pop_back();
    if (bare.characters.back().text != "," || line.characters.back().text == ",")
        return;
    const int start = bare.characters.back().box.x;
    std::erase_if(line.characters, [&](const Character& character) { return centreOf(character.box).x > start; });
}

} // namespace

bool holdsNames(const FieldRule& rule)
{
    return std::ranges::count(rule.contents, FieldRule::Content::Names) > 0;
}

std::size_t headingLength(const Line& line, const std::vector<std::string>& headings)
{
    const auto isMark = [](const Character& character) {
        return scriptOf(firstCodePoint(character.text)) == Script::Other;
    };
    const auto end = line.characters.end();
    std::u32string text;
    for (auto next = std::find_if_not(line.characters.begin(), end, isMark); next != end; ++next) {
        text += folded(toUtf32(next->text));
        const bool inWord = next + 1 != end && !next[1].afterSpace && isLatinLetter(text.back()) &&
                            scriptOf(firstCodePoint(next[1].text)) == Script::Lower;
        if (!inWord &&
            std::ranges::count(headings, text, [](const std::string& one) { return folded(toUtf32(one)); }) > 0)
            return std::find_if_not(next + 1, end, isMark) - line.characters.begin();
    }
    return 0;
}

std::vector<Line> linesOf(const FoundField& field, PageRows& page)
{
    const auto& [rule, rows] = field;
    std::vector<Line> lines;
    for (const std::size_t row : rows) {
        Line line = holdsNames(rule) ? page.bareLine(row) : page.line(row);
        if (rule.pick == FieldRule::Pick::Largest && row == rows.back())
            dropFinalMark(line, page.bareLine(row));
        const auto heading = static_cast<std::ptrdiff_t>(row == rows.front() ? headingLength(line, rule.heading) : 0);
        line.characters.erase(line.characters.begin(), line.characters.begin() + heading);
        if (std::ranges::count(rule.contents, FieldRule::Content::Number) > 0)
            std::erase_if(line.characters,
                          [](const Character& c) { return scriptOf(firstCodePoint(c.text)) != Script::Digit; });
        if (holdsNames(rule))
            std::ranges::move(namesOn(line, page.image()), std::back_inserter(lines));
        else
            lines.push_back(std::move(line));
    }
    for (Line& line : lines)
        line.field = rule.name;
    return lines;
}

} // namespace midashi
