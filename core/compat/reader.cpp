#include "core/compat/reader.h"

#include "core/network/line_model.h"

namespace midashi {

Pass spotLine(const cv::Mat& image, LineFrame frame, const Networks& networks)
{
    return spotLine(image, frame, networks.defaultLineModel().reader);
}

Pass settledPass(const cv::Mat& image, const LineFrame& frame, const Networks& networks, const std::stop_token& stop)
{
    return settledPass(image, frame, networks.defaultLineModel().reader, stop);
}

MatchedLine matchByNetwork(const cv::Mat& image, const LineFrame& frame, std::span<const LineFrame> others,
                           const Networks& networks, const std::stop_token& stop, Care care)
{
    return matchByNetwork(image, frame, others, networks.defaultLineModel().reader, stop, care);
}

MatchedLine matchCell(const cv::Mat& image, std::span<const LineFrame> frames, const Networks& networks)
{
    return matchCell(image, frames, networks.defaultLineModel().reader);
}

std::optional<std::string> networkLookalike(const Pattern& pattern, const Networks& networks)
{
    return networkLookalike(pattern, networks.defaultLineModel().reader);
}

void applyTaughtPatterns(const cv::Mat& image, MatchedLine& line, const Library& library, const Networks& networks,
                         const std::stop_token& stop)
{
    applyTaughtPatterns(image, line, {.library = library, .networks = {std::shared_ptr<void>(), &networks}}, stop);
}

} // namespace midashi
