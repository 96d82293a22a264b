#include "core/layout/titles/footnote_marks.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/image/runs.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In ems: how far above the line's foot a mark ends, and the least height of one, which a hyphen, an apostrophe and
/// the numeral 一 do not have.
constexpr float LeastRise = 0.17F;
constexpr float LeastMarkHeight = 0.3F;
/// A mark also reaches above the characters' tops by so much, or nearly to them; the parts of a kanji stay lower.
constexpr float MostBelowTop = 0.06F;

/// The boxes of the kanji that were surely read. The left part of 坪 is as high and as small as a mark.
std::vector<cv::Rect> sureKanjiOf(const Line& line, cv::Point origin)
{
    std::vector<cv::Rect> boxes;
    for (const Character& character : line.characters)
        if (scriptOf(firstCodePoint(character.text)) == Script::Kanji && !character.isDoubtful())
            boxes.push_back(character.box - origin);
    return boxes;
}

/// The boxes of the runs of raised ink that have nothing under them, and are no part of these kanji.
std::vector<cv::Rect> raisedRuns(const cv::Mat1b& ink, float em, const std::vector<cv::Rect>& kanji)
{
    std::vector<cv::Rect> pieces;
    for (const cv::Range& columns : inkedRows(ink.t(), 0))
        pieces.push_back(cv::boundingRect(cv::Mat1b(ink.colRange(columns).clone())) + cv::Point(columns.start, 0));
    std::vector<float> feet;
    std::vector<float> tops;
    for (const cv::Rect& piece : pieces) {
        feet.insert(feet.end(), piece.width, static_cast<float>(piece.br().y));
        tops.insert(tops.end(), piece.width, static_cast<float>(piece.y));
    }
    const float foot = quantile(std::move(feet), 0.6F);
    const float top = quantile(std::move(tops), 0.35F);
    std::vector<cv::Rect> runs;
    bool open = false;
    for (const cv::Rect2f piece : pieces) {
        const auto holdsIt = [&](const cv::Rect& box) { return box.contains(centreOf(piece)); };
        const bool raised = piece.br().y < foot - LeastRise * em &&
                            (piece.width < 0.6F * em || piece.height > 0.25F * em) &&
                            std::ranges::none_of(kanji, holdsIt);
        if (raised && open && piece.x < static_cast<float>(runs.back().br().x) + 0.5F * em)
            runs.back() |= cv::Rect(piece);
        else if (raised)
            runs.push_back(piece);
        open = raised;
    }
    std::erase_if(runs, [&](const cv::Rect2f& run) {
        return run.height < LeastMarkHeight * em || run.y > top + MostBelowTop * em;
    });
    return runs;
}

} // namespace

Line withoutFootnoteMarks(const Line& line, const LineFrame& frame, const cv::Mat& page, const Knowledge& knowledge,
                          const std::stop_token& stop)
{
    const float em = frame.size;
    const cv::Rect area = enclosing(boxAround(frame.middle(), frame.length() + 2 * em, 1.25F * em)) & boundsOf(page);
    if (area.empty())
        return line;
    cv::Mat picture = page(area).clone();
    const std::vector<cv::Rect> marks = raisedRuns(blackMask(toGrey(picture)), em, sureKanjiOf(line, area.tl()));
    if (marks.empty())
        return line;
    const cv::Scalar paper = edgeColour(picture);
    for (const cv::Rect& mark : marks)
        picture(cv::Rect(mark.x, 0, mark.width, picture.rows)) = paper;
    LineFrame inPicture = frame;
    inPicture.start -= cv::Point2f(area.tl());
    inPicture.end -= cv::Point2f(area.tl());
    Line bare = readLine(picture, inPicture, knowledge, {}, stop);
    for (const cv::Rect& mark : marks)
        bare.characters.push_back({",", mark, 1});
    std::ranges::stable_sort(bare.characters, {}, [](const Character& character) { return centreOf(character.box).x; });
    return shifted({bare}, area.tl()).front();
}

} // namespace midashi
