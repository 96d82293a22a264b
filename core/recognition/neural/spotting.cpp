#include "core/recognition/neural/spotting.h"

#include "core/network/reader_network.h"
#include "core/support/error.h"
#include "core/support/statistics.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

constexpr float Em = ReaderNetwork::StripEm;
constexpr float Stride = MapStride;
/// Longer lines are not headlines, and would take memory without bound.
constexpr float MostEms = 400;
/// Columns below this logit are not worth classifying.
constexpr float LeastLogit = -3;
/// Nor are those within a character whose logit is so much higher.
constexpr float HopelessLead = 5;
/// What the reader tolerates well: pixels off the middle, and log factors of size and aspect.
constexpr float EasyOffset = 2;
constexpr float EasyLogSize = 0.08F;
constexpr float EasyLogAspect = 0.2F;
/// Cutting a line out again gains nothing below this median misfit.
constexpr float MostSettledMisfit = 1.5F;

/// Several columns vote for each character; the surest speaks for it.
std::vector<Spot> spotsIn(const Spotted& spotted)
{
    std::vector<Spot> votes;
    for (int column = 0; column < spotted.spots.cols; ++column)
        if (spotted.spots(Spotted::CentreLogit, column) >= LeastLogit)
            votes.push_back(spotAt(spotted, column));
    std::ranges::stable_sort(votes, std::greater(), &Spot::logit);
    std::vector<Spot> spots;
    for (const Spot& vote : votes) {
        const auto same = [&](const Spot& spot) {
            const float reach = spot.logit > vote.logit + HopelessLead ? 0.45F * spot.length
                                                                       : 0.22F * std::min(spot.length, vote.length);
            return std::abs(spot.anchor.centre.x - vote.anchor.centre.x) < std::max(2.5F, reach);
        };
        if (std::ranges::none_of(spots, same))
            spots.push_back(vote);
    }
    std::ranges::sort(spots, {}, &Spot::column);
    return spots;
}

std::vector<Anchor> sureAnchors(const std::vector<Spot>& spots)
{
    std::vector<Anchor> anchors;
    for (const Spot& spot : spots)
        if (spot.logit > 0)
            anchors.push_back(spot.anchor);
    return anchors;
}

LineFrame betterFrame(std::vector<Anchor> anchors, const Pass& pass)
{
    // Halfway between the small and the large characters, so that both stay within the spotter's reach.
    std::vector<float> sizes;
    std::ranges::transform(anchors, std::back_inserter(sizes), &Anchor::size);
    const float size = std::sqrt(quantile(sizes, 0.15F) * quantile(sizes, 0.85F));
    // The spotter's aspect is a guess at the type's design; following it only part of the way is safer.
    for (Anchor& anchor : anchors)
        anchor = {anchor.centre, size, std::pow(anchor.aspect, 0.8F)};
    LineFrame frame = frameThrough(anchors, pass.strip);
    frame.aspect = std::clamp(frame.aspect, 0.3F, 2.F);
    return frame;
}

/// Whether sure characters reach an end of the strip that the image goes beyond.
bool runsOn(const Pass& pass, const std::vector<Anchor>& anchors, cv::Size image)
{
    const LineFrame longer = pass.frame.extended(1).clipped(image, 0.4F);
    const auto open = [&](float room, cv::Point2f end, cv::Point2f furtherEnd) {
        return room < 1.1F * Em && cv::norm(end - furtherEnd) > 0.5 * pass.frame.size;
    };
    return open(anchors.front().centre.x, pass.frame.start, longer.start) ||
           open(static_cast<float>(pass.strip.length()) - anchors.back().centre.x, pass.frame.end, longer.end);
}

} // namespace

Spot spotAt(const Spotted& spotted, int column)
{
    const auto value = [&](Spotted::Row row) { return spotted.spots(row, column); };
    const cv::Point2f centre((static_cast<float>(column) + 0.5F + value(Spotted::OffsetAlong)) * Stride,
                             ReaderNetwork::StripBreadth / 2.F + value(Spotted::OffsetAcross) * Stride);
    return {column,
            value(Spotted::CentreLogit),
            Em * std::exp(value(Spotted::LogLength)),
            {centre, Em * std::exp(value(Spotted::LogSize)), std::exp(value(Spotted::LogAspect))}};
}

Pass spotLine(const cv::Mat& image, LineFrame frame, const ReaderNetwork& reader)
{
    frame = frame.clipped(image.size(), 0.4F);
    frame.end = frame.start + frame.along() * std::min(frame.length(), MostEms * frame.size * frame.aspect);
    Strip strip(image, frame, Em, ReaderNetwork::StripBreadth, Sampling::Aligned);
    Spotted spotted = reader.spot(strip.pixels(), frame.direction);
    std::vector<Spot> spots = spotsIn(spotted);
    return {frame, std::move(strip), std::move(spotted), std::move(spots)};
}

float misfit(const Anchor& anchor)
{
    return std::max({std::abs(anchor.centre.y - ReaderNetwork::StripBreadth / 2.F) / EasyOffset,
                     std::abs(std::log(anchor.size / Em)) / EasyLogSize,
                     std::abs(std::log(anchor.aspect)) / EasyLogAspect});
}

Pass settledPass(const cv::Mat& image, const LineFrame& frame, const ReaderNetwork& reader, const std::stop_token& stop)
{
    constexpr int MostRecuts = 2;
    Pass pass = spotLine(image, frame, reader);
    for (int recut = 0; recut < MostRecuts; ++recut) {
        throwIfCancelled(stop);
        const std::vector<Anchor> anchors = sureAnchors(pass.spots);
        if (anchors.empty())
            break;
        const bool cutShort = runsOn(pass, anchors, image.size());
        if (!cutShort && medianOf(anchors, misfit) < MostSettledMisfit)
            break;
        pass = spotLine(image, betterFrame(anchors, pass).extended(cutShort ? 4 : 0), reader);
    }
    return pass;
}

} // namespace midashi
