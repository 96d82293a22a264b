#include "core/layout/detect/unread.h"

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The network marks this share of a line's breadth as text.
constexpr float MarkedBreadth = 0.72F;

cv::Mat1b explainedCells(const RegionMasks& regions, const std::vector<PageLine>& lines)
{
    // In ems, around each character.
    constexpr float Margin = 0.3F;
    cv::Mat1b explained = cv::Mat1b::zeros(regions.text.size());
    for (const PageLine& line : lines)
        for (const Character& character : line.line.characters)
            explained(regions.cellsUnder(grown(character.box, cvRound(Margin * line.frame.size)))) = 255;
    return explained;
}

bool isSureAndLong(const DetectedLine& line)
{
    constexpr float LeastEms = 2.5F;
    constexpr float LeastProbability = 0.8F;
    return line.strength > std::max(LeastEms, LeastProbability * line.frame.length() / line.frame.size);
}

/// A page number or a section's number leaves too small a patch of text to be noticed by its area.
bool isTextClearOfPictures(const cv::Rect& cells, const RegionMasks& regions, float leastProbability)
{
    constexpr double MostPicture = 0.1 * 255;
    double highest = 0;
    cv::minMaxLoc(regions.text(cells), nullptr, &highest);
    return highest > 255 * leastProbability && cv::mean(regions.picture(cells))[0] < MostPicture;
}

/// Whether the network saw a line, and next to none of it was read.
bool isLost(const DetectedLine& line, const RegionMasks& regions, const cv::Mat1b& explained, Suspicion suspicion)
{
    constexpr double MostExplained = 0.15 * 255;
    constexpr float LongestLoneEms = 2;
    const cv::Rect cells = regions.cellsUnder(surroundings(line.frame));
    if (cells.empty() || cv::mean(explained(cells))[0] >= MostExplained)
        return false;
    return isSureAndLong(line) || (line.frame.length() < LongestLoneEms * line.frame.size &&
                                   isTextClearOfPictures(cells, regions, suspicion.loneProbability));
}

Direction directionOf(const cv::Rect2f& box, Direction usual)
{
    constexpr float Oblong = 1.5F;
    return box.height > Oblong * box.width   ? Direction::Vertical
           : box.width > Oblong * box.height ? Direction::Horizontal
                                             : usual;
}

} // namespace

std::vector<DetectedLine> unexplainedText(const DetectedLines& detected, const std::vector<PageLine>& lines, float em,
                                          Suspicion suspicion)
{
    const RegionMasks& regions = detected.regions;
    cv::Mat1b explained = explainedCells(regions, lines);
    std::vector<DetectedLine> remnants;
    const Direction usual = mainDirectionOf(detected.lines);
    for (const DetectedLine& line : detected.lines) {
        if (isLost(line, regions, explained, suspicion) && likeliest(line.kinds) != BlockKind::Ruby) {
            remnants.push_back(line);
            explained(regions.cellsUnder(surroundings(line.frame, 0.2F))) = 255;
        }
    }
    for (const cv::Rect2f& box :
         regions.boxesOf((regions.text > 255 * suspicion.probability) & ~explained, 0.45F * em)) {
        if (box.area() < suspicion.area * em * em)
            continue;
        LineFrame frame = frameAround(box, directionOf(box, usual));
        frame.size /= MarkedBreadth;
        remnants.push_back({frame, {0, 0}, normalised(KindOdds::all(0)), frame.length() / frame.size});
        for (const BlockKind kind : {BlockKind::Ruby, BlockKind::Picture})
            remnants.back().kinds[indexOf(kind)] = Impossible;
    }
    return remnants;
}

float qualityOf(const std::vector<Line>& lines, const std::vector<DetectedLine>& unread)
{
    // Confidences expect somewhat more errors than there are; see their calibration in docs/figures.md.
    constexpr float ErrorsPerDoubt = 0.8F;
    float characters = 0;
    float errors = 0;
    for (const Line& line : lines) {
        if (line.role == TextRole::Ruby)
            continue;
        characters += static_cast<float>(line.characters.size());
        for (const Character& character : line.characters)
            errors += ErrorsPerDoubt * (1 - character.confidence);
    }
    float lost = 0;
    for (const DetectedLine& line : unread)
        lost += line.frame.length() / line.frame.size;
    return characters + lost > 0 ? (characters - errors) / (characters + lost) : 1;
}

} // namespace midashi
