#include "core/tables/bands.h"

#include "core/tables/table_view.h"

#include <map>
#include <numeric>

namespace midashi {
namespace {

/// Edges that are closer are those of one rule, single or double.
constexpr float WidestDoubleRule = 0.6F * TableView::Em;
/// Text may reach so far over a boundary without spanning it.
constexpr float Overhang = 0.3F * TableView::Em;
/// In nats: the most that one pair of cells counts for, what it costs to cut a cell, and what a boundary must gain.
constexpr float MostPairScore = 4;
constexpr float CutCost = 1.5F;
constexpr float LeastBoundaryGain = 1;
/// A cell that spans several bands shares one with cells on both sides of a true boundary, so it counts for less.
constexpr float SharingWeight = 0.4F;

} // namespace

Bands::Bands(Stretch table, const std::vector<Stretch>& frames, const std::vector<Stretch>& cells,
             const std::vector<BandScore>& scores)
    : m_boundaries{{table.start}, {table.end}}
{
    addEdgesOf(frames);
    std::vector<BandScore> open = scores;
    do {
        std::erase_if(open, [&](const BandScore& score) {
            return at(cells[score.first].middle()) != at(cells[score.second].middle());
        });
    } while (addBestBoundary(cells, open));
    findSpans(cells, scores);
}

int Bands::at(float position) const
{
    const auto first = m_boundaries.begin() + 1;
    return static_cast<int>(std::ranges::upper_bound(first, m_boundaries.end() - 1, position, {}, &Boundary::at) -
                            first);
}

cv::Range Bands::withinFrame(cv::Range span, Stretch frame) const
{
    while (m_boundaries[span.start].isDrawn && startOf(span.start) > frame.start + WidestDoubleRule)
        --span.start;
    while (m_boundaries[span.end].isDrawn && startOf(span.end) < frame.end - WidestDoubleRule)
        ++span.end;
    return span;
}

void Bands::addEdgesOf(const std::vector<Stretch>& frames)
{
    std::vector<float> edges;
    for (const Stretch& frame : frames)
        edges.insert(edges.end(), {frame.start, frame.end});
    std::ranges::sort(edges);
    for (auto first = edges.begin(); first != edges.end();) {
        auto last = std::adjacent_find(first, edges.end(),
                                       [](float edge, float next) { return next - edge > WidestDoubleRule; });
        last -= last == edges.end() ? 1 : 0;
        if (*first > startOf(0) + WidestDoubleRule && *last < startOf(count()) - WidestDoubleRule)
            m_boundaries.insert(m_boundaries.end() - 1, {(*first + *last) / 2, true});
        first = last + 1;
    }
}

/// `scores` are of cells whose middles are still in one band.
bool Bands::addBestBoundary(const std::vector<Stretch>& cells, const std::vector<BandScore>& scores)
{
    // Whole numbers, so that a level stretch of the sum is exactly level.
    constexpr float StepsPerNat = 1024;
    const float origin = startOf(0);
    std::vector<int> gains(cvCeil(startOf(count()) - origin) + 1);
    const auto add = [&](float from, float to, float gain) {
        const auto indexOf = [&](float position) {
            return std::clamp<std::ptrdiff_t>(cvRound(position - origin), 0, std::ssize(gains) - 1);
        };
        if (from < to) {
            gains[indexOf(from)] += cvRound(StepsPerNat * gain);
            gains[indexOf(to)] -= cvRound(StepsPerNat * gain);
        }
    };
    for (const Stretch& cell : cells) {
        add(cell.start + Overhang, cell.end - Overhang, -CutCost);
        // Of places that are otherwise as good, the one that is clear of all text.
        add(cell.start - Overhang / 2, cell.end + Overhang / 2, -1 / StepsPerNat);
    }
    for (const BandScore& score : scores) {
        const auto [before, after] = std::ranges::minmax(cells[score.first], cells[score.second], {}, &Stretch::middle);
        add(std::max(before.end - Overhang, before.middle() + 1), std::min(after.start + Overhang, after.middle() - 1),
            -std::clamp(score.shared, -MostPairScore, MostPairScore) * (score.shared > 0 ? SharingWeight : 1));
    }
    std::partial_sum(gains.begin(), gains.end(), gains.begin());
    const auto first = std::ranges::max_element(gains);
    if (*first <= cvRound(StepsPerNat * LeastBoundaryGain))
        return false;
    const auto last = std::find_if(first, gains.end(), [&](int gain) { return gain != *first; });
    const float position = origin + static_cast<float>((first - gains.begin()) + (last - gains.begin()) - 1) / 2;
    m_boundaries.insert(m_boundaries.begin() + at(position) + 1, {position});
    return true;
}

void Bands::findSpans(const std::vector<Stretch>& cells, const std::vector<BandScore>& scores)
{
    for (const Stretch& cell : cells)
        m_spans.emplace_back(at(std::min(cell.start + Overhang, cell.middle())),
                             at(std::max(cell.end - Overhang, cell.middle())) + 1);
    // For each cell, how surely it shares a band with the neighbours that lie in that band alone.
    std::vector<std::map<int, float>> sharing(cells.size());
    for (const BandScore& score : scores)
        for (const auto& [own, other] : {std::pair(score.first, score.second), {score.second, score.first}})
            if (m_spans[other].size() == 1)
                sharing[own][m_spans[other].start] += score.shared;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        cv::Range& span = m_spans[cell];
        while (sharing[cell][span.start - 1] > 0)
            --span.start;
        while (sharing[cell][span.end] > 0)
            ++span.end;
        if (span.size() > 1)
            span = widestCentred(span, cells[cell].middle(), sharing[cell]);
    }
}

cv::Range Bands::widestCentred(cv::Range span, float middle, const std::map<int, float>& sharing) const
{
    const auto isOpen = [&](int band) {
        const auto found = sharing.find(band);
        return band >= 0 && band < count() && (found == sharing.end() || found->second > -MostPairScore);
    };
    const auto offCentre = [&](cv::Range range) {
        return std::abs((startOf(range.start) + startOf(range.end)) / 2 - middle);
    };
    // Undrawn boundaries lie midway between the texts, and not where the typesetter had them.
    const float tolerance =
        std::max(offCentre(span), (startOf(span.end) - startOf(span.start)) / static_cast<float>(3 * span.size()));
    cv::Range widest = span;
    for (int start = span.start; start == span.start || isOpen(start); --start)
        for (int end = span.end; end == span.end || isOpen(end - 1); ++end)
            if (end - start > widest.size() && offCentre({start, end}) < tolerance)
                widest = {start, end};
    return widest;
}

} // namespace midashi
