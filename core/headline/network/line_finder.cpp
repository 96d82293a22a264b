#include "core/headline/network/line_finder.h"

#include "core/image/resample.h"
#include "core/support/error.h"
#include "core/support/statistics.h"

#include <opencv2/imgproc.hpp>

#include <utility>

namespace midashi {
namespace {

/// The picture's shorter side at the first look, and the most pixels of any look.
constexpr float FirstBreadth = 64;
constexpr float MostPixels = 1.5e6F;
/// A picture so many times as long as it is broad holds few lines, and this breadth shows them as well.
constexpr int Slender = 5;
constexpr float SlenderBreadth = 48;
/// Type smaller than this many pixels in a look is looked at again, twice as close.
constexpr float SmallestClearEm = 14;
/// Cells above this logit count as on a line. It is below even odds, since recognition weeds out false lines.
constexpr float LeastLineLogit = -0.8F;
/// Neighbouring words whose sizes differ by more than this factor are read apart.
constexpr float MostSizeRatio = 1.4F;

/// One cell's opinion: the middle of the line near it, as (along, across), and the em.
struct Vote {
    cv::Point2f middle;
    float size;
    float weight;
};

struct Piece {
    std::vector<Vote> votes;
    float first = 0;
    float last = 0;
    float size = 0;
    cv::Point2f centre;
    float slope = 0;
    float weight = 0;

    float acrossAt(float along) const { return centre.y + slope * (along - centre.x); }
};

/// Weighted least squares, with a pull towards level that matters only for a short piece.
Piece pieceOf(std::vector<Vote> votes, float cell)
{
    Piece piece{std::move(votes), std::numeric_limits<float>::max(), 0, 0, {}};
    for (const Vote& vote : piece.votes) {
        piece.first = std::min(piece.first, vote.middle.x - cell / 2);
        piece.last = std::max(piece.last, vote.middle.x + cell / 2);
        piece.centre += vote.middle * vote.weight;
        piece.size += vote.size * vote.weight;
        piece.weight += vote.weight;
    }
    piece.centre /= piece.weight;
    piece.size /= piece.weight;
    float spread = 0.1F * piece.size * piece.size * piece.weight;
    for (const Vote& vote : piece.votes) {
        const cv::Point2f offset = vote.middle - piece.centre;
        piece.slope += vote.weight * offset.x * offset.y;
        spread += vote.weight * offset.x * offset.x;
    }
    piece.slope /= spread;
    return piece;
}

/// The votes as one piece, or as two where the size of the type changes.
void addPieces(std::vector<Vote> votes, float cell, std::vector<Piece>& pieces)
{
    std::ranges::stable_sort(votes, {}, [](const Vote& vote) { return vote.middle.x; });
    std::vector<float> upTo{0};
    for (const Vote& vote : votes)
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

/// Groups cells that neighbour each other and agree on where the middle is, which keeps close lines apart.
std::vector<Piece> piecesIn(const LineMaps& maps, Direction direction, float cell)
{
    const cv::Mat1f& logits = maps.onLine[isVertical(direction) ? 1 : 0];
    const auto voteAt = [&](cv::Point at) {
        const float size = Networks::FinderEm * std::exp(maps.logSize(at)) * cell / Networks::Stride;
        const cv::Point2f centre = oriented((cv::Point2f(at) + cv::Point2f(0.5F, 0.5F)) * cell, direction);
        return Vote{centre + cv::Point2f(0, maps.offset(at) * size), size, sigmoid(logits(at))};
    };
    cv::Mat1b open = logits > LeastLineLogit;
    std::vector<cv::Point> seeds;
    cv::findNonZero(open, seeds);
    std::vector<Piece> pieces;
    for (const cv::Point seed : seeds) {
        std::vector<cv::Point> pending;
        if (std::exchange(open(seed), 0) != 0)
            pending.push_back(seed);
        std::vector<Vote> votes;
        while (!pending.empty()) {
            const cv::Point at = pending.back();
            pending.pop_back();
            const Vote vote = votes.emplace_back(voteAt(at));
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

bool continues(const Piece& line, const Piece& piece, float widestGap)
{
    const float larger = std::max(line.size, piece.size);
    return std::abs(line.acrossAt(piece.centre.x) - piece.centre.y) < 0.35F * larger &&
           std::max(piece.first - line.last, line.first - piece.last) < widestGap * larger &&
           larger < MostSizeRatio * std::min(line.size, piece.size);
}

std::vector<Piece> joined(std::vector<Piece> pieces, float cell, float widestGap)
{
    std::ranges::stable_sort(pieces, std::greater(), &Piece::weight);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        for (std::size_t j = i + 1; j < pieces.size(); ++j) {
            if (!continues(pieces[i], pieces[j], widestGap))
                continue;
            pieces[i].votes.insert(pieces[i].votes.end(), pieces[j].votes.begin(), pieces[j].votes.end());
            pieces[i] = pieceOf(std::move(pieces[i].votes), cell);
            pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(j));
            j = i; // The longer line may now reach pieces that were passed over.
        }
    }
    return pieces;
}

} // namespace

std::vector<FoundLine> findLinesAt(const cv::Mat& image, float scale, float widestGap, const Networks& networks)
{
    constexpr float LeastStrength = 0.25F;
    const LineMaps maps = networks.findLines(resampled(image, scaledSize(image.size(), scale, scale)));
    const float cell = Networks::Stride / scale;
    std::vector<FoundLine> lines;
    for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
        for (const Piece& piece : joined(piecesIn(maps, direction, cell), cell, widestGap)) {
            const auto point = [&](float along) {
                return oriented(cv::Point2f(along, piece.acrossAt(along)), direction);
            };
            // The band that the finder marks is 0.4 em across, or a cell and a bit for small type.
            const float strength = piece.weight * cell * cell / (piece.size * std::max(0.4F * piece.size, 1.2F * cell));
            if (strength > LeastStrength)
                lines.push_back({{direction, point(piece.first), point(piece.last), piece.size}, strength});
        }
    }
    return lines;
}

std::vector<FoundLine> findLines(const cv::Mat& image, const Networks& networks, const std::stop_token& stop)
{
    constexpr float WidestGap = 4;
    const float closest = std::min(2.F, std::sqrt(MostPixels / static_cast<float>(image.total())));
    const bool slender = std::max(image.cols, image.rows) > Slender * std::min(image.cols, image.rows);
    const float first = std::min(
        (slender ? SlenderBreadth : FirstBreadth) / static_cast<float>(std::min(image.cols, image.rows)), 2 * closest);
    std::vector<FoundLine> lines;
    for (int doublings = 0;; ++doublings) {
        throwIfCancelled(stop);
        const float scale = std::ldexp(first, doublings);
        std::vector<FoundLine> found = findLinesAt(image, scale, WidestGap, networks);
        const auto small = [scale](const FoundLine& line) { return line.frame.size * scale < SmallestClearEm; };
        const bool convincing = std::ranges::any_of(found, [](const FoundLine& line) { return line.strength > 0.7F; });
        const bool last = 2 * scale > closest || (convincing && std::ranges::none_of(found, small));
        if (!last)
            std::erase_if(found, small);
        lines.insert(lines.end(), found.begin(), found.end());
        if (last)
            return lines;
    }
}

} // namespace midashi
