#include "core/layout/detect/drop_capitals.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/structure/letter_reader.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In ems: the most from one line to the next, by how much the starts of aligned lines differ, and the least room.
constexpr float MostLeading = 2;
constexpr float MostRaggedness = 0.7F;
constexpr float LeastRoom = 0.9F;
/// The room's width over its height, for an M.
constexpr float WidestRoom = 1.9F;
constexpr float LeastCapitalConfidence = 0.4F;

bool isLatinText(const PageLine& line)
{
    constexpr std::ptrdiff_t LeastLetters = 5;
    const auto isLetter = [](const Character& character) { return isLatinLetter(firstCodePoint(character.text)); };
    return line.line.direction == Direction::Horizontal &&
           std::ranges::count_if(line.line.characters, isLetter) >= LeastLetters;
}

struct LatinLines {
    std::vector<PageLine*> lines;
    BoxIndex index;
};

/// The next line of the same column, down for a `side` of 1 and up for -1; null if there is none.
const PageLine* neighbourOf(const PageLine& line, float side, const LatinLines& text)
{
    const LineFrame& frame = line.frame;
    const auto distance = [&](const PageLine* other) {
        const float step = side * (other->frame.middle() - frame.middle()).dot(frame.across()) / frame.size;
        const bool inColumn = other->frame.end.x > frame.start.x && other->frame.start.x < frame.middle().x;
        return inColumn && step > 0.5F ? step : MostLeading;
    };
    const PageLine* nearest = &line;
    for (const std::size_t i : text.index.touching(surroundings(frame, MostLeading)))
        if (distance(text.lines[i]) < distance(nearest))
            nearest = text.lines[i];
    return distance(nearest) < MostLeading ? nearest : nullptr;
}

/// How many ems further left `other` begins.
float overhangOf(const PageLine* other, const PageLine& line)
{
    return other != nullptr ? (line.frame.start - other->frame.start).dot(line.frame.along()) / line.frame.size : 0;
}

/// What this line and those under it leave free of their column; empty unless it could hold a capital.
cv::Rect roomBefore(const PageLine& first, const LatinLines& text)
{
    const auto isAligned = [&](const PageLine* other) {
        return other != nullptr && std::abs(overhangOf(other, first)) < MostRaggedness;
    };
    const PageLine* above = neighbourOf(first, -1, text);
    if (isAligned(above))
        return {};
    const PageLine* last = &first;
    const PageLine* below = neighbourOf(first, 1, text);
    for (; isAligned(below); below = neighbourOf(*below, 1, text))
        last = below;
    const float em = first.frame.size;
    const float width = em * overhangOf(below != nullptr ? below : above, first);
    const cv::Point2f topRight = first.frame.start - cv::Point2f(0.05F * em, (above != nullptr ? 0.7F : 1.2F) * em);
    const float height = last->frame.start.y + 0.6F * em - topRight.y;
    if (last == &first || width < LeastRoom * em || width > WidestRoom * height)
        return {};
    return cv::Rect2f(topRight.x - width - 0.3F * em, topRight.y, width + 0.3F * em, height);
}

/// Paper, the bullets of a list and the numbers of its items are no capital.
bool holdsLargeComponent(const cv::Mat& room, float em)
{
    const cv::Mat1b grey = toGrey(room);
    cv::Mat1b ink;
    cv::dilate(cv::abs(grey - edgeColour(grey)) > 60, ink, cv::Mat1b::ones(3, 3));
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(ink, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    return std::ranges::any_of(outlines, [&](const std::vector<cv::Point>& outline) {
        const cv::Size2f size = cv::boundingRect(outline).size();
        return size.height > std::max(1.3F * em, 0.4F * static_cast<float>(room.rows)) && size.width > 0.3F * em;
    });
}

/// "A" and "I" may be words themselves.
bool standsAlone(const Character& capital, const Line& line, const WordList& english)
{
    std::string word;
    for (const Character& character : line.characters) {
        if ((character.afterSpace && !word.empty()) || std::isalpha(static_cast<uchar>(character.text.front())) == 0)
            break;
        word += static_cast<char>(std::tolower(character.text.front()));
    }
    const auto isWord = [&](const std::string& text) { return english.find(text) == WordList::Found::Word; };
    return (capital.text == "A" || capital.text == "I") && isWord(word) &&
           !isWord((capital.text == "A" ? "a" : "i") + word);
}

} // namespace

void joinDropCapitals(std::vector<PageLine>& lines, const cv::Mat& page, const Knowledge& knowledge,
                      const std::stop_token& stop)
{
    std::vector<PageLine*> latin;
    for (PageLine& line : lines)
        if (isLatinText(line))
            latin.push_back(&line);
    const LatinLines text{latin, indexOf(latin, [](const PageLine* line) { return surroundings(line->frame); })};
    std::vector<cv::Rect> taken;
    for (PageLine* first : latin) {
        const cv::Rect room = roomBefore(*first, text) & boundsOf(page);
        if (room.empty() || !holdsLargeComponent(page(room), first->frame.size))
            continue;
        const Reading read = readLetters(page(room).clone(), knowledge, {.direction = Direction::Horizontal}, stop);
        const std::u32string letters = toUtf32(read.text());
        if (letters.size() != 1 || scriptOf(letters.front()) != Script::Upper)
            continue;
        Character capital = shifted(read.lines, room.tl()).front().characters.front();
        if (capital.confidence < LeastCapitalConfidence)
            continue;
        std::vector<Character>& characters = first->line.characters;
        characters.front().afterSpace = standsAlone(capital, first->line, knowledge.language->english);
        characters.insert(characters.begin(), std::move(capital));
        taken.push_back(room);
    }
    std::erase_if(lines, [&](const PageLine& line) {
        return std::ranges::any_of(taken, [&](const cv::Rect& room) { return room.contains(line.frame.middle()); });
    });
}

} // namespace midashi
