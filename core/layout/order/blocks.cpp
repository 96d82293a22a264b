#include "core/layout/order/blocks.h"

#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// From the middle of one line of a block to that of the next, at most, in ems.
constexpr float WidestPitch = 2.5F;
/// Lines whose sizes differ by more than this factor are in different blocks.
constexpr float MostBlockSizeRatio = 1.25F;
/// What a change of kind from one line to the next costs, and the most that one line can say against a kind, in nats.
constexpr float KindChangeCost = 3;
constexpr float MostKindDoubt = 5;
constexpr float Forbidden = 1e4F;
constexpr std::size_t NoLine = std::numeric_limits<std::size_t>::max();

/// The line that stands next to this one on that side, if there is just one and it is of the same kind.
std::size_t neighbourOf(const PageLine& line, float side, const std::vector<PageLine>& lines, const BoxIndex& index,
                        const RuleMap& rules)
{
    const LineFrame& frame = line.frame;
    std::vector<std::pair<float, std::size_t>> beside;
    for (const std::size_t i : index.touching(surroundings(frame, WidestPitch))) {
        const LineFrame& other = lines[i].frame;
        const Beside place(frame, other);
        const float ems = side * place.onward / frame.size;
        // A paragraph's last line may be a single mark, and the next one is indented.
        const float leastShared = std::min(frame.length(), other.length()) < 2.5F * frame.size ? -1.2F : 0.5F;
        if (other.direction == frame.direction && lines[i].isRuby() == line.isRuby() && ems > 0.6F &&
            ems < WidestPitch && place.shared > leastShared * frame.size && !rules.parts(place.from, place.to))
            beside.emplace_back(ems + (place.shared < 0 ? 0.45F : 0), i);
    }
    std::ranges::sort(beside);
    if (beside.empty() || (beside.size() > 1 && beside[1].first < beside[0].first + 0.4F))
        return NoLine;
    const LineFrame& nearest = lines[beside[0].second].frame;
    // The size of a short line is a guess.
    const bool brief = std::min(frame.length(), nearest.length()) < 4 * frame.size;
    return sizeRatio(frame.size, nearest.size) < MostBlockSizeRatio + (brief ? 0.2F : 0) ? beside[0].second : NoLine;
}

/// Runs of lines in which each is its neighbour's only neighbour.
std::vector<std::vector<PageLine>> runsOf(std::vector<PageLine> lines, const RuleMap& rules)
{
    const BoxIndex index = indexOf(lines, [](const PageLine& line) { return surroundings(line.frame); });
    std::vector<std::size_t> next(lines.size(), NoLine);
    std::vector<bool> follows(lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::size_t after = neighbourOf(lines[i], 1, lines, index, rules);
        if (after != NoLine && neighbourOf(lines[after], -1, lines, index, rules) == i) {
            next[i] = after;
            follows[after] = true;
        }
    }
    std::vector<std::vector<PageLine>> runs;
    for (std::size_t first = 0; first < lines.size(); ++first) {
        if (follows[first])
            continue;
        runs.emplace_back();
        for (std::size_t i = first; i != NoLine; i = next[i])
            runs.back().push_back(std::move(lines[i]));
    }
    return runs;
}

/// Whether the line is centred on a longer neighbour, is set in after a paragraph's end, or is a number at the head or
/// foot of its run. It may be a heading or the page's number, which the order model can only tell of a block.
bool standsApart(const std::vector<PageLine>& run, std::size_t index)
{
    // In ems.
    constexpr float LeastMargin = 2.2F;
    constexpr float LeastIndent = 1.7F;
    const PageLine& line = run[index];
    if ((index == 0 || index + 1 == run.size()) && std::ranges::none_of(toUtf32(line.line.text()), isAlphabetic) &&
        line.line.characters.size() > 1)
        return true;
    const auto isCentredOn = [&](std::size_t neighbour) {
        const Beside other(line.frame, run[neighbour].frame);
        const auto [least, most] = std::minmax({-other.start, other.end - line.frame.length()});
        return least > LeastMargin * line.frame.size && most < least + 1.5F * line.frame.size;
    };
    if (index > 0 && index + 1 < run.size()) {
        const Beside before(line.frame, run[index - 1].frame);
        const Beside after(line.frame, run[index + 1].frame);
        const float em = line.frame.size;
        if (std::max(before.start, after.start) < -LeastIndent * em &&
            after.end > std::max(line.frame.length() + LeastMargin * em, before.end + em))
            return true;
    }
    return (index > 0 && isCentredOn(index - 1)) || (index + 1 < run.size() && isCentredOn(index + 1));
}

/// For each line of a run, whether the white space says that a block begins with it.
std::vector<bool> cutsIn(const std::vector<PageLine>& run)
{
    constexpr float MostPitchRatio = 1.35F;
    std::vector<float> pitches;
    for (std::size_t i = 1; i < run.size(); ++i)
        pitches.push_back(Beside(run[i - 1].frame, run[i].frame).onward);
    const float usual = quantile(pitches, 0.35F);
    std::vector<bool> cuts(run.size());
    for (std::size_t i = 1; i < run.size(); ++i)
        cuts[i] = !run[i].isRuby() &&
                  (pitches[i - 1] > MostPitchRatio * usual || standsApart(run, i - 1) || standsApart(run, i));
    return cuts;
}

/// The likeliest kinds of a run of lines that mostly keep their neighbours' kinds, by Viterbi's algorithm.
std::vector<BlockKind> kindsOf(const std::vector<PageLine>& run, const GivenRoles& given)
{
    const auto best = [](const KindOdds& odds) { return indexOf(likeliest(odds)); };
    std::vector<KindOdds> scores(run.size() + 1);
    for (std::size_t i = 0; i < run.size(); ++i) {
        const std::optional<TextRole> set = given(run[i].line.box());
        for (int kind = 0; kind < KindOdds::channels; ++kind) {
            const float own = !set                            ? std::max(run[i].kinds[kind], -MostKindDoubt)
                              : indexOf(kindOf(*set)) == kind ? 0
                                                              : -Forbidden;
            scores[i + 1][kind] = own + std::max(scores[i][kind], scores[i][best(scores[i])] - KindChangeCost);
        }
    }
    std::vector<BlockKind> kinds(run.size());
    int kind = best(scores.back());
    for (std::size_t i = run.size(); i-- > 0;) {
        kinds[i] = NetworkKinds.at(kind);
        if (scores[i][kind] < scores[i][best(scores[i])] - KindChangeCost)
            kind = best(scores[i]);
    }
    return kinds;
}

} // namespace

float Block::length() const
{
    float ems = 0;
    for (const PageLine& line : lines)
        ems += line.frame.length() / line.frame.size;
    return ems;
}

std::vector<Block> blocksFrom(std::vector<PageLine> lines, const RuleMap& rules, const GivenRoles& given)
{
    std::vector<Block> blocks;
    for (std::vector<PageLine>& run : runsOf(std::move(lines), rules)) {
        const std::vector<BlockKind> kinds = kindsOf(run, given);
        const std::vector<bool> cuts = cutsIn(run);
        for (std::size_t i = 0; i < run.size(); ++i) {
            if (i == 0 || kinds[i] != kinds[i - 1] || cuts[i])
                blocks.push_back({{}, kinds[i]});
            blocks.back().isSettled |= given(run[i].line.box()).has_value();
            blocks.back().lines.push_back(std::move(run[i]));
        }
    }
    for (Block& block : blocks) {
        block.size = medianOf(block.lines, [](const PageLine& line) { return line.frame.size; });
        for (const PageLine& line : block.lines)
            block.odds += line.kinds / static_cast<float>(block.lines.size());
        block.odds = block.isSettled ? certainly(block.kind) : normalised(block.odds);
        // Cells that are in no table.
        if (block.kind == BlockKind::Table || block.kind == BlockKind::Picture)
            block.kind = BlockKind::Other;
    }
    return blocks;
}

} // namespace midashi
