#include "core/recognition/neural/samples.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/network/reader_network.h"
#include "core/recognition/decode/twins.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

CachedEmbedding embeddingOf(const ReaderNetwork& reader, const Sample& sample)
{
    constexpr float Sure = 0.97F;
    // The middle of column 7 is pixel 30.
    constexpr int Column = 7;
    constexpr int Length = 64;
    constexpr int Before = 30 - Sample::Side / 2;
    constexpr int Beside = (Sample::Side - ReaderNetwork::StripBreadth) / 2;
    const Direction direction = sample.inVerticalLine ? Direction::Vertical : Direction::Horizontal;
    const cv::Mat1b grey = cv::Mat(sample.grey).reshape(1, Sample::Side);
    cv::Mat1b strip(oriented(cv::Rect2f(0, 0, Length, ReaderNetwork::StripBreadth), direction).size());
    strip.setTo(edgeColour(grey));
    grey(oriented(cv::Rect2f(0, Beside, Sample::Side, ReaderNetwork::StripBreadth), direction))
        .copyTo(strip(oriented(cv::Rect2f(Before, 0, Sample::Side, ReaderNetwork::StripBreadth), direction)));
    const auto [probabilities, embeddings] = reader.classify(reader.spot(strip, direction), {Column});
    const float* best = std::max_element(probabilities[0] + 1, probabilities[0] + probabilities.cols);
    const std::u32string_view labels = reader.labels();
    const char32_t label = labels[best - probabilities[0]];
    const std::size_t twin = labels.find(twinOf(label).value_or(U'\n'));
    const float ofShape = *best + (twin < labels.size() ? probabilities[0][twin] : 0);
    return {reader.identity(), Embedding(embeddings[0], embeddings[0] + embeddings.cols), label,
            ofShape > Sure * (1 - probabilities(0))};
}

} // namespace

Sample sampleIn(const cv::Mat& image, const cv::Rect2f& cell, Direction direction)
{
    // Just short of the side, to which a strip's length is rounded up.
    constexpr float Ems = (Sample::Side - 0.01F) / Sample::Em;
    const cv::Point2f reach(Ems * cell.width / 2, 0);
    const LineFrame frame{Direction::Horizontal, centreOf(cell) - reach, centreOf(cell) + reach, cell.height,
                          cell.width / cell.height};
    const cv::Mat1b grey = toGrey(Strip(image, frame, Sample::Em, Sample::Side).pixels());
    return {{grey.begin(), grey.end()}, isVertical(direction)};
}

cv::Rect2f cellOfBox(const cv::Rect& box)
{
    // An oblong box may be that of condensed type or of a narrow character, so it is stretched halfway.
    constexpr float MostCondensed = 0.62F;
    const auto longer = static_cast<float>(std::max(box.width, box.height));
    const auto side = [longer](float length) {
        return length < MostCondensed * longer ? longer : std::sqrt(length * longer);
    };
    return boxAround(centreOf(box), side(static_cast<float>(box.width)), side(static_cast<float>(box.height)));
}

SampleReader sampleReaderOf(const ReaderNetwork& reader)
{
    return {reader.identity(), [&reader](const Sample& sample) { return embeddingOf(reader, sample); }};
}

} // namespace midashi
