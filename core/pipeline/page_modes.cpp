#include "core/pipeline/page_modes.h"

#include "core/forms/read/form_reader.h"
#include "core/image/resample.h"
#include "core/layout/detect/unread.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/layout/geometry/orientation.h"
#include "core/layout/page_reader.h"
#include "core/layout/titles/title_page.h"
#include "core/network/line_model.h"
#include "core/network/page_network.h"
#include "core/pipeline/crop_modes.h"
#include "core/pipeline/line_regions.h"
#include "core/pipeline/turned_reading.h"
#include "core/recognition/recogniser.h"
#include "core/support/parallel.h"

namespace midashi {
namespace {

/// The line as another engine reads it. Its place in the page stays what the network found.
Line readAgain(const cv::Mat& page, const PageLine& found, const Knowledge& knowledge, const ReadOptions& options,
               const std::stop_token& stop)
{
    const RegionSettings region = regionAround(found.frame, page.size());
    const Reading reading =
        readHeadline(pictureOf(page, region), knowledge, {options.engine, found.line.direction}, stop);
    Line line = found.line;
    line.characters.clear();
    for (Line& part : shifted(reading.lines, areaOf(region, page.size()).tl()))
        if (part.characters.size() > line.characters.size())
            line.characters = std::move(part.characters);
    return line;
}

PageBlock pageBlockOf(const Block& block, cv::Size page)
{
    PageBlock stored{block.kind, {}, block.table};
    if (!block.isText())
        stored.outline = cornersOf(clampedTo(page, block.area));
    if (stored.table)
        for (TableCell& cell : stored.table->cells)
            cell.box = clampedTo(page, cell.box);
    return stored;
}

Reading readLevelPage(PageScope scope, const LevelPage& level, const ReadRequest& request)
{
    const ReadOptions& options = request.options;
    const cv::Mat& page = level.rectified.image();
    const GivenRoles given = [&](const cv::Rect& box) {
        return roleGivenTo(level.rectified.inPicture(box), options.roles);
    };
    const PageContents contents = readContents(level, request.knowledge, scope, options.direction, given, request.stop);
    Reading reading;
    PageLayout& layout = reading.layout.emplace();
    for (const Block& block : contents.blocks) {
        if (scope == PageScope::Headlines && block.kind != BlockKind::Heading)
            continue;
        std::vector<Line> lines;
        if (options.engine == Engine::Auto)
            std::ranges::transform(block.lines, std::back_inserter(lines), &PageLine::line);
        else
            lines = mapInParallel(block.lines, [&](const PageLine& line) {
                return readAgain(page, line, request.knowledge, options, request.stop);
            });
        finish(lines, page.size(), options.reject);
        layout.add(pageBlockOf(block, page.size()), block.article, lines);
        std::ranges::move(lines, std::back_inserter(reading.lines));
    }
    if (scope != PageScope::Headlines) {
        for (const DetectedLine& line : contents.unread)
            layout.unread.push_back(clampedTo(page.size(), enclosing(surroundings(line.frame))));
        layout.quality = qualityOf(reading.lines, contents.unread);
    }
    return level.rectified.inPicture(std::move(reading));
}

Rotation rotationOfPage(const ReadRequest& request, const CoarseLayout& coarse)
{
    const std::optional<Rotation> given = request.options.rotation;
    return given ? *given : uprightRotation(request.image, coarse, request.knowledge, request.stop);
}

Reading readPage(PageScope scope, const ReadRequest& request, LevelPage level)
{
    const Rotation rotation = rotationOfPage(
        {level.rectified.image(), request.knowledge, request.options, request.guidance, request.stop}, level.coarse);
    if (rotation != Rotation::None) {
        level.rectified = level.rectified.turnedBy(rotation);
        level.coarse = coarseLayoutOf(level.rectified.image(), pageNetworkOf(request.knowledge), request.stop);
    }
    Reading reading =
        turnedReading(readLevelPage(scope, level, request), turned(request.image.size(), rotation), -rotation);
    reading.rotation = rotation;
    return reading;
}

/// Calls `read` with the picture binarised as the options ask, and with its coarse layout.
template <class Read>
Reading withCoarseLayout(const ReadRequest& request, const Read& read)
{
    const cv::Mat picture = atLevel(request.image, request.options.level);
    return read(ReadRequest{picture, request.knowledge, request.options, request.guidance, request.stop},
                coarseLayoutOf(picture, pageNetworkOf(request.knowledge), request.stop));
}

Reading levelAndRead(PageScope scope, const ReadRequest& request)
{
    return withCoarseLayout(request, [scope](const ReadRequest& page, const CoarseLayout& coarse) {
        return readPage(scope, page, levelled(page.image, coarse, pageNetworkOf(page.knowledge), page.stop));
    });
}

} // namespace

const PageNetwork& pageNetworkOf(const Knowledge& knowledge)
{
    if (!knowledge.networks)
        throw std::invalid_argument("reading a page needs the networks");
    return knowledge.networks->get<PageNetwork>();
}

Rotation uprightRotation(const cv::Mat& page, const CoarseLayout& coarse, const Knowledge& knowledge,
                         const std::stop_token& stop)
{
    return uprightRotation(page, coarse.frames(), knowledge.lineModel().reader, stop);
}

Reading readPageText(const ReadRequest& request, LevelPage level)
{
    return readPage(PageScope::Everything, request, std::move(level));
}

Reading readPageText(const ReadRequest& request)
{
    return levelAndRead(PageScope::Everything, request);
}

Reading readPageHeadlines(const ReadRequest& request)
{
    return levelAndRead(PageScope::Headlines, request);
}

Reading readPageAsTable(const ReadRequest& request)
{
    return levelAndRead(PageScope::Table, request);
}

std::vector<LineFrame> headlineFrames(const cv::Mat& page, const Knowledge& knowledge, const std::stop_token& stop)
{
    const PageNetwork& network = pageNetworkOf(knowledge);
    const LevelPage level = levelled(page, coarseLayoutOf(page, network, stop), network, stop);
    std::vector<LineFrame> frames;
    for (const Block& block : readContents(level, knowledge, PageScope::Headlines, {}, noGivenRoles, stop).blocks)
        for (const PageLine& line : block.lines)
            if (block.kind == BlockKind::Heading)
                frames.push_back(level.rectified.inPicture(line.frame));
    return frames;
}

Reading readPageAsTitlePage(const ReadRequest& request)
{
    return withCoarseLayout(request, [](const ReadRequest& page, const CoarseLayout& coarse) {
        return readTurned(page.image, rotationOfPage(page, coarse), [&](const cv::Mat& upright) {
            return readTitlePage(upright, page.knowledge, page.options, page.stop);
        });
    });
}

/// A form is upright when it matches a registered one.
Reading readPageAsForm(const ReadRequest& request)
{
    const cv::Mat picture = atLevel(request.image, request.options.level);
    ReadOptions asItLies = request.options;
    asItLies.rotation = Rotation::None;
    const auto read = [&](const cv::Mat& upright) {
        return readForm(upright, request.knowledge, asItLies, request.stop);
    };
    const auto isRecognised = [](const Reading& reading) {
        return !reading.filing.value_or(Filing()).documentClass.empty();
    };
    Reading first = readTurned(picture, request.options.rotation.value_or(Rotation::None), read);
    if (!request.options.rotation && !isRecognised(first))
        for (const Rotation rotation : Turns)
            if (Reading other = readTurned(picture, rotation, read); isRecognised(other))
                return other;
    return first;
}

} // namespace midashi
