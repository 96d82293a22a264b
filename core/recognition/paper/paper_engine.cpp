#include "core/recognition/paper/paper_engine.h"

#include "core/image/colour.h"
#include "core/recognition/decode/line_guesses.h"
#include "core/recognition/paper/displacement.h"
#include "core/recognition/paper/projection.h"

namespace midashi {
namespace {

constexpr std::size_t TracedMatches = 5;

} // namespace

Reading readAsPublished(const cv::Mat1b& grey, const Library& library, const ReadOptions& options,
                        const std::stop_token& stop)
{
    const Direction direction = options.direction.value_or(directionByShape(grey));
    Trace trace{options.level ? *options.level : automaticLevel(grey), {}, {}};
    const cv::Mat1b black = blackMask(grey, trace.level);
    trace.profiles = projectLines(black, direction, {options.windowWidth}, stop);
    std::vector<Band> bands = trace.profiles.bands;
    if (isVertical(direction))
        std::ranges::reverse(bands);
    Reading reading;
    for (const Band& band : bands) {
        LineFrame frame = frameOfBand(band, grey.size(), direction);
        frame.size /= library.inkShare();
        TracedLine windows = slideWindow(~black, frame.extended(0.2F), library, {.matches = TracedMatches}, stop);
        if (Line line = acceptedCharacters(windows, direction); !line.characters.empty()) {
            reading.lines.push_back(std::move(line));
            for (const std::size_t index : acceptedWindows(windows))
                windows[index].isPeak = true;
            trace.lines.push_back(std::move(windows));
        }
    }
    if (options.trace)
        reading.trace = std::move(trace);
    return reading;
}

} // namespace midashi
