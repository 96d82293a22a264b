#include "core/pipeline/pipeline.h"
#include "core/structure/letter_reader.h"
#include "core/structure/thinning.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

int piecesOf(const cv::Mat1b& mask)
{
    cv::Mat labels;
    return cv::connectedComponents(mask, labels) - 1;
}

int holesOf(const cv::Mat1b& mask)
{
    cv::Mat labels;
    return cv::connectedComponents(~mask, labels, 4) - 2;
}

cv::Mat1b bar(int halfWidth)
{
    cv::Mat1b surface = cv::Mat1b::zeros(129, 200);
    surface(cv::Rect(10, 64 - halfWidth, 180, 2 * halfWidth + 1)) = 255;
    return surface;
}

cv::Mat1b striped(std::string_view text)
{
    return typeset(text,
                   {.design = Design::Textured, .screen = Screen::Diagonal, .em = 140, .weight = 0.02F, .period = 0.07})
        .image;
}

cv::Mat1b outlined(std::string_view text)
{
    cv::Mat1b edge;
    cv::morphologyEx(typeset(text, {.em = 140, .weight = 0.02F}).image, edge, cv::MORPH_GRADIENT,
                     cv::Mat1b::ones(3, 3));
    return ~edge;
}

/// The share of one picture's black that lies within three pixels of the other's.
double shareNear(const cv::Mat1b& picture, const cv::Mat1b& other)
{
    cv::Mat1b near;
    cv::dilate(~other, near, cv::Mat1b::ones(7, 7));
    return cv::countNonZero(near & ~picture) / static_cast<double>(cv::countNonZero(~picture));
}

} // namespace

class StructureTest : public QObject {
    Q_OBJECT

private slots:
    /// For half-width w, L'' on the axis goes as t^(-3/2) exp(-w^2 / 2t). Times t^n it peaks at t = w^2 / (3 - 2n).
    void aBarsRidgeIsOnItsAxisAtTheScaleOfItsWidth()
    {
        for (const float normalisation : {0.5F, 1.F}) {
            for (const int halfWidth : {3, 5, 8}) {
                const Ridges ridges = findRidges(bar(halfWidth), ScaleLadder::everyScale(1, 100, normalisation), false);
                const float expected = std::pow(halfWidth + 0.5F, 2.F) / (3 - 2 * normalisation);
                QCOMPARE(cv::countNonZero(ridges.strength.col(100)), 1);
                QVERIFY2(std::abs(ridges.scale(64, 100) - expected) < 1 + 0.05F * expected,
                         qPrintable(QString::number(ridges.scale(64, 100))));
            }
        }
    }

    /// S = 2 pi (255 * 2 / sqrt(2 pi e))^2 = 95,685 for any width.
    void scaledByTThinAndThickBarsAreEquallyStrong()
    {
        for (const int halfWidth : {3, 8})
            QVERIFY(std::abs(std::ranges::max(
                                 strengthOverScale(bar(halfWidth), {100, 64}, ScaleLadder::everyScale(1, 100, 1))) /
                                 95685 -
                             1) < 0.04);
    }

    void thetaKeepsTheStrongestShare()
    {
        Ridges ridges{cv::Mat1f::zeros(2, 100), {}};
        std::iota(ridges.strength[0], ridges.strength[0] + 100, 1.F);
        const cv::Mat1b kept = strongest(ridges, 0.4F);
        QVERIFY(std::abs(cv::countNonZero(kept) - 40) <= 1 && kept(0, 99) != 0 && kept(0, 50) == 0);
    }

    void ravinesJoinDashesAndMergeParallelLines()
    {
        cv::Mat1b dashes = cv::Mat1b::zeros(64, 160);
        for (int x = 20; x < 130; x += 16)
            dashes(cv::Rect(x, 31, 10, 3)) = 255;
        QCOMPARE(piecesOf(blurredTo(dashes, 2) > 35), 7);
        QCOMPARE(piecesOf(blurredTo(withRavines(dashes, 30, 5), 2) > 35), 1);

        cv::Mat1b parallel = cv::Mat1b::zeros(64, 160);
        for (const int y : {26, 38})
            parallel(cv::Rect(20, y, 120, 1)) = 255;
        QCOMPARE(piecesOf(blurredTo(parallel, 2) > 35), 2);
        const cv::Mat1b merged = thinned(blurredTo(withRavines(parallel, 30, 5), 2) > 35);
        QCOMPARE(cv::countNonZero(merged.col(80)), 1);
        QVERIFY(merged(32, 80) != 0);
    }

    void thinningKeepsPiecesAndHoles()
    {
        for (int seed = 1; seed <= 20; ++seed) {
            cv::Mat1b noise(64, 64);
            cv::RNG(seed).fill(noise, cv::RNG::UNIFORM, 0, 256);
            const cv::Mat1f height = blurredTo(noise, 3);
            cv::Mat1b blobs = height > 127;
            cv::rectangle(blobs, {0, 0, 64, 64}, 0);
            for (const cv::Mat1b& lines : {thinned(blobs), shrunkTo(cv::Mat1b::zeros(64, 64), blobs, height)}) {
                QCOMPARE(piecesOf(lines), piecesOf(blobs));
                QCOMPARE(holesOf(lines), holesOf(blobs));
                QVERIFY(2 * cv::countNonZero(lines) < cv::countNonZero(blobs));
            }
        }
    }

    void theHoleOfAnOStaysOpen()
    {
        for (const Engine engine : {Engine::Auto, Engine::Csm, Engine::Paper}) {
            const cv::Mat1b ink = ~extractStructure(striped("O"), builtIn(), {.engine = engine}).result();
            QCOMPARE(piecesOf(ink), 1);
            QCOMPARE(holesOf(ink), 1);
        }
        const cv::Mat1b ink = ~extractStructure(outlined("O"), builtIn()).result();
        QCOMPARE(std::pair(piecesOf(ink), holesOf(ink)), std::pair(1, 1));
    }

    void aHairlineBesideAHeavyStemSurvives()
    {
        cv::Mat1b letter(128, 128, 255);
        letter(cv::Rect(22, 14, 24, 100)) = 0;
        letter(cv::Rect(82, 14, 24, 100)) = 0;
        letter(cv::Rect(46, 62, 36, 3)) = 0;
        QCOMPARE(piecesOf(~extractStructure(letter, builtIn()).result()), 1);
    }

    void polarityColourAndSizeDoNotMatter()
    {
        const cv::Mat1b plain = striped("R");
        const cv::Mat1b expected = extractStructure(plain, builtIn()).resultInPlace(plain.size());
        cv::Mat3b coloured(plain.size(), {0, 150, 0});
        coloured.setTo(cv::Scalar(255, 20, 20), plain < 128);
        for (const cv::Mat& image : {cv::Mat(~plain), cv::Mat(coloured), cv::Mat(misplaced(plain, 0, {}, 5))}) {
            cv::Mat1b result;
            cv::resize(extractStructure(image, builtIn()).resultInPlace(image.size()), result, plain.size());
            QVERIFY(shareNear(result > 127, expected > 127) > 0.97 && shareNear(expected > 127, result > 127) > 0.97);
        }
    }

    void aFewScalesGiveWhatAHundredDo()
    {
        for (const cv::Mat1b& letter : {striped("A"), outlined("G"), striped("永")}) {
            const cv::Mat1b fast = extractStructure(letter, builtIn()).result();
            const Structure plain = extractStructure(letter, builtIn(), {.scaleCount = 0});
            QCOMPARE(plain.ladder.scales.size(), 100U);
            QVERIFY(shareNear(fast, plain.result()) > 0.95 && shareNear(plain.result(), fast) > 0.95);
        }
    }

    void aBlankImageGivesABlankResult()
    {
        cv::Mat1b grain(128, 128);
        cv::RNG(1).fill(grain, cv::RNG::NORMAL, 230, 3);
        for (const Engine engine : {Engine::Auto, Engine::Csm, Engine::Paper}) {
            for (const cv::Mat1b& image :
                 {cv::Mat1b(128, 128, 255), cv::Mat1b(1, 1, uchar{0}), cv::Mat1b(2, 3000, 90), grain}) {
                QCOMPARE(cv::countNonZero(~extractStructure(image, builtIn(), {.engine = engine}).result()), 0);
                QVERIFY(readLetters(image, builtIn(), {.engine = engine}).lines.empty());
            }
        }
    }

    void lettersAndLogotypesAreRead()
    {
        for (const char* text : {"I", "O", "K", "祭", "HOTEL", "春の大売出し"}) {
            COMPARE_TEXT(readLetters(striped(text), builtIn()).text(), text);
            COMPARE_TEXT(readLetters(outlined(text), builtIn()).text(), text);
        }
        const Headline word = typeset("大売出", {.design = Design::Textured, .em = 140, .period = 0.07});
        const Reading reading = readAs(Mode::Headline, word.image, builtIn(), {.structure = true});
        COMPARE_TEXT(reading.text(), "大売出");
        QVERIFY(word.cells[1].contains(
            (reading.lines[0].characters[1].box.tl() + reading.lines[0].characters[1].box.br()) / 2));
    }

    void anInitialIsFoundAmongItsOrnament()
    {
        for (const char* letter : {"A", "L", "P", "S"}) {
            for (const double share : {0.4, 0.7}) {
                cv::Mat1b crop;
                cv::copyMakeBorder(woodcut(letter, 200, share), crop, 12, 12, 12, 12, cv::BORDER_CONSTANT, 255);
                COMPARE_TEXT(readLetters(crop, builtIn()).text(), letter);
                const cv::Mat1b plain = ~extractStructure(crop, builtIn()).resultInPlace(crop.size());
                QVERIFY(std::abs(cv::boundingRect(cv::Mat1b(plain > 127)).height - 200 * share) < 25);
            }
        }
    }

    void aLoneLetterIsReadWithoutTheNetwork()
    {
        const auto read = [](const std::string& text) {
            return readLetters(striped(text), builtIn(), {.engine = Engine::Csm}).text();
        };
        int right = 0;
        for (std::string letter(1, 'A'); letter[0] <= 'Z'; ++letter[0])
            right += read(letter) == letter ? 1 : 0;
        QVERIFY2(right >= 20, qPrintable(QString::number(right)));
        COMPARE_TEXT(read("本"), "本");
    }

    void misuseThrowsAndAStopIsHeard()
    {
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, extractStructure(striped("A"), builtIn(), {.theta = 0}));
        std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, extractStructure(striped("A"), builtIn(), {.engine = Engine::Paper}, source.get_token()));
    }
};

QTEST_GUILESS_MAIN(StructureTest)
#include "test_structure.moc"
