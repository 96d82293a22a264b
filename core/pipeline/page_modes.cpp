#include "core/pipeline/page_modes.h"

#include "core/forms/read/form_reader.h"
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

enum class Blocks : std::uint8_t { All, Headlines };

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

Reading readUprightPage(Blocks wanted, const cv::Mat& page, const CoarseLayout& coarse, const ReadRequest& request)
{
    const ReadOptions& options = request.options;
    Reading reading;
    PageLayout& layout = reading.layout.emplace();
    for (const Block& block : readBlocks(page, coarse, request.knowledge, options, request.stop)) {
        std::vector<Line> lines;
        if (wanted == Blocks::All || block.role == TextRole::Headline) {
            if (options.engine == Engine::Auto)
                std::ranges::transform(block.lines, std::back_inserter(lines), &PageLine::line);
            else
                lines = mapInParallel(block.lines, [&](const PageLine& line) {
                    return readAgain(page, line, request.knowledge, options, request.stop);
                });
        }
        finish(lines, page.size(), options.reject);
        layout.add({kindOf(block.role)}, block.article, lines);
        std::ranges::move(lines, std::back_inserter(reading.lines));
    }
    return reading;
}

Rotation rotationOfPage(const ReadRequest& request, const CoarseLayout& coarse)
{
    const std::optional<Rotation> given = request.options.rotation;
    return given ? *given : uprightRotation(request.image, coarse, request.knowledge, request.stop);
}

Reading readPage(Blocks wanted, const ReadRequest& request, const CoarseLayout& coarse)
{
    const Rotation rotation = rotationOfPage(request, coarse);
    return readTurned(request.image, rotation, [&](const cv::Mat& upright) {
        if (rotation == Rotation::None)
            return readUprightPage(wanted, upright, coarse, request);
        return readUprightPage(wanted, upright, coarseLayoutOf(upright, pageNetworkOf(request.knowledge), request.stop),
                               request);
    });
}

/// Calls `read` with the picture binarised as the options ask, and with its coarse layout.
template <class Read>
Reading withCoarseLayout(const ReadRequest& request, const Read& read)
{
    const cv::Mat picture = atLevel(request.image, request.options.level);
    return read(ReadRequest{picture, request.knowledge, request.options, request.guidance, request.stop},
                coarseLayoutOf(picture, pageNetworkOf(request.knowledge), request.stop));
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
    std::vector<LineFrame> frames;
    std::ranges::transform(coarse.look.lines, std::back_inserter(frames), &DetectedLine::frame);
    return uprightRotation(page, std::move(frames), knowledge.lineModel().reader, stop);
}

Reading readPageText(const ReadRequest& request, const CoarseLayout& coarse)
{
    return readPage(Blocks::All, request, coarse);
}

Reading readPageText(const ReadRequest& request)
{
    return withCoarseLayout(request, std::bind_front(readPage, Blocks::All));
}

Reading readPageHeadlines(const ReadRequest& request)
{
    return withCoarseLayout(request, std::bind_front(readPage, Blocks::Headlines));
}

std::vector<LineFrame> headlineFrames(const cv::Mat& page, const Knowledge& knowledge, const std::stop_token& stop)
{
    std::vector<LineFrame> frames;
    for (const Block& block :
         readBlocks(page, coarseLayoutOf(page, pageNetworkOf(knowledge), stop), knowledge, {}, stop))
        if (block.role == TextRole::Headline)
            std::ranges::transform(block.lines, std::back_inserter(frames), &PageLine::frame);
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
