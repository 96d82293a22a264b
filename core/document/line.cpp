#include "core/document/line.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

namespace midashi {

float Character::shareOf(const Alternative& alternative) const
{
    float others = 0;
    for (const Alternative& other : alternatives)
        others += other.confidence;
    return others > 1 - confidence && others > 0 ? alternative.confidence * (1 - confidence) / others
                                                 : alternative.confidence;
}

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

float leastConfidence(const std::vector<Line>& lines)
{
    float least = textOf(lines).empty() ? 0 : 1;
    for (const Line& line : lines)
        for (const Character& character : line.characters)
            least = std::min(least, character.confidence);
    return least;
}

void dropEmptyLines(std::vector<Line>& lines)
{
    std::erase_if(lines, [](const Line& line) { return line.characters.empty(); });
}

std::vector<Line> shifted(std::vector<Line> lines, cv::Point offset)
{
    for (Line& line : lines) {
        for (Character& character : line.characters)
            character.box += offset;
        for (CurvePoint& point : line.curve)
            point.at += offset;
    }
    return lines;
}

std::vector<Line> turned(std::vector<Line> lines, cv::Size image, Rotation rotation)
{
    for (Line& line : lines) {
        for (Character& character : line.characters)
            character.box = turned(character.box, image, rotation);
        for (CurvePoint& point : line.curve)
            point.at = turned(point.at, image, rotation);
    }
    return lines;
}

std::optional<Filing> turned(std::optional<Filing> filing, cv::Size image, Rotation rotation)
{
    if (filing)
        for (auto& outline : filing->outlines)
            for (cv::Point& corner : outline)
                corner = turned(corner, image, rotation);
    return filing;
}

std::optional<TextRole> roleGivenTo(const cv::Rect& box, const std::vector<GivenRole>& roles)
{
    const auto given = std::find_if(roles.rbegin(), roles.rend(),
                                    [&](const GivenRole& role) { return role.box.contains(centreOf(box)); });
    return given == roles.rend() ? std::nullopt : std::optional(given->role);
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
        if (line.role != TextRole::Ruby)
            joined.append(line.text()).append("\n");
    if (!joined.empty())
        joined.pop_back();
    return joined;
}

} // namespace midashi
