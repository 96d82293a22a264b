#include "core/network/networks.h"

#include "core/image/colour.h"
#include "core/network/planes.h"
#include "core/support/files.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_file.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/dnn.hpp>

namespace midashi {
namespace {

enum Part : std::size_t {
    Labels,
    Finder,
    HorizontalSpotter,
    VerticalSpotter,
    Shape,
    Labelling,
    Numerals,
    Body,
    PartCount
};

constexpr int WindowCells = Networks::StripBreadth / Networks::Stride;

/// The feature windows centred on these columns, upright, zero beyond the strip's ends.
cv::Mat windowsAt(const Spotted& spotted, const std::vector<int>& columns)
{
    const int channels = spotted.features.size[1];
    const cv::Rect bounds(0, 0, spotted.features.size[3], spotted.features.size[2]);
    cv::Mat windows(std::vector{static_cast<int>(columns.size()), channels, WindowCells, WindowCells}, CV_32F,
                    cv::Scalar(0));
    for (int i = 0; i < windows.size[0]; ++i) {
        const int first = columns[i] - WindowCells / 2 + 1;
        const cv::Point corner = isVertical(spotted.direction) ? cv::Point(0, first) : cv::Point(first, 0);
        const cv::Rect inside = cv::Rect(corner, cv::Size(WindowCells, WindowCells)) & bounds;
        for (int channel = 0; channel < channels; ++channel)
            for (int y = inside.y; y < inside.br().y; ++y)
                std::copy_n(spotted.features.ptr<float>(0, channel, y) + inside.x, inside.width,
                            windows.ptr<float>(i, channel, y - corner.y) + (inside.x - corner.x));
    }
    return windows;
}

/// One column for each window: its shape features, cell by cell, then its context.
cv::Mat joined(const cv::Mat& shapes, const cv::Mat1f& context, const std::vector<int>& columns)
{
    const int channels = shapes.size[1];
    const int cells = shapes.size[2] * shapes.size[3];
    cv::Mat1f matrix(channels * cells + context.rows, shapes.size[0]);
    for (int i = 0; i < matrix.cols; ++i) {
        for (int channel = 0; channel < channels; ++channel)
            for (int cell = 0; cell < cells; ++cell)
                matrix(cell * channels + channel, i) = shapes.ptr<float>(i, channel)[cell];
        for (int row = 0; row < context.rows; ++row)
            matrix(channels * cells + row, i) = context(row, columns[i]);
    }
    return cv::Mat(matrix).reshape(1, {1, matrix.rows, 1, matrix.cols});
}

/// A 1×C×… blob as C rows.
cv::Mat1f asRows(const cv::Mat& blob)
{
    return blob.reshape(1, {blob.size[1], static_cast<int>(blob.total()) / blob.size[1]});
}

std::vector<cv::Mat1f> channelsOf(const cv::Mat& blob)
{
    const cv::Mat1f rows = asRows(blob);
    std::vector<cv::Mat1f> channels(rows.rows);
    for (int channel = 0; channel < rows.rows; ++channel)
        channels[channel] = rows.row(channel).reshape(1, blob.size[2]);
    return channels;
}

/// A feature pyramid's levels fit together only if the sides divide by its coarsest stride.
cv::Mat paddedToMultiple(const cv::Mat& image, int stride, int leastWidth = 0)
{
    const auto roundedUp = [stride](int side) { return (side + stride - 1) / stride * stride; };
    cv::Mat padded;
    cv::copyMakeBorder(image, padded, 0, roundedUp(image.rows) - image.rows, 0,
                       roundedUp(std::max(image.cols, leastWidth)) - image.cols,
                       cv::BORDER_CONSTANT | cv::BORDER_ISOLATED, edgeColour(image));
    return padded;
}

} // namespace

struct Networks::Instance {
    cv::dnn::Net net;
};

Networks::Networks(std::filesystem::path path) : m_path(std::move(path)), m_idle(PartCount)
{
    try {
        readArchive(unseal({"MIDANETS", 1}, readFile(m_path), m_path).payload, m_path, m_parts);
    } catch (const FileError& error) {
        throw FileError(m_path, Cause::ModelUnusable, error.reason());
    }
    if (m_parts.size() != PartCount)
        throw FileError(m_path, Cause::ModelUnusable);
    m_labels = U'\0' + toUtf32(m_parts[Labels]);
}

Networks::~Networks() = default;

std::vector<cv::Mat> Networks::run(std::size_t part, const cv::Mat& input,
                                   const std::vector<std::string>& outputs) const
{
    std::unique_ptr<Instance> instance;
    if (const std::scoped_lock lock(m_mutex); !m_idle[part].empty()) {
        instance = std::move(m_idle[part].back());
        m_idle[part].pop_back();
    }
    try {
        if (!instance)
            instance = std::make_unique<Instance>(
                Instance{cv::dnn::readNetFromONNX(m_parts[part].data(), m_parts[part].size())});
    } catch (const cv::Exception& error) {
        throw FileError(m_path, Cause::ModelUnusable, error.err);
    }
    std::vector<cv::Mat> results;
    instance->net.setInput(input);
    instance->net.forward(results, outputs);
    // The results live in the net's own buffers.
    for (cv::Mat& result : results)
        result = result.clone();
    const std::scoped_lock lock(m_mutex);
    m_idle[part].push_back(std::move(instance));
    return results;
}

LineMaps Networks::findLines(const cv::Mat& image) const
{
    const std::vector<cv::Mat1f> maps =
        channelsOf(run(Finder, networkInput(paddedToMultiple(image, 16)), {"maps"}).front());
    return {{maps[0], maps[1]}, maps[2], maps[3]};
}

std::vector<cv::Mat1f> Networks::mapNumerals(const cv::Mat1b& field) const
{
    // A field of the usual length, since the contrast is standardised over all of it.
    constexpr int UsualWidth = 128;
    const cv::Mat planes = networkInput(paddedToMultiple(field, 8, UsualWidth));
    const std::array firstPlane = {cv::Range::all(), cv::Range(0, 1), cv::Range::all(), cv::Range::all()};
    return channelsOf(run(Numerals, planes(firstPlane.data()).clone(), {"maps"}).front());
}

cv::Mat1b Networks::mapBody(const cv::Mat& lettering) const
{
    const std::vector<cv::Mat1f> logits = channelsOf(run(Body, networkInput(lettering), {"maps"}).front());
    cv::Mat1b body(lettering.size());
    for (int y = 0; y < body.rows; ++y)
        for (int x = 0; x < body.cols; ++x)
            body(y, x) = cv::saturate_cast<uchar>(255 * sigmoid(logits[y % 2 * 2 + x % 2](y / 2, x / 2)));
    return body;
}

Spotted Networks::spot(const cv::Mat& strip, Direction direction) const
{
    const std::vector<cv::Mat> outputs = run(isVertical(direction) ? VerticalSpotter : HorizontalSpotter,
                                             networkInput(strip), {"spots", "features", "context"});
    return {direction, asRows(outputs[0]), outputs[1], asRows(outputs[2])};
}

cv::Mat1f Networks::classify(const Spotted& spotted, const std::vector<int>& columns) const
{
    if (columns.empty())
        return {};
    const cv::Mat shapes = run(Shape, windowsAt(spotted, columns), {"shape"}).front();
    cv::Mat1f probabilities = asRows(run(Labelling, joined(shapes, spotted.context, columns), {"scores"}).front()).t();
    for (int i = 0; i < probabilities.rows; ++i) {
        cv::Mat1f row = probabilities.row(i);
        double highest = 0;
        cv::minMaxIdx(row, nullptr, &highest);
        cv::exp(cv::max(row - highest, -40), row);
        row /= cv::sum(row)[0];
    }
    return probabilities;
}

} // namespace midashi
