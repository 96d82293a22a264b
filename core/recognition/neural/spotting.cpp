#include "core/recognition/neural/spotting.h"

#include "core/network/reader_network.h"
#include "core/recognition/neural/spots.h"
#include "core/support/error.h"

namespace midashi {
namespace {

constexpr SpotGrid ReaderGrid{ReaderNetwork::StripEm, ReaderNetwork::StripBreadth, MapStride};

} // namespace

Spot spotAt(const Spotted& spotted, int column)
{
    return spotOn(spotted.spots, column, ReaderGrid);
}

Pass spotLine(const cv::Mat& image, LineFrame frame, const ReaderNetwork& reader)
{
    frame = readablePart(frame, image.size());
    Strip strip(image, frame, ReaderGrid.em, ReaderGrid.breadth, Sampling::Aligned);
    Spotted spotted = reader.spot(strip.pixels(), frame.direction);
    std::vector<Spot> spots = spotsIn(spotted.spots, ReaderGrid);
    return {frame, std::move(strip), std::move(spotted), std::move(spots)};
}

float misfit(const Anchor& anchor)
{
    return misfitIn(anchor, ReaderGrid.em, ReaderGrid.breadth);
}

Pass settledPass(const cv::Mat& image, const LineFrame& frame, const ReaderNetwork& reader, const std::stop_token& stop)
{
    Pass pass = spotLine(image, frame, reader);
    for (int recut = 0; recut < MostRecuts; ++recut) {
        throwIfCancelled(stop);
        const std::optional<LineFrame> better = frameToRecut(pass.frame, pass.strip, pass.spots, image.size());
        if (!better)
            break;
        pass = spotLine(image, *better, reader);
    }
    return pass;
}

} // namespace midashi
