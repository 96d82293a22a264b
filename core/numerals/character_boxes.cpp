#include "core/numerals/character_boxes.h"

#include "core/image/resample.h"

namespace midashi {
namespace {

/// A centre within this fraction of the pitch from a boundary counts as lying on it.
constexpr float BoundaryReach = 0.15F;
/// Nats for each pixel of the piece that is out of place.
constexpr float MisplacedCost = 1;

} // namespace

cv::Range boxesOf(const cv::Rect& component, const CharacterBoxes& boxes)
{
    const float middle = (centreOf(component).x - boxes.left) / boxes.pitch;
    return {cvFloor(middle - BoundaryReach), cvFloor(middle + BoundaryReach) + 1};
}

void weighByBoxes(std::vector<Hypothesis>& hypotheses, const std::vector<Piece>& pieces, const CharacterBoxes& boxes)
{
    const auto cost = [&](int piece) { return MisplacedCost * static_cast<float>(pieces[piece].pixels.size()); };
    for (Hypothesis& hypothesis : hypotheses) {
        if (hypothesis.stray)
            continue;
        const cv::Range own = boxesOf(hypothesis.box, boxes);
        float straying = std::numeric_limits<float>::max();
        for (int box = own.start; box < own.end; ++box) {
            float outside = 0;
            for (int piece = hypothesis.first; piece < hypothesis.last; ++piece)
                outside += (boxesOf(pieces[piece].box, boxes) & cv::Range(box, box + 1)).empty() ? cost(piece) : 0;
            straying = std::min(straying, outside);
        }
        hypothesis.score -= straying;
        if (hypothesis.last < std::ssize(pieces) && own.size() == 1 &&
            boxesOf(pieces[hypothesis.last].box, boxes) == own)
            hypothesis.score -= std::min(cost(hypothesis.last - 1), cost(hypothesis.last));
    }
}

} // namespace midashi
