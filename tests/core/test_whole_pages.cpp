#include "core/io/score.h"
#include "core/layout/order/articles.h"
#include "core/layout/order/flow.h"
#include "core/network/graph_network.h"
#include "core/pipeline/pipeline.h"
#include "tests/support/drawn_forms.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

std::string textWithRole(const Reading& reading, TextRole role)
{
    std::string text;
    for (const Line& line : reading.lines)
        text += line.role == role ? line.text() : "";
    return text;
}

/// A line out of its place, or run into another, costs far more than this allows.
bool isNearly(const std::string& read, const std::string& printed)
{
    Score score;
    score.add(printed, {lineOf({read})});
    return score.percentCharacters() >= 99;
}

Reading read(const cv::Mat& image, Mode mode = Mode::Auto, const ReadOptions& options = {})
{
    return readAs(mode, image, builtIn(), options);
}

} // namespace

class WholePagesTest : public QObject {
    Q_OBJECT

private slots:
    void boxesTurnWithTheirPicture()
    {
        cv::Mat1b image = cv::Mat1b::zeros(30, 50);
        const cv::Rect box(4, 7, 20, 9);
        image(box) = 255;
        QVERIFY(turned(box, image.size(), Rotation::Quarter) == cv::Rect(14, 4, 9, 20));
        for (const Rotation rotation : Turns) {
            const cv::Mat other = turned(image, rotation);
            QCOMPARE(cv::countNonZero(other(turned(box, image.size(), rotation))), box.area());
            QVERIFY(turned(turned(box, image.size(), rotation), other.size(), -rotation) == box);
        }
    }

    void aDropCapitalJoinsItsWord()
    {
        const std::array rows = {
            "rinters of old began a chapter with a large",         "letter, which was cut in wood and stood as",
            "high as several lines of the text beside it, so",     "that a reader could find the place at once.",
            "The lines under it run the whole width of the page,", "as they do in every other paragraph of the book,",
            "and the letter is read together with its own word."};
        for (const bool ornate : {true, false}) {
            cv::Mat1b page(900, 1200, 255);
            const Font body(fonts::Mincho, 34);
            for (int row = 0; row < std::ssize(rows); ++row)
                print(page, rows[row], body, {row < 4 ? (ornate ? 290 : 245) : 100, 200 + 46 * row});
            if (ornate)
                woodcut("P", 172, 0.65).copyTo(page(cv::Rect(100, 202, 172, 172)));
            else
                print(page, "P", Font(fonts::Mincho, 210), {96, 178});
            const std::string text = read(page, Mode::Text).text();
            QVERIFY2(text.starts_with("Printers of old") && text.ends_with("own word."), text.c_str());
        }
    }

    void whatSpansTheColumnsPartsThem()
    {
        const std::vector<cv::Rect2f> boxes = {
            {110, 0, 100, 50}, {0, 100, 100, 50}, {0, 60, 210, 30}, {110, 100, 100, 50}, {0, 0, 100, 50}};
        QCOMPARE(flowOrder(boxes), (std::vector<std::size_t>{4, 0, 2, 1, 3}));
    }

    void aLeadInLargerTypeBelongsToItsHeadline()
    {
        const auto tier = [](cv::Point2f start, float length, float size, int count, BlockKind kind) {
            Block block{.kind = kind, .odds = certainly(kind), .size = size};
            for (int i = 0; i < count; ++i, start.x -= 1.3F * size)
                block.lines.push_back({{Direction::Vertical, start, start + cv::Point2f(0, length), size},
                                       lineOf({"工", "事", "が", "始", "ま", "る", "。"})});
            return block;
        };
        const Block banner{{{{Direction::Horizontal, {100, 100}, {900, 100}, 60}, lineOf({"新", "橋"})}},
                           BlockKind::Heading,
                           certainly(BlockKind::Heading),
                           false,
                           60};
        const std::vector<Block> blocks = inArticles(
            {tier({540, 135}, 240, 20, 17, BlockKind::Paragraph), tier({820, 170}, 370, 25, 8, BlockKind::Paragraph),
             tier({870, 170}, 630, 36, 1, BlockKind::Heading), banner},
            {0, 0, 1000, 900}, {}, *builtIn().language, builtIn().networks->get<OrderNetwork>());
        std::vector<float> sizes;
        for (const Block& block : blocks) {
            QCOMPARE(block.article, 1);
            sizes.push_back(block.size);
        }
        QCOMPARE(sizes, (std::vector<float>{60, 36, 25, 20}));
    }

    void anArticleIsReadTierByTier_data()
    {
        QTest::addColumn<int>("em");
        QTest::addColumn<bool>("ruled");
        QTest::addColumn<double>("degrees");
        QTest::newRow("ruled") << 28 << true << 0.0;
        QTest::newRow("gutters alone") << 28 << false << 0.0;
        QTest::newRow("tilted") << 28 << true << 2.5;
        QTest::newRow("web size") << 15 << true << 0.0;
        QTest::newRow("600 dpi") << 80 << false << -0.5;
    }

    void anArticleIsReadTierByTier()
    {
        QFETCH(int, em);
        QFETCH(bool, ruled);
        QFETCH(double, degrees);
        const Article article = tieredArticle({.em = em, .ruled = ruled});
        const Reading reading = read(misplaced(article.image, degrees));
        COMPARE_TEXT(textWithRole(reading, TextRole::Headline), article.headline);
        QVERIFY2(isNearly(textWithRole(reading, TextRole::Body), article.body), reading.text().c_str());
        QCOMPARE(reading.lines.size(), 1U + 3 * 14);
        QCOMPARE(reading.lines.front().role, TextRole::Headline);
        QVERIFY(std::ranges::all_of(reading.lines, [](const Line& line) { return line.article == 1; }));
        QCOMPARE(reading.lines.back().block, 4);
    }

    void aNameOrANumberInLargeTypeIsNoHeadline()
    {
        for (const auto& [words, headline] : {std::pair("山田花子", ""), {"(125)", ""}, {"工事開始", "工事開始"}}) {
            cv::Mat1b page = tieredArticle().image;
            page.rowRange(0, 140) = 255;
            print(page, words, Font(fonts::Gothic, 58), {56, 52});
            const Reading reading = read(page);
            QVERIFY(reading.text().find(words) != std::string::npos);
            COMPARE_TEXT(textWithRole(reading, TextRole::Headline), headline);
        }
    }

    void headlinesEndToEndKeepTheirOwnCharacters()
    {
        cv::Mat1b page = tieredArticle({.lines = 20}).image;
        page.rowRange(0, 140) = 255;
        const cv::Rect first = print(page, "川の水を守りたい", Font(fonts::Mincho, 66), {56, 48});
        print(page, "岡の上に浄化装置", Font(fonts::Gothic, 44), {first.br().x + 22, 59});
        const std::string headlines = textWithRole(read(page), TextRole::Headline);
        QVERIFY2(headlines == "川の水を守りたい岡の上に浄化装置" || headlines == "岡の上に浄化装置川の水を守りたい",
                 headlines.c_str());
    }

    void aDoublePageIsReadPageByPage()
    {
        const Article article = tieredArticle({.count = 2});
        cv::Mat spread;
        cv::hconcat(article.image, article.image, spread);
        const Reading reading = read(spread);
        const auto isOnTheRight = [&](const Line& line) { return line.box().x > article.image.cols; };
        QVERIFY(std::ranges::is_partitioned(reading.lines, isOnTheRight));
        QVERIFY(isNearly(textWithRole(reading, TextRole::Body), article.body + article.body));
        QCOMPARE(reading.lines.back().article, 2);
    }

    void latinColumnsAreReadOneAfterTheOther()
    {
        const std::vector<std::string> lines = {
            "The council met on Monday to talk",  "about the new square in front of the",
            "station, which should be ready by",  "the spring of next year. Traders in",
            "the main street hope that it will",  "bring more people to the town, and",
            "some of them have asked for stalls", "to be let there on market days. The",
            "mayor said that the matter would",   "be settled at the next meeting, once",
            "the cost of the work was known and", "the plans had been shown to all."};
        cv::Mat1b page(420, 1060, 255);
        print(page, "A New Square for the Town", Font(fonts::Gothic, 56), {50, 30});
        const Font font(fonts::OtherMincho, 25);
        std::string body;
        for (int i = 0; i < std::ssize(lines); ++i) {
            print(page, lines[i], font, {50 + i / 6 * 490, 140 + i % 6 * 36});
            body += lines[i];
        }
        const Reading reading = read(page);
        QVERIFY2(isNearly(textWithRole(reading, TextRole::Body), body), reading.text().c_str());
        QVERIFY(std::ranges::all_of(reading.lines.begin() + 2, reading.lines.end(), &Line::continues));
    }

    void rubyStaysOutOfTheText()
    {
        Line ruby = lineOf({"え", "き"});
        ruby.role = TextRole::Ruby;
        COMPARE_TEXT(textOf({lineOf({"駅"}), ruby, lineOf({"前"})}), "駅\n前");
    }

    void aTurnedPageKeepsItsBoxes()
    {
        const Article article = tieredArticle({.count = 2});
        const Reading upright = read(article.image);
        for (const Rotation rotation : Turns) {
            const Reading reading = read(turned(article.image, rotation));
            QCOMPARE(reading.rotation, -rotation);
            QVERIFY(reading.lines == turned(upright.lines, article.image.size(), rotation));
        }
    }

    void aTurnedCropIsReadUnlessItsRotationIsGiven()
    {
        const cv::Mat crop = turned(typeset("新駅の開業で街に活気").image, Rotation::Half);
        COMPARE_TEXT(read(crop, Mode::Headline).text(), "新駅の開業で街に活気");
        const Reading forced = read(crop, Mode::Headline, {.rotation = Rotation::None});
        QVERIFY(forced.rotation == Rotation::None && forced.text() != "新駅の開業で街に活気");
    }

    void aTurnedFormIsRegisteredAndRecognised()
    {
        Knowledge knowledge = loadKnowledge({.mode = Mode::Form});
        const cv::Mat1b blank = blankOf(drawnForms()[2]);
        Form form = registerTurnedForm(turned(blank, Rotation::Quarter), {}, knowledge).form;
        QVERIFY(form.fieldNames() == registerForm(blank, knowledge).form.fieldNames());
        form.name = "application";
        knowledge.forms = {std::make_shared<Form>(form)};
        const Reading reading = readAs(Mode::Form, turned(blank, Rotation::ThreeQuarters), knowledge, {});
        QCOMPARE(reading.rotation, Rotation::Quarter);
        COMPARE_TEXT(reading.filing.value_or(Filing()).documentClass, "application");
    }

    void aCropGivesWhatHeadlineModeGives()
    {
        for (const Style& style : {Style(), Style{.direction = Direction::Vertical, .design = Design::WhiteOnScreen},
                                   Style{.design = Design::Reversed, .em = 150, .laterLineScale = 0.6}}) {
            const cv::Mat1b crop = typeset("春の観光客が増加\n各地で記録を更新", style).image;
            QVERIFY(read(crop).lines == read(crop, Mode::Headline).lines);
        }
    }

    void aHeadlineOfKanaAloneIsFound()
    {
        for (const char* word : {"ニュース", "コーヒー"}) {
            cv::Mat1b page = tieredArticle().image;
            page.rowRange(0, 130) = 255;
            print(page, word, Font(fonts::Gothic, 70), {200, 42});
            COMPARE_TEXT(read(page, Mode::Page).text(), word);
        }
    }

    void anotherEngineReadsTheLinesThatWereFound()
    {
        const Article article = tieredArticle();
        const Reading reading = read(article.image, Mode::Page, {.engine = Engine::Csm});
        COMPARE_TEXT(reading.text(), article.headline);
        const Evidence& evidence = reading.lines.front().characters.front().evidence;
        QVERIFY(evidence.similarity && !evidence.network);
    }

    void aGivenRoleOverrulesTheNetwork()
    {
        const Article article = tieredArticle();
        const Reading reading =
            read(article.image, Mode::Text, {.roles = {{{0, 0, article.image.cols, 130}, TextRole::Other}}});
        COMPARE_TEXT(textWithRole(reading, TextRole::Other), article.headline);
        QCOMPARE(reading.lines.back().role, TextRole::Other);
    }

    void noiseAndScreensGiveNothing()
    {
        cv::Mat1b noise(900, 700);
        cv::RNG(1).fill(noise, cv::RNG::UNIFORM, 0, 256);
        for (const cv::Mat1b& page :
             {noise, screenOf({700, 900}, Screen::Dots, 12), screenOf({700, 900}, Screen::Checker, 7)})
            COMPARE_TEXT(read(page).text(), "");
    }

    void aStripOfCoarseScreenGivesNothing()
    {
        for (const Screen screen : {Screen::Dots, Screen::Checker})
            for (const double period : {9, 13, 18})
                COMPARE_TEXT(readAs(Mode::Auto, screenOf({600, 150}, screen, period), builtIn(), {}).text(), "");
    }

    void aCropThatAnotherEngineReadsPoorlyIsNoPage()
    {
        const std::string lines = "県議会が新しい条例を可決して閉会した\n旧家の蔵で町の写真展が来月から始まる\n"
                                  "駅前の広場に大きな時計台が完成した\n港の朝市に県の外から客が集まる";
        const cv::Mat image = typeset(lines, {.em = 48}).image;
        Knowledge unhelpful = builtIn();
        Dictionary dictionary;
        dictionary.add(randomPatterns(1, 20));
        unhelpful.library = {};
        unhelpful.library.add(std::move(dictionary));
        QVERIFY(!readAs(Mode::Auto, image, unhelpful, {.engine = Engine::Paper}).layout);
    }

    void threadsChangeNothing()
    {
        const cv::Mat1b page = newspaper();
        const Reading onAll = read(page);
        cv::setNumThreads(0);
        const Reading onOne = read(page);
        cv::setNumThreads(-1);
        QVERIFY(onOne.lines.size() > 50 && onOne.lines == onAll.lines);
    }
};

QTEST_GUILESS_MAIN(WholePagesTest)
#include "test_whole_pages.moc"
