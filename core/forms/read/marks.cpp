#include "core/forms/read/marks.h"

#include "core/image/resample.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

#include <array>

namespace midashi {
namespace {

/// Unlike a speck, a decimal point keeps its neighbours at least this many digit pitches apart.
constexpr float LeastRoomOfPoint = 1.15F;

bool isDigit(const Character& character)
{
    return scriptOf(firstCodePoint(character.text)) == Script::Digit;
}

bool isStop(const Character& character)
{
    return std::u32string_view(U".,・、。'`").find(firstCodePoint(character.text)) != std::u32string_view::npos;
}

/// The bounding box of the ink in the middle half of a box.
cv::Rect2f inkAt(const cv::Rect2f& box, const cv::Mat1b& ink)
{
    const cv::Rect middle = clampedTo(ink.size(), enclosing(boxAround(centreOf(box), 0.5F * box.width, box.height)));
    return cv::boundingRect(cv::Mat1b(ink(middle).clone())) + middle.tl();
}

/// Turns a flat component between two digits into a dash, whatever was recognised there.
void placeDash(std::vector<Character>& characters, const cv::Rect2f& piece, const cv::Mat1b& ink)
{
    const auto first =
        std::ranges::find_if(characters, [&](const Character& c) { return centreOf(c.box).x > piece.x - 1; });
    const auto last =
        std::find_if(first, characters.end(), [&](const Character& c) { return centreOf(c.box).x > piece.br().x + 1; });
    if (first == characters.begin() || last == characters.end() || !isDigit(first[-1]) || !isDigit(*last))
        return;
    const cv::Rect2f digits = inkAt(first[-1].box, ink) | inkAt(last->box, ink);
    const bool alone = inkAt(boxAround(centreOf(piece), piece.width, digits.height), ink).height <= piece.height;
    if (!alone || piece.width <= 0.22F * digits.height || piece.height >= 0.25F * digits.height ||
        std::abs(centreOf(piece).y - centreOf(digits).y) >= 0.3F * digits.height)
        return;
    // Its shape implies a dash only between digits, so it takes their confidence.
    const float confidence = std::min(first[-1].confidence, last->confidence);
    characters.insert(characters.erase(first, last),
                      {"-", cv::Rect2f(piece.x, digits.y, piece.width, digits.height), confidence});
}

/// Whether a full stop is a speck. Before a digit a real one sits on the baseline, and at the end of the line it
/// follows a Latin letter.
bool isDust(const std::vector<Character>& characters, std::size_t index, const cv::Mat1b& ink)
{
    if (index + 1 == characters.size())
        return index == 0 || !isLatinLetter(firstCodePoint(characters[index - 1].text));
    if (!isDigit(characters[index + 1]))
        return index == 0;
    const cv::Rect2f digit = inkAt(characters[index + 1].box, ink);
    const cv::Rect2f stop = inkAt(characters[index].box, ink);
    return stop.height < 0.5F * digit.height && std::abs(centreOf(stop).y - digit.br().y) > 0.2F * digit.height;
}

/// The distance from the previous character's centre to this one's.
float stepTo(const std::vector<Character>& characters, std::size_t index)
{
    return centreOf(characters[index].box).x - centreOf(characters[index - 1].box).x;
}

/// The distance between the digits on either side of a full stop, in units of the line's digit pitch.
std::optional<float> roomBetweenDigits(const std::vector<Character>& characters, std::size_t index)
{
    std::vector<float> pitches;
    for (std::size_t i = 1; i < characters.size(); ++i)
        if (isDigit(characters[i - 1]) && isDigit(characters[i]))
            pitches.push_back(stepTo(characters, i));
    if (index == 0 || index + 1 == characters.size() || !isDigit(characters[index - 1]) ||
        !isDigit(characters[index + 1]) || pitches.empty())
        return {};
    return (stepTo(characters, index) + stepTo(characters, index + 1)) / quantile(std::move(pitches), 0.5F);
}

/// In a comb field, a full stop has its own cell and a space is an empty cell. Other stops are mostly remnants of the
/// dividers.
void alignWithComb(std::vector<Character>& characters, const cv::Mat1b& ink, float pitch)
{
    if (pitch <= 0)
        return;
    for (std::size_t i = characters.size(); i-- > 0;) {
        const bool between = i > 0 && i + 1 < characters.size();
        if (!isStop(characters[i]) || (between && stepTo(characters, i) + stepTo(characters, i + 1) > 1.6F * pitch))
            continue;
        if (between && !isDust(characters, i, ink))
            characters[i + 1].confidence = std::min(characters[i + 1].confidence, 0.8F);
        characters.erase(characters.begin() + static_cast<std::ptrdiff_t>(i));
    }
    for (std::size_t i = 1; i < characters.size(); ++i)
        characters[i].afterSpace = stepTo(characters, i) > 1.7F * pitch;
}

void findDashes(std::vector<Character>& characters, const cv::Mat1b& ink, float /*combPitch*/)
{
    std::vector<std::vector<cv::Point>> pieces;
    cv::findContours(ink, pieces, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    for (const std::vector<cv::Point>& piece : pieces)
        if (const cv::Rect box = cv::boundingRect(piece); 2 * box.width > 3 * box.height)
            placeDash(characters, box, ink);
}

void dropDust(std::vector<Character>& characters, const cv::Mat1b& ink, float combPitch)
{
    for (std::size_t i = characters.size(); combPitch <= 0 && i-- > 0;) {
        if (!isStop(characters[i]) || !isDust(characters, i, ink))
            continue;
        characters.erase(characters.begin() + static_cast<std::ptrdiff_t>(i));
    }
}

/// Marks ambiguous decimal points for review: a leading one (".5" or "5"), and one that takes up no space.
void markDoubtfulPoints(std::vector<Character>& characters, const cv::Mat1b& /*ink*/, float combPitch)
{
    for (std::size_t i = 0; combPitch <= 0 && i < characters.size(); ++i)
        if (isStop(characters[i]) &&
            (i == 0 || roomBetweenDigits(characters, i).value_or(LeastRoomOfPoint) < LeastRoomOfPoint))
            characters[i].confidence = std::min(characters[i].confidence, 0.5F);
}

constexpr std::array MarkPasses = {findDashes, alignWithComb, dropDust, markDoubtfulPoints};

} // namespace

void settleMarks(Line& line, const cv::Mat1b& ink, float combPitch)
{
    if (isVertical(line.direction))
        return;
    for (const auto pass : MarkPasses)
        pass(line.characters, ink, combPitch);
}

} // namespace midashi
