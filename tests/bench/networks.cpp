// Google Benchmark: the multiplications a second of each network on one core, beside the processor's peak.

#include "core/io/resources.h"
#include "core/network/graph.h"

#include <benchmark/benchmark.h>
#include <opencv2/core.hpp>

#ifdef __x86_64__
#include <immintrin.h>
#endif

using namespace midashi;

namespace {

void countMultiplications(benchmark::State& state, double each)
{
    state.counters["MAC"] = {each, benchmark::Counter::kIsIterationInvariantRate};
}

double multiplications(const std::vector<Layer>& layers, cv::Size input)
{
    std::vector<cv::Size> sizes{input};
    double total = 0;
    for (const Layer& layer : layers) {
        const cv::Size size = sizes.emplace_back(convolvedSize(layer, sizes[layer.first], layer.padding));
        if (layer.isConvolution())
            total += static_cast<double>(size.area()) * layer.kernel.area() * layer.inputs * layer.outputs;
    }
    return total;
}

void network(benchmark::State& state, const std::vector<Layer>& layers, Graph::Tiling tiling, cv::Size size)
{
    const Graph graph(layers, tiling);
    const FeatureMaps input(size, layers.front().inputs, layers.front().isQuantised() ? CV_8U : CV_32F);
    cv::randu(input.values(), 0, 64);
    graph.run(input);
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(graph.run(input));
    const int pictures = tiling.pictureRows > 0 ? size.height / tiling.pictureRows : 1;
    countMultiplications(state, pictures * multiplications(layers, {size.width, size.height / pictures}));
}

#ifdef __x86_64__
/// Nothing but dot products of bytes in registers, in enough chains to hide their latency.
__attribute__((target("avx512f,avx512vnni"))) void peak(benchmark::State& state)
{
    constexpr int Chains = 16;
    constexpr int Rounds = 10000;
    for ([[maybe_unused]] auto iteration : state) {
        for (int round = 0; round < Rounds; ++round)
            asm volatile(".irp chain,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n"
                         "vpdpbusd %%zmm16, %%zmm17, %%zmm\\chain\n"
                         ".endr" ::
                             : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10",
                               "xmm11", "xmm12", "xmm13", "xmm14", "xmm15");
    }
    countMultiplications(state, Chains * Rounds * sizeof(__m512i));
}

/// The same without VNNI, where bytes take two multiplications and an addition.
__attribute__((target("avx2"))) void peakOfAvx2(benchmark::State& state)
{
    constexpr int Chains = 6;
    constexpr int Rounds = 10000;
    for ([[maybe_unused]] auto iteration : state) {
        for (int round = 0; round < Rounds; ++round)
            asm volatile(".irp chain,0,1,2,3,4,5\n"
                         "vpmaddubsw %%ymm13, %%ymm14, %%ymm12\n"
                         "vpmaddwd %%ymm15, %%ymm12, %%ymm12\n"
                         "vpaddd %%ymm12, %%ymm\\chain, %%ymm\\chain\n"
                         ".endr" ::
                             : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm12");
    }
    countMultiplications(state, Chains * Rounds * sizeof(__m256i));
}
#endif

} // namespace

int main(int argc, char** argv)
{
    benchmark::Initialize(&argc, argv);
    cv::setNumThreads(0);
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vnni"))
        benchmark::RegisterBenchmark("peak, AVX-512 VNNI", peak);
    if (__builtin_cpu_supports("avx2"))
        benchmark::RegisterBenchmark("peak, AVX2", peakOfAvx2);
#endif
    const ModelFile model(resourceFolder() / "models" / "networks.mnet");
    const auto add = [&](const char* name, const char* part, Graph::Tiling tiling, cv::Size size) {
        benchmark::RegisterBenchmark(name, network, model.part(part), tiling, size)->Unit(benchmark::kMicrosecond);
    };
    // The inputs of a headline of 13 characters.
    add("finder", "finder", {}, {24, 256});
    add("trunk", "trunk", {}, {20, 256});
    add("spotter", "spotters.0", {}, {1, 128});
    add("classifier, shapes", "shape", {.pictureRows = 10}, {10, 150});
    add("classifier, labels", "labelling", {.fitted = true}, {1, 15});
    add("numerals", "numerals", {}, {48, 192});
    add("pages, a megapixel", "pages", {}, {512, 512});
    benchmark::RunSpecifiedBenchmarks();
}
