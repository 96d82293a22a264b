// Google Benchmark: the Sc kernel, whole headlines on one core, and the start of the command line.

#include "core/dictionary/pattern_table.h"
#include "core/numerals/numeral_reader.h"
#include "core/project/names.h"
#include "core/recognition/recogniser.h"
#include "core/structure/structure.h"
#include "tests/support/support.h"

#include <benchmark/benchmark.h>
#include <opencv2/core/utility.hpp>
#include <opencv2/imgproc.hpp>
#include <sys/resource.h>

#include <QProcess>

using namespace midashi;
using namespace midashi::test;

namespace {

constexpr int PatternCount = 30000;

void countComparisons(benchmark::State& state)
{
    state.counters["comparison"] = {PatternCount,
                                    benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

/// What the kernels have to beat: 64-bit POPCNT, with the patterns' constants at hand.
void plainPopcntLoop(benchmark::State& state)
{
    struct Entry {
        BitPattern bits;
        float black;
        float weight;
    };
    std::vector<Entry> entries;
    for (const Pattern& pattern : randomPatterns(1, PatternCount)) {
        const auto black = static_cast<float>(pattern.bits.blackCount());
        entries.push_back({pattern.bits, black, 1 / std::sqrt(black * (BitPattern::Pixels - black))});
    }
    const Entry window = entries.back();
    for ([[maybe_unused]] auto iteration : state) {
        float best = 0;
        for (const Entry& entry : entries)
            best =
                std::max(best, std::abs(static_cast<float>(BitPattern::Pixels * window.bits.commonCount(entry.bits)) -
                                        entry.black * window.black) *
                                   entry.weight);
        benchmark::DoNotOptimize(best);
    }
    countComparisons(state);
}

void scKernel(benchmark::State& state, Kernel kernel)
{
    const std::vector<Pattern> patterns = randomPatterns(1, PatternCount);
    PatternTable table;
    for (const Pattern& pattern : patterns)
        table.add(pattern.bits.rows);
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(table.best(patterns.back().bits.rows, 1, kernel));
    countComparisons(state);
}

void headline(benchmark::State& state, Engine engine)
{
    const cv::Mat image =
        typeset("新駅の開業で街に活気が戻る",
                {.font = fonts::OtherGothic, .design = Design::WhiteOnScreen, .em = 90, .noiseSeed = 1})
            .image;
    readHeadline(image, builtIn(), {.engine = engine});
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(readHeadline(image, builtIn(), {.engine = engine}));
}

void numerals(benchmark::State& state, const cv::Mat& field)
{
    readNumerals(field, builtIn());
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(readNumerals(field, builtIn()));
}

cv::Mat1b stripedLetter(std::string_view letter)
{
    const cv::Mat1b page =
        typeset(letter, {.design = Design::Textured, .screen = Screen::Diagonal, .em = 128, .period = 0.07}).image;
    cv::Mat1b square;
    cv::getRectSubPix(page, {128, 128}, cv::Point2f(page.size()) / 2, square);
    return square;
}

/// `agreement` is the share of the result's ink, over A to Z, within two pixels of what all 100 scales give.
void structure(benchmark::State& state, Engine engine, int scales, const char* character)
{
    const cv::Mat1b letter = stripedLetter(character);
    double near = 0;
    double all = 0;
    for (char name = 'A'; name <= 'Z'; ++name) {
        const cv::Mat1b other = stripedLetter({&name, 1});
        const cv::Mat1b fast = ~extractStructure(other, builtIn(), {.engine = engine, .scaleCount = scales}).result();
        const cv::Mat1b plain = ~extractStructure(other, builtIn(), {.engine = engine, .scaleCount = 0}).result();
        for (const auto& [one, another] : {std::pair(fast, plain), std::pair(plain, fast)}) {
            cv::Mat1b around;
            cv::dilate(another, around, cv::Mat1b::ones(5, 5));
            near += cv::countNonZero(one & around);
            all += cv::countNonZero(one);
        }
    }
    for ([[maybe_unused]] auto iteration : state)
        benchmark::DoNotOptimize(extractStructure(letter, builtIn(), {.engine = engine, .scaleCount = scales}));
    state.counters["agreement"] = near / all;
}

/// From launch to exit on a small blank picture, with everything loaded.
void startUp(benchmark::State& state, Engine engine)
{
    const Scratch scratch;
    const QString blank = pathToQString(scratch.write("blank.png", encodeImage(cv::Mat1b(32, 128, 255))));
    for ([[maybe_unused]] auto iteration : state)
        if (QProcess::execute(QCoreApplication::applicationDirPath() + "/../bin/midashi-cli",
                              {"read", "--engine", toQString(nameOf(engine)), "-o", "/dev/null", blank}) != 0)
            state.SkipWithError("midashi-cli failed");
}

} // namespace

int main(int argc, char** argv)
{
    benchmark::Initialize(&argc, argv);
    const QCoreApplication application(argc, argv);
    cv::setNumThreads(0);
    benchmark::RegisterBenchmark("kernel/plain POPCNT loop", plainPopcntLoop)->Unit(benchmark::kMicrosecond);
    for (const Kernel kernel : availableKernels())
        benchmark::RegisterBenchmark(std::string("kernel/").append(kernelName(kernel)).c_str(), scKernel, kernel)
            ->Unit(benchmark::kMicrosecond);
    for (const auto& [name, engine] : namesOf(Engine{})) {
        benchmark::RegisterBenchmark(std::string("headline/").append(name).c_str(), headline, engine)
            ->Unit(benchmark::kMillisecond);
        benchmark::RegisterBenchmark(std::string("start-up/").append(name).c_str(), startUp, engine)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime();
    }
    benchmark::RegisterBenchmark("numerals/seven touching digits", numerals, handwritten("2500387", 30))
        ->Unit(benchmark::kMillisecond);
    benchmark::RegisterBenchmark("numerals/scribble", numerals, scribble())->Unit(benchmark::kMillisecond);
    for (const auto& [name, engine, scales, character] : {std::tuple("structure/auto", Engine::Auto, 8, "R"),
                                                          {"structure/auto, a kanji", Engine::Auto, 8, "新"},
                                                          {"structure/auto, 100 scales", Engine::Auto, 0, "R"},
                                                          {"structure/paper", Engine::Paper, 0, "R"},
                                                          {"structure/paper, 16 scales", Engine::Paper, 16, "R"}})
        benchmark::RegisterBenchmark(name, structure, engine, scales, character)
            ->Unit(benchmark::kMillisecond)
            ->Iterations(50);
    benchmark::RunSpecifiedBenchmarks();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("Peak memory, with all three engines used: %ld MB\n", usage.ru_maxrss / 1024);
}
