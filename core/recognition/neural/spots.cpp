#include "core/recognition/neural/spots.h"

#include "core/support/statistics.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

/// Longer lines are not headlines, and would take memory without bound.
constexpr float MostEms = 400;
/// Columns below this logit are not worth classifying.
constexpr float LeastLogit = -3;
/// Nor are those within a character whose logit is so much higher.
constexpr float HopelessLead = 5;
/// What the reader tolerates well: ems off the middle, and log factors of size and aspect.
constexpr float EasyOffset = 1 / 16.F;
constexpr float EasyLogSize = 0.08F;
constexpr float EasyLogAspect = 0.2F;
/// Cutting a line out again gains nothing below this median misfit.
constexpr float MostSettledMisfit = 1.5F;

std::vector<Anchor> sureAnchors(const std::vector<Spot>& spots)
{
    std::vector<Anchor> anchors;
    for (const Spot& spot : spots)
        if (spot.logit > 0)
            anchors.push_back(spot.anchor);
    return anchors;
}

LineFrame betterFrame(std::vector<Anchor> anchors, const Strip& strip)
{
    // Halfway between the small and the large characters, so that both stay within the spotter's reach.
    std::vector<float> sizes;
    std::ranges::transform(anchors, std::back_inserter(sizes), &Anchor::size);
    const float size = std::sqrt(quantile(sizes, 0.15F) * quantile(sizes, 0.85F));
    // The spotter's aspect is a guess at the type's design; following it only part of the way is safer.
    for (Anchor& anchor : anchors)
        anchor = {anchor.centre, size, std::pow(anchor.aspect, 0.8F)};
    LineFrame frame = frameThrough(anchors, strip);
    frame.aspect = std::clamp(frame.aspect, 0.3F, 2.F);
    return frame;
}

/// Whether sure characters reach an end of the strip that the image goes beyond.
bool runsOn(const LineFrame& frame, const Strip& strip, const std::vector<Anchor>& anchors, cv::Size image)
{
    const LineFrame longer = frame.extended(1).clipped(image, 0.4F);
    const auto open = [&](float room, cv::Point2f end, cv::Point2f furtherEnd) {
        return room < 1.1F * strip.em() && cv::norm(end - furtherEnd) > 0.5 * frame.size;
    };
    return open(anchors.front().centre.x, frame.start, longer.start) ||
           open(static_cast<float>(strip.length()) - anchors.back().centre.x, frame.end, longer.end);
}

} // namespace

LineFrame readablePart(LineFrame frame, cv::Size image)
{
    frame = frame.clipped(image, 0.4F);
    frame.end = frame.start + frame.along() * std::min(frame.length(), MostEms * frame.size * frame.aspect);
    return frame;
}

std::vector<Spot> spotsIn(const cv::Mat1f& values, const SpotGrid& grid)
{
    constexpr float LeastEmsApart = 2.5F / 32;
    std::vector<Spot> votes;
    for (int column = 0; column < values.cols; ++column)
        if (values(Spotted::CentreLogit, column) >= LeastLogit)
            votes.push_back(spotOn(values, column, grid));
    std::ranges::stable_sort(votes, std::greater(), &Spot::logit);
    std::vector<Spot> spots;
    for (const Spot& vote : votes) {
        const auto same = [&](const Spot& spot) {
            const float reach = spot.logit > vote.logit + HopelessLead ? 0.45F * spot.length
                                                                       : 0.22F * std::min(spot.length, vote.length);
            return std::abs(spot.anchor.centre.x - vote.anchor.centre.x) < std::max(LeastEmsApart * grid.em, reach);
        };
        if (std::ranges::none_of(spots, same))
            spots.push_back(vote);
    }
    std::ranges::sort(spots, {}, &Spot::column);
    return spots;
}

std::optional<LineFrame> fittedFrame(const Strip& strip, const std::vector<Spot>& spots)
{
    const std::vector<Anchor> anchors = sureAnchors(spots);
    const auto misfitOf = [&](const Anchor& anchor) { return misfitIn(anchor, strip.em(), strip.breadth()); };
    if (anchors.empty() || medianOf(anchors, misfitOf) < MostSettledMisfit)
        return std::nullopt;
    return betterFrame(anchors, strip);
}

std::optional<LineFrame> frameToRecut(const LineFrame& frame, const Strip& strip, const std::vector<Spot>& spots,
                                      cv::Size image)
{
    if (const std::vector<Anchor> anchors = sureAnchors(spots);
        !anchors.empty() && runsOn(frame, strip, anchors, image))
        return betterFrame(anchors, strip).extended(4);
    return fittedFrame(strip, spots);
}

void dropSpotsOfOthers(std::vector<Spot>& spots, const Strip& strip, const LineFrame& own,
                       std::span<const LineFrame> others)
{
    std::erase_if(spots, [&](const Spot& spot) {
        const cv::Point2f centre = strip.toImage(spot.anchor.centre);
        return !own.contains(centre) &&
               std::ranges::any_of(others, [&](const LineFrame& other) { return other.contains(centre); });
    });
}

Spot spotOn(const cv::Mat1f& values, int column, const SpotGrid& grid)
{
    const auto value = [&](Spotted::Row row) { return values(row, column); };
    const auto stride = static_cast<float>(grid.stride);
    const cv::Point2f centre((static_cast<float>(column) + 0.5F + value(Spotted::OffsetAlong)) * stride,
                             static_cast<float>(grid.breadth) / 2 + value(Spotted::OffsetAcross) * stride);
    return {column,
            value(Spotted::CentreLogit),
            grid.em * std::exp(value(Spotted::LogLength)),
            {centre, grid.em * std::exp(value(Spotted::LogSize)), std::exp(value(Spotted::LogAspect))}};
}

float misfitIn(const Anchor& anchor, float em, int breadth)
{
    return std::max({std::abs(anchor.centre.y - static_cast<float>(breadth) / 2) / em / EasyOffset,
                     std::abs(std::log(anchor.size / em)) / EasyLogSize,
                     std::abs(std::log(anchor.aspect)) / EasyLogAspect});
}

} // namespace midashi
