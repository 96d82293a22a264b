#include "core/numerals/hypotheses.h"

#include "core/support/statistics.h"

#include <opencv2/core.hpp>

#include <numeric>

namespace midashi {
namespace {

constexpr int MostPiecesInACharacter = 14;
/// In nats per pixel: the weight of the agreement between a hypothesis's box and its predicted extent, and the cost of
/// dropping ink.
constexpr float FitWeight = 4;
constexpr float StrayCost = 3.2F;
/// The cost of a character, in nats per pixel of a square one digit high. It keeps fragments from being read as
/// characters.
constexpr float SeparatorCost = 0.004F;
constexpr float DigitCost = 0.05F;
/// Ink with the same label belongs to one character if its predicted centres differ by less than this fraction of its
/// width.
constexpr float SameCharacterReach = 0.35F;

/// The network's outputs, pooled over some ink.
struct PooledOutput {
    FieldMaps::Logits logits;
    /// The predicted character ends, for a subsample of the pixels.
    std::vector<cv::Vec2f> ends;
    /// The number of pixels that favour each label.
    FieldMaps::Logits votes;
    float area = 0;
    /// The sums over the pixels of their character's predicted centre and width.
    float middles = 0;
    float widths = 0;

    float middle() const { return middles / area; }
    float width() const { return widths / area; }
    std::ptrdiff_t label() const { return std::ranges::max_element(logits.val) - logits.val; }

    void add(const PooledOutput& other)
    {
        logits += other.logits;
        votes += other.votes;
        ends.insert(ends.end(), other.ends.begin(), other.ends.end());
        area += other.area;
        middles += other.middles;
        widths += other.widths;
    }
};

PooledOutput pooledOver(const Piece& piece, const FieldMaps& maps)
{
    constexpr std::size_t Sparseness = 13;
    const std::vector<cv::Point>& pixels = piece.pixels;
    PooledOutput pooled{{}, {}, {}, static_cast<float>(pixels.size())};
    for (const auto& [corner, count] : inkedCells(pixels, piece.box)) {
        const FieldMaps::Logits logits = maps.logitsAt(corner);
        const cv::Vec2f ends = maps.endsAt(corner);
        pooled.logits += logits * count;
        pooled.middles += count * (ends[0] + ends[1]) / 2;
        pooled.widths += count * (ends[1] - ends[0]);
        pooled.votes[static_cast<int>(std::ranges::max_element(logits.val) - logits.val)] += count;
    }
    for (std::size_t i = 0; i < pixels.size(); i += Sparseness)
        pooled.ends.push_back(maps.endsAt(pixels[i]));
    return pooled;
}

/// The mean IoU along x between the box and the extents that its pixels predict: low for a fragment and for a pair.
float fitOf(const PooledOutput& pooled, const cv::Rect2f& box, const Gauge& gauge)
{
    // Without some slack, a pixel's error would weigh too much on a narrow 1 or a dot.
    const float slack = 0.15F * gauge.height;
    float total = 0;
    for (const cv::Vec2f& ends : pooled.ends) {
        const float common = std::min(ends[1], box.br().x) - std::max(ends[0], box.x);
        total += std::max(common + slack, 0.F) / (std::max(ends[1], box.br().x) - std::min(ends[0], box.x) + slack);
    }
    return std::max(total / static_cast<float>(pooled.ends.size()), 0.01F);
}

/// The fraction of its character's predicted ink that the hypothesis contains. The upper and the lower half of a digit
/// have the right ends, so only this identifies them as fragments.
float completenessOf(const Hypothesis& hypothesis, const PooledOutput& pooled, const std::vector<PooledOutput>& pieces,
                     const Gauge& gauge)
{
    float total = pooled.area;
    const std::ptrdiff_t label = pooled.label();
    for (int i = 0; i < std::ssize(pieces); ++i) {
        const float distance = std::abs(pieces[i].middle() - pooled.middle());
        const float reach = SameCharacterReach * std::max(pooled.width(), pieces[i].width());
        if ((i < hypothesis.first || i >= hypothesis.last) &&
            (distance < 0.14F * gauge.height || (distance < reach && pieces[i].label() == label)))
            total += pieces[i].area;
    }
    return pooled.area / total;
}

void recognise(Hypothesis& hypothesis, const PooledOutput& pooled, const std::vector<PooledOutput>& pieces,
               const Gauge& gauge)
{
    constexpr std::size_t MostReadings = 5;
    FieldMaps::Logits probabilities;
    std::ranges::transform(pooled.logits.val, probabilities.val,
                           [&](float sum) { return std::exp(sum / pooled.area); });
    probabilities /= std::reduce(std::begin(probabilities.val), std::end(probabilities.val));
    const float fit =
        fitOf(pooled, hypothesis.box, gauge) * std::sqrt(completenessOf(hypothesis, pooled, pieces, gauge));
    // A narrow digit that overlaps a wide one hardly changes the extent, but its pixels still vote for another label.
    const float unanimity = std::ranges::max(pooled.votes.val) / pooled.area;
    const float whole = sigmoid(16 * (fit - 0.55F)) * sigmoid(20 * (unanimity - 0.68F));
    std::array<int, FieldMaps::Logits::channels> labels{};
    std::iota(labels.begin(), labels.end(), 0);
    std::ranges::partial_sort(labels, labels.begin() + MostReadings, std::greater(),
                              [&](int label) { return probabilities[label]; });
    hypothesis.readings.reserve(MostReadings);
    for (std::size_t rank = 0; rank < MostReadings; ++rank) {
        const int label = labels[rank];
        hypothesis.readings.push_back(
            {std::string(1, NumeralLabels[label]), whole * probabilities[label], {probabilities[label], {}}});
    }

    const float likelihood =
        std::log(hypothesis.readings.front().evidence.network.value_or(1)) + FitWeight * std::log(fit);
    const bool digit = std::isdigit(hypothesis.readings.front().text.front()) != 0;
    const float asCharacter =
        pooled.area * likelihood - (digit ? DigitCost : SeparatorCost) * gauge.height * gauge.height;
    // Ink as tall as a digit is never dropped as stray, however low its score.
    const float tallness = static_cast<float>(hypothesis.box.height) / gauge.height;
    hypothesis.stray = (digit && tallness < 0.3F) || (tallness < 0.6F && asCharacter < -StrayCost * pooled.area);
    hypothesis.score = hypothesis.stray ? -StrayCost * pooled.area : asCharacter;
}

Grouping decide(int distance, float separateFrom, float groupBelow)
{
    if (static_cast<float>(distance) >= separateFrom)
        return Grouping::Separate;
    return static_cast<float>(distance) >= groupBelow ? Grouping::Undetermined : Grouping::Group;
}

} // namespace

Grouping analyseGrouping(const cv::Rect& group, const cv::Rect& next, const Gauge& gauge)
{
    const Grouping startStart = decide(next.x - group.x, 0.9F * gauge.height, 0.08F * gauge.height);
    const Grouping endEnd = decide(next.br().x - group.br().x, 0.6F * gauge.height, 0.08F * gauge.height);
    const Grouping startEnd = decide(next.br().x - group.x, 1.7F * gauge.height, 0.4F * gauge.height);
    return startStart == endEnd && endEnd == startEnd ? startStart : Grouping::Undetermined;
}

std::vector<Hypothesis> hypothesesOf(const std::vector<Piece>& pieces, const FieldMaps& maps, const Gauge& gauge)
{
    std::vector<PooledOutput> ofPieces;
    std::ranges::transform(pieces, std::back_inserter(ofPieces),
                           [&](const Piece& piece) { return pooledOver(piece, maps); });
    const auto count = static_cast<int>(pieces.size());
    std::vector<Hypothesis> hypotheses;
    for (int first = 0; first < count; ++first) {
        PooledOutput pooled;
        cv::Rect box;
        for (int last = first + 1; last <= std::min(count, first + MostPiecesInACharacter); ++last) {
            pooled.add(ofPieces[last - 1]);
            box |= pieces[last - 1].box;
            const Grouping next = last < count ? analyseGrouping(box, pieces[last].box, gauge) : Grouping::Separate;
            if (next != Grouping::Group || last == first + 1) {
                recognise(hypotheses.emplace_back(Hypothesis{first, last, box, {}}), pooled, ofPieces, gauge);
                // Wider than t_w1 counts as touching. Single digits with long strokes can be that wide too, so it is
                // only a penalty.
                if (static_cast<float>(box.width) > gauge.touching && last > first + 1)
                    hypotheses.back().score -= 0.1F * pooled.area;
            }
            if (next == Grouping::Separate || static_cast<float>(box.width) > 2 * gauge.touching)
                break;
        }
    }
    return hypotheses;
}

std::vector<std::size_t> bestPathThrough(const std::vector<Hypothesis>& hypotheses, int pieceCount)
{
    std::vector<double> scores(pieceCount + 1, -std::numeric_limits<double>::infinity());
    std::vector<std::size_t> arrivals(pieceCount + 1);
    scores.front() = 0;
    for (std::size_t i = 0; i < hypotheses.size(); ++i) {
        const Hypothesis& hypothesis = hypotheses[i];
        if (const double score = scores[hypothesis.first] + hypothesis.score; score > scores[hypothesis.last]) {
            scores[hypothesis.last] = score;
            arrivals[hypothesis.last] = i;
        }
    }
    std::vector<std::size_t> path;
    for (int node = pieceCount; node > 0; node = hypotheses[path.back()].first)
        path.push_back(arrivals[node]);
    std::ranges::reverse(path);
    return path;
}

} // namespace midashi
