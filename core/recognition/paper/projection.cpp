#include "core/recognition/paper/projection.h"

#include "core/image/similarity.h"
#include "core/support/error.h"

#include <opencv2/core.hpp>

#include <algorithm>
#include <numeric>

namespace midashi {
namespace {

/// The window moves pixel by pixel unless that would keep more positions than this.
constexpr int MostPositions = 2048;
/// The rows between a screen's dots give 0, so its level lies this far from the lowest value to the ground's mean.
constexpr float ShareOfGround = 0.3F;

/// Running counts along one row, from which any window's a, b, c and e (eq. 6) follow in constant time.
class RowCounts {
public:
    explicit RowCounts(std::span<const std::uint8_t> row) : m_black(row.size() + 1), m_pairs(row.size() + 1)
    {
        for (std::size_t u = 0; u < row.size(); ++u) {
            m_black[u + 1] = m_black[u] + (row[u] != 0 ? 1 : 0);
            m_pairs[u + 1] = m_pairs[u] + (u + 1 < row.size() && row[u] != 0 && row[u + 1] != 0 ? 1 : 0);
        }
    }

    int black(int start, int width) const { return m_black[start + width] - m_black[start]; }

    /// The four-fold correlation between the window and itself shifted by one pixel.
    float projection(int start, int width) const
    {
        const int pairs = width - 1;
        return fourFoldCorrelation(Overlap::fromCounts(pairs, m_pairs[start + pairs] - m_pairs[start],
                                                       black(start, pairs), black(start + 1, pairs)));
    }

private:
    std::vector<int> m_black;
    std::vector<int> m_pairs;
};

void averageInSections(std::span<float> profile, int sections)
{
    const std::size_t count = std::min<std::size_t>(sections, profile.size());
    for (std::size_t section = 0; section < count; ++section) {
        const std::size_t first = section * profile.size() / count;
        const auto part = profile.subspan(first, (section + 1) * profile.size() / count - first);
        std::ranges::fill(part, std::accumulate(part.begin(), part.end(), 0.F) / static_cast<float>(part.size()));
    }
}

/// The mean of the lower of a profile's two levels.
float groundOf(std::span<const float> profile)
{
    constexpr int Rounds = 3;
    auto [low, high] = std::ranges::minmax(profile);
    for (int round = 0; round < Rounds && low < high; ++round) {
        std::array<float, 2> sums{};
        std::array<float, 2> counts{};
        for (const float value : profile) {
            const std::size_t level = value > (low + high) / 2 ? 1 : 0;
            sums[level] += value;
            ++counts[level];
        }
        low = sums[0] / std::max(counts[0], 1.F);
        high = sums[1] / std::max(counts[1], 1.F);
    }
    return low;
}

/// Sections are several pixels high, which is more than matching tolerates. This applies the 30 % rule to the single
/// rows near an edge of a band, whose ground lies `outward` of it: 1 or -1.
float edgeByRows(const cv::Mat1f& profile, float edge, int section, int outward, float textShare)
{
    const auto meanOver = [&](int from, int rows) {
        const cv::Range range =
            cv::Range(std::min(from, from + rows), std::max(from, from + rows)) & cv::Range(0, profile.cols);
        return range.empty() ? 0 : cv::mean(profile.colRange(range))[0];
    };
    const int start = cvRound(edge);
    const double level = std::lerp(meanOver(start + outward * section, outward * 3 * section),
                                   meanOver(start - outward * section, -outward * 3 * section), double{textShare});
    // The edge that has most above the level on its inside.
    int best = start - outward * section;
    double gain = 0;
    double most = 0;
    for (int y = best; y != start + outward * section; y += outward) {
        gain += meanOver(y, outward) - level;
        if (gain > most)
            std::tie(most, best) = std::pair(gain, y + outward);
    }
    return static_cast<float>(best);
}

/// The share of windows in which each row is text, among the windows that hold any.
std::vector<float> textVotes(const cv::Mat1f& projection, float textShare)
{
    std::vector<float> votes(projection.cols);
    for (int position = 0; position < projection.rows; ++position) {
        const std::span<const float> profile(projection[position], projection.cols);
        // The paper's screens give p(y) near 0. A coarser screen lifts the whole profile, so the 30 % are
        // measured from the screen's level.
        const float highest = std::ranges::max(profile);
        const float floor = std::max(std::lerp(std::ranges::min(profile), groundOf(profile), ShareOfGround), 0.F);
        for (std::size_t y = 0; y < profile.size(); ++y)
            votes[y] += profile[y] > floor + textShare * (highest - floor) ? highest - floor : 0;
    }
    return votes;
}

/// Joins bands that only a notch parts: a row between strokes is far thinner than the space between lines.
void closeNotches(std::vector<Band>& bands)
{
    for (std::size_t i = 1; i < bands.size(); ++i) {
        if (bands[i].start - bands[i - 1].end < 0.07F * (bands[i].end - bands[i - 1].start)) {
            bands[i - 1].end = bands[i].end;
            bands.erase(bands.begin() + static_cast<std::ptrdiff_t>(i--));
        }
    }
}

} // namespace

float projectionValue(std::span<const std::uint8_t> row)
{
    return row.empty() ? 0 : RowCounts(row).projection(0, static_cast<int>(row.size()));
}

std::vector<Band> runsAbove(std::span<const float> values, float level)
{
    std::vector<Band> runs;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] <= level)
            continue;
        if (i == 0 || values[i - 1] <= level)
            runs.push_back({static_cast<float>(i), 0});
        runs.back().end = static_cast<float>(i + 1);
    }
    return runs;
}

Profiles projectLines(const cv::Mat1b& black, Direction direction, const ProjectionOptions& options,
                      const std::stop_token& stop)
{
    const cv::Mat1b rows = isVertical(direction) ? cv::Mat1b(black.t()) : black;
    Profiles profiles;
    profiles.direction = direction;
    profiles.windowWidth = std::min(options.windowWidth > 0 ? options.windowWidth : 2 * rows.rows, rows.cols);
    const int travel = rows.cols - profiles.windowWidth;
    profiles.step = travel / MostPositions + 1;
    profiles.projection.create(travel / profiles.step + 1, rows.rows);
    profiles.blackShare.create(profiles.projection.size());
    for (int y = 0; y < rows.rows; ++y) {
        throwIfCancelled(stop);
        const RowCounts counts({rows[y], static_cast<std::size_t>(rows.cols)});
        for (int position = 0; position < profiles.projection.rows; ++position) {
            const int start = position * profiles.step;
            profiles.projection(position, y) = counts.projection(start, profiles.windowWidth);
            profiles.blackShare(position, y) = static_cast<float>(counts.black(start, profiles.windowWidth)) /
                                               static_cast<float>(profiles.windowWidth);
        }
    }
    cv::Mat1f byRow;
    cv::reduce(profiles.projection, byRow, 0, cv::REDUCE_AVG);
    for (int position = 0; position < profiles.projection.rows; ++position)
        averageInSections({profiles.projection[position], static_cast<std::size_t>(rows.rows)}, options.sections);

    // Averaging over all windows: a row belongs to a line if it is text in enough of them. A short second line
    // reaches only some, so the vote need not be a majority.
    const std::vector<float> votes = textVotes(profiles.projection, options.textShare);
    profiles.bands = runsAbove(votes, 0.4F * std::ranges::max(votes));
    closeNotches(profiles.bands);
    const int section = (rows.rows + options.sections - 1) / options.sections;
    for (Band& band : profiles.bands)
        if (band.size() > static_cast<float>(4 * section))
            band = {edgeByRows(byRow, band.start, section, -1, options.textShare),
                    edgeByRows(byRow, band.end, section, 1, options.textShare)};
    float largest = 0;
    for (const Band& band : profiles.bands)
        largest = std::max(largest, band.size());
    std::erase_if(profiles.bands, [largest](const Band& band) { return band.size() < std::max(6.F, 0.3F * largest); });
    return profiles;
}

} // namespace midashi
