#include "core/image/resample.h"
#include "core/io/scan_file.h"
#include "core/io/score.h"
#include "core/io/truth.h"
#include "core/project/names.h"
#include "core/recognition/recogniser.h"
#include "core/support/ordered_work.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

std::string textIn(const cv::Mat& image)
{
    return readHeadline(image, builtIn()).text();
}

} // namespace

class RecogniserTest : public QObject {
    Q_OBJECT

private slots:
    void bothEnginesRead_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<Style>("style");
        const QString news = "新駅開業で街に活気";
        QTest::newRow("plain Mincho") << news << Style{.font = fonts::Mincho};
        QTest::newRow("reversed") << news << Style{.design = Design::Reversed};
        QTest::newRow("stripes along") << news
                                       << Style{.design = Design::BlackOnScreen,
                                                .screen = Screen::StripesAlong,
                                                .noiseSeed = 1};
        QTest::newRow("changing polarity") << news << Style{.design = Design::MixedOnScreen, .noiseSeed = 2};
        QTest::newRow("textured") << news << Style{.design = Design::Textured, .screen = Screen::Diagonal};
        QTest::newRow("outlined") << news << Style{.design = Design::Outlined, .screen = Screen::Diagonal};
        QTest::newRow("condensed") << news << Style{.aspect = 0.7};
        QTest::newRow("wide") << news << Style{.aspect = 1.3};
        QTest::newRow("skewed") << news << Style{.degrees = 4};
        QTest::newRow("small") << news << Style{.em = 20};
        QTest::newRow("two sizes") << "春の観光客が増加\n各地で記録を更新" << Style{.laterLineScale = 0.65};
        QTest::newRow("half width") << "NHKが2024年に放送" << Style{};
        QTest::newRow("vertical forms") << "「ニュース」、続く" << Style{.direction = Direction::Vertical};
        QTest::newRow("vertical but wide")
            << "東京都\n大阪府\n北海道\n沖縄県" << Style{.direction = Direction::Vertical};
        QTest::newRow("horizontal but tall") << "東京都\n大阪府\n北海道\n沖縄県" << Style{};
        QTest::newRow("rare kanji") << "魑魅魍魎の世界" << Style{};
    }

    void bothEnginesRead()
    {
        QFETCH(QString, text);
        QFETCH(Style, style);
        const Headline headline = typeset(text.toStdString(), style);
        for (const Engine engine : {Engine::Auto, Engine::Csm}) {
            const Reading reading = readHeadline(headline.image, builtIn(), {.engine = engine});
            // The network must be exact; Sc alone may miss one character.
            Score score;
            score.add(text.toStdString(), reading.lines);
            QVERIFY2(score.errors <= (engine == Engine::Csm ? 1U : 0U), (nameOf(engine) + reading.text()).c_str());
            QVERIFY(reading.lines.front().direction == style.direction);
            auto cell = headline.cells.begin();
            for (const Line& line : reading.lines)
                for (const Character& character : line.characters)
                    QVERIFY(score.errors > 0 || style.degrees != 0 || cell++->contains(centreOf(character.box)));
        }
    }

    void aKanjiThatLosesStrokesStaysOneCharacter()
    {
        cv::Mat1b page(56, 308, 255);
        print(page, "化粧品の輸出が増加", Font(fonts::OtherGothic, 28), {28, 14});
        // A fax keeps every other row.
        cv::Mat1b fax = page > 110;
        for (int row = 0; row < fax.rows; row += 2)
            fax.row(row).copyTo(fax.row(row + 1));
        COMPARE_TEXT(textIn(fax), "化粧品の輸出が増加");
    }

    void samplesAreReadExactly()
    {
        for (const TruthRow& row : readTruth(resourceFolder() / "samples" / "truth.tsv"))
            COMPARE_TEXT(textIn(loadImage(row.file)), row.text);
    }

    void latinKeepsItsSpaces()
    {
        COMPARE_TEXT(textIn(typeset("Harbour Bridge Opens in May").image), "Harbour Bridge Opens in May");
    }

    void whatWasOnceMisreadIsRead_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<Style>("style");
        const Style vertical{.font = fonts::OtherMincho, .direction = Direction::Vertical};
        QTest::newRow("kanji digits downwards") << "二一三号室で一二時" << vertical;
        QTest::newRow("kanji digits across") << "一一九番の訓練は二〇日" << Style{};
        QTest::newRow("old forms") << "產業と敎育の步み" << Style{.font = fonts::Mincho};
        QTest::newRow("name kanji") << "髙橋さんと山﨑さん" << Style{};
        QTest::newRow("symbols") << "①広さ80㎡の広場で歌おう♪" << Style{};
        QTest::newRow("katakana for hiragana") << "之ヲ以テ國民ノ義務ト爲ス" << vertical;
        QTest::newRow("twins") << "入力と生態系を守り8月1日" << Style{.font = fonts::OtherGothic};
        QTest::newRow("web size") << "市は来月から図書館を開く" << Style{.font = fonts::OtherGothic, .em = 13};
        QTest::newRow("flattened") << "住民の声を聞いて決める"
                                   << Style{.font = fonts::OtherMincho,
                                            .direction = Direction::Vertical,
                                            .em = 24,
                                            .aspect = 0.75};
        QTest::newRow("accents") << "Près de Tōkyō, un théâtre" << Style{.font = fonts::Mincho};
        QTest::newRow("dollars") << "Tickets cost $25 in June" << Style{};
        QTest::newRow("apostrophe") << "It’s the mayor’s turn" << Style{.font = fonts::OtherMincho};
        QTest::newRow("katakana in English") << "Welcome to theホテルnear the station" << Style{};
        QTest::newRow("dash and long vowel") << "港のニュース―春を待つ" << Style{};
        QTest::newRow("roman numeral") << "第Ⅲ期の工事" << Style{};
        QTest::newRow("wave dash downwards") << "東京〜大阪の『旅』" << vertical;
        QTest::newRow("brush") << "秋の味覚を楽しむ" << Style{.font = fonts::Brush};
        QTest::newRow("swollen") << "パンヲ配給ス"
                                 << Style{.font = fonts::OtherMincho, .weight = 0.03F, .noiseSeed = 4};
        QTest::newRow("broken") << "日本ノ産業ヲ論ズ"
                                << Style{.font = fonts::OtherMincho, .em = 44, .noiseSeed = 4, .level = 95};
        QTest::newRow("second line on a coarse screen")
            << "県内で初雪を観測\n平年より早い冬"
            << Style{.design = Design::WhiteOnScreen, .laterLineScale = 0.65, .period = 0.14, .noiseSeed = 5};
    }

    void whatWasOnceMisreadIsRead()
    {
        QFETCH(QString, text);
        QFETCH(Style, style);
        QEXPECT_FAIL("second line on a coarse screen",
                     "The reader gives 冬 a probability of only 0.2 where the dots are as large as its strokes.",
                     Continue);
        COMPARE_TEXT(textIn(typeset(text.toStdString(), style).image), text.toStdString());
    }

    void aSecondLineIsFoundOnACoarseScreen()
    {
        const std::string text = "県内で初雪を観測\n平年より早い冬";
        const Style style{.design = Design::WhiteOnScreen, .laterLineScale = 0.65, .period = 0.14, .noiseSeed = 5};
        Score score;
        score.add(text, {lineOf({textIn(typeset(text, style).image)})});
        QCOMPARE_LE(score.errors, 1U);
    }

    void theOtherSideOfTheLeafIsNoText()
    {
        const Style style{.font = fonts::OtherMincho, .em = 40};
        cv::Mat1b behind;
        cv::flip(typeset("裏の頁の字が透けて見えてゐる", style).image, behind, 1);
        cv::GaussianBlur(behind, behind, {}, 1.5);
        const cv::Mat1b front = typeset("國民の　　　　義務", style).image;
        const cv::Mat1b faint = behind(cv::Rect({17, 0}, front.size())) * 0.25 + 170;
        COMPARE_TEXT(textIn(cv::Mat1b(cv::min(front, faint))), "國民の義務");
    }

    void scAloneReadsTheSmallestType()
    {
        const cv::Mat1b large = typeset("町のニュースを伝える").image;
        const cv::Mat small = resampled(large, scaledSize(large.size(), 0.12, 0.12));
        Score score;
        score.add("町のニュースを伝える", readHeadline(small, builtIn(), {.engine = Engine::Csm}).lines);
        QCOMPARE_LE(score.errors, 1U);
    }

    void theEvidenceGivesTheNetworksOwnProbabilities()
    {
        const Reading reading = readHeadline(typeset("カバへの道").image, builtIn());
        for (const Character& character : reading.lines.at(0).characters) {
            float total = character.evidence.network.value_or(0);
            for (const Alternative& alternative : character.alternatives)
                total += alternative.evidence.network.value_or(0);
            QVERIFY2(total > 0.9F && total < 1.001F, character.text.c_str());
        }
    }

    void aCropNeedsNoMargin()
    {
        for (const char* text : {"あ", "ゑ", "新聞"}) {
            const cv::Mat1b image = typeset(text, {.font = fonts::OtherMincho}).image;
            COMPARE_TEXT(textIn(image(cv::boundingRect(image < 128))), text);
        }
    }

    void halfWidthKanaAreReadAsKana()
    {
        COMPARE_TEXT(textIn(typeset("ｽﾎﾟｰﾂｾﾝﾀｰﾀﾞﾖﾘ").image), "スポーツセンターダヨリ");
    }

    void latinMayLieOnItsSideInAVerticalLine()
    {
        Headline headline = typeset("新型〇〇〇を発売", {.direction = Direction::Vertical});
        const Headline word = typeset("Phone");
        cv::Mat1b turned;
        cv::rotate(word.image(word.cells.front() | word.cells.back()), turned, cv::ROTATE_90_CLOCKWISE);
        const cv::Rect place = headline.cells[2] | headline.cells[4];
        resampled(turned, place.size()).copyTo(headline.image(place));
        COMPARE_TEXT(textIn(headline.image), "新型Phoneを発売");
    }

    void italicsAndWideSetCapitalsKeepTheirWords()
    {
        cv::Mat1b slanted = typeset("Winter comes early", {.font = fonts::Mincho}).image;
        cv::warpAffine(slanted.clone(), slanted, cv::Matx23d(1, -0.22, 0.11 * slanted.rows, 0, 1, 0), slanted.size(),
                       cv::INTER_LINEAR, cv::BORDER_REPLICATE);
        COMPARE_TEXT(textIn(slanted), "Winter comes early");
        cv::Mat1b wide(90, 900, 255);
        print(wide, "THE GRAND HOTEL", Font(fonts::OtherMincho, 50), {20, 20}, false, 16);
        COMPARE_TEXT(textIn(wide), "THE GRAND HOTEL");
    }

    void aWarichuIsReadInItsPlace()
    {
        cv::Mat1b page(620, 110, 255);
        const Font small(fonts::Mincho, 26);
        print(page, "此の城は", Font(fonts::Mincho, 52), {29, 30}, true);
        print(page, "天正元年", small, {55, 240}, true);
        print(page, "秀吉築く", small, {29, 240}, true);
        print(page, "山上に在り", Font(fonts::Mincho, 52), {29, 346}, true);
        COMPARE_TEXT(textIn(page), "此の城は天正元年秀吉築く山上に在り");
    }

    void printUnderASealIsRead()
    {
        cv::Mat colour;
        cv::cvtColor(typeset("代表取締役之印", {.font = fonts::Mincho, .em = 48}).image, colour, cv::COLOR_GRAY2RGB);
        cv::Mat seal(colour.size(), CV_8UC3, cv::Scalar::all(255));
        for (const int radius : {44, 30, 14})
            cv::circle(seal, {230, colour.rows / 2}, radius, {225, 70, 70}, 4, cv::LINE_AA);
        COMPARE_TEXT(textIn(cv::min(colour, seal)), "代表取締役之印");
    }

    void aSliverOfTheNextLineIsNoText()
    {
        const Headline headline = typeset("HISTORY OF THE TOWN\nAND ITS HARBOUR", {.font = fonts::Mincho});
        const cv::Rect cut = headline.cells.back();
        COMPARE_TEXT(textIn(headline.image.rowRange(0, cut.y + cut.height * 9 / 20)), "HISTORY OF THE TOWN");
    }

    void coloursOfEqualBrightness()
    {
        const cv::Mat1b grey = typeset("色の見出し").image;
        cv::Mat3b colour(grey.size(), cv::Vec3b(0, 130, 0));
        colour.setTo(cv::Vec3b(255, 0, 0), grey < 128);
        COMPARE_TEXT(textIn(colour), "色の見出し");
    }

    void framesAreNotText()
    {
        cv::Mat1b image = typeset("地域の話題").image;
        cv::rectangle(image, grown(boundsOf(image), -8), 0, 4);
        COMPARE_TEXT(textIn(image), "地域の話題");
    }

    void sizesMixWithinALine()
    {
        const cv::Mat1b large = typeset("大特価", {.em = 90}).image;
        const cv::Mat1b small = typeset("本日限りの販売", {.em = 45}).image;
        cv::Mat1b image(large.rows, large.cols + small.cols, 255);
        large.copyTo(image.colRange(0, large.cols));
        small.copyTo(image(cv::Rect({large.cols - 20, 60}, small.size())));
        COMPARE_TEXT(textIn(image), "大特価本日限りの販売");
    }

    void rubyStaysOut()
    {
        const cv::Mat1b base = typeset("国際会議が開幕", {.em = 80}).image;
        const cv::Mat1b ruby = typeset("こくさいかいぎ", {.em = 38}).image;
        cv::Mat1b image(base.rows + 40, base.cols, 255);
        base.copyTo(image.rowRange(40, image.rows));
        ruby.copyTo(image(cv::Rect({30, 6}, ruby.size())));
        COMPARE_TEXT(textIn(image), "国際会議が開幕");
    }

    void tateChuYokoIsOneCell()
    {
        Headline headline = typeset("今月〇日に開幕", {.direction = Direction::Vertical});
        const Headline digits = typeset("25");
        resampled(digits.image(digits.cells[0] | digits.cells[1]), headline.cells[2].size())
            .copyTo(headline.image(headline.cells[2]));
        COMPARE_TEXT(textIn(headline.image), "今月25日に開幕");
    }

    void rightToLeftIsFoundOrAskedFor()
    {
        const Reading found = readHeadline(typeset("表発を針方新が府政").image, builtIn());
        COMPARE_TEXT(found.text(), "政府が新方針を発表");
        QVERIFY(found.lines.front().direction == Direction::RightToLeft);
        COMPARE_TEXT(readHeadline(typeset("号12第").image, builtIn(), {.direction = Direction::RightToLeft}).text(),
                     "第12号");
    }

    void bareScreensGiveNoText()
    {
        for (const Screen screen :
             {Screen::Dots, Screen::StripesAcross, Screen::StripesAlong, Screen::Diagonal, Screen::Checker})
            for (const double period : {5.0, 11.0})
                COMPARE_TEXT(textIn(screenOf({600, 120}, screen, period)), "");
    }

    void oddShapesAreNoTrouble()
    {
        for (const Engine engine : {Engine::Auto, Engine::Csm, Engine::Paper})
            for (const cv::Size size :
                 {cv::Size(1, 1), cv::Size(7, 7), cv::Size(3000, 6), cv::Size(9, 2000), cv::Size(300, 300)})
                QVERIFY(readHeadline(cv::Mat3b(size, cv::Vec3b(250, 240, 230)), builtIn(),
                                     {.engine = engine, .trace = true})
                            .lines.empty());
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, readHeadline(cv::Mat1f(9, 9), builtIn()));
    }

    void aTaughtCropWinsOnOtherGroundsAndDisturbsNothing()
    {
        const Headline source = typeset("吉田町の未来", {.design = Design::WhiteOnScreen, .noiseSeed = 3});
        Dictionary dictionary;
        dictionary.add({croppedPattern(source.image, source.cells[0], "𠮷", "a"),
                        croppedPattern(source.image, source.cells[4], "未", "a")});
        Knowledge knowledge = builtIn();
        knowledge.library.add(dictionary);
        for (const Engine engine : {Engine::Auto, Engine::Csm}) {
            const Reading reading =
                readHeadline(typeset("週末は大吉の古里", {.direction = Direction::Vertical, .em = 50}).image, knowledge,
                             {.engine = engine});
            COMPARE_TEXT(reading.text(), "週末は大𠮷の古里");
            QVERIFY(reading.lines.front().characters[4].evidence.taught);
        }
    }

    void aShapeThatNoMatcherKnowsCanBeTaught()
    {
        Headline headline = typeset("株式会社〇の新製品");
        const cv::Rect cell = headline.cells[4];
        headline.image(cell) = 255;
        cv::circle(headline.image, centreOf(cell), 29, 0, 6);
        cv::drawMarker(headline.image, centreOf(cell), 0, cv::MARKER_STAR, 40, 5);
        Dictionary dictionary;
        dictionary.add({croppedPattern(headline.image, grown(cell, 4), "[社章]", "a")});
        Knowledge knowledge = builtIn();
        knowledge.library.add(dictionary);
        COMPARE_TEXT(
            readHeadline(resampled(headline.image, scaledSize(headline.image.size(), 0.7, 0.7)), knowledge).text(),
            "株式会社[社章]の新製品");
    }

    void theTracePeaksAtTheCharacters()
    {
        const Headline headline = typeset("情報公開");
        for (const Engine engine : {Engine::Auto, Engine::Csm, Engine::Paper}) {
            const Reading reading =
                readHeadline(headline.image, builtIn(), {.engine = engine, .windowWidth = 90, .trace = true});
            QVERIFY(reading.lines ==
                    readHeadline(headline.image, builtIn(), {.engine = engine, .windowWidth = 90}).lines);
            QCOMPARE(reading.trace->profiles.windowWidth, 90);
            QCOMPARE(reading.trace->profiles.projection.cols, headline.image.rows);
            const auto height = [](const TracedWindow& window) {
                return window.matches.empty() ? 0 : window.matches.front().similarity;
            };
            const TracedWindow peak = std::ranges::max(reading.trace->lines.at(0), {}, height);
            QVERIFY(std::ranges::any_of(headline.cells, [&](const cv::Rect& cell) {
                return cv::norm(centreOf(cell) - centreOf(peak.box)) < 5;
            }));
        }
    }

    void levelAndRejectionApply()
    {
        const cv::Mat1b faint = typeset("薄い印刷").image / 4 + 150;
        COMPARE_TEXT(readHeadline(faint, builtIn(), {.level = 180}).text(), "薄い印刷");
        COMPARE_TEXT(readHeadline(faint, builtIn(), {.level = 100}).text(), "");
        const Character rejected = readHeadline(faint, builtIn(), {.reject = 2}).lines.at(0).characters.front();
        QVERIFY(rejected.text == "\uFFFD" && rejected.alternatives.front().text == "薄");
    }

    void readingCanBeCancelled()
    {
        const std::stop_source stop;
        stop.request_stop();
        for (const Engine engine : {Engine::Auto, Engine::Csm, Engine::Paper})
            QVERIFY_THROWS_EXCEPTION(
                Cancelled, readHeadline(typeset("中止").image, builtIn(), {.engine = engine}, stop.get_token()));
    }

    void threadsGiveTheSameResultInOrder()
    {
        const std::vector<cv::Mat> images = {typeset("一番目の見出し").image, typeset("二番目").image,
                                             typeset("三番目の長い見出しです").image};
        std::vector<std::vector<Line>> results;
        workInOrder(
            9, 3, [&](std::size_t i) { return readHeadline(images[i % 3], builtIn()).lines; },
            [&](std::vector<Line> lines) { results.push_back(std::move(lines)); });
        QCOMPARE(results.size(), 9U);
        for (std::size_t i = 0; i < results.size(); ++i)
            QVERIFY(results[i] == readHeadline(images[i % 3], builtIn()).lines);
    }
};

QTEST_GUILESS_MAIN(RecogniserTest)
#include "test_recogniser.moc"
