// Google Benchmark: whole pages on all cores, from a tenth of a broadsheet to all of it, and tables.

#include "tests/support/pages.h"
#include "core/dictionary/font.h"
#include "core/network/line_model.h"
#include "core/pipeline/pipeline.h"
#include "core/recognition/neural/samples.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"
#include "tests/support/tables.h"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

using namespace midashi;
using namespace midashi::test;

namespace {

const cv::Size Broadsheet(6400, 9400);

/// 20,000 crops: five of each of the dictionary's first 4,000 characters, in two faces and several weights.
Knowledge withManyLessons()
{
    constexpr std::size_t Characters = 4000;
    constexpr int Em = 40;
    std::vector<Pattern> patterns;
    for (int round = 0; round < 5; ++round) {
        const Font font(round % 2 == 0 ? fonts::Mincho : fonts::Gothic, Em, 0.004F * static_cast<float>(round));
        for (const Pattern& known :
             std::span(builtIn().library.volumes().front()->dictionary().patterns()).first(Characters)) {
            cv::Mat1b ink = cv::Mat1b::zeros(2 * Em, 2 * Em);
            font.glyph(firstCodePoint(known.label)).value_or(Glyph()).drawOn(ink, {Em / 2.F, Em});
            patterns.push_back({known.label, known.bits});
            patterns.back().samples = {sampleIn(~ink, {Em / 2.F, Em / 2.F, Em, Em}, Direction::Vertical)};
        }
    }
    Dictionary dictionary = Dictionary::fromLearned(std::move(patterns));
    dictionary.showTo(sampleReaderOf(builtIn().lineModel().reader));
    Knowledge knowledge = builtIn();
    knowledge.library.add(std::move(dictionary));
    return knowledge;
}

void page(benchmark::State& state, const std::function<cv::Mat1b()>& make, bool taught)
{
    const cv::Mat1b image = make();
    const Knowledge knowledge = taught ? withManyLessons() : builtIn();
    Reading reading;
    for ([[maybe_unused]] auto iteration : state)
        reading = readAs(Mode::Auto, image, knowledge, {});
    double characters = 0;
    for (const Line& line : reading.lines)
        characters += static_cast<double>(line.characters.size());
    state.counters["characters"] = characters;
    for (const PageBlock& block : reading.layout ? reading.layout->blocks : std::vector<PageBlock>())
        state.counters["cells"].value += block.table ? static_cast<double>(block.table->cells.size()) : 0;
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
    const auto add = [](const char* name, const std::function<cv::Mat1b()>& make, bool taught = false) {
        benchmark::RegisterBenchmark(name, page, make, taught)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime()
            ->Iterations(1);
    };
    add("a tenth", [] { return tieredArticle({.count = 5, .lines = 22, .em = 50}).image; });
    add("broadsheet", [] { return tieredArticle({.count = 15, .lines = 77, .em = 50}).image; });
    add("table of 400 cells", [] { return printedTable({40, 10}).image; });
    add("table of 4,000 cells", [] { return printedTable({125, 32}).image; });
    add("table of 400 cells, no grid", [] { return printedTable({40, 10, Ruling::Header}).image; });
    add("table of 4,000 cells, no grid", [] { return printedTable({125, 32, Ruling::Header}).image; });
    add("noise", noise);
    add("halftone", [] { return screenOf(Broadsheet, Screen::Dots, 9); });
    add(
        "broadsheet, 20,000 taught", [] { return tieredArticle({.count = 15, .lines = 77, .em = 50}).image; }, true);
    // So that no benchmark pays for loading the models.
    readAs(Mode::Auto, printedTable({}).image, builtIn(), {});
    benchmark::RunSpecifiedBenchmarks();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("Peak memory: %ld MB\n", usage.ru_maxrss / 1024);
}
