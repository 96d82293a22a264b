#include "core/dictionary/font_patterns.h"
#include "core/recognition/paper/displacement.h"
#include "core/recognition/paper/projection.h"
#include "core/recognition/recogniser.h"
#include "tests/support/support.h"

#include <QRegularExpression>

using namespace midashi;
using namespace midashi::test;

class PaperMethodTest : public QObject {
    Q_OBJECT

private slots:
    void projectionValueMatchesEquation5()
    {
        // a = 2, b = 1, c = 1, e = 3, so p = (6 - 1) / sqrt(3·4·3·4).
        QCOMPARE(projectionValue(std::array<std::uint8_t, 8>{0, 0, 1, 1, 1, 0, 0, 0}), 5 / 12.F);
        QCOMPARE(projectionValue(std::array<std::uint8_t, 8>{1, 1, 0, 0, 0, 1, 1, 1}), 5 / 12.F);
        QCOMPARE(projectionValue(std::array<std::uint8_t, 5>{1, 0, 1, 0, 1}), -1.F);
        QCOMPARE(projectionValue(std::array<std::uint8_t, 4>{1, 1, 1, 1}), 0.F);
    }

    void slidingProfilesEqualTheDirectValue()
    {
        cv::Mat1b black(12, 90);
        cv::RNG(1).fill(black, cv::RNG::UNIFORM, 0, 2);
        const Profiles profiles = projectLines(black, Direction::Horizontal, {.windowWidth = 20});
        QCOMPARE(profiles.projection.rows, 71);
        for (int x = 0; x < profiles.projection.rows; ++x)
            for (int y = 0; y < black.rows; ++y)
                QCOMPARE(profiles.projection(x, y), projectionValue({&black(y, x), 20}));
    }

    void findsTwoLinesOnAScreen()
    {
        for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
            const Headline headline = typeset(
                "市場開拓競争\n住宅産業時代",
                {.direction = direction, .design = Design::WhiteOnScreen, .screen = Screen::Diagonal, .period = 0.06});
            const std::vector<Band> bands = projectLines(headline.image < 128, direction).bands;
            QCOMPARE(bands.size(), 2U);
            const cv::Rect2f cell =
                oriented(cv::Rect2f(isVertical(direction) ? headline.cells.back() : headline.cells.front()), direction);
            QVERIFY(std::abs(bands.front().start - cell.y) < 9 && std::abs(bands.front().end - cell.br().y) < 9);
        }
    }

    void acceptsAboveThresholdAndResolvesOverlaps()
    {
        const auto window = [](float x, const char* label, float similarity, float threshold) {
            return TracedWindow{{x, 0, 32, 32}, {}, {{label, "", {}, similarity, threshold}}};
        };
        const TracedLine curve = {window(0, "a", 300, 200), window(5, "b", 350, 200), window(40, "c", 400, 410),
                                  window(80, "d", 210, 200)};
        COMPARE_TEXT(acceptedCharacters(curve, Direction::Horizontal).text(), "bd");
        COMPARE_TEXT(acceptedCharacters(curve, Direction::RightToLeft).text(), "db");
    }

    void readsDesignsAndReportsTheStyle()
    {
        Dictionary dictionary;
        const std::u32string characters = U"情報公開資本市場礎石規制緩和震災復興住宅産業競争時代欧米金融";
        dictionary.add(renderPatterns({fonts::Gothic, 0, 0, "Gothic"}, characters).patterns);
        dictionary.add(renderPatterns({fonts::Mincho, 0, 0, "Mincho"}, characters).patterns);
        Knowledge knowledge;
        knowledge.library.add(dictionary);
        for (const Design design : {Design::Plain, Design::Reversed, Design::BlackOnScreen, Design::WhiteOnScreen}) {
            for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
                const Reading reading = readHeadline(
                    typeset("規制緩和震災復興",
                            {.direction = direction, .design = design, .screen = Screen::Diagonal, .period = 0.06})
                        .image,
                    knowledge, {.engine = Engine::Paper});
                // On a screen the thresholds may reject a character, as in the paper, but none may be misread.
                const QString text = toQString(reading.text());
                QVERIFY2(QRegularExpression("^規?制?緩?和?震?災?復?興?$").match(text).hasMatch(),
                         reading.text().c_str());
                QVERIFY2(text.size() >= (design == Design::Plain || design == Design::Reversed ? 8 : 7),
                         reading.text().c_str());
                COMPARE_TEXT(reading.lines.front().characters.front().style, "Gothic");
            }
        }
        const Reading mincho =
            readHeadline(typeset("情報公開", {.font = fonts::Mincho}).image, knowledge, {.engine = Engine::Paper});
        COMPARE_TEXT(mincho.lines.at(0).characters.front().style, "Mincho");
    }
};

QTEST_GUILESS_MAIN(PaperMethodTest)
#include "test_paper_method.moc"
