#include "core/dictionary/learning.h"
#include "core/dictionary/storage.h"
#include "core/dictionary/thresholds.h"
#include "core/image/noise.h"
#include "core/image/similarity.h"
#include "core/io/pattern_folder.h"
#include "core/support/sealed_file.h"
#include "tests/support/support.h"

#include <thread>

using namespace midashi;
using namespace midashi::test;

namespace {

Dictionary learned(std::vector<Pattern> patterns)
{
    Dictionary dictionary;
    dictionary.add(std::move(patterns));
    return dictionary;
}

} // namespace

class DictionaryTest : public QObject {
    Q_OBJECT

private slots:
    void thresholdIsTheHighestRivalUnderNoise()
    {
        const std::vector<Pattern> patterns = learned(randomPatterns(5, 40)).patterns();
        const RandomDots dots(1998);
        for (const Pattern& pattern : patterns) {
            for (const int black : {128, 512, 896}) {
                float expected = 0;
                for (const Pattern& rival : patterns)
                    if (rival.label != pattern.label && shareWindows(rival, pattern))
                        expected = std::max(expected, std::abs(complementarySimilarity(overlap(
                                                          dots.withBlackCount(rival.bits, black), pattern.bits))));
                QVERIFY(std::abs(pattern.thresholds.at(black) - expected) < 0.02);
            }
            QCOMPARE(pattern.thresholds.forEitherPolarity(128),
                     std::max(pattern.thresholds.at(128), pattern.thresholds.at(896)));
        }
    }

    void editsGiveTheThresholdsOfLearningAfresh()
    {
        std::vector<Pattern> patterns = randomPatterns(6, 60);
        Dictionary dictionary;
        for (const Pattern& pattern : patterns)
            dictionary.add({pattern});
        QVERIFY(encodeDictionary(dictionary) == encodeDictionary(learned(patterns)));
        dictionary.apply({{patterns.begin() + 50, patterns.end()}, {}});
        patterns.resize(50);
        QVERIFY(encodeDictionary(dictionary) == encodeDictionary(learned(patterns)));
        QVERIFY(dictionary.add({patterns.front()}).empty());
    }

    void aCancelledEditChangesNothing()
    {
        Dictionary dictionary = learned(randomPatterns(7, 10));
        const std::string before = encodeDictionary(dictionary);
        const std::stop_source stop;
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, dictionary.add(randomPatterns(8, 10),
                                      {stop.get_token(), [&](std::size_t, std::size_t) { stop.request_stop(); }}));
        QVERIFY(encodeDictionary(dictionary) == before);
    }

    void meanIsBinarisedAtItsAverage()
    {
        // One sample in four is below an average of 1/2, but above one of 1/8.
        const BitPattern half = filled({0, 0, 32, 16});
        const BitPattern other = ~half;
        const BitPattern none;
        QVERIFY(binarisedMean(std::array{&half, &half, &half, &other}) == half);
        QVERIFY(binarisedMean(std::array{&half, &none, &none, &none}) == half);
    }

    void errorCorrectionAddsASubcategory()
    {
        // The odd A looks more like B than like the mean of the As.
        const std::vector<Pattern> samples = {{"A", filled({0, 0, 16, 32})},
                                              {"A", filled({0, 0, 16, 32})},
                                              {"A", filled({0, 0, 16, 32})},
                                              {"A", filled({0, 0, 32, 12})},
                                              {"B", filled({0, 0, 32, 16})}};
        const Learned result = learnByErrorCorrection(samples);
        QCOMPARE(result.errors, 0U);
        QCOMPARE(result.cycles, 2);
        QCOMPARE(result.patterns.size(), 3U);
        QVERIFY(result.patterns.back().label == "A" && result.patterns.back().bits == samples[3].bits);
    }

    void learningStopsOnContradictions()
    {
        const Learned result = learnByErrorCorrection(
            std::vector<Pattern>{{"A", filled({0, 0, 9, 9})}, {"B", filled({0, 0, 9, 9})}}, {.maxCycles = 5});
        QVERIFY(result.cycles == 5 && result.errors == 1);
    }

    void version1Opens()
    {
        const Dictionary dictionary = loadDictionary(fixture("version1.mdict"));
        const std::vector<Pattern>& patterns = dictionary.patterns();
        QCOMPARE(patterns.size(), 4U);
        QVERIFY(patterns[0].label == "見" && patterns[0].style == "Gothic" && patterns[0].origin == Origin::Font);
        QVERIFY(patterns[1].usage == Usage::Horizontal && patterns[2].usage == Usage::Vertical);
        QVERIFY(patterns[3].label == "𠮷" && patterns[3].origin == Origin::Crop &&
                patterns[3].source == "1-screen.png");
        QVERIFY(encodeDictionary(learned(patterns)) == encodeDictionary(dictionary));
    }

    void everyFlippedBitAndCutIsNoticed()
    {
        const std::string good = encodeDictionary(learned(randomPatterns(9, 2)));
        for (std::size_t i = 0; i < good.size(); ++i) {
            std::string flipped = good;
            flipped[i] = static_cast<char>(flipped[i] ^ 1 << i % 8);
            QCOMPARE(causeOf([&] { decodeDictionary(flipped, "x"); }),
                     because(i < 8 ? Cause::Foreign : Cause::Damaged));
            QVERIFY(!causeOf([&] { decodeDictionary(good.substr(0, i), "x"); }).isEmpty());
        }
        QCOMPARE(causeOf([] {
                     decodeDictionary(seal({"MIDADICT", 1}, "\xFF\xFF\xFF\xFF"), "x");
                 }),
                 because(Cause::Damaged));
    }

    void filesThatCannotBeLoadedAreNeverOverwritten()
    {
        const Scratch scratch;
        const std::map<Cause, std::string> files = {{Cause::Foreign, "a letter"},
                                                    {Cause::Newer, seal({"MIDADICT", 3}, "future")},
                                                    {Cause::Damaged, "MIDADICT"}};
        for (const auto& file : files) {
            const auto path = scratch.write("a.mdict", file.second);
            QCOMPARE(causeOf([&] { editDictionary(path, {{}, randomPatterns(1, 1)}); }), because(file.first));
            QVERIFY(readFile(path) == file.second);
        }
    }

    void simultaneousEditsAllSurvive()
    {
        const Scratch scratch;
        const auto add = [&](unsigned seed) {
            for (const Pattern& pattern : randomPatterns(seed, 15))
                editDictionary(scratch / "a.mdict", {{}, {pattern}});
        };
        {
            const std::jthread first(add, 1);
            const std::jthread second(add, 2);
        }
        QCOMPARE(loadDictionary(scratch / "a.mdict").patterns().size(), 30U);
    }

    void anyLabelSurvivesFileAndFolder()
    {
        const Scratch scratch;
        std::vector<Pattern> patterns;
        for (const char* label : {"𠮷", "葛\U000E0100", "株式会社", "=1", "'=", "\"", "\"a\"", " ", "a\tb\nc", "神"}) {
            patterns.push_back(randomPatterns(static_cast<unsigned>(patterns.size()), 1).front());
            patterns.back().label = label;
        }
        patterns.front().span = 4;
        editDictionary(scratch / "辞書.mdict", {{}, patterns});
        exportPatterns(loadDictionary(scratch / "辞書.mdict").patterns(), scratch / "out");
        QVERIFY(std::ranges::equal(importPatterns(scratch / "out"), patterns, sameEntry));
    }
};

QTEST_GUILESS_MAIN(DictionaryTest)
#include "test_dictionary.moc"
