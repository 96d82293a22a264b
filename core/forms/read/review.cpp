#include "core/forms/read/review.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// These become other characters with a level stroke that touches their foot, that touches their head, or that lies
/// apart from them.
constexpr std::u32string_view OpenAtFoot = U"7十干丁フラFT";
constexpr std::u32string_view OpenAtHead = U"1土大白止上L";
constexpr std::u32string_view OpenApart = U"一二ーニ-";
/// In pixels, and in heights of the writing.
constexpr int TouchingGap = 2;
constexpr float WidestStrokeGap = 0.8F;

bool mayLackStroke(const Character& character, const Entry& entry)
{
    const char32_t read = firstCodePoint(character.text);
    const auto among = [read](std::u32string_view listed) { return listed.find(read) != std::u32string_view::npos; };
    const cv::Rect box = (character.box - entry.corner) & boundsOf(entry.rules);
    if (box.empty())
        return false;
    const cv::Rect inked = cv::boundingRect(cv::Mat1b(entry.ink(box) & ~entry.rules(box))) + box.tl();
    const auto hasRule = [&](int top, int bottom) {
        const cv::Rect band = cv::Rect(inked.x, top, inked.width, bottom - top) & boundsOf(entry.rules);
        return !band.empty() && 2 * cv::countNonZero(entry.rules(band)) > inked.width;
    };
    if (among(OpenApart)) {
        // A dash is shorter than a kanji's stroke. What is lost lies within the height of the other characters.
        const int reach = cvRound(WidestStrokeGap * static_cast<float>(inked.width)) - inked.height;
        const cv::Rect all = cv::boundingRect(entry.ink);
        const bool alone = all.height <= inked.height + TouchingGap;
        return inked.width > UsualWriting / 2 && hasRule(alone ? inked.y - reach : all.y - TouchingGap,
                                                         alone ? inked.br().y + reach : all.br().y + TouchingGap);
    }
    return (among(OpenAtFoot) && hasRule(inked.br().y, inked.br().y + TouchingGap)) ||
           (among(OpenAtHead) && hasRule(inked.y - TouchingGap, inked.y));
}

} // namespace

void markUnsafeCharacters(std::vector<Line>& lines, const Entry& entry)
{
    for (Line& line : lines) {
        for (Character& character : line.characters) {
            const auto touches = [&](const cv::Rect& stray) { return !(stray & character.box).empty(); };
            if (std::ranges::any_of(entry.strays, touches) || mayLackStroke(character, entry))
                character.confidence = std::min(character.confidence, 0.5F);
        }
    }
}

} // namespace midashi
