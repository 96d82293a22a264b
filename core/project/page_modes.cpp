#include "core/project/page_modes.h"

#include "core/layout/orientation.h"
#include "core/layout/page_reader.h"
#include "core/layout/title_page.h"
#include "core/project/line_regions.h"
#include "core/project/modes.h"
#include "core/project/turned_reading.h"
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

Reading readText(Mode mode, const cv::Mat& page, const Glimpse& glimpse, const Knowledge& knowledge,
                 const ReadOptions& options, const std::stop_token& stop)
{
    std::vector<PageLine> lines;
    for (Block& block : readBlocks(page, glimpse, knowledge, options, stop))
        if (mode == Mode::Text || block.role == TextRole::Headline)
            std::ranges::move(block.lines, std::back_inserter(lines));
    Reading reading{mapInParallel(lines, [&](const PageLine& line) {
        return options.engine == Engine::Auto ? line.line : readAgain(page, line, knowledge, options, stop);
    })};
    finish(reading.lines, page.size(), options.reject);
    return reading;
}

} // namespace

Rotation uprightRotation(const cv::Mat& page, const Glimpse& glimpse, const Networks& networks,
                         const std::stop_token& stop)
{
    std::vector<LineFrame> frames;
    std::ranges::transform(glimpse.look.lines, std::back_inserter(frames), &SeenLine::frame);
    return uprightRotation(page, std::move(frames), networks, stop);
}

Reading readWholePage(Mode mode, const cv::Mat& page, const Glimpse& glimpse, const Knowledge& knowledge,
                      const ReadOptions& options, const std::stop_token& stop)
{
    const Networks& networks = *knowledge.networks;
    const Rotation rotation = options.rotation ? *options.rotation : uprightRotation(page, glimpse, networks, stop);
    return readTurned(page, rotation, [&](const cv::Mat& upright) {
        if (mode == Mode::Title)
            return readTitlePage(upright, knowledge, options, stop);
        return readText(mode, upright, rotation == Rotation::None ? glimpse : glimpseOf(upright, networks, stop),
                        knowledge, options, stop);
    });
}

} // namespace midashi
