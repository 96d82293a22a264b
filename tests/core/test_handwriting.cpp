#include "core/image/colour.h"
#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/io/scan_file.h"
#include "core/network/line_model.h"
#include "core/numerals/numeral_reader.h"
#include "core/pipeline/pipeline.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/neural/line_matcher.h"
#include "core/recognition/neural/lone_character.h"
#include "core/recognition/neural/pooled_views.h"
#include "core/recognition/neural/samples.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

using Strokes = std::vector<std::vector<cv::Point>>;

/// In a square of 100. The parts of 林 and 明 are characters too, and stand well apart.
const std::map<char32_t, Strokes>& strokesOf()
{
    static const std::map<char32_t, Strokes> strokes = {
        {U'一', {{{6, 54}, {50, 50}, {95, 47}}}},
        {U'山', {{{50, 8}, {49, 82}}, {{15, 38}, {14, 86}, {85, 80}}, {{87, 35}, {84, 92}}}},
        {U'川', {{{22, 12}, {21, 60}, {8, 92}}, {{50, 20}, {51, 76}}, {{82, 8}, {81, 96}}}},
        {U'田',
         {{{14, 20}, {19, 88}},
          {{15, 22}, {88, 17}, {80, 88}},
          {{50, 22}, {50, 80}},
          {{20, 53}, {80, 49}},
          {{20, 83}, {80, 80}}}},
        {U'林',
         {{{2, 34}, {40, 29}},
          {{22, 6}, {22, 95}},
          {{21, 36}, {12, 60}, {0, 74}},
          {{27, 46}, {38, 56}},
          {{53, 31}, {95, 26}},
          {{73, 4}, {73, 96}},
          {{71, 33}, {62, 58}, {50, 74}},
          {{76, 34}, {87, 60}, {100, 73}}}},
        {U'明',
         {{{6, 20}, {8, 70}},
          {{7, 21}, {34, 18}, {33, 68}},
          {{9, 44}, {32, 42}},
          {{9, 66}, {32, 64}},
          {{58, 10}, {57, 62}, {44, 94}},
          {{59, 11}, {92, 8}, {91, 94}, {80, 86}},
          {{59, 35}, {90, 33}},
          {{58, 58}, {90, 56}}}}};
    return strokes;
}

/// With a shaky pen, in rows that newlines part.
cv::Mat1b byHand(std::u32string_view text, int pen, bool vertical = false)
{
    constexpr int Pitch = 125;
    cv::RNG shake(1);
    cv::Mat1b page(900, 900, 255);
    cv::Point cell;
    for (const char32_t character : text) {
        const cv::Point corner = cv::Point(60, 60) + (vertical ? cv::Point(cell.y, cell.x) : cell) * Pitch;
        cell = character == U'\n' ? cv::Point(0, cell.y + 1) : cell + cv::Point(1, 0);
        for (std::vector<cv::Point> stroke : character == U'\n' ? Strokes() : strokesOf().at(character)) {
            for (cv::Point& point : stroke)
                point +=
                    corner + cv::Point(shake.uniform(-2, 3), shake.uniform(-2, 3) + corner.y / 12 * (vertical ? 0 : 1));
            cv::polylines(page, stroke, false, 40, pen, cv::LINE_AA);
        }
    }
    const cv::Rect ink = cv::boundingRect(cv::Mat1b(~page));
    const cv::Rect2f shown =
        boxAround(centreOf(ink), std::max(ink.width, 100) + 60.F, std::max(ink.height, 100) + 60.F);
    return page(enclosing(shown) & boundsOf(page)).clone();
}

std::string read(const cv::Mat& image)
{
    return readAs(Mode::Handwriting, image, builtIn(), {}).text();
}

} // namespace

class HandwritingTest : public QObject {
    Q_OBJECT

private slots:
    void theDefaultModeChoosesTheReaderOfEachLine()
    {
        const auto takesForHand = [](const cv::Mat1b& line, float size) {
            const float middle = static_cast<float>(line.rows) / 2;
            const LineFrame frame{Direction::Horizontal, {0, middle}, {static_cast<float>(line.cols), middle}, size};
            return matchLine(line, frame, builtIn(), {.mayBeHandwritten = true}, {}).readAsHandwriting;
        };
        QVERIFY(takesForHand(toGrey(loadImage(fixture("written-line.png"))), 64));
        QEXPECT_FAIL("", "Neat writing with a thick pen passes for a rounded face", Continue);
        QVERIFY(takesForHand(byHand(U"山田林川明", 5), 100));
        QVERIFY(!takesForHand(typeset("山田林川明").image, 72));
        COMPARE_TEXT(readAs(Mode::Auto, byHand(U"山田林川明", 5), builtIn(), {}).text(), "山田林川明");
    }

    void viewsOutvoteOneThatSplitsACharacter()
    {
        const auto seen = [](float start, float end, const char* text, float probability) {
            return Candidate{start, end, {}, 1, {}, {{text, 4 + std::log(probability) / 2, {probability, {}}, {}}}};
        };
        const LineFrame frame{Direction::Horizontal, {0, 0}, {100, 0}, 100};
        LineFrame narrow = frame;
        narrow.aspect = 0.5;
        const MatchedLine line = pooled({{frame, {seen(0, 1, "粉", 0.9F)}},
                                         {narrow, {seen(0, 1, "米", 1), seen(1, 2, "分", 1)}},
                                         {frame, {seen(0, 1, "粉", 0.7F)}}});
        QCOMPARE(line.candidates.size(), 3U);
        QCOMPARE(plainPath(line.candidates), std::vector<std::size_t>{1});
        const Candidate& whole = line.candidates[1];
        COMPARE_TEXT(whole.choices.front().text, "粉");
        QCOMPARE(whole.presence, 2.F / 3);
        QCOMPARE(whole.choices.front().evidence.network.value_or(0), 0.8F);
    }

    void aCellsRuleIsNoPartOfItsCharacter()
    {
        cv::Mat1b cell(96, 96, 255);
        const cv::Rect ink(30, 24, 36, 50);
        cv::rectangle(cell, ink, 0, 1);
        cv::rectangle(cell, boundsOf(cell), 0, 3);
        QVERIFY(loneInkOf(cell) == ink);
    }

    void aCharacterAloneStaysWhole()
    {
        for (const auto& [character, strokes] : strokesOf())
            for (const int pen : {2, 7})
                COMPARE_TEXT(read(byHand({&character, 1}, pen)), toUtf8(character));
    }

    void linesAreReadInBothDirections()
    {
        COMPARE_TEXT(read(byHand(U"山田明", 3, true)), "山田明");
        COMPARE_TEXT(read(byHand(U"林田一明\n山川明", 3)), "林田一明\n山川明");
    }

    void aRuleThroughTheInkIsNoStroke()
    {
        cv::Mat1b field = byHand(U"山川明", 4);
        cv::line(field, {0, field.rows * 7 / 10}, {field.cols, field.rows * 7 / 10}, 110, 2);
        COMPARE_TEXT(read(field), "山川明");
        QVERIFY(read(cv::Mat1b(120, 400, 255)).empty());
    }

    void aTaughtHandWins()
    {
        const cv::Mat1b picture = byHand(U"明", 3);
        Knowledge taught = builtIn();
        Dictionary dictionary;
        Pattern pattern{"朙", patternFromBox(picture, cv::boundingRect(cv::Mat1b(~picture)))};
        pattern.origin = Origin::Crop;
        pattern.samples = {sampleIn(picture, cellOfBox(cv::boundingRect(cv::Mat1b(~picture))), Direction::Horizontal)};
        dictionary.add({pattern});
        taught.library.add(std::move(dictionary));
        // The reader of print comes first, and must not keep the samples to itself.
        readAs(Mode::Headline, picture, taught, {});
        COMPARE_TEXT(readAs(Mode::Handwriting, picture, taught, {}).text(), "朙");
    }

    void whatIsLeftOfACellsWallIsNoDigit()
    {
        for (const int gap : {0, 4}) {
            cv::Mat1b cell = handwritten("8", 36);
            for (int y = 0; y < cell.rows; y += 4 + gap)
                cell(cv::Rect(0, y, 4, 4) & boundsOf(cell)) = 0;
            COMPARE_TEXT(readNumerals(cell, builtIn()).text(), "8");
        }
    }

    void missingNetworksAreNamed()
    {
        const Scratch scratch;
        const Networks print(scratch.write("networks.mnet", readFile(resourceFolder() / "models" / "networks.mnet")));
        QCOMPARE(causeOf([&] { print.get<HandwritingModel>(); }), because(Cause::ModelUnusable));
    }
};

QTEST_GUILESS_MAIN(HandwritingTest)
#include "test_handwriting.moc"
