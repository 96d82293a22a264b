#include "core/layout/detect/show_through.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/layout/detect/line_passes.h"
#include "core/layout/detect/line_picture.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/support/statistics.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// A line with a higher mean probability is on the front.
constexpr float FrontClarity = 0.85F;
/// Worn print on the front may be fainter than the first contrast, but hardly than the second.
constexpr float MostContrast = 0.5F;
constexpr float FaintContrast = 0.28F;

/// As a share of the paper's brightness.
float contrastOf(const cv::Rect& box, const cv::Mat& image)
{
    const cv::Rect inside = box & boundsOf(image);
    if (inside.empty())
        return 0;
    double darkest = 0;
    double lightest = 0;
    cv::minMaxLoc(toGrey(image(inside)), &darkest, &lightest);
    return static_cast<float>(1 - darkest / (lightest + 1));
}

float contrastOf(const DetectedLine& line, const cv::Mat& page)
{
    return contrastOf(enclosing(surroundings(line.frame)), page);
}

/// The contrast of the page's show-through, or 0 if it has none.
float showThroughContrast(const cv::Mat& page, std::vector<DetectedLine> unread, const ReaderNetwork& reader,
                          const std::stop_token& stop)
{
    constexpr float LeastEms = 3;
    constexpr std::size_t MostTried = 5;
    constexpr std::size_t LeastProven = 2;
    std::erase_if(unread, [&](const DetectedLine& line) {
        return line.frame.length() < LeastEms * line.frame.size || contrastOf(line, page) > MostContrast;
    });
    std::ranges::sort(unread, std::greater(), [](const DetectedLine& line) { return line.frame.length(); });
    std::vector<float> proven;
    for (const DetectedLine& line : std::span(unread).first(std::min(unread.size(), MostTried))) {
        const LinePicture picture(page, line, 0, 0);
        if (!picture.image().empty() &&
            showsThrough(picture.image(),
                         matchByNetwork(picture.image(), picture.frame(), {}, reader, stop, Care::Glance), reader,
                         stop))
            proven.push_back(contrastOf(line, page));
    }
    return proven.size() < LeastProven ? 0 : quantile(std::move(proven), 0.5F);
}

} // namespace

void dropShowThroughAtEnds(const cv::Mat& picture, MatchedLine& line)
{
    constexpr float MostShareOfContrast = 0.36F;
    if (line.candidates.empty() || clarityOf(line) > FrontClarity)
        return;
    const cv::Mat1b grey = toGrey(picture);
    std::vector<float> contrasts;
    contrasts.reserve(line.candidates.size());
    for (const Candidate& candidate : line.candidates)
        contrasts.push_back(contrastOf(candidate.box, grey));
    const auto isPrint = [least = MostShareOfContrast * quantile(contrasts, 0.75F)](float one) { return one >= least; };
    const auto dropIfUnclear = [&](auto first, auto last) {
        if (last - first > 1 && clarityOf({line.frame, {first, last}}) < FrontClarity)
            line.candidates.erase(first, last);
    };
    dropIfUnclear(line.candidates.end() -
                      (std::find_if(contrasts.rbegin(), contrasts.rend(), isPrint) - contrasts.rbegin()),
                  line.candidates.end());
    dropIfUnclear(line.candidates.begin(),
                  line.candidates.begin() + (std::ranges::find_if(contrasts, isPrint) - contrasts.begin()));
}

bool showsThrough(const cv::Mat& picture, const MatchedLine& line, const ReaderNetwork& reader,
                  const std::stop_token& stop)
{
    // Many kanji are symmetrical, so a line that is fainter still need not read quite as well in the mirror.
    constexpr float FaintMirroredShare = 0.7F;
    constexpr float MirroredShare = 1.2F;
    if (clarityOf(line) > FrontClarity)
        return false;
    // Character by character, since print on the front may lie beside it.
    const cv::Mat1b grey = toGrey(picture);
    const float contrast = medianOf(line.candidates, [&](const Candidate& one) { return contrastOf(one.box, grey); });
    if (contrast > MostContrast)
        return false;
    cv::Mat mirrored;
    cv::flip(picture, mirrored, 1);
    LineFrame frame = line.frame;
    for (cv::Point2f* end : {&frame.start, &frame.end})
        end->x = static_cast<float>(picture.cols) - end->x;
    if (!isVertical(frame.direction))
        std::swap(frame.start, frame.end);
    return matchByNetwork(mirrored, frame, {}, reader, stop, Care::Glance).merit >
           (contrast < FaintContrast ? FaintMirroredShare : MirroredShare) * line.merit;
}

void dropShowThroughOnPage(const cv::Mat& page, std::vector<PageLine>& lines, std::vector<DetectedLine>& unread,
                           const ReaderNetwork& reader, const std::stop_token& stop)
{
    constexpr float Tolerance = 1.35F;
    constexpr std::size_t ShortestClearLine = 5;
    const float faint = Tolerance * showThroughContrast(page, unread, reader, stop);
    if (faint == 0)
        return;
    std::erase_if(unread, [&](const DetectedLine& line) { return contrastOf(line, page) < faint; });
    const auto isPrint = [&](const Character& character) { return contrastOf(character.box, page) >= faint; };
    for (PageLine& read : lines) {
        std::vector<Character>& characters = read.line.characters;
        if (characters.size() >= ShortestClearLine && leastConfidence({read.line}) > FrontClarity)
            continue;
        characters.erase(std::find_if(characters.rbegin(), characters.rend(), isPrint).base(), characters.end());
        characters.erase(characters.begin(), std::ranges::find_if(characters, isPrint));
        if (!characters.empty())
            read.frame = cutBackTo(read.line, read.frame);
    }
    std::erase_if(lines, [](const PageLine& read) { return read.line.characters.empty(); });
}

} // namespace midashi
