// Google Benchmark: whole pages on all cores, from a tenth of a broadsheet to all of it.

#include "tests/support/pages.h"
#include "core/project/modes.h"
#include "tests/support/support.h"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

using namespace midashi;
using namespace midashi::test;

namespace {

const cv::Size Broadsheet(6400, 9400);

void page(benchmark::State& state, const std::function<cv::Mat1b()>& make)
{
    const cv::Mat1b image = make();
    builtIn();
    Reading reading;
    for ([[maybe_unused]] auto iteration : state)
        reading = readAs(Mode::Auto, image, builtIn(), {});
    double characters = 0;
    for (const Line& line : reading.lines)
        characters += static_cast<double>(line.characters.size());
    state.counters["characters"] = characters;
    state.counters["pixels"] = static_cast<double>(image.total());
}

cv::Mat1b noise()
{
    cv::Mat1b image(Broadsheet);
    cv::RNG(1).fill(image, cv::RNG::UNIFORM, 0, 256);
    return image;
}

} // namespace

int main(int argc, char** argv)
{
    benchmark::Initialize(&argc, argv);
    const auto add = [](const char* name, const std::function<cv::Mat1b()>& make) {
        benchmark::RegisterBenchmark(name, page, make)->Unit(benchmark::kMillisecond)->UseRealTime()->Iterations(1);
    };
    add("a tenth", [] { return tieredArticle({.count = 5, .lines = 22, .em = 50}).image; });
    add("broadsheet", [] { return tieredArticle({.count = 15, .lines = 77, .em = 50}).image; });
    add("noise", noise);
    add("halftone", [] { return screenOf(Broadsheet, Screen::Dots, 9); });
    benchmark::RunSpecifiedBenchmarks();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("Peak memory: %ld MB\n", usage.ru_maxrss / 1024);
}
