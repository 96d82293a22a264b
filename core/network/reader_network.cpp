#include "core/network/reader_network.h"

#include "core/network/class_scores.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>
#include <zlib.h>

#include <span>

namespace midashi {
namespace {

constexpr int WindowCells = ReaderNetwork::StripBreadth / MapStride;
/// Windows that are classified together: enough to share the weights, and few enough to stay in the cache.
constexpr int WindowsAtOnce = 32;

/// The feature windows centred on these columns, upright and one above another, zero beyond the strip's ends.
FeatureMaps windowsAt(const Spotted& spotted, std::span<const int> columns)
{
    const FeatureMaps features(spotted.features, spotted.features.cols / WindowCells);
    FeatureMaps windows({WindowCells, static_cast<int>(columns.size()) * WindowCells}, features.channels(),
                        spotted.features.depth());
    int top = 0;
    for (const int column : columns) {
        for (int along = 0; along < WindowCells; ++along) {
            const int from = column - WindowCells / 2 + 1 + along;
            for (int across = 0; across < WindowCells; ++across) {
                std::uint8_t* cell = isVertical(spotted.direction) ? windows.cell(top + along, across)
                                                                   : windows.cell(top + across, along);
                if (from >= 0 && from < features.size().height)
                    std::copy_n(features.cell(from, across), features.cellBytes(), cell);
                else
                    std::fill_n(cell, features.cellBytes(), 0);
            }
        }
        top += WindowCells;
    }
    return windows;
}

/// One cell for each window: its shape features, cell by cell, then its context.
FeatureMaps withContext(const FeatureMaps& shapes, const cv::Mat1f& context, std::span<const int> columns)
{
    const auto count = static_cast<int>(columns.size());
    const cv::Mat flat = shapes.values().reshape(1, count);
    FeatureMaps joined({1, count}, flat.cols + context.rows, flat.depth());
    const cv::Mat rows = joined.values();
    flat.copyTo(rows.colRange(0, flat.cols));
    for (int i = 0; i < count; ++i)
        context.col(columns[i])
            .clone()
            .reshape(1, 1)
            .convertTo(rows.row(i).colRange(flat.cols, rows.cols), flat.depth());
    return joined;
}

std::uint32_t checksumOfBiases(const Layer& layer)
{
    return crc32_z(0, reinterpret_cast<const Bytef*>(layer.biases.data()), layer.biases.size() * sizeof(float));
}

} // namespace

ReaderNetwork::ReaderNetwork(ModelFile& file)
    : m_labels(U'\0' + toUtf32(file.labels())), m_sortedLabels(m_labels),
      m_identity(checksumOfBiases(file.part("labelling").front()) | 1U),
      m_trunk(file.take("trunk")), m_spotters{Graph(file.take("spotters.0"), {}), Graph(file.take("spotters.1"), {})},
      m_shape(file.take("shape"), {.pictureRows = WindowCells}), m_labelling(file.take("labelling"), {.fitted = true})
{
    if (m_labelling.lastLayer().outputs != std::ssize(m_labels))
        throw file.unusable("the labels do not fit the classes");
    std::ranges::sort(m_sortedLabels);
}

bool ReaderNetwork::knowsAll(std::u32string_view characters) const
{
    return std::ranges::includes(m_sortedLabels, characters);
}

float ReaderNetwork::similarityOf(char32_t first, char32_t second) const
{
    return m_similarity.get([this] { return ClassSimilarity(m_labelling.lastLayer(), m_labels); })
        .between(first, second);
}

Spotted ReaderNetwork::spot(const cv::Mat& strip, Direction direction) const
{
    const bool vertical = isVertical(direction);
    const cv::Mat features = m_trunk.run(strip, !vertical).values();
    const auto [spots, context] = m_spotters[vertical ? 1 : 0].run(FeatureMaps(features, features.cols));
    return {direction, spots.values().t(), features, cv::Mat(context.values().t())};
}

Classified ReaderNetwork::classify(const Spotted& spotted, const std::vector<int>& columns) const
{
    constexpr double SignedZero = 128;
    const auto count = static_cast<int>(columns.size());
    Classified result{cv::Mat1f(count, static_cast<int>(m_labels.size()))};
    for (int first = 0; first < count; first += WindowsAtOnce) {
        const auto some = std::span(columns).subspan(first, std::min(WindowsAtOnce, count - first));
        const FeatureMaps shapes = m_shape.run(windowsAt(spotted, some)).output;
        const auto [scores, embedded] = m_labelling.run(withContext(shapes, spotted.context, some));
        const cv::Mat1f logits = scores.values();
        for (int i = 0; i < logits.rows; ++i)
            softmax(logits.row(i), result.probabilities.row(first + i));
        result.embeddings.create(count, embedded.channels());
        embedded.values().convertTo(result.embeddings.rowRange(first, first + logits.rows), CV_32F, 1, -SignedZero);
    }
    return result;
}

} // namespace midashi
