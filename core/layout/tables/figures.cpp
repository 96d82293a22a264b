#include "core/layout/tables/figures.h"

#include "core/recognition/decode/numbers.h"
#include "core/support/unicode.h"
#include "core/tables/totals.h"

namespace midashi {
namespace {

void replaceText(Character& character, const std::string& text)
{
    std::erase_if(character.alternatives, [&](const Alternative& other) { return other.text == text; });
    character.alternatives.insert(character.alternatives.begin(),
                                  {std::exchange(character.text, text), 0, std::exchange(character.evidence, {})});
}

bool isPartOfLevelFigure(const Character& character)
{
    return isPartOfFigure(character, Direction::Horizontal);
}

/// The digit or sign that this character is easily taken for, if any.
std::optional<std::string> figureLike(const Character& character)
{
    constexpr std::u32string_view Letters = U"Oo〇○Il|、。ー一十井";
    constexpr std::u32string_view Figures = U"0000111,.--†#";
    if (const std::size_t index = Letters.find(firstCodePoint(character.text)); index != Letters.npos)
        return toUtf8(Figures[index]);
    const bool mayBeOther =
        character.isDoubtful() && !character.alternatives.empty() && !isPartOfLevelFigure(character);
    if (mayBeOther && isPartOfLevelFigure({character.alternatives.front().text}))
        return character.alternatives.front().text;
    return {};
}

/// A number's only point or comma, unless it may be one that groups thousands.
Character* decimalMarkOf(std::vector<Character>& characters)
{
    const auto isMark = [](const Character& character) { return character.text == "." || character.text == ","; };
    const auto isDigit = [](const Character& character) {
        return scriptOf(firstCodePoint(character.text)) == Script::Digit;
    };
    const auto mark = std::ranges::find_if(characters, isMark);
    if (std::ranges::count_if(characters, isMark) != 1 || !std::ranges::all_of(characters, isPartOfLevelFigure))
        return nullptr;
    const auto decimals = std::count_if(mark, characters.end(), isDigit);
    return decimals > 0 && decimals != 3 ? &*mark : nullptr;
}

/// A table has one decimal mark, and in small type the two look alike.
void unifyDecimalMarks(Block& table)
{
    std::vector<Character*> marks;
    for (PageLine& line : table.lines)
        if (Character* mark = decimalMarkOf(line.line.characters))
            marks.push_back(mark);
    for (const std::string usual : {".", ","})
        if (3 * std::ranges::count(marks, usual, &Character::text) > 2 * std::ssize(marks))
            for (Character* mark : marks)
                if (mark->text != usual)
                    replaceText(*mark, usual);
}

} // namespace

bool isPartOfFigure(const Character& character, Direction direction)
{
    const char32_t first = firstCodePoint(character.text);
    const auto isOneOf = [first](std::u32string_view set) { return set.find(first) != std::u32string_view::npos; };
    return scriptOf(first) == Script::Digit || isOneOf(U",.-–—―%¥$€£△▲()±†#+") ||
           (isVertical(direction) && isOneOf(U"〇○一二三四五六七八九、・"));
}

void settleFigures(Block& table)
{
    const TableGrid& grid = table.table.value();
    const auto columnOf = [&](const PageLine& line) { return grid.cells[line.line.cell - 1].column; };
    const auto mayBeFigure = [](const PageLine& line) {
        return std::ranges::all_of(line.line.characters, [](const Character& character) {
            return isPartOfLevelFigure(character) || figureLike(character);
        });
    };
    // A column of figures may have several lines of words in its header.
    std::vector<int> lead(grid.columns);
    for (const PageLine& line : table.lines)
        lead[columnOf(line)] += std::ranges::all_of(line.line.characters, isPartOfLevelFigure) ? 2
                                : mayBeFigure(line)                                            ? 0
                                                                                               : -1;
    for (PageLine& line : table.lines)
        if (lead[columnOf(line)] > 0 && mayBeFigure(line))
            for (Character& character : line.line.characters)
                if (const std::optional<std::string> figure = figureLike(character))
                    replaceText(character, *figure);
    // The reader can see one narrow point twice.
    for (PageLine& line : table.lines) {
        std::vector<Character>& characters = line.line.characters;
        const auto isOnePoint = [](const Character& first, const Character& second) {
            return first.text == "." && second.text == "." && !(first.box & second.box).empty();
        };
        characters.erase(std::unique(characters.begin(), characters.end(), isOnePoint), characters.end());
    }
    unifyDecimalMarks(table);
    for (PageLine& line : table.lines)
        closeUpNumbers(line.line);
}

void doubtFailedSums(Block& table)
{
    // The figure may be misprinted, or another of the sum may be the wrong one.
    constexpr float FailedSumConfidence = 0.5F;
    const TableGrid& grid = table.table.value();
    std::vector<std::string> texts(grid.cells.size());
    std::vector<Character*> leastSure(grid.cells.size());
    for (PageLine& line : table.lines) {
        texts[line.line.cell - 1] += line.line.text();
        Character*& least = leastSure[line.line.cell - 1];
        for (Character& character : line.line.characters)
            least = least == nullptr || character.confidence < least->confidence ? &character : least;
    }
    const std::vector<Sum> failures = failedSums(grid, texts);
    std::vector<int> failuresOf(grid.cells.size());
    for (const Sum& sum : failures)
        for (const std::size_t cell : sum)
            ++failuresOf[cell];
    for (const Sum& sum : failures) {
        // Where the sums of a row and of a column both fail, the cell that they share is the wrong one.
        Character& suspect = *leastSure[std::ranges::min(
            sum, {}, [&](std::size_t cell) { return std::pair(-failuresOf[cell], leastSure[cell]->confidence); })];
        suspect.confidence = std::min(suspect.confidence, FailedSumConfidence);
    }
}

} // namespace midashi
