#include "core/image/bit_mask.h"
#include "core/image/colour.h"
#include "core/image/grey_window.h"
#include "core/image/noise.h"
#include "core/image/normalise.h"
#include "core/image/pixels.h"
#include "core/image/quick_resample.h"
#include "core/image/resample.h"
#include "core/image/similarity.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

class ImageTest : public QObject {
    Q_OBJECT

private slots:
    void quickResamplingAgreesWithTheExactOne()
    {
        cv::RNG random(1);
        for (int round = 0; round < 50; ++round) {
            cv::Mat image(random.uniform(1, 90), random.uniform(1, 90), round % 2 == 0 ? CV_8UC1 : CV_8UC3);
            random.fill(image, cv::RNG::UNIFORM, 0, 256);
            const cv::Size size(random.uniform(0, image.cols) + 1, random.uniform(0, image.rows) + 1);
            QVERIFY(cv::norm(quicklyResampled(image, size), resampled(image, size), cv::NORM_INF) <= 3);
        }
    }

    void bitMasksAgreeWithOpenCv()
    {
        cv::RNG random(1);
        for (int round = 0; round < 200; ++round) {
            cv::Mat1b noise(random.uniform(1, 60), round % 4 == 0 ? 128 : random.uniform(1, 200));
            random.fill(noise, cv::RNG::UNIFORM, 0, 256);
            const cv::Mat1b mask = noise < std::array{1, 20, 240, 255}[random.uniform(0, 4)];
            const cv::Size window(2 * random.uniform(0, round % 3 == 0 ? 140 : 4) + 1, 2 * random.uniform(0, 6) + 1);
            const BitMask bits(mask);
            for (const auto& [operation, result] : {std::pair(cv::MORPH_DILATE, bits.dilated(window)),
                                                    {cv::MORPH_ERODE, bits.eroded(window)},
                                                    {cv::MORPH_OPEN, bits.opened(window)},
                                                    {cv::MORPH_CLOSE, bits.closed(window)}}) {
                cv::Mat1b expected;
                cv::morphologyEx(mask, expected, operation, cv::Mat1b::ones(window));
                QCOMPARE(cv::countNonZero(result.toMat() != expected), 0);
            }
            std::vector<cv::Point> pixels;
            cv::findNonZero(mask, pixels);
            QCOMPARE(pixelsOf(mask), pixels);
        }
    }

    void measuresMatchTheEquations()
    {
        // T is 16 rows of 16, the input the same shifted by four columns: a = 192, b = c = 64, e = 704.
        const Overlap counts = overlap(filled({4, 0, 16, 16}), filled({0, 0, 16, 16}));
        QVERIFY((counts == Overlap{192, 64, 64, 704}));
        QCOMPARE(complementarySimilarity(counts), 131072 / std::sqrt(256.F * 768));
        QCOMPARE(conventionalSimilarity(counts), 0.75F);
        QCOMPARE(fourFoldCorrelation(counts), 2 / 3.F);
    }

    void scObeysItsIdentities()
    {
        std::mt19937 random(1);
        for (int round = 0; round < 200; ++round) {
            const BitPattern input = randomBits(random, 1 + random() % 98);
            const BitPattern reference = randomBits(random, 5 + random() % 90);
            const float sc = complementarySimilarity(overlap(input, reference));
            const int black = reference.blackCount();
            const float root = std::sqrt(static_cast<float>(black * (1024 - black)));
            QCOMPARE(complementarySimilarity(overlap(~input, reference)), -sc); // Eq. 7
            QVERIFY(std::abs(sc - static_cast<float>(1024 * input.commonCount(reference) - black * input.blackCount()) /
                                      root) < 1e-3); // Eq. 5
            QCOMPARE(complementarySimilarity(overlap(reference, reference)), root);
        }
    }

    void uniformPatternsScoreZero()
    {
        const BitPattern some = filled({3, 3, 9, 9});
        QCOMPARE(complementarySimilarity(overlap(some, {})), 0.F);
        QCOMPARE(fourFoldCorrelation(overlap(~BitPattern(), some)), 0.F);
        QCOMPARE(conventionalSimilarity(overlap({}, some)), 0.F);
    }

    void noiseOnlyAddsOrOnlyDeletes()
    {
        const RandomDots dots(7);
        const BitPattern pattern = filled({0, 0, 32, 16});
        const Overlap added = overlap(dots.withNoise(pattern, 50), pattern);
        const Overlap deleted = overlap(dots.withNoise(pattern, -25), pattern);
        QVERIFY(added.b == 0 && std::abs(added.c - 256) < 30);
        QVERIFY(deleted.c == 0 && std::abs(deleted.b - 128) < 30);
        QCOMPARE(dots.withNoise(pattern, -100).blackCount(), 0);
        QVERIFY(std::abs(dots.withBlackCount(pattern, 800).blackCount() - 800) < 30);
    }

    void outlineIsTheRim()
    {
        QVERIFY(outlineOf(filled({4, 4, 10, 8})) == (filled({4, 4, 10, 8}) & ~filled({5, 5, 8, 6})));
    }

    void normalisationCentresAndScales()
    {
        cv::Mat1b cell = cv::Mat1b::zeros(64, 64);
        cell(cv::Rect(2, 30, 20, 32)) = 255;
        QVERIFY(normalised(cell) == filled({11, 8, 10, 16}));
        QCOMPARE(normalised(cv::Mat1b::zeros(9, 9)).blackCount(), 0);
    }

    void cropsComeOutBlackOnWhite_data()
    {
        QTest::addColumn<Design>("design");
        QTest::addColumn<Screen>("screen");
        QTest::newRow("reversed") << Design::Reversed << Screen::Dots;
        QTest::newRow("black on dots") << Design::BlackOnScreen << Screen::Dots;
        QTest::newRow("white on stripes") << Design::WhiteOnScreen << Screen::Diagonal;
        QTest::newRow("textured") << Design::Textured << Screen::Checker;
        QTest::newRow("outlined") << Design::Outlined << Screen::StripesAcross;
    }

    void cropsComeOutBlackOnWhite()
    {
        QFETCH(Design, design);
        QFETCH(Screen, screen);
        const Headline clean = typeset("新駅の国際線");
        const Headline decorated = typeset("新駅の国際線", {.design = design, .screen = screen, .noiseSeed = 1});
        for (const cv::Rect& cell : clean.cells) {
            // Centring may differ by a pixel, which matching makes up for.
            cv::Mat1b padded;
            cv::copyMakeBorder(patternFromBox(decorated.image, cell).toMask(), padded, 1, 1, 1, 1, cv::BORDER_CONSTANT);
            cv::Mat1f correlations;
            cv::matchTemplate(padded, patternFromBox(clean.image, cell).toMask(), correlations, cv::TM_CCOEFF_NORMED);
            const float correlation = *std::max_element(correlations.begin(), correlations.end());
            QVERIFY2(correlation > 0.65F, qPrintable(QString::number(correlation)));
        }
    }

    void equallyBrightColoursStayApart()
    {
        cv::Mat3b image(10, 10, cv::Vec3b(0, 130, 0));
        image(cv::Rect(0, 0, 4, 10)) = cv::Vec3b(255, 0, 0);
        const cv::Mat1b grey = toGrey(image);
        QVERIFY(std::abs(grey(0, 0) - grey(0, 9)) > 150);
    }

    void bilevelImagesSplitInTheMiddle()
    {
        QCOMPARE(automaticLevel(screenOf({40, 40}, Screen::Checker, 8)), 127);
        QCOMPARE(cv::countNonZero(blackMask(cv::Mat1b(5, 5, 200))), 0);
    }

    void greyWindowAgreesWithBinarySc()
    {
        std::mt19937 random(2);
        const BitPattern input = randomBits(random);
        const BitPattern reference = RandomDots(1).withNoise(input, 30);
        cv::Mat1b picture(100, 120, 255);
        cv::resize(~input.toMask(), picture(cv::Rect(10, 20, 96, 64)), {96, 64}, 0, 0, cv::INTER_NEAREST);
        const GreyWindow window = WindowSampler(picture).window({10, 20, 96, 64});
        QVERIFY(window.binary() == input);
        QVERIFY(std::abs(window.correlation(reference) - fourFoldCorrelation(overlap(input, reference))) < 1e-4);
        QCOMPARE(WindowSampler(picture).window({-50, -50, 20, 20}).contrast(), 0.F);
    }

    void coarseningTakesTwoOfFour()
    {
        QCOMPARE(coarsened(filled({0, 0, 1, 1}))[0], 0U);
        QCOMPARE(coarsened(filled({2, 0, 2, 1}))[0], 2U);
        QCOMPARE(coarsened(filled({0, 2, 1, 2}))[0], 1U << 16);
    }
};

QTEST_GUILESS_MAIN(ImageTest)
#include "test_image.moc"
