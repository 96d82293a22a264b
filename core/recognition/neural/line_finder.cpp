#include "core/recognition/neural/line_finder.h"

#include "core/image/quick_resample.h"
#include "core/network/finder_network.h"
#include "core/recognition/neural/line_pieces.h"
#include "core/support/error.h"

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

bool continues(const LinePiece& line, const LinePiece& piece, float widestGap)
{
    const float larger = std::max(line.size, piece.size);
    return std::abs(line.acrossAt(piece.centre.x) - piece.centre.y) < 0.35F * larger &&
           std::max(piece.first - line.last, line.first - piece.last) < widestGap * larger &&
           larger < MostSizeRatio * std::min(line.size, piece.size);
}

std::vector<LinePiece> joined(std::vector<LinePiece> pieces, float cell, float widestGap)
{
    std::ranges::stable_sort(pieces, std::greater(), &LinePiece::weight);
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

std::vector<FoundLine> findLinesAt(const cv::Mat& image, float scale, float widestGap, const FinderNetwork& finder)
{
    constexpr float LeastStrength = 0.25F;
    const LineMaps maps = finder.map(quicklyResampled(image, scaledSize(image.size(), scale, scale)));
    const float cell = MapStride / scale;
    std::vector<FoundLine> lines;
    for (const Direction direction : {Direction::Horizontal, Direction::Vertical})
        for (const LinePiece& piece : joined(piecesIn(maps, direction, cell), cell, widestGap))
            if (piece.strength(cell) > LeastStrength)
                lines.push_back({piece.frame(direction), piece.strength(cell)});
    return lines;
}

std::vector<FoundLine> findLines(const cv::Mat& image, const FinderNetwork& finder, const std::stop_token& stop)
{
    return findLinesUpTo(image, 2, finder, stop);
}

std::vector<FoundLine> findLinesUpTo(const cv::Mat& image, float mostScale, const FinderNetwork& finder,
                                     const std::stop_token& stop)
{
    constexpr float WidestGap = 4;
    const float closest = std::min(mostScale, std::sqrt(MostPixels / static_cast<float>(image.total())));
    const bool slender = std::max(image.cols, image.rows) > Slender * std::min(image.cols, image.rows);
    const float first = std::min(
        (slender ? SlenderBreadth : FirstBreadth) / static_cast<float>(std::min(image.cols, image.rows)), 2 * closest);
    std::vector<FoundLine> lines;
    for (int doublings = 0;; ++doublings) {
        throwIfCancelled(stop);
        const float scale = std::ldexp(first, doublings);
        std::vector<FoundLine> found = findLinesAt(image, scale, WidestGap, finder);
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
