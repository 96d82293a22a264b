#include "core/forms/register/frame_reader.h"

#include "core/forms/register/frame_text.h"
#include "core/forms/register/word_matching.h"
#include "core/image/colour.h"
#include "core/image/pixels.h"
#include "core/image/resample.h"
#include "core/image/runs.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The bonus in nats per character for a label that is in the vocabulary.
constexpr float LabelBonus = 1.5F;
/// At most this much of a frame is read: enough to tell that it is prose, and to list choices.
constexpr float MostLabelEms = 90;

/// The ink without underlines, and without the dividers of character boxes, which are taller than the text.
cv::Mat1b typeIn(const cv::Mat1b& ink, float usualSize)
{
    const auto runs = [&](cv::Size least) { return morphed(ink, cv::MORPH_OPEN, least); };
    const cv::Mat1b unruled = ink & ~runs({cvRound(2 * usualSize) * 2 + 1, 1}) & ~runs({1, cvRound(usualSize) * 2 + 1});
    return withoutDust(withoutDashedRules(unruled, cvRound(2 * usualSize)), usualSize);
}

/// The text ink inside `own`, plus the rest of the characters that its edge cuts through. Between close edges a
/// vertical stroke, as of 引, looks like a divider, but it is not connected to them.
cv::Mat1b wholeTypeIn(const cv::Mat1b& ink, const cv::Rect& own, float usualSize)
{
    cv::Mat1b type = cv::Mat1b::zeros(ink.size());
    typeIn(ink(own).clone(), usualSize).copyTo(type(own));
    struct Piece {
        cv::Rect box;
        int insideLessOutside = 0;
    };
    cv::Mat1i names;
    std::vector<Piece> pieces(cv::connectedComponents(ink, names));
    const std::vector<cv::Point> pixels = pixelsOf(ink);
    for (const cv::Point pixel : pixels) {
        Piece& piece = pieces[names(pixel)];
        piece.box |= cv::Rect(pixel, cv::Size(1, 1));
        piece.insideLessOutside += own.contains(pixel) ? 1 : -1;
    }
    const auto belongs = [&](const Piece& piece) {
        const cv::Rect& box = piece.box;
        const bool free = (box & grown(boundsOf(ink), -1)) == box;
        const bool cut = (box & own) != box;
        const auto height = static_cast<float>(box.height);
        return piece.insideLessOutside > 0 && free && height < 1.8F * usualSize && (cut || height > 0.6F * usualSize) &&
               cv::countNonZero(type(grown(box, cvRound(0.3F * usualSize)) & boundsOf(ink))) > 0;
    };
    std::vector<bool> restored;
    std::ranges::transform(pieces, std::back_inserter(restored), belongs);
    for (const cv::Point pixel : pixels)
        if (restored[names(pixel)])
            type(pixel) = 255;
    return type;
}

} // namespace

FrameReader::FrameReader(const FormPicture& picture, const Knowledge& knowledge, const std::stop_token& stop)
    : m_picture(picture), m_knowledge(knowledge), m_stop(stop), m_usualSize(usualCharacterSize(picture.ink))
{
}

cv::Rect FrameReader::wholeWords(const cv::Rect& box) const
{
    constexpr float MostEms = 16;
    constexpr float WidestGap = 0.6F;
    constexpr int Rim = 5;
    const int reach = cvRound(MostEms * m_usualSize);
    const int em = cvRound(m_usualSize);
    const cv::Rect around =
        cv::Rect(box.x - reach, box.y - em, box.width + 2 * reach, box.height + 2 * em) & boundsOf(m_picture.ink);
    const cv::Mat1b ink = m_picture.ink(around).clone();
    const cv::Mat1b type = typeIn(ink, m_usualSize);
    const cv::Rect own = (box & around) - around.tl();
    const cv::Range rows(own.y, own.br().y);
    const auto edgeFrom = [&](int x, int step) {
        int edge = x;
        for (; x >= 0 && x < ink.cols && static_cast<float>(std::abs(x - edge)) < WidestGap * m_usualSize; x += step) {
            const cv::Range column(x, x + 1);
            const int typed = cv::countNonZero(type(rows, column));
            if (2 * (cv::countNonZero(ink(rows, column)) - typed) > rows.size())
                break;
            edge = typed > 0 ? x : edge;
        }
        return edge;
    };
    const int left = edgeFrom(std::min(own.x + em / 2, own.br().x - 1), -1);
    const int right = edgeFrom(std::max(own.br().x - 1 - em / 2, own.x), 1) + 1;
    cv::Rect words(std::min(left, right - 1), own.y, std::max(right - left, 1), own.height);
    // Include the text rows that the box cuts through.
    for (const cv::Range& band : inkedRows(type.colRange(words.x, words.br().x), 0))
        if (2 * (band & rows).size() > band.size())
            words |= cv::Rect(words.x, band.start, words.width, band.size());
    return grown(words + around.tl(), Rim) & boundsOf(m_picture.ink);
}

bool FrameReader::isMarkedOut(const cv::Rect& box) const
{
    constexpr int Reach = 14;
    constexpr double LeastRuledShare = 0.3;
    constexpr int ThickestRule = 7;
    constexpr double LeastTint = 8;
    const cv::Size page = m_picture.ink.size();
    cv::Mat1f shares;
    cv::reduce(m_picture.ink(clampedTo(page, {box.x, box.br().y - Reach, box.width, 2 * Reach})), shares, 1,
               cv::REDUCE_AVG, CV_32F);
    // A row of text has as much ink as a rule, but is thicker.
    const float most = *std::ranges::max_element(shares);
    return (most > 255 * LeastRuledShare && cv::countNonZero(shares > most / 2) <= ThickestRule) ||
           cv::mean(m_picture.grey(box))[0] <
               edgeColour(m_picture.grey(clampedTo(page, grown(box, Reach))))[0] - LeastTint;
}

ReadFrame FrameReader::read(const cv::Rect& box) const
{
    const cv::Rect inside = clampedTo(m_picture.ink.size(), grown(box, -2));
    const cv::Rect around = grown(inside, cvRound(0.7F * m_usualSize)) & boundsOf(m_picture.ink);
    const cv::Rect own = inside - around.tl();
    const cv::Mat1b ink = wholeTypeIn(m_picture.ink(around).clone(), own, m_usualSize);
    cv::Mat1b grey(around.size(), static_cast<uchar>(medianLevel(m_picture.grey(inside))));
    m_picture.grey(inside).copyTo(grey(own));
    m_picture.grey(around).copyTo(grey, ink);
    std::vector<LineFrame> rows = rowsOf(ink, m_usualSize);
    float ems = 0;
    std::erase_if(
        rows, [&](const LineFrame& row) { return std::exchange(ems, ems + row.length() / row.size) > MostLabelEms; });
    std::vector<Line> lines = readRows(showingOnly(ink, grey), rows, m_knowledge, {}, m_stop);
    ReadFrame result{{box}, {}};
    for (Line& line : lines) {
        matchWords(line, m_knowledge.vocabulary->labels(), LabelBonus);
        for (Character& character : line.characters) {
            character.box -= own.tl();
            result.frame.printed.push_back({character.text, clampedTo(inside.size(), character.box) + inside.tl()});
        }
    }
    result.content = contentOf(lines, inside.size(), *m_knowledge.vocabulary);
    return result;
}

} // namespace midashi
