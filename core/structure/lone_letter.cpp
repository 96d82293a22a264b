#include "core/structure/lone_letter.h"

#include "core/image/resample.h"
#include "core/image/similarity.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

#include <map>

namespace midashi {
namespace {

/// All in units of correlation. A single letter is nearly always an initial, hence the bonus for capitals.
constexpr float CapitalBonus = 0.12F;
constexpr float StretchCost = 0.2F;
constexpr float LeastScore = 0.3F;
/// The typical score of a non-character, so that the best of several poor matches stays doubtful.
constexpr float UsualOfNone = 0.5F;
/// The softmax temperature: a lead of this much makes a reading e times as likely.
constexpr float Temperature = 0.04F;
constexpr std::size_t MostReadings = 9;

class Matcher {
public:
    explicit Matcher(cv::Mat1b ink) : m_ink(std::move(ink)) {}

    float scoreOf(const Pattern& pattern)
    {
        const cv::Rect bounds = pattern.bits.inkBounds();
        // A stretched dot would match every bold letter.
        if (bounds.height < BitPattern::Side / 3 && bounds.width * pattern.span < FullSpan * BitPattern::Side / 3)
            return 0;
        const BitPattern& letter = stretchedTo(bounds);
        // Add a white margin, without which a plain bar would have no contrast.
        const Overlap counts = Overlap::fromCounts(grown(bounds, 2).area(), letter.commonCount(pattern.bits),
                                                   letter.blackCount(), pattern.bits.blackCount());
        const double stretch = bounds.size().aspectRatio() * pattern.span / FullSpan / m_ink.size().aspectRatio();
        return fourFoldCorrelation(counts) - StretchCost * static_cast<float>(std::abs(std::log(stretch))) +
               (scriptOf(firstCodePoint(pattern.label)) == Script::Upper ? CapitalBonus : 0);
    }

private:
    const BitPattern& stretchedTo(const cv::Rect& bounds)
    {
        const auto [entry, fresh] = m_stretched.try_emplace({bounds.x, bounds.y, bounds.width, bounds.height});
        if (fresh) {
            cv::Mat1b cell = cv::Mat1b::zeros(BitPattern::Side, BitPattern::Side);
            resampled(m_ink, bounds.size()).copyTo(cell(bounds));
            entry->second = BitPattern::fromMask(cell);
        }
        return entry->second;
    }

    cv::Mat1b m_ink;
    std::map<std::array<int, 4>, BitPattern> m_stretched;
};

} // namespace

std::optional<Character> readLoneLetter(const cv::Mat1b& ink, const Library& library)
{
    const cv::Rect box = cv::boundingRect(ink);
    if (box.empty())
        return {};
    Matcher matcher(ink(box).clone());
    std::map<std::string_view, float> scores;
    for (const Library::Volume& volume : library.volumes())
        for (const Pattern& pattern : volume->dictionary().patterns())
            if (const float score = suits(pattern.usage, Direction::Horizontal) ? matcher.scoreOf(pattern) : 0;
                score > LeastScore)
                scores[pattern.label] = std::max(scores[pattern.label], score);
    if (scores.empty())
        return {};
    std::vector<Alternative> readings;
    float sum = std::exp(UsualOfNone / Temperature);
    for (const auto& [label, score] : scores) {
        readings.push_back({std::string(label), std::exp(score / Temperature)});
        sum += readings.back().confidence;
    }
    std::ranges::stable_sort(readings, std::greater(), &Alternative::confidence);
    readings.resize(std::min(readings.size(), MostReadings));
    for (Alternative& reading : readings)
        reading.confidence /= sum;
    const Alternative& best = readings.front();
    return Character{best.text, box, best.confidence, {readings.begin() + 1, readings.end()}};
}

} // namespace midashi
