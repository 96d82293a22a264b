#include "core/layout/order/blocks.h"

#include "core/layout/geometry/box_index.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/support/statistics.h"

namespace midashi {
namespace {

/// From the middle of one line of a block to that of the next, at most, in ems.
constexpr float WidestPitch = 2.5F;
/// Lines whose sizes differ by more than this factor are in different blocks.
constexpr float MostBlockSizeRatio = 1.25F;
/// What a change of role from one line to the next costs, and the most that one line can say against a role, in nats.
constexpr float RoleChangeCost = 2;
constexpr float MostRoleDoubt = 5;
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

/// The likeliest roles of a run of lines that mostly keep their neighbours' roles, by Viterbi's algorithm.
std::vector<TextRole> rolesOf(const std::vector<PageLine>& run, const std::vector<GivenRole>& given)
{
    const auto best = [](const RoleOdds& odds) { return static_cast<int>(likeliest(odds)); };
    std::vector<RoleOdds> scores(run.size() + 1);
    for (std::size_t i = 0; i < run.size(); ++i) {
        const std::optional<TextRole> set = roleGivenTo(run[i].line.box(), given);
        for (int role = 0; role < RoleOdds::channels; ++role) {
            const float own = !set                             ? std::max(run[i].roles[role], -MostRoleDoubt)
                              : static_cast<int>(*set) == role ? 0
                                                               : -Forbidden;
            scores[i + 1][role] = own + std::max(scores[i][role], scores[i][best(scores[i])] - RoleChangeCost);
        }
    }
    std::vector<TextRole> roles(run.size());
    int role = best(scores.back());
    for (std::size_t i = run.size(); i-- > 0;) {
        roles[i] = static_cast<TextRole>(role);
        if (scores[i][role] < scores[i][best(scores[i])] - RoleChangeCost)
            role = best(scores[i]);
    }
    return roles;
}

} // namespace

float Block::length() const
{
    float ems = 0;
    for (const PageLine& line : lines)
        ems += line.frame.length() / line.frame.size;
    return ems;
}

std::vector<Block> blocksFrom(std::vector<PageLine> lines, const RuleMap& rules, const std::vector<GivenRole>& given)
{
    std::vector<Block> blocks;
    for (std::vector<PageLine>& run : runsOf(std::move(lines), rules)) {
        const std::vector<TextRole> roles = rolesOf(run, given);
        for (std::size_t i = 0; i < run.size(); ++i) {
            if (i == 0 || roles[i] != roles[i - 1])
                blocks.push_back({{}, roles[i]});
            blocks.back().lines.push_back(std::move(run[i]));
        }
    }
    for (Block& block : blocks)
        block.size = medianOf(block.lines, [](const PageLine& line) { return line.frame.size; });
    return blocks;
}

} // namespace midashi
