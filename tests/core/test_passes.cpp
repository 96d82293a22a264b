// The passes that correct the networks' output. Each test fails without its pass; docs/methods.md lists them.

#include "core/forms/read/marks.h"
#include "core/forms/register/frame_plan.h"
#include "core/image/resample.h"
#include "core/layout/detect/kind_passes.h"
#include "core/layout/detect/line_passes.h"
#include "core/layout/detect/pictures.h"
#include "core/network/line_model.h"
#include "core/numerals/numeral_reader.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/decode/spelling.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/recognition/neural/score_passes.h"
#include "core/recognition/recogniser.h"
#include "core/structure/letter_reader.h"
#include "core/support/unicode.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

constexpr float Em = 40;

/// A level line from x = 0, with a cell for each character.
MatchedLine matchedLine(std::u32string_view text, float probability, float y = 20)
{
    const auto count = static_cast<float>(text.size());
    MatchedLine line{{Direction::Horizontal, {0, y}, {count * Em, y}, Em}, {}, count * probability};
    for (const char32_t character : text) {
        const auto start = static_cast<float>(line.candidates.size());
        line.candidates.push_back(
            {start, start + 1, {start * Em, y - Em / 2, Em, Em}, 1, {}, {{toUtf8(character), 6, {probability}}}});
    }
    return line;
}

LineHypothesis hypothesisOf(std::u32string_view text, cv::Point corner, int em, float probability)
{
    Line line;
    for (const char32_t character : text)
        line.characters.push_back({toUtf8(character),
                                   {corner.x + em * static_cast<int>(line.characters.size()), corner.y, em, em},
                                   probability});
    const cv::Rect2f box = line.box();
    const float middle = centreOf(box).y;
    return {{{Direction::Horizontal, {box.x, middle}, {box.br().x, middle}, box.height}, line},
            box.area() * probability,
            probability};
}

std::string textAfterOverlaps(std::vector<LineHypothesis> lines)
{
    std::string text;
    for (const PageLine& line : resolveOverlaps(std::move(lines)))
        text += line.line.text() + '|';
    return text;
}

/// Of characters whose ink fills their boxes.
Line withMarksSettled(std::vector<Character> characters, float combPitch = 0)
{
    cv::Mat1b ink = cv::Mat1b::zeros(40, 200);
    for (const Character& character : characters)
        ink(character.box) = 255;
    Line line{Direction::Horizontal, std::move(characters)};
    settleMarks(line, ink, combPitch);
    return line;
}

cv::Mat1b slanted(const cv::Mat1b& field)
{
    cv::Mat1b result;
    cv::warpAffine(field, result, cv::Matx23f(1, -0.7F, 50, 0, 1, 0), field.size() + cv::Size(50, 0), cv::INTER_LINEAR,
                   cv::BORDER_CONSTANT, 255);
    return result;
}

Reading numeralsIn(const cv::Mat1b& field)
{
    return readNumerals(field, builtIn(), {.reject = 0});
}

} // namespace

class PassesTest : public QObject {
    Q_OBJECT

private slots:
    void aVoicedFormIsRaisedButKeepsItsProbability()
    {
        ClassScores scores{{{0.99F, 0.99F, U'か'}, {0.004F, 0.004F, U'が'}, {0.004F, 0.004F, U'や'}}, 9};
        correctClassScores(scores);
        QCOMPARE_GT(scores.classes[1].weight, 10 * scores.classes[2].weight);
        QCOMPARE(scores.classes[1].probability, 0.004F);
    }

    void aCharacterOfAnotherSizeIsSurerAtItsOwn()
    {
        cv::Mat1b image(90, 560, 255);
        print(image, "新駅の開業", Font(fonts::Gothic, 56), {10, 15});
        print(image, "議", Font(fonts::Gothic, 28), {292, 43});
        print(image, "街に活気", Font(fonts::Gothic, 56), {322, 15});
        const auto probabilityWith = [&](Care care) {
            const LineFrame frame{Direction::Horizontal, {10, 43}, {546, 43}, 56};
            float highest = 0;
            for (const Candidate& candidate :
                 matchByNetwork(image, frame, {}, builtIn().lineModel().reader, {}, care).candidates)
                for (const Choice& choice : candidate.choices)
                    highest = std::max(highest, choice.text == "議" ? choice.evidence.network.value_or(0) : 0);
            return highest;
        };
        QCOMPARE_GT(probabilityWith(Care::Thorough), probabilityWith(Care::Glance));
    }

    void aTwinIsAlwaysAChoice()
    {
        ClassScores scores{{{1, 1, U'二'}}, 9};
        correctClassScores(scores);
        const ClassScore twin = scores.classes.back();
        QVERIFY(twin.label == U'ニ' && twin.weight > 0.1F && twin.probability == 0);
    }

    void onlyAFaintMarkPaysForBeingASpeck()
    {
        const auto costOf = [](char32_t label, float logit) {
            ClassScores scores{{{1, 1, label}}, logit};
            correctClassScores(scores);
            return scores.cost;
        };
        QVERIFY(costOf(U'、', 1) > 0 && costOf(U'、', 9) == 0 && costOf(U'の', 1) == 0);
    }

    void aSliverAtThePicturesEdgeIsDropped()
    {
        for (const auto& [width, text] : {std::pair(103, "東京"), {140, "東京日"}}) {
            MatchedLine line = matchedLine(U"東京日", 0.9F);
            correctCandidates(line, {width, 40});
            COMPARE_TEXT(decode(line.candidates, Direction::Horizontal, {*builtIn().language, {}}).line.text(), text);
        }
    }

    void aListedEnglishWordReplacesANearMiss()
    {
        MatchedLine line = matchedLine(U"harbonr", 0.9F);
        line.candidates[5].choices.push_back({"u", 4});
        Path path;
        for (const Candidate& candidate : line.candidates)
            path.push_back({&candidate, candidate.choices.data()});
        preferListedWords(path, WordList("harbour"), {});
        COMPARE_TEXT(path[5].choice->text, "u");
    }

    void aWeakLineBesideAClearOneIsNoText()
    {
        QCOMPARE(selectLines({matchedLine(U"春の観光客", 1), matchedLine(U"二三ミ", 0.2F, 90)}).size(), 1U);
        QCOMPARE(selectLines({matchedLine(U"春の観光客", 1), matchedLine(U"二三ミ", 0.9F, 90)}).size(), 2U);
    }

    void aFineScreenIsNoCharacter()
    {
        for (const Screen screen : {Screen::StripesAcross, Screen::StripesAlong})
            COMPARE_TEXT(readHeadline(screenOf({100, 100}, screen, 4), builtIn()).text(), "");
    }

    void typeThatIsTooCondensedForTheFinderIsRead()
    {
        COMPARE_TEXT(readHeadline(typeset("新駅開業", {.em = 120, .aspect = 0.25}).image, builtIn()).text(),
                     "新駅開業");
    }

    void aShortLineOfAPageMustBeClearerThanALongOne()
    {
        const auto counts = [](std::u32string_view text) {
            const MatchedLine line = matchedLine(text, 0.5F);
            return isText(line, {.frame = line.frame, .strength = static_cast<float>(text.size())});
        };
        QVERIFY(counts(U"春の観光客が増加") && !counts(U"春"));
    }

    void blackPatchesAreNoLineOfAPage()
    {
        const auto counts = [](std::u32string_view text) {
            const MatchedLine line = matchedLine(text, 0.95F);
            return isText(line, {.frame = line.frame, .strength = static_cast<float>(text.size())});
        };
        QVERIFY(!counts(U"■") && !counts(U"■■■黜") && counts(U"■新規") && counts(U"●"));
    }

    void onlyAClearCharacterCountsPastALinesEnd()
    {
        for (const auto& [probability, count] : {std::pair(0.4F, 2U), {0.9F, 3U}}) {
            MatchedLine line = matchedLine(U"東京都", probability);
            trimOnPage(line, matchedLine(U"東京", 1).frame, {200, 40});
            QCOMPARE(line.candidates.size(), count);
        }
    }

    void aLineThatThePagesEdgeSlicesIsNoText()
    {
        for (const auto& [height, count] : {std::pair(25, 0U), {40, 3U}}) {
            MatchedLine line = matchedLine(U"東京都", 0.9F);
            trimOnPage(line, line.frame, {200, height});
            QCOMPARE(line.candidates.size(), count);
        }
    }

    void aLineThatWasCutOutTooBroadTakesTheSizeOfItsType()
    {
        LineHypothesis line = hypothesisOf(U"が集ま", {0, 40}, 20, 0.9F);
        line.read.frame.size = 60;
        QCOMPARE(resolveOverlaps({line}).at(0).frame.size, 20.F);
    }

    void ofTwoEndsThatMeetTheSurerStays()
    {
        LineHypothesis first = hypothesisOf(U"川の水を守る一", {0, 0}, 40, 0.95F);
        first.read.line.characters.back().confidence = 0.4F;
        COMPARE_TEXT(textAfterOverlaps({first, hypothesisOf(U"岡の上に", {245, 5}, 30, 0.95F)}),
                     "川の水を守る|岡の上に|");
    }

    void aColumnOfSmallTypeIsNoLineOfLargeType()
    {
        COMPARE_TEXT(textAfterOverlaps({hypothesisOf(U"畳量", {0, 0}, 100, 0.6F),
                                        hypothesisOf(U"町の議会は今月から", {0, 10}, 20, 0.95F),
                                        hypothesisOf(U"新しい庁舎で開く", {0, 50}, 20, 0.95F)}),
                     "町の議会は今月から|新しい庁舎で開く|");
    }

    void aSparseTableIsNoLineOfLargeType()
    {
        std::vector lines{hypothesisOf(U"目目", {0, 0}, 400, 1)};
        for (int i = 0; i < 6; ++i)
            lines.push_back(hypothesisOf(U"12", {100 + 400 * (i % 2), 40 + 120 * (i / 2)}, 20, 0.99F));
        COMPARE_TEXT(textAfterOverlaps(lines), "12|12|12|12|12|12|");
    }

    void ofTwoReadingsOfTheSamePrintTheBetterStays()
    {
        COMPARE_TEXT(
            textAfterOverlaps({hypothesisOf(U"新駅聞", {0, 2}, 40, 0.8F), hypothesisOf(U"新駅開業", {0, 0}, 40, 0.9F)}),
            "新駅開業|");
    }

    void onlyAClearCharacterReachesIntoAPicture()
    {
        for (const float confidence : {0.5F, 1.F}) {
            std::vector lines{hypothesisOf(U"工事が始まる回", {0, 0}, 20, 1).read};
            lines[0].line.characters.back().confidence = confidence;
            trimAtPictures(lines, {{125, -50, 200, 200}});
            COMPARE_TEXT(lines[0].line.text(), confidence < 1 ? "工事が始まる" : "工事が始まる回");
        }
    }

    void anIllegibleLineInAPictureIsNoText()
    {
        for (const auto& [confidence, top, kept] : {std::tuple(0.4F, -50.F, 0U), {1.F, -50.F, 1U}, {0.4F, 100.F, 1U}}) {
            std::vector lines{hypothesisOf(U"atristrdst", {0, 0}, 20, confidence).read};
            trimAtPictures(lines, {{-50, top, 400, 200}});
            QCOMPARE(lines.size(), kept);
        }
    }

    void aHeadlineIsLegibleAndNoNameOrNumber()
    {
        const auto kindOf = [](std::u32string_view text, float confidence) {
            std::vector lines{hypothesisOf(text, {0, 0}, 26, confidence).read};
            lines[0].kinds = certainly(BlockKind::Heading);
            lines[0].kinds[indexOf(BlockKind::Other)] = -1;
            correctKinds(lines, builtIn().language->names);
            return likeliest(lines[0].kinds);
        };
        QCOMPARE(kindOf(U"工事が始まる", 1), BlockKind::Heading);
        QCOMPARE(kindOf(U"工事が始まる", 0.6F), BlockKind::Other);
        QCOMPARE(kindOf(U"山田花子", 1), BlockKind::Byline);
        QCOMPARE(kindOf(U"(125)", 1), BlockKind::Other);
    }

    void rubyStandsBesideLargerType()
    {
        for (const int y : {22, 200}) {
            std::vector lines{hypothesisOf(U"えき", {0, 0}, 20, 1).read, hypothesisOf(U"駅前", {0, y}, 40, 1).read};
            lines[0].kinds = certainly(BlockKind::Ruby);
            correctKinds(lines, {});
            QCOMPARE(lines[0].isRuby(), y == 22);
        }
    }

    void aPagesLineIsProbableAndNoOrnament()
    {
        const auto passes = [](std::u32string_view text, float probability) {
            const MatchedLine line = matchedLine(text, probability);
            return isText(line, {.frame = line.frame, .strength = static_cast<float>(text.size())});
        };
        QVERIFY(passes(U"工事が始まる", 0.5F) && !passes(U"工", 0.5F));
        QVERIFY(!passes(U"VIIIIIIIIIIIVIIIIII", 1) && passes(U"序文……………………………一", 1) && passes(U"10000000000", 1));
    }

    void theNetworksFieldsAndLabelsAreFittedToThePrint()
    {
        cv::Mat1b page(500, 1200, 255);
        const cv::Rect words = print(page, "取引口座番号", Font(fonts::Gothic, 30), {100, 215});
        const cv::Rect box(320, 200, 600, 60);
        cv::rectangle(page, grown(box, 2), 0, 2);
        const FormPicture picture = formPictureOf(page);
        const Knowledge knowledge = loadKnowledge({.mode = Mode::Form});
        const std::stop_token stop;
        const FrameReader reader(picture, knowledge, stop);
        const auto planned = [&](const std::vector<cv::Rect>& fields, const cv::Rect& label) {
            DetectedFields seen{{}, {label}};
            for (const cv::Rect& field : fields)
                seen.fields.push_back({field, 0});
            return planFrames({reader.read(box)}, seen, reader);
        };
        const std::vector cells = {reader.read({320, 200, 298, 60}), reader.read({622, 200, 298, 60})};
        QVERIFY(planFrames(cells, {{{grown(box, 9), 0}}, {words}}, reader).back().frame.box == box);
        const std::vector<ReadFrame> halves = planned({{320, 200, 280, 60}, {640, 200, 280, 60}}, words);
        QVERIFY(halves.size() == 2 && halves.back().frame.box == box);
        QCOMPARE(planned({box, box}, words).size(), 2U);
        COMPARE_TEXT(planned({box}, words - cv::Size(70, 0)).front().content.words, "取引口座番号");
    }

    void twoLinesOfOneLabelDoNotDivideAnEmptyFrame()
    {
        cv::Mat1b page(500, 1200, 255);
        const Font font(fonts::Gothic, 30);
        const std::vector labels = {print(page, "登録番号", font, {120, 215}),
                                    print(page, "車台番号", font, {120, 275})};
        const FormPicture picture = formPictureOf(page);
        const Knowledge knowledge = loadKnowledge({.mode = Mode::Form});
        const std::stop_token stop;
        const FrameReader reader(picture, knowledge, stop);
        const cv::Rect cell(270, 200, 600, 120);
        const DetectedFields seen{{{{270, 200, 600, 58}, 0}, {{270, 262, 600, 58}, 1}}, labels};
        const auto isWholeBeside = [&](std::vector<ReadFrame> ruled) {
            ruled.push_back(reader.read(cell));
            return planFrames(ruled, seen, reader).back().frame.box == cell;
        };
        QVERIFY(isWholeBeside({reader.read({100, 200, 166, 120})}));
        QVERIFY(!isWholeBeside({reader.read({100, 200, 166, 58}), reader.read({100, 262, 166, 58})}));
    }

    void aFrameOfWordsInWhichNoFieldIsSeenIsNone()
    {
        cv::Mat1b page(500, 1200, 255);
        print(page, "原本の写し", Font(fonts::Gothic, 30), {340, 215});
        const FormPicture picture = formPictureOf(page);
        const Knowledge knowledge = loadKnowledge({.mode = Mode::Form});
        const std::stop_token stop;
        const FrameReader reader(picture, knowledge, stop);
        const std::vector ruled = {reader.read({320, 200, 600, 60}), reader.read({320, 300, 600, 90})};
        const std::vector<ReadFrame> frames =
            planFrames(ruled, {.inField = cv::Mat1b::zeros(50, 120), .cellSize = 10}, reader);
        QVERIFY(frames.at(0).content.seenAsNoField && !frames.at(1).content.seenAsNoField);
        QVERIFY(!planFrames(ruled, {}, reader).at(0).content.seenAsNoField);
    }

    void aFlatPieceBetweenDigitsIsADashAsSureAsTheyAre()
    {
        const Line line = withMarksSettled({{"3", {0, 5, 16, 30}, 0.95F},
                                            {"ー", {20, 19, 14, 3}, 0.4F, {}, {}, false, {0.4F}},
                                            {"7", {38, 5, 16, 30}, 0.7F}});
        COMPARE_TEXT(line.text(), "3-7");
        QVERIFY(line.characters[1].confidence == 0.7F && !line.characters[1].evidence.network);
    }

    void aStopOffTheBaselineIsDust()
    {
        COMPARE_TEXT(
            withMarksSettled({{"3", {0, 5, 16, 30}, 1}, {".", {19, 8, 3, 3}, 1}, {"7", {25, 5, 16, 30}, 1}}).text(),
            "37");
    }

    void aStopBetweenTwoBoxesOfACombIsAScrapOfTheirWall()
    {
        COMPARE_TEXT(
            withMarksSettled({{"3", {10, 5, 16, 30}, 1}, {".", {38, 32, 3, 3}, 1}, {"7", {50, 5, 16, 30}, 1}}, 40)
                .text(),
            "37");
    }

    void hardNumeralsAreRead_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<cv::Mat1b>("field");
        cv::Mat1b broken = handwritten("7352", 27);
        broken.rowRange(36, 44) = 255;
        QTest::newRow("other scales") << "3820" << handwritten("3820", 24, 2);
        QTest::newRow("order of pieces") << "7352" << slanted(handwritten("7352", 27));
        QTest::newRow("completeness") << "7352" << broken;
        QTest::newRow("unanimity") << "25003" << slanted(handwritten("25003", 24, 7));
    }

    void hardNumeralsAreRead()
    {
        QFETCH(QString, text);
        QFETCH(cv::Mat1b, field);
        QCOMPARE(toQString(numeralsIn(field).text()), text);
    }

    void scalesThatDisagreeMakeEveryDigitDoubtful()
    {
        const Line line = numeralsIn(handwritten("8752", 20, 4)).lines.at(0);
        QVERIFY(std::ranges::all_of(line.characters, &Character::isDoubtful));
    }

    void aPlainLetterIsReadWhereARuleSpoilsItsStructure()
    {
        cv::Mat1b crop(160, 160, 255);
        print(crop, "N", Font(fonts::OtherMincho, 60), {45, 50});
        cv::line(crop, {0, 150}, {160, 150}, 0, 9);
        COMPARE_TEXT(readLetters(crop, builtIn()).text(), "N");
    }
};

QTEST_GUILESS_MAIN(PassesTest)
#include "test_passes.moc"
