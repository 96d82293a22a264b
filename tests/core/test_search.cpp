#include "core/dictionary/font_patterns.h"
#include "core/dictionary/library.h"
#include "core/image/similarity.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <set>

using namespace midashi;
using namespace midashi::test;

class SearchTest : public QObject {
    Q_OBJECT

private slots:
    void everyKernelAgreesWithTheScalarOne()
    {
        std::mt19937 random(3);
        for (const std::size_t words : {8, 32}) {
            for (const int size : {1, 15, 16, 17, 700}) {
                PatternTable table;
                const BitPattern blank;
                table.add(std::span(blank.rows).first(words));
                const BitPattern nearlyFull = ~filled({0, 0, 1, 1});
                table.add(std::span(nearlyFull.rows).first(words));
                for (int i = 0; i < size; ++i)
                    table.add(std::span<const std::uint32_t>(randomBits(random, random() % 101).rows).first(words));
                for (const BitPattern& window : {randomBits(random), nearlyFull})
                    for (const Kernel kernel : availableKernels())
                        QVERIFY2(table.best(std::span(window.rows).first(words), 1000, kernel) ==
                                     table.best(std::span(window.rows).first(words), 1000, Kernel::Scalar),
                                 kernelName(kernel));
            }
        }
    }

    void tableGivesTheHighestAbsoluteSc()
    {
        const std::vector<Pattern> patterns = randomPatterns(4, 3000);
        PatternTable table;
        for (const Pattern& pattern : patterns)
            table.add(pattern.bits.rows);
        const BitPattern window = ~patterns[2900].bits;
        std::vector<float> expected;
        expected.reserve(patterns.size());
        for (const Pattern& pattern : patterns)
            expected.push_back(std::abs(complementarySimilarity(overlap(window, pattern.bits))));
        std::ranges::sort(expected, std::greater());
        const std::vector<Hit> hits = table.best(window.rows, 20);
        QCOMPARE(hits.size(), 20U);
        QCOMPARE(hits.front().index, 2900U);
        for (std::size_t i = 0; i < hits.size(); ++i)
            QCOMPARE(hits[i].score, expected[i]);
    }

    void coarseToFineFindsWhatExhaustiveSearchFinds()
    {
        const Library& library = builtIn().library;
        const Headline headline =
            typeset("政府が新年度予算案を閣議決定し鉄道各社の運賃改定も発表",
                    {.font = fonts::OtherGothic, .design = Design::BlackOnScreen, .weight = 0.02F});
        const WindowSampler sampler(headline.image);
        int agreed = 0;
        for (const cv::Rect& cell : headline.cells) {
            const GreyWindow window = sampler.window(cell);
            float best = 0;
            for (const Pattern& pattern : library.volumes().front()->dictionary().patterns())
                if (pattern.span == FullSpan && suits(pattern.usage, Direction::Horizontal))
                    best = std::max(best, std::abs(window.correlation(pattern.bits)));
            agreed +=
                std::abs(library.search(window, Direction::Horizontal, FullSpan, 96).front().score) == best ? 1 : 0;
        }
        QCOMPARE(agreed, std::ssize(headline.cells));
    }

    void directionsAreKeptApart()
    {
        Dictionary dictionary;
        dictionary.add(renderPatterns({fonts::Gothic}, U"ー").patterns);
        Library library;
        library.add(dictionary);
        const BitPattern upright = filled({14, 3, 4, 26});
        const Match vertical = library.searchExhaustively(upright, Direction::Vertical, FullSpan, 1).front();
        QVERIFY(vertical.pattern->usage == Usage::Vertical && vertical.pattern->bits.inkBounds().height > 20);
        QVERIFY(library.searchExhaustively(upright, Direction::Horizontal, FullSpan, 1).front().score <
                vertical.score / 3);
    }

    void fontsReportWhatTheyLack()
    {
        const FontPatterns rendered = renderPatterns({fonts::Mincho, 0, 0, "Mincho"}, U"日 日i\U0001F600");
        COMPARE_TEXT(toUtf8(rendered.missing), "\U0001F600");
        QCOMPARE(rendered.patterns.size(), 3U);
        QVERIFY(rendered.patterns[1].span < FullSpan && rendered.patterns[0].style == "Mincho");
        const Scratch scratch;
        QCOMPARE(causeOf([&] { renderPatterns({scratch.write("a.ttf", "not a font")}, U"a"); }),
                 because(Cause::NotAFont));
    }

    void builtInDictionaryCoversJisAndJoyo()
    {
        std::set<std::string> labels;
        for (const Pattern& pattern : builtIn().library.volumes().front()->dictionary().patterns())
            labels.insert(pattern.label);
        QVERIFY(std::ranges::count_if(labels, [](const std::string& label) {
                    return scriptOf(firstCodePoint(label)) == Script::Kanji;
                }) >= 6355);
        for (const char* label : {"亜", "熙", "𠮟", "塡", "ゑ", "ヶ", "7", "Q", "「", "、"})
            QVERIFY2(labels.contains(label), label);
    }
};

QTEST_GUILESS_MAIN(SearchTest)
#include "test_search.moc"
