#include "core/recognition/sc/sc_matcher.h"

#include "core/image/resample.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/twins.h"
#include "core/recognition/sc/sc_strip.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <map>

namespace midashi {
namespace {

constexpr float ScEm = ScStrip::Em;
/// In nats: what an em of usual print earns, and what every character costs.
constexpr float GainPerEm = 40;
constexpr float CharacterCost = 8;
/// The share of that gain which some pattern would earn on anything.
constexpr float ChanceShare = 0.25F;
/// What a rival loses, in nats, for explaining less, and for leaving more over. The second tells on clean print.
constexpr float RivalCost = 22;
constexpr float ResidueCost = 6;
/// A voicing mark stands elsewhere in every typeface, and misplaced it costs more than if it were missing.
constexpr float VoicingShare = 0.4F;
/// A line whose best windows correlate less than this is not taken as the measure of what is usual.
constexpr float LeastUsualCorrelation = 0.6F;
/// Peaks below this share of the usual correlation are not worth refining.
constexpr float LeastPeakShare = 0.6F;
/// From this share on, a window surely holds an intricate character, and its rivals are fitted too. Plain shapes
/// would gain too much from that.
constexpr float LeastRivalFitShare = 0.9F;
constexpr float Stiffness = 6;
/// The conviction that windows on a screen reach.
constexpr float ChanceConviction = 0.4F;
constexpr int ProbedEms = 5;

/// The number of black-white changes along rows and columns.
int intricacy(const BitPattern& bits)
{
    int changes = 0;
    std::uint32_t above = 0;
    for (const std::uint32_t row : bits.rows) {
        changes += std::popcount(row ^ (row << 1)) + std::popcount(row ^ above);
        above = row;
    }
    return changes;
}

/// A plain shape such as 一 fits many things at many sizes, so only an intricate one shows where the line is.
float conviction(const WindowMatch& scored)
{
    if (scored.matches.empty())
        return 0;
    const auto changes = static_cast<float>(intricacy(scored.matches.front().pattern->bits));
    return scored.correlation() * std::pow(std::min(changes / 300, 1.F), 0.4F);
}

Anchor anchorOf(const WindowMatch& scored)
{
    const cv::Rect2f& box = scored.box;
    return {centreOf(box), box.height, box.width * FullSpan / static_cast<float>(scored.span) / box.height};
}

cv::Range busiestStretch(const ScStrip& strip, int ems)
{
    const auto em = static_cast<int>(ScEm);
    const int length = strip.strip().length();
    std::vector<float> upTo{0};
    for (int x = 0; x + em <= length; x += em)
        upTo.push_back(upTo.back() +
                       strip.contrastAt({static_cast<float>(x), (ScStrip::Breadth - ScEm) / 2, ScEm, ScEm}));
    int best = 0;
    for (int first = 0; first + ems < std::ssize(upTo); ++first)
        if (upTo[first + ems] - upTo[first] > upTo[best + ems] - upTo[best])
            best = first;
    return {best * em, std::min((best + ems) * em, length)};
}

/// The most convincing windows that do not overlap.
std::vector<WindowMatch> strongest(std::vector<WindowMatch> windows, std::size_t count, float mostOverlap)
{
    std::ranges::stable_sort(windows, std::greater(), conviction);
    std::vector<WindowMatch> kept;
    for (const WindowMatch& scored : windows) {
        const auto overlaps = [&](const WindowMatch& other) {
            return (other.box & scored.box).width > mostOverlap * std::max(other.box.width, scored.box.width);
        };
        if (kept.size() < count && std::ranges::none_of(kept, overlaps))
            kept.push_back(scored);
    }
    return kept;
}

/// The path that explains most of the line's variance is the best one (Kovalevsky): a window earns its length
/// times its contrast times its squared correlation, less what any pattern would explain by chance.
Candidate candidateOf(const WindowMatch& scored, const Strip& strip, float usualContrast, float usualCorrelation)
{
    const float length = static_cast<float>(scored.span) / FullSpan;
    const float strength = std::pow(std::min(scored.contrast / usualContrast, 1.0F), 0.7F);
    const auto explained = [&](float correlation) { return std::pow(correlation / usualCorrelation, 2.F); };
    const auto unexplained = [](float correlation) { return 1.01F - correlation * correlation; };
    const float best = explained(scored.correlation());
    const float gain = GainPerEm * length * (strength * best - ChanceShare) - CharacterCost;
    Candidate candidate{
        scored.box.x / ScEm, scored.box.br().x / ScEm, strip.toImage(scored.box), sigmoid(gain / 4), {}, {}};
    const char32_t seen = firstCodePoint(scored.matches.front().pattern->label);
    for (const Match& match : scored.matches) {
        const float correlation = std::abs(match.score);
        const float loss = RivalCost * (best - explained(correlation)) +
                           ResidueCost * std::log(unexplained(correlation) / unexplained(scored.correlation()));
        const float score = gain - loss * (isVoicingOf(seen, firstCodePoint(match.pattern->label)) ? VoicingShare : 1);
        candidate.choices.push_back(
            {match.pattern->label, score, {{}, correlation}, match.pattern->style, match.score < 0});
    }
    // Windows hold some paper at both ends, which neighbours may share.
    const float paper = 0.04F;
    candidate.start += paper;
    candidate.end -= paper;
    return candidate;
}

struct Scan {
    MatchedLine line;
    std::vector<Anchor> anchors;
};

Scan scanLine(const ScStrip& strip, const std::stop_token& stop)
{
    std::vector<WindowMatch> peaks;
    for (const Span span : Spans) {
        throwIfCancelled(stop);
        const cv::Size2f size(ScEm * static_cast<float>(span) / FullSpan, ScEm);
        const std::vector<WindowMatch> found =
            strip.peaks(size, span, {0, strip.strip().length()}, span > 2 ? 2.5F : 1.5F);
        peaks.insert(peaks.end(), found.begin(), found.end());
    }
    std::vector<WindowMatch> full = peaks;
    std::erase_if(full, [](const WindowMatch& scored) { return scored.span != FullSpan; });
    const std::vector<WindowMatch> typical = strongest(full, 4, 0.2F);
    if (typical.empty())
        return {};
    const float usualContrast = medianOf(typical, &WindowMatch::contrast);
    const float roughCorrelation = medianOf(typical, &WindowMatch::correlation);
    const float usualCorrelation = std::max(roughCorrelation, LeastUsualCorrelation);

    Scan scan;
    std::vector<WindowMatch> windows;
    for (const WindowMatch& peak : peaks) {
        throwIfCancelled(stop);
        if (peak.correlation() < LeastPeakShare * roughCorrelation || peak.contrast < 0.25F * usualContrast)
            continue;
        WindowMatch scored = strip.refined(peak, Stiffness);
        if (scored.matches.empty())
            continue;
        if (scored.span == FullSpan && conviction(scored) > LeastRivalFitShare * roughCorrelation)
            scored = strip.fittedToEach(std::move(scored), Stiffness);
        windows.push_back(scored);
        scan.line.candidates.push_back(candidateOf(scored, strip.strip(), usualContrast, usualCorrelation));
    }
    // A screen reads as the same few characters over and over, so each repeat counts for less.
    std::map<std::string, int> repeats;
    for (const std::size_t index : plainPath(scan.line.candidates)) {
        const WindowMatch& scored = windows[index];
        const float worth = 3 * std::max(conviction(scored) - ChanceConviction, 0.F) * scored.box.width / ScEm;
        scan.line.merit += std::ldexp(worth, -repeats[scored.matches.front().pattern->label]++);
        if (scored.span >= 6 && conviction(scored) > 0.75F * roughCorrelation)
            scan.anchors.push_back(anchorOf(strip.refined(scored, 0)));
    }
    return scan;
}

/// Left to itself, a fit on stripes shrinks or stretches until they look like 三.
bool isPlausible(const LineFrame& frame)
{
    return frame.aspect > 0.5F && frame.aspect < 1.8F;
}

bool differsMuch(const LineFrame& first, const LineFrame& second)
{
    const auto offset = [&](cv::Point2f point) {
        return std::abs((point - first.start).dot(first.across())) / first.size;
    };
    return std::max({offset(second.start), offset(second.end), std::abs(second.size / first.size - 1),
                     std::abs(second.size * second.aspect / (first.size * first.aspect) - 1)}) > 0.05F;
}

} // namespace

FittedLine fitLine(const cv::Mat1b& grey, const LineFrame& guess, const Library& library, const std::stop_token& stop)
{
    const ScStrip strip(grey, guess.extended(0.3F), library);
    const cv::Range stretch = busiestStretch(strip, ProbedEms);
    std::vector<WindowMatch> windows;
    for (const float aspect : {0.66F, 0.82F, 1.F, 1.22F}) {
        throwIfCancelled(stop);
        for (const WindowMatch& peak :
             strongest(strip.peaks({ScEm * aspect, ScEm}, FullSpan, stretch, 3 * aspect), 4, 0.5F))
            windows.push_back(strip.refined(strip.refined(peak, 0), 0));
    }
    windows = strongest(std::move(windows), 3, 0.25F);
    if (windows.empty())
        return {guess, 0};
    const float best = conviction(windows.front());
    float quality = 0;
    std::vector<Anchor> anchors;
    for (const WindowMatch& scored : windows) {
        quality += conviction(scored) / static_cast<float>(windows.size());
        if (conviction(scored) > 0.85F * best)
            anchors.push_back(anchorOf(scored));
    }
    // So few characters cannot correct the slope.
    for (Anchor& anchor : anchors)
        anchor.centre.x = 0;
    const LineFrame frame = frameThrough(anchors, strip.strip());
    return {frame, isPlausible(frame) ? quality : 0};
}

MatchedLine matchBySc(const cv::Mat1b& grey, const LineFrame& frame, const Library& library,
                      const std::stop_token& stop)
{
    constexpr int MostPasses = 3;
    MatchedLine best{frame, {}};
    LineFrame next = frame;
    for (int pass = 0; pass < MostPasses; ++pass) {
        const LineFrame current = next.clipped(grey.size(), 0.3F);
        const ScStrip strip(grey, current, library);
        Scan scan = scanLine(strip, stop);
        scan.line.frame = current;
        if (scan.line.merit * current.size >= best.merit * best.frame.size)
            best = std::move(scan.line);
        if (scan.anchors.empty())
            break;
        next = frameThrough(scan.anchors, strip.strip());
        if (!isPlausible(next) || !differsMuch(current, next))
            break;
    }
    return best;
}

} // namespace midashi
