#include "core/network/winograd.h"

#ifdef __x86_64__

#include "core/network/convolution.h"
#include "core/network/winograd_axes.h"
#include "core/support/parallel.h"

#include <immintrin.h>
#include <opencv2/core/utility.hpp>

#include <bit>
#include <cstring>
#include <numeric>

namespace midashi {
namespace {

using Words = std::int16_t __attribute__((vector_size(32)));
/// Unsigned, because the sums may wrap around before the divisor is taken out.
using Sums = std::uint32_t __attribute__((vector_size(32)));
using Floats = float __attribute__((vector_size(32)));

/// Channels that are transformed or computed together.
constexpr int Group = 16;
constexpr int HalfGroup = Group / 2;
/// Tiles whose sums stay in registers, and those that share one pass through the weights.
constexpr int TilesInRegisters = 4;
constexpr int TilesInBlock = 24;
constexpr int MostChannels = 512;

template <typename Vector, typename T>
[[gnu::target("avx2")]] inline Vector loaded(const T* from)
{
    Vector vector;
    std::memcpy(&vector, from, sizeof vector);
    return vector;
}

/// Multiplies one point of `Tiles` tiles by its weights for a group of outputs.
template <int Tiles>
[[gnu::target("avx2")]] inline void multiplyTiles(const std::int16_t* points, const std::int16_t* weights, int channels,
                                                  std::uint32_t* products, std::size_t tileStep)
{
    std::array<Sums, 2UL * Tiles> sums{};
    for (int channel = 0; channel < channels; channel += 2, weights += 2L * Group) {
        const auto low = loaded<__m256i>(weights);
        const auto high = loaded<__m256i>(weights + Group);
#pragma GCC unroll 8
        for (std::size_t tile = 0; tile < Tiles; ++tile) {
            const __m256i pair = _mm256_set1_epi32(loaded<int>(points + tile * channels + channel));
            sums[2 * tile] += reinterpret_cast<Sums>(_mm256_madd_epi16(pair, low));
            sums[2 * tile + 1] += reinterpret_cast<Sums>(_mm256_madd_epi16(pair, high));
        }
    }
#pragma GCC unroll 16
    for (std::size_t i = 0; i < sums.size(); ++i)
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(products + i / 2 * tileStep + i % 2 * HalfGroup),
                            reinterpret_cast<__m256i>(sums[i]));
}

[[gnu::target("avx2"), gnu::noinline]] void multiply(const std::int16_t* points, int tiles, const std::int16_t* weights,
                                                     int channels, std::uint32_t* products, std::size_t tileStep)
{
    std::ptrdiff_t tile = 0;
    for (; tile + TilesInRegisters <= tiles; tile += TilesInRegisters)
        multiplyTiles<TilesInRegisters>(points + tile * channels, weights, channels, products + tile * tileStep,
                                        tileStep);
    for (; tile < tiles; ++tile)
        multiplyTiles<1>(points + tile * channels, weights, channels, products + tile * tileStep, tileStep);
}

/// Modulo 2^32, by Newton's iteration.
constexpr std::uint32_t inverseOfOdd(std::uint32_t odd)
{
    std::uint32_t inverse = odd;
    while (odd * inverse != 1)
        inverse *= 2 - odd * inverse;
    return inverse;
}

/// The first output of each tile along an axis. With dilation, a tile's outputs are as far apart as the taps.
std::vector<int> tileStarts(int size, int outputs, int dilation)
{
    std::vector<int> starts;
    for (int first = 0; first < size; first += outputs * dilation)
        for (int start = first; start < std::min(first + dilation, size); ++start)
            starts.push_back(start);
    return starts;
}

/// `Down` is the algorithm along a column, and `Across` that along a row.
template <typename Down, typename Across>
class TiledConvolution : public WinogradConvolution {
public:
    explicit TiledConvolution(const Layer& layer) : m_layer(layer), m_biases(layer.biases)
    {
        // As oneDNN 2 does, so that both round alike.
        std::ranges::transform(m_biases, layer.scales, m_biases.begin(), std::divides());
        m_weights.create(layer.outputs / Group * Filters, layer.inputs * Group);
        for (int group = 0; group < layer.outputs / Group; ++group)
            combineTaps(group);
    }

    FeatureMaps run(const FeatureMaps& input, int pictures) const override
    {
        const cv::Size from(input.size().width, input.size().height / pictures);
        const cv::Size to = convolvedSize(m_layer, from, m_layer.padding);
        FeatureMaps output({to.width, to.height * pictures}, m_layer.outputs);
        const Pass pass{input,
                        output,
                        from,
                        to,
                        tileStarts(to.height, Down::Outputs, m_layer.dilation.height),
                        tileStarts(to.width, Across::Outputs, m_layer.dilation.width)};
        const auto tiles = static_cast<int>(pass.rows.size() * pass.columns.size()) * pictures;
        const int blocks = cv::divUp(tiles, TilesInBlock);
        const auto startOf = [&](std::size_t block) {
            const std::size_t sets = cv::divUp(tiles, TilesInRegisters);
            return std::min(static_cast<int>(sets * block / blocks) * TilesInRegisters, tiles);
        };
        forEachInParallel(blocks, [&](std::size_t block) { runBlock(pass, {startOf(block), startOf(block + 1)}); });
        return output;
    }

private:
    static constexpr std::size_t PointRows = Down::FilterOf.size();
    static constexpr std::size_t PointColumns = Across::FilterOf.size();
    static constexpr std::size_t Points = PointRows * PointColumns;
    static constexpr int Filters = Down::Filters.size() * Across::Filters.size();
    static constexpr std::uint32_t Divisor = Down::Divisor * Across::Divisor;

    struct Tile {
        int picture = 0;
        cv::Point start;
    };

    struct Pass {
        FeatureMaps input;
        FeatureMaps output;
        /// Of one picture.
        cv::Size from;
        cv::Size to;
        std::vector<int> rows;
        std::vector<int> columns;

        Tile tile(std::size_t index) const
        {
            const std::size_t row = index / columns.size();
            return {static_cast<int>(row / rows.size()), {columns[index % columns.size()], rows[row % rows.size()]}};
        }
    };

    /// Fills a group's rows of m_weights.
    void combineTaps(int group)
    {
        const auto [columns, rows] = m_layer.kernel;
        cv::Mat1s taps(rows * columns, m_weights.cols);
        const auto* weight = reinterpret_cast<const std::int8_t*>(m_layer.weights.data()) + group * taps.total();
        for (int output = 0; output < Group; ++output)
            for (int tap = 0; tap < taps.rows; ++tap)
                for (int input = 0; input < m_layer.inputs; ++input)
                    taps(tap, (input / 2 * Group + output) * 2 + input % 2) = *weight++; // NOLINT(*-signed-char-misuse)
        int filter = group * Filters;
        for (const winograd::Taps& down : Down::Filters) {
            for (const winograd::Taps& across : Across::Filters) {
                const std::span sums(m_weights[filter++], m_weights.cols);
                std::ranges::fill(sums, 0);
                for (int tap = 0; tap < taps.rows; ++tap)
                    if (const auto factor = static_cast<std::int16_t>(down[tap / columns] * across[tap % columns]))
                        std::transform(sums.begin(), sums.end(), taps[tap], sums.begin(),
                                       [factor](int sum, int value) { return sum + factor * value; });
            }
        }
    }

    [[gnu::target("avx2"), gnu::flatten]] void runBlock(const Pass& pass, const cv::Range& block) const
    {
        const int channels = m_layer.inputs;
        cv::Mat1s points(Points, block.size() * channels);
        cv::Mat1i sums(block.size(), Points * Group);
        auto* products = sums.ptr<std::uint32_t>();
        std::array<Tile, TilesInBlock> tiles;
        for (int i = 0; i < block.size(); ++i) {
            tiles[i] = pass.tile(block.start + i);
            transformTile(pass, tiles[i], &points(0, i * channels), points.cols);
        }
        for (int group = 0; group < m_layer.outputs / Group; ++group) {
            for (int point = 0; point < points.rows; ++point) {
                const int filter = Down::FilterOf[point / PointColumns] * std::ssize(Across::Filters) +
                                   Across::FilterOf[point % PointColumns];
                multiply(points[point], block.size(), m_weights[group * Filters + filter], channels,
                         products + std::ptrdiff_t{point} * Group, sums.cols);
            }
            for (int i = 0; i < block.size(); ++i)
                for (const int half : {0, HalfGroup})
                    finishTile(pass, tiles[i], sums.ptr<std::uint32_t>(i) + half, group * Group + half);
        }
    }

    /// Writes each point's channels, `step` values after the last point's.
    [[gnu::target("avx2")]] void transformTile(const Pass& pass, const Tile& tile, std::int16_t* points,
                                               std::size_t step) const
    {
        static constexpr std::array<std::uint8_t, MostChannels> Padding{};
        const cv::Point first = tile.start * m_layer.stride - cv::Point(m_layer.padding);
        const std::size_t cellBytes = m_layer.inputs;
        std::array<std::array<const std::uint8_t*, Down::Inputs>, Across::Inputs> cells;
        for (int row = 0; row < Down::Inputs; ++row) {
            const int y = first.y + row * m_layer.dilation.height;
            const bool inside = y >= 0 && y < pass.from.height;
            const std::uint8_t* start = inside ? pass.input.row(tile.picture * pass.from.height + y) : nullptr;
            for (int column = 0; column < Across::Inputs; ++column) {
                const int x = first.x + column * m_layer.dilation.width;
                cells[column][row] = inside && x >= 0 && x < pass.from.width ? start + x * cellBytes : Padding.data();
            }
        }
        for (std::size_t channel = 0; channel < cellBytes; channel += Group) {
            std::array<std::array<Words, Across::Inputs>, PointRows> rows;
            for (int column = 0; column < Across::Inputs; ++column) {
                std::array<Words, Down::Inputs> values;
#pragma GCC unroll 16
                for (int row = 0; row < Down::Inputs; ++row)
                    values[row] =
                        reinterpret_cast<Words>(_mm256_cvtepu8_epi16(loaded<__m128i>(cells[column][row] + channel)));
                const auto transformed = Down::transform(values);
#pragma GCC unroll 16
                for (std::size_t row = 0; row < PointRows; ++row)
                    rows[row][column] = transformed[row];
            }
            std::int16_t* point = points + channel;
            for (const auto& row : rows) {
                const auto transformed = Across::transform(row);
#pragma GCC unroll 16
                for (std::size_t column = 0; column < PointColumns; ++column, point += step)
                    _mm256_storeu_si256(reinterpret_cast<__m256i*>(point),
                                        reinterpret_cast<__m256i>(transformed[column]));
            }
        }
    }

    /// Writes half a group of outputs, from `channel` on.
    [[gnu::target("avx2")]] void finishTile(const Pass& pass, const Tile& tile, const std::uint32_t* products,
                                            int channel) const
    {
        std::array<std::array<Sums, PointColumns>, Down::Outputs> rows;
        for (std::size_t column = 0; column < PointColumns; ++column) {
            std::array<Sums, PointRows> values;
#pragma GCC unroll 16
            for (std::size_t row = 0; row < PointRows; ++row)
                values[row] = loaded<Sums>(products + (row * PointColumns + column) * Group);
            const auto outputs = Down::inverse(values);
#pragma GCC unroll 16
            for (int row = 0; row < Down::Outputs; ++row)
                rows[row][column] = outputs[row];
        }
        const auto biases = loaded<Floats>(&m_biases[channel]);
        const auto scales = loaded<Floats>(&m_layer.scales[channel]);
        const auto [across, down] = m_layer.dilation;
        const auto [width, height] = pass.to;
        const std::size_t cellBytes = m_layer.outputs;
        const int left = tile.start.x;
        for (int row = 0, y = tile.start.y; row < Down::Outputs && y < height; ++row, y += down) {
            const auto outputs = Across::inverse(rows[row]);
            std::uint8_t* cells = pass.output.row(tile.picture * height + y) + channel;
#pragma GCC unroll 16
            for (int column = 0; column < Across::Outputs; ++column)
                if (const int x = left + column * across; x < width)
                    storeBytes(outputs[column], biases, scales, cells + x * cellBytes);
        }
    }

    [[gnu::target("avx2")]] static void storeBytes(const Sums& multiples, const Floats& biases, const Floats& scales,
                                                   std::uint8_t* bytes)
    {
        constexpr int Shift = std::countr_zero(Divisor);
        constexpr std::uint32_t Inverse = inverseOfOdd(Divisor >> Shift);
        const __m256i sums = _mm256_srai_epi32(reinterpret_cast<__m256i>(multiples * Inverse), Shift);
        const __m256i rounded = _mm256_cvtps_epi32((_mm256_cvtepi32_ps(sums) + biases) * scales);
        const __m128i words = _mm_packs_epi32(_mm256_castsi256_si128(rounded), _mm256_extracti128_si256(rounded, 1));
        _mm_storel_epi64(reinterpret_cast<__m128i*>(bytes), _mm_packus_epi16(words, words));
    }

    const Layer& m_layer;
    std::vector<float> m_biases;
    /// A row for each group of outputs and each filter: by pair of inputs, by output, and by input of the pair.
    cv::Mat1s m_weights;
};

/// The largest divisor takes 6 of a sum's 32 bits.
bool sumsFit(const Layer& layer)
{
    constexpr int MostWeight = (1 << 25) / 255;
    const cv::Mat filters(layer.outputs, layer.kernel.area() * layer.inputs, CV_8S,
                          const_cast<char*>(layer.weights.data()));
    for (int output = 0; output < filters.rows; ++output)
        if (cv::norm(filters.row(output), cv::NORM_L1) > MostWeight)
            return false;
    return true;
}

template <typename Down, typename Across = Down>
std::unique_ptr<WinogradConvolution> tiled(const Layer& layer)
{
    return std::make_unique<TiledConvolution<Down, Across>>(layer);
}

} // namespace

std::unique_ptr<WinogradConvolution> WinogradConvolution::of(const Layer& layer, cv::Size picture)
{
    using namespace winograd;
    if (!__builtin_cpu_supports("avx2") || layer.kind != Layer::Kind::Convolution || !layer.isQuantised() ||
        layer.inputs % Group != 0 || layer.outputs % Group != 0 || layer.inputs > MostChannels || !sumsFit(layer))
        return nullptr;
    if (layer.kernel == cv::Size(1, 3) && layer.stride == 1)
        return tiled<FourOutputs, OneTap>(layer);
    if (layer.kernel != cv::Size(3, 3))
        return nullptr;
    const bool dilated = layer.dilation != cv::Size(1, 1);
    if (layer.stride != 1)
        return layer.stride == 2 && !dilated ? tiled<FiveStrided>(layer) : nullptr;
    if (picture == cv::Size(5, 5) && !dilated && layer.padding == cv::Size(1, 1))
        return tiled<FivePadded>(layer);
    return picture == cv::Size(5, 5) && layer.padding == cv::Size(0, 0) ? tiled<ThreeOutputs>(layer)
                                                                        : tiled<FourOutputs>(layer);
}

} // namespace midashi

#else

std::unique_ptr<midashi::WinogradConvolution> midashi::WinogradConvolution::of(const Layer&, cv::Size)
{
    return nullptr;
}

#endif
