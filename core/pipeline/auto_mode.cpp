#include "core/pipeline/auto_mode.h"

#include "core/image/resample.h"
#include "core/layout/geometry/orientation.h"
#include "core/network/line_model.h"
#include "core/pipeline/crop_modes.h"
#include "core/pipeline/page_modes.h"
#include "core/recognition/neural/line_finder.h"
#include "core/support/unicode.h"

#include <set>

namespace midashi {
namespace {

/// A picture that is no more than so many pixels across is read as a headline sooner than it is looked at.
constexpr int NarrowPicture = 220;
/// The lines of a crop cover at least this share of it.
constexpr float LeastCover = 0.25F;
constexpr float MostStrayCover = 0.02F;
constexpr std::size_t MostCropLines = 5;
/// A gap of so many ems at the same place in every line parts two headlines.
constexpr float LeastGutter = 2;
/// Against what reading it as a headline gave, in sure characters: the share that a page must give, and what a few
/// lines must give to be taken for one.
constexpr float LeastPageShare = 0.9F;
constexpr float LeastGainFactor = 1.5F;
constexpr float LeastGain = 3;

bool looksLikeCrop(const cv::Mat& image, const FinderNetwork& finder)
{
    constexpr float Breadth = 64;
    const int shorter = std::min(image.cols, image.rows);
    if (shorter <= NarrowPicture)
        return true;
    float covered = 0;
    for (const FoundLine& line : findLinesAt(image, Breadth / static_cast<float>(shorter), 1, finder))
        covered += line.strength * line.frame.size * line.frame.size;
    return covered > LeastCover * static_cast<float>(image.total());
}

float coverOf(const std::vector<Line>& lines, cv::Size image)
{
    float covered = 0;
    for (const Line& line : lines)
        covered += static_cast<float>(line.box().area());
    return covered / static_cast<float>(image.area());
}

/// From afar, the photograph on a page can pass for a large character or two, and the columns of a table for condensed
/// ones.
bool isConvincing(const std::vector<Line>& lines)
{
    constexpr float NarrowestAspect = 0.55F;
    const Legibility legibility(lines);
    float ems = 0;
    for (const Line& line : lines)
        ems += static_cast<float>(oriented(cv::Rect2f(line.box()), line.direction).size().aspectRatio());
    return legibility.isClear() && legibility.sure > LeastGain && ems > NarrowestAspect * legibility.count;
}

/// Whether several lines have wide gaps, as the rows of a table or a list do.
bool hasSpacedRows(const std::vector<Line>& lines)
{
    const auto hasGap = [](const Line& line) {
        const auto isGap = [&](const Character& before, const Character& after) {
            const cv::Rect2f box = oriented(cv::Rect2f(before.box), line.direction);
            return oriented(cv::Rect2f(after.box), line.direction).x - box.br().x > LeastGutter * box.height / 2;
        };
        return std::ranges::adjacent_find(line.characters, isGap) != line.characters.end();
    };
    return std::ranges::count_if(lines, hasGap) > 2;
}

/// Whether two or more lines have text on both sides of a lane that is clear in all.
bool hasGutter(const std::vector<Line>& lines)
{
    std::vector<cv::Rect2f> boxes;
    for (const Line& line : lines)
        for (const Character& character : line.characters)
            boxes.push_back(oriented(cv::Rect2f(character.box), line.direction));
    std::ranges::sort(boxes, {}, &cv::Rect2f::x);
    cv::Rect2f passed;
    for (const cv::Rect2f& box : boxes) {
        const auto crosses = [&](const Line& line) {
            const cv::Rect2f extent = oriented(cv::Rect2f(line.box()), line.direction);
            return extent.x < box.x - 4 * box.height && extent.br().x > box.x + 2 * box.height;
        };
        if (!passed.empty() && box.x - passed.br().x > LeastGutter * box.height &&
            std::ranges::count_if(lines, crosses) > 1)
            return true;
        passed |= box;
    }
    return false;
}

/// A screen gives a few unsure characters, or many marks and scraps among ink that stays unread.
bool isScreen(const Reading& page)
{
    constexpr std::size_t ShortestWords = 4;
    const auto hasWords = [](const Line& line) {
        std::set<char32_t> letters;
        for (const Character& character : line.characters)
            if (const char32_t first = firstCodePoint(character.text);
                !character.isDoubtful() && scriptOf(first) != Script::Other)
                letters.insert(first);
        return letters.size() >= ShortestWords;
    };
    const Legibility found(page.lines);
    const bool scraps =
        4 * page.layout.value().unread.size() > page.lines.size() && std::ranges::none_of(page.lines, hasWords);
    return !page.lines.empty() && (scraps || (found.sure < LeastGain && !found.isClear()));
}

} // namespace

Reading readCropOrPage(const ReadRequest& request)
{
    if (request.options.structure || !request.knowledge.networks)
        return readHeadlineCrop(request);
    const cv::Mat& image = request.image;
    const NumeralGuidance none;
    const auto asCrop = [&] {
        return readHeadlineCrop({image, request.knowledge, request.options, none, request.stop});
    };
    std::optional<Reading> crop;
    bool parted = false;
    if (looksLikeCrop(image, request.knowledge.lineModel().finder)) {
        // The network judges, since the other engines often read a crop poorly, which does not make it a page.
        ReadOptions byNetwork = request.options;
        byNetwork.engine = Engine::Auto;
        const Reading judged = readHeadlineCrop({image, request.knowledge, byNetwork, none, request.stop});
        crop = request.options.engine == Engine::Auto ? judged : asCrop();
        const std::vector<Line> upright = turned(judged.lines, image.size(), judged.rotation);
        parted = hasGutter(upright) || hasSpacedRows(upright);
        const bool narrow = std::min(image.cols, image.rows) <= NarrowPicture;
        if (!parted && judged.lines.size() <= MostCropLines && coverOf(judged.lines, image.size()) > LeastCover &&
            (narrow || isConvincing(judged.lines)))
            return std::move(*crop);
    }
    const cv::Mat picture = atLevel(image, request.options.level);
    const PageNetwork& network = pageNetworkOf(request.knowledge);
    LevelPage level = levelled(picture, coarseLayoutOf(picture, network, request.stop), network, request.stop);
    const bool page = parted || level.coarse.showsPage();
    if (!page && !crop)
        crop = asCrop();
    // The finder of crops can take a row of a screen's dots for small type.
    if (!page && level.coarse.detected.lines.empty() && coverOf(crop.value().lines, image.size()) < MostStrayCover &&
        !Legibility(crop.value().lines).isClear())
        crop.value().lines.clear();
    if (!page && (level.coarse.detected.lines.size() <= crop.value().lines.size()))
        return std::move(crop.value());
    Reading text = readPageText({picture, request.knowledge, request.options, none, request.stop}, std::move(level));
    if (isScreen(text))
        return crop ? std::move(*crop) : asCrop();
    if (!crop ||
        std::ranges::any_of(text.layout.value().blocks, [](const PageBlock& block) { return block.table.has_value(); }))
        return text;
    const float asHeadline = Legibility(crop->lines).sure;
    const float needed = page ? LeastPageShare * asHeadline : LeastGainFactor * asHeadline + LeastGain;
    return Legibility(text.lines).sure < needed ? std::move(*crop) : text;
}

} // namespace midashi
