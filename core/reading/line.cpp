#include "core/reading/line.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

namespace midashi {

void Character::reject()
{
    alternatives.insert(alternatives.begin(), {text, confidence, evidence});
    text = ReplacementCharacter;
}

std::string Line::text() const
{
    std::string joined;
    for (const Character& character : characters)
        joined.append(character.afterSpace && !joined.empty() ? " " : "").append(character.text);
    return joined;
}

cv::Rect Line::box() const
{
    cv::Rect bounds;
    for (const Character& character : characters)
        bounds |= character.box;
    return bounds;
}

void dropEmptyLines(std::vector<Line>& lines)
{
    std::erase_if(lines, [](const Line& line) { return line.characters.empty(); });
}

std::vector<Line> shifted(std::vector<Line> lines, cv::Point offset)
{
    for (Line& line : lines)
        for (Character& character : line.characters)
            character.box += offset;
    return lines;
}

void finish(std::vector<Line>& lines, cv::Size image, float reject)
{
    dropEmptyLines(lines);
    for (Line& line : lines) {
        for (Character& character : line.characters) {
            character.box = clampedTo(image, character.box);
            if (character.confidence < reject)
                character.reject();
        }
    }
}

std::string textOf(const std::vector<Line>& lines)
{
    std::string joined;
    for (const Line& line : lines)
        joined.append(&line == lines.data() ? "" : "\n").append(line.text());
    return joined;
}

} // namespace midashi
