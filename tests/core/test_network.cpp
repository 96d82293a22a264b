#include "core/network/graph.h"
#include "core/network/line_model.h"
#include "core/network/networks.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_file.h"
#include "tests/support/support.h"

#include <opencv2/core/utility.hpp>

using namespace midashi;
using namespace midashi::test;

Q_DECLARE_METATYPE(midashi::Layer)

namespace {

/// With the weights that its geometry asks for: of seven bits, or floats.
Layer withWeights(Layer layer, bool quantised, cv::RNG& random)
{
    cv::Mat weights(layer.outputs, layer.kernel.area() * layer.inputs, quantised ? CV_8S : CV_32F);
    random.fill(weights, cv::RNG::UNIFORM, quantised ? -63 : -0.1, quantised ? 64 : 0.1);
    layer.weights.assign(weights.ptr<char>(), weights.total() * weights.elemSize());
    for (int output = 0; output < layer.outputs; ++output) {
        layer.biases.push_back(random.uniform(-20.F, 90.F));
        if (quantised)
            layer.scales.push_back(random.uniform(0.005F, 0.02F) / std::sqrt(static_cast<float>(weights.cols)));
    }
    return layer;
}

FeatureMaps randomMaps(cv::Size size, int channels, int depth, cv::RNG& random)
{
    FeatureMaps maps(size, channels, depth);
    random.fill(maps.values(), cv::RNG::UNIFORM, 0, 256);
    return maps;
}

/// The definition, one product at a time. A row of `input` holds a row of cells.
cv::Mat1f plainConvolution(Layer layer, const cv::Mat1f& input)
{
    const cv::Mat1f weights(cv::Mat(layer.outputs, layer.kernel.area() * layer.inputs,
                                    layer.isQuantised() ? CV_8S : CV_32F, layer.weights.data()));
    const cv::Rect cells(0, 0, input.cols / layer.inputs, input.rows);
    const cv::Size size = convolvedSize(layer, cells.size(), layer.padding);
    cv::Mat1f result(size.height, size.width * layer.outputs);
    for (int y = 0; y < result.rows; ++y) {
        for (int column = 0; column < result.cols; ++column) {
            const int output = column % layer.outputs;
            double sum = 0;
            for (int tap = 0; tap < layer.kernel.area(); ++tap) {
                const cv::Point from(column / layer.outputs * layer.stride +
                                         tap % layer.kernel.width * layer.dilation.width - layer.padding.width,
                                     y * layer.stride + tap / layer.kernel.width * layer.dilation.height -
                                         layer.padding.height);
                if (cells.contains(from))
                    sum += std::inner_product(&weights(output, tap * layer.inputs),
                                              &weights(output, tap * layer.inputs) + layer.inputs,
                                              &input(from.y, from.x * layer.inputs), 0.0);
            }
            sum = sum * (layer.isQuantised() ? layer.scales[output] : 1) + layer.biases[output];
            result(y, column) = static_cast<float>(
                layer.kind == Layer::Kind::Head ? sum : std::clamp(sum, 0.0, layer.isQuantised() ? 255 : 1e9));
        }
    }
    return result;
}

double difference(const cv::Mat& first, const cv::Mat& second)
{
    return cv::norm(cv::Mat1f(first), cv::Mat1f(second), cv::NORM_INF);
}

const Layer Plain{.inputs = 8, .outputs = 16, .kernel = {3, 3}, .padding = {1, 1}};
/// Half a step, and a float's error in deciding which way.
constexpr double Rounding = 0.501;

} // namespace

/// CTest runs this once for each instruction set.
class NetworkTest : public QObject {
    Q_OBJECT

private slots:
    void convolutionsFollowTheDefinition_data()
    {
        QTest::addColumn<Layer>("geometry");
        QTest::addColumn<int>("width");
        QTest::newRow("plain") << Plain << 10;
        QTest::newRow("strided") << Layer{.inputs = 16, .outputs = 24, .kernel = {3, 3}, .stride = 2, .padding = {1, 1}}
                                 << 20;
        QTest::newRow("dilated column")
            << Layer{.inputs = 32, .outputs = 32, .kernel = {1, 3}, .padding = {0, 16}, .dilation = {1, 16}} << 1;
        QTest::newRow("wider than a tile") << Plain << 90;
        QTest::newRow("head") << Layer{.kind = Layer::Kind::Head, .inputs = 32, .outputs = 5} << 3;
        QTest::newRow("classes") << Layer{.kind = Layer::Kind::Head, .inputs = 64, .outputs = 333} << 1;
    }

    void convolutionsFollowTheDefinition()
    {
        QFETCH(Layer, geometry);
        QFETCH(int, width);
        cv::RNG random(1);
        for (const bool quantised : {true, false}) {
            const Layer layer = withWeights(geometry, quantised, random);
            const Graph graph({layer}, {});
            const Graph fitted({layer}, {.fitted = true});
            for (const int height : {2, 18, 34}) {
                const FeatureMaps input = randomMaps({width, height}, layer.inputs, quantised ? CV_8U : CV_32F, random);
                const bool rounded = quantised && layer.kind != Layer::Kind::Head;
                const cv::Mat1f expected = plainConvolution(layer, input.values());
                for (const Graph* tiled : {&graph, &fitted})
                    QCOMPARE_LE(difference(tiled->run(input).output.values(), expected), rounded ? Rounding : 0.01);
            }
        }
    }

    void winogradFollowsTheDefinition_data()
    {
        QTest::addColumn<Layer>("geometry");
        QTest::addColumn<cv::Size>("size");
        const Layer padded{.inputs = 32, .outputs = 48, .kernel = {3, 3}, .padding = {1, 1}};
        const auto changed = [&](auto Layer::*field, auto value) {
            Layer layer = padded;
            layer.*field = value;
            return layer;
        };
        QTest::newRow("tiles of four") << padded << cv::Size(10, 23);
        QTest::newRow("one cell") << padded << cv::Size(1, 1);
        QTest::newRow("a padded window") << padded << cv::Size(5, 5);
        QTest::newRow("a bare window") << changed(&Layer::padding, cv::Size()) << cv::Size(5, 5);
        QTest::newRow("strided") << changed(&Layer::stride, 2) << cv::Size(13, 22);
        QTest::newRow("dilated") << changed(&Layer::dilation, cv::Size(2, 3)) << cv::Size(11, 20);
        QTest::newRow("a column")
            << Layer{.inputs = 16, .outputs = 16, .kernel = {1, 3}, .padding = {0, 8}, .dilation = {1, 8}}
            << cv::Size(1, 37);
    }

    void winogradFollowsTheDefinition()
    {
        QFETCH(Layer, geometry);
        QFETCH(cv::Size, size);
        if (!cv::checkHardwareSupport(CV_CPU_AVX2))
            QSKIP("needs AVX2");
        cv::RNG random(4);
        const Layer layer = withWeights(geometry, true, random);
        const auto winograd = WinogradConvolution::of(layer, size);
        QVERIFY(winograd);
        constexpr int Pictures = 3;
        const FeatureMaps input = randomMaps({size.width, Pictures * size.height}, layer.inputs, CV_8U, random);
        cv::Mat1f expected;
        for (int top = 0; top < input.size().height; top += size.height)
            expected.push_back(plainConvolution(layer, input.values().rowRange(top, top + size.height)));
        QCOMPARE_LE(difference(winograd->run(input, Pictures).values(), expected), Rounding);
    }

    /// Its sums are 576 times too large until the last step, and have 32 bits.
    void theLargestSumsSurviveAnyAlgorithm()
    {
        for (const int inputs : {224, 240}) {
            const Layer layer{.inputs = inputs,
                              .outputs = 16,
                              .kernel = {3, 3},
                              .weights = std::string(16UL * 9 * inputs, 63),
                              .scales = std::vector(16, 200.F / static_cast<float>(9 * inputs * 63 * 255)),
                              .biases = std::vector(16, 0.F)};
            const FeatureMaps input({6, 6}, inputs);
            cv::Mat(input.values()) = 255;
            QCOMPARE(cv::countNonZero(Graph({layer}, {}).run(input).output.values() != 200), 0);
        }
    }

    /// Without VNNI, two products are added in 16 bits.
    void theLargestProductsDoNotSaturate()
    {
        const Layer layer{.kind = Layer::Kind::Head,
                          .inputs = 64,
                          .outputs = 1,
                          .weights = std::string(64, 63),
                          .scales = {1},
                          .biases = {0}};
        const FeatureMaps input({4, 4}, 64);
        cv::Mat(input.values()) = 255;
        QCOMPARE(Graph({layer}, {}).run(input).output.values().at<float>(3, 3), 64.F * 63 * 255);
    }

    void stackedPicturesDoNotSeeEachOther()
    {
        cv::RNG random(2);
        const Layer layer = withWeights(Plain, true, random);
        const FeatureMaps input = randomMaps({5, 15}, layer.inputs, CV_8U, random);
        const cv::Mat output = Graph({layer}, {.pictureRows = 5}).run(input).output.values();
        QCOMPARE_LE(difference(output.rowRange(5, 10), plainConvolution(layer, input.values().rowRange(5, 10))),
                    Rounding);
    }

    void transposedLayersGiveTheTransposedResult()
    {
        cv::RNG random(3);
        const Layer layer = withWeights(Plain, true, random);
        const FeatureMaps input = randomMaps({6, 9}, layer.inputs, CV_8U, random);
        const FeatureMaps turned({9, 6}, layer.inputs);
        cv::transpose(input.values().reshape(layer.inputs), turned.values().reshape(layer.inputs));
        const cv::Mat upright = Graph({layer}, {}).run(input).output.values().reshape(layer.outputs);
        const cv::Mat other = Graph(transposed({layer}), {}).run(turned).output.values().reshape(layer.outputs);
        for (int y = 0; y < upright.rows; ++y)
            QCOMPARE(cv::norm(upright.row(y), other.col(y).clone().reshape(0, 1)), 0);
    }

    void theNumberOfThreadsChangesNothing()
    {
        const cv::Mat1b page = cv::repeat(typeset("見出しの行を探す", {.em = 24}).image, 20, 4);
        cv::setNumThreads(1);
        const LineMaps alone = builtIn().lineModel().finder.map(page);
        cv::setNumThreads(4);
        const LineMaps shared = builtIn().lineModel().finder.map(page);
        QVERIFY(cv::countNonZero(alone.onLine[0] > 0) > 1000);
        QCOMPARE(difference(alone.onLine[0], shared.onLine[0]), 0);
    }

    void aDamagedModelIsRefused()
    {
        const Scratch scratch;
        const std::string model = readFile(resourceFolder() / "models" / "networks.mnet");
        QCOMPARE(causeOf([&] { Networks(scratch.write("cut.mnet", model.substr(0, model.size() / 2))); }),
                 because(Cause::ModelUnusable));
        QCOMPARE(causeOf([&] { Networks(scratch.write("empty.mnet", "")); }), because(Cause::ModelUnusable));
        QCOMPARE(causeOf([] { Networks("absent.mnet"); }), because(Cause::ModelUnusable));
    }

    void partsAreFoundByName()
    {
        // One part of one layer: a 1×1 convolution of floats, with the weight 2 and the bias 0.
        PortableWriter payload;
        payload << std::string("あ") << std::uint32_t{1} << std::string("tables") << std::uint32_t{1}
                << Layer::Kind::Head;
        payload << std::array<std::uint16_t, 11>{0, 0, 1, 1, 1, 1, 1, 0, 0, 1, 1} << std::string("\0\0\0\x40", 4);
        payload << std::vector<std::uint32_t>() << std::vector<std::uint32_t>(1) << std::string();
        const Scratch scratch;
        ModelFile file(scratch.write("named.mnet", seal({"MIDANETS", 3}, payload.bytes())));
        COMPARE_TEXT(file.labels(), "あ");
        QCOMPARE(file.take("tables").at(0).weights.back(), 0x40);
        QCOMPARE(causeOf([&] { file.part("finder"); }), because(Cause::ModelUnusable));
        QCOMPARE(causeOf([&] { Networks(scratch / "named.mnet"); }), because(Cause::ModelUnusable));
    }
};

QTEST_GUILESS_MAIN(NetworkTest)
#include "test_network.moc"
