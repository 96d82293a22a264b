#include "core/recognition/neural/line_pieces.h"

#include "core/image/resample.h"
#include "core/network/finder_network.h"
#include "core/support/statistics.h"

#include <opencv2/core.hpp>

#include <utility>

namespace midashi {
namespace {

/// Cells above this logit count as on a line. It is below even odds, since recognition weeds out false lines.
constexpr float LeastLineLogit = -0.8F;

/// The votes as one piece, or as two where the size of the type changes.
void addPieces(std::vector<LineVote> votes, float cell, std::vector<LinePiece>& pieces)
{
    std::ranges::stable_sort(votes, {}, [](const LineVote& vote) { return vote.middle.x; });
    std::vector<float> upTo{0};
    for (const LineVote& vote : votes)
        upTo.push_back(upTo.back() + std::log(vote.size));
    std::ptrdiff_t split = 0;
    float clearest = 0;
    for (std::ptrdiff_t i = 1; i < std::ssize(votes); ++i) {
        const auto before = static_cast<float>(i);
        const auto after = static_cast<float>(std::ssize(votes) - i);
        const float step = std::abs(upTo[i] / before - (upTo.back() - upTo[i]) / after);
        const float shorter =
            std::min(votes[i].middle.x - votes.front().middle.x, votes.back().middle.x - votes[i].middle.x);
        if (step > std::log(MostSizeRatio) && shorter > votes[i].size && step * step * before * after > clearest) {
            clearest = step * step * before * after;
            split = i;
        }
    }
    if (split > 0)
        pieces.push_back(pieceOf({votes.begin(), votes.begin() + split}, cell));
    pieces.push_back(pieceOf({votes.begin() + split, votes.end()}, cell));
}

} // namespace

LineFrame LinePiece::frame(Direction direction) const
{
    const auto point = [&](float along) { return oriented(cv::Point2f(along, acrossAt(along)), direction); };
    return {direction, point(first), point(last), size};
}

float LinePiece::strength(float cell) const
{
    // The band that the networks mark is 0.4 em across, or a cell and a bit for small type.
    return weight * cell * cell / (size * std::max(0.4F * size, 1.2F * cell));
}

/// Weighted least squares, with a pull towards level that matters only for a short piece.
LinePiece pieceOf(std::vector<LineVote> votes, float cell)
{
    LinePiece piece{std::move(votes), std::numeric_limits<float>::max(), 0, 0, {}};
    for (const LineVote& vote : piece.votes) {
        piece.first = std::min(piece.first, vote.middle.x - cell / 2);
        piece.last = std::max(piece.last, vote.middle.x + cell / 2);
        piece.centre += vote.middle * vote.weight;
        piece.size += vote.size * vote.weight;
        piece.weight += vote.weight;
    }
    piece.centre /= piece.weight;
    piece.size /= piece.weight;
    float spread = 0.1F * piece.size * piece.size * piece.weight;
    for (const LineVote& vote : piece.votes) {
        const cv::Point2f offset = vote.middle - piece.centre;
        piece.slope += vote.weight * offset.x * offset.y;
        spread += vote.weight * offset.x * offset.x;
    }
    piece.slope /= spread;
    return piece;
}

/// Groups cells that neighbour each other and agree on where the middle is, which keeps close lines apart.
std::vector<LinePiece> piecesIn(const LineMaps& maps, Direction direction, float cell)
{
    const cv::Mat1f& logits = maps.onLine[isVertical(direction) ? 1 : 0];
    const auto voteAt = [&](cv::Point at) {
        const float size = FinderNetwork::Em * std::exp(maps.logSize(at)) * cell / MapStride;
        const cv::Point2f centre = oriented((cv::Point2f(at) + cv::Point2f(0.5F, 0.5F)) * cell, direction);
        return LineVote{centre + cv::Point2f(0, maps.offset(at) * size), size, sigmoid(logits(at)), at};
    };
    cv::Mat1b open = logits > LeastLineLogit;
    std::vector<cv::Point> seeds;
    cv::findNonZero(open, seeds);
    std::vector<LinePiece> pieces;
    for (const cv::Point seed : seeds) {
        std::vector<cv::Point> pending;
        if (std::exchange(open(seed), 0) != 0)
            pending.push_back(seed);
        std::vector<LineVote> votes;
        while (!pending.empty()) {
            const cv::Point at = pending.back();
            pending.pop_back();
            const LineVote vote = votes.emplace_back(voteAt(at));
            for (const cv::Point next :
                 {at + cv::Point(1, 0), at - cv::Point(1, 0), at + cv::Point(0, 1), at - cv::Point(0, 1)}) {
                if (boundsOf(open).contains(next) && open(next) != 0 &&
                    std::abs(voteAt(next).middle.y - vote.middle.y) < 0.2F * vote.size) {
                    open(next) = 0;
                    pending.push_back(next);
                }
            }
        }
        if (!votes.empty())
            addPieces(std::move(votes), cell, pieces);
    }
    return pieces;
}

} // namespace midashi
