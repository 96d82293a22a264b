#include "core/network/networks.h"

#include "core/image/colour.h"
#include "core/network/class_scores.h"
#include "core/network/kinship.h"
#include "core/network/picture_network.h"
#include "core/support/lazy.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>
#include <zlib.h>

#include <deque>
#include <span>

namespace midashi {
namespace {

constexpr int WindowCells = Networks::StripBreadth / Networks::Stride;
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

void softmax(const cv::Mat1f& logits, cv::Mat1f probabilities)
{
    // Characters that are so much less likely than the best, which are nearly all, are not worth an exponential.
    constexpr float Negligible = 12;
    const std::span<const float> from(logits[0], logits.cols);
    const float best = highestOf(from.subspan(1));
    const float highest = std::max(best, from[0]);
    float* to = probabilities[0];
    std::fill_n(to, logits.cols, 0.F);
    float total = to[0] = std::exp(from[0] - highest);
    std::vector<std::size_t> likely = indicesAbove(from, best - Negligible);
    std::erase(likely, 0);
    for (const std::size_t i : likely)
        total += to[i] = std::exp(from[i] - highest);
    to[0] /= total;
    for (const std::size_t i : likely)
        to[i] /= total;
}

/// A feature pyramid's levels fit together only if the sides divide by its coarsest stride.
cv::Mat paddedToMultiple(const cv::Mat& image, int stride, int leastWidth = 0)
{
    const auto roundedUp = [stride](int side) { return (side + stride - 1) / stride * stride; };
    const cv::Size size(roundedUp(std::max(image.cols, leastWidth)), roundedUp(image.rows));
    if (size == image.size())
        return image;
    cv::Mat padded;
    cv::copyMakeBorder(image, padded, 0, size.height - image.rows, 0, size.width - image.cols,
                       cv::BORDER_CONSTANT | cv::BORDER_ISOLATED, edgeColour(image));
    return padded;
}

} // namespace

struct Networks::Parts {
    Parts(std::vector<std::vector<Layer>> parts, std::filesystem::path path)
        : finder(parts[ModelFile::Finder]),
          trunk(parts[ModelFile::Trunk]), spotters{Graph(std::move(parts[ModelFile::HorizontalSpotter]), {}),
                                                   Graph(std::move(parts[ModelFile::VerticalSpotter]), {})},
          shape(std::move(parts[ModelFile::Shape]), {.pictureRows = WindowCells}),
          labelling(std::move(parts[ModelFile::Labelling]), {.fitted = true}), file(std::move(path))
    {
        for (std::size_t part = ModelFile::ReadingPartCount; part < parts.size(); ++part)
            others.emplace_back(parts[part]);
    }

    const PictureNetwork& other(ModelFile::Part part) const { return others[part - ModelFile::ReadingPartCount]; }

    PictureNetwork finder;
    PictureNetwork trunk;
    std::array<Graph, 2> spotters;
    Graph shape;
    Graph labelling;
    std::deque<PictureNetwork> others;
    std::filesystem::path file;
    Lazy<std::unique_ptr<const Networks>> hands;
    Lazy<Kinship> kinship;
};

Networks::Networks(std::filesystem::path path) : Networks(std::move(path), nullptr) {}

Networks::Networks(std::filesystem::path path, const Networks* print) : m_print(print)
{
    ModelFile file = loadModelFile(path, print != nullptr ? ModelFile::ReadingPartCount : ModelFile::PartCount);
    m_labels = U'\0' + toUtf32(file.labels);
    m_sortedLabels = m_labels;
    std::ranges::sort(m_sortedLabels);
    const std::vector<float>& biases = file.parts[ModelFile::Labelling].front().biases;
    m_readerIdentity = crc32_z(0, reinterpret_cast<const Bytef*>(biases.data()), biases.size() * sizeof(float)) | 1U;
    m_parts = std::make_unique<Parts>(std::move(file.parts), std::move(path));
}

Networks::~Networks() = default;

const Networks& Networks::hands() const
{
    const auto load = [this] {
        return std::unique_ptr<const Networks>(new Networks(m_parts->file.parent_path() / "hands.mnet", this));
    };
    return readsHands() ? *this : *m_parts->hands.get(load);
}

const Networks::Parts& Networks::shared() const
{
    return *(readsHands() ? m_print : this)->m_parts;
}

bool Networks::knowsAll(std::u32string_view characters) const
{
    return std::ranges::includes(m_sortedLabels, characters);
}

float Networks::kinshipOf(char32_t first, char32_t second) const
{
    return m_parts->kinship.get([this] { return Kinship(m_parts->labelling.lastLayer(), m_labels); })
        .between(first, second);
}

LineMaps Networks::findLines(const cv::Mat& image) const
{
    const std::vector<cv::Mat1f> maps = m_parts->finder.maps(paddedToMultiple(image, 16));
    return {{maps.at(0), maps.at(1)}, maps.at(2), maps.at(3)};
}

PageMaps Networks::mapPage(const cv::Mat1b& page) const
{
    // 32 would do, but every width has kernels of its own.
    const std::vector<cv::Mat1f> maps = shared().other(ModelFile::Pages).maps(paddedToMultiple(page, 64));
    return {{{maps.at(0), maps.at(1)}, maps.at(2), maps.at(3)}, maps.at(4), maps.at(5), {maps.begin() + 6, maps.end()}};
}

FormMaps Networks::mapForm(const cv::Mat1b& blank) const
{
    const std::vector<cv::Mat1f> maps = shared().other(ModelFile::Forms).maps(paddedToMultiple(blank, 32));
    return {maps.at(0), maps.at(1), {maps.begin() + 2, maps.end()}};
}

std::vector<cv::Mat1f> Networks::mapNumerals(const cv::Mat1b& field) const
{
    // A field of the usual length, since the contrast is standardised over all of it.
    constexpr int UsualWidth = 128;
    return shared().other(ModelFile::Numerals).maps(paddedToMultiple(field, 8, UsualWidth));
}

LetterBody Networks::findBody(const cv::Mat& lettering) const
{
    // Those of the four pixels of a cell come first, and then that of no capital.
    constexpr int FirstName = 4;
    const std::vector<cv::Mat1f> logits = shared().other(ModelFile::Body).maps(lettering);
    LetterBody body{cv::Mat1b(lettering.size())};
    cv::Mat1f belief(logits.front().size(), 4e-4F);
    for (int y = 0; y < lettering.rows; ++y) {
        for (int x = 0; x < lettering.cols; ++x) {
            const float probability = sigmoid(logits[y % 2 * 2 + x % 2](y / 2, x / 2));
            body.map(y, x) = cv::saturate_cast<uchar>(255 * probability);
            belief(y / 2, x / 2) += probability;
        }
    }
    belief /= cv::sum(belief)[0];
    cv::Mat1f names(1, static_cast<int>(logits.size()) - FirstName);
    for (int name = 0; name < names.cols; ++name)
        names(name) = static_cast<float>(logits[FirstName + name].dot(belief));
    cv::Mat1f probabilities(names.size());
    softmax(names, probabilities);
    std::copy_n(probabilities[0] + 1, std::min<std::size_t>(names.cols - 1, body.capitals.size()),
                body.capitals.begin());
    return body;
}

Spotted Networks::spot(const cv::Mat& strip, Direction direction) const
{
    const bool vertical = isVertical(direction);
    const cv::Mat features = m_parts->trunk.run(strip, !vertical).values();
    const auto [spots, context] = m_parts->spotters[vertical ? 1 : 0].run(FeatureMaps(features, features.cols));
    return {direction, spots.values().t(), features, cv::Mat(context.values().t())};
}

cv::Mat1f Networks::classify(const Spotted& spotted, const std::vector<int>& columns) const
{
    return describe(spotted, columns).probabilities;
}

Classified Networks::describe(const Spotted& spotted, const std::vector<int>& columns) const
{
    constexpr double SignedZero = 128;
    const auto count = static_cast<int>(columns.size());
    Classified result{cv::Mat1f(count, static_cast<int>(m_labels.size()))};
    for (int first = 0; first < count; first += WindowsAtOnce) {
        const auto some = std::span(columns).subspan(first, std::min(WindowsAtOnce, count - first));
        const FeatureMaps shapes = m_parts->shape.run(windowsAt(spotted, some)).output;
        const auto [scores, embedded] = m_parts->labelling.run(withContext(shapes, spotted.context, some));
        const cv::Mat1f logits = scores.values();
        for (int i = 0; i < logits.rows; ++i)
            softmax(logits.row(i), result.probabilities.row(first + i));
        result.embeddings.create(count, embedded.channels());
        embedded.values().convertTo(result.embeddings.rowRange(first, first + logits.rows), CV_32F, 1, -SignedZero);
    }
    return result;
}

} // namespace midashi
