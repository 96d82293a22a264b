#include "core/compat/corrections.h"
#include "core/compat/reading_order.h"
#include "core/image/resample.h"
#include "core/image/skew.h"
#include "core/io/export/exporter.h"
#include "core/layout/titles/layout_description.h"
#include "core/layout/titles/names.h"
#include "core/layout/titles/row_graph.h"
#include "core/pipeline/pipeline.h"
#include "core/project/regions.h"
#include "core/support/unicode.h"
#include "tests/support/composed_pages.h"
#include "tests/support/features.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

PageText filed(const cv::Mat& page, const std::vector<std::filesystem::path>& layouts = {})
{
    const Reading reading = readAs(Mode::Title, page, loadKnowledge({.mode = Mode::Title, .layouts = layouts}), {});
    return {{}, 0, page.size(), blocksOf(reading.lines, false), reading.filing};
}

} // namespace

class PagesTest : public QObject {
    Q_OBJECT

private slots:
    void skewIsMeasuredAndUndone()
    {
        const cv::Mat1b page = titlePage(false);
        for (const double degrees : {-6.3, 0.0, 0.4, 2.9}) {
            const cv::Mat1b scan = misplaced(page, degrees);
            QVERIFY(std::abs(skewOf(scan) - degrees) < 0.1);
            const Straightened level = straightened(scan, 1200);
            QVERIFY(std::abs(skewOf(level.image)) < 0.1);
            QVERIFY(cv::norm(level.inInput(cv::Point2f(level.image.size()) / 2) - cv::Point2f(scan.size()) / 2) < 3);
        }
    }

    void columnsAreReadInTheWayOfTheType()
    {
        const std::vector<cv::Rect2f> boxes = {
            {300, 200, 150, 30}, {0, 0, 450, 60}, {0, 400, 150, 30}, {0, 210, 150, 30}};
        QCOMPARE(readingOrder(boxes, false), (std::vector<std::size_t>{1, 3, 2, 0}));
        QCOMPARE(readingOrder(boxes, true), (std::vector<std::size_t>{1, 0, 3, 2}));
    }

    void headlinesAreFoundAmongBodyTextOnASkewedPage()
    {
        const cv::Mat1b page = misplaced(newspaper(), -3);
        const Reading reading = readAs(Mode::Page, page, builtIn(), {});
        COMPARE_TEXT(reading.text(),
                     NewspaperHeadlines[0] + '\n' + NewspaperHeadlines[1] + '\n' + NewspaperHeadlines[2]);
        QCOMPARE(reading.lines[1].direction, Direction::Vertical);
        const std::vector<RegionSettings> regions = headlineRegions(page, builtIn());
        QCOMPARE(regions.size(), NewspaperHeadlines.size());
        for (std::size_t i = 0; i < regions.size(); ++i)
            COMPARE_TEXT(readRegion(page, regions[i], builtIn(), Engine::Auto, false).text(), NewspaperHeadlines[i]);
    }

    void blankAndTinyPagesGiveNothing()
    {
        for (const cv::Mat1b& page : {cv::Mat1b(900, 700, 255), cv::Mat1b(1, 1, 255), cv::Mat1b(3, 5000, uchar{0})}) {
            QVERIFY(readAs(Mode::Page, page, builtIn(), {}).lines.empty());
            QVERIFY(filed(page).filing == Filing{.titlePage = true});
        }
    }

    void foundRegionsSpareCorrections()
    {
        Scan scan;
        scan.regions.front().lines = {lineOf({"新", "駅"})};
        correct(scan.regions.front().lines[0].characters[0], "親");
        replaceRegions(scan, {{cv::Rect(0, 200, 100, 50)}, {cv::Rect(5, 5, 100, 50)}});
        QCOMPARE(scan.regions.size(), 2U);
        COMPARE_TEXT(textOf(scan.regions[1].lines), "親駅");
    }

    void aCorrectionStaysInItsFieldAmongLevelLines()
    {
        std::vector<Line> fresh = {lineOf({"山", "田"}), lineOf({"4", "2"}, Direction::Horizontal, {300, 10})};
        fresh[0].field = "name";
        fresh[1].field = "age";
        Region region{{}, fresh};
        for (Character& character : region.lines[1].characters)
            correct(character, "7");
        mergeReading(region, fresh, Filing{"form", {"name", "age"}});
        const PageText page{{}, 0, {}, {region.lines}};
        COMPARE_TEXT(page.textOfField("name") + page.textOfField("age"), "山田77");
        COMPARE_TEXT(page.textOfField("age"), "77");
    }

    void correctionsFollowTheirFieldsAndOutliveTheForm()
    {
        Filing filing{"form",
                      {"name", "age"},
                      false,
                      {{{{0, 0}, {280, 0}, {280, 60}, {0, 60}}}, {{{290, 0}, {500, 0}, {500, 60}, {290, 60}}}}};
        Line name = lineOf({"山", "田"});
        name.field = "name";
        Region region;
        mergeReading(region, {name}, filing);
        retype(region, 0, "川口");
        insertCharacter(region, {"7", {300, 10, 40, 40}}, Direction::Horizontal);
        filing.fields = {"applicant", "years"};
        name.field = "applicant";
        mergeReading(region, {name}, filing);
        mergeReading(region, {}, Filing());
        QVERIFY(region.filing == filing);
        const PageText page{{}, 0, {}, {region.lines}};
        COMPARE_TEXT(page.textOfField("applicant"), "川口");
        COMPARE_TEXT(page.textOfField("years"), "7");
    }

    void textTypedPastItsFieldSparesTheNext()
    {
        std::vector<Line> fresh = {lineOf({"山"}), lineOf({"4"}, Direction::Horizontal, {100, 10})};
        fresh[0].field = "name";
        fresh[1].field = "age";
        Region region{{}, fresh};
        retype(region, 0, "山田太郎");
        mergeReading(region, fresh, Filing{"form", {"name", "age"}});
        COMPARE_TEXT(textOf(region.lines), "山田太郎\n4");
    }

    void drawingOnAPageKeepsItsHeadlines()
    {
        Scan scan;
        scan.regions.front() = {{.mode = Mode::Page},
                                {lineOf({"新", "駅"}), lineOf({"春"}, Direction::Vertical, {500, 300})}};
        QCOMPARE(addRegion(scan, {0, 600, 200, 50}), 2);
        COMPARE_TEXT(textOf(scan.lines()), "新駅\n春");
        replaceRegions(scan, {{cv::Rect(5, 5, 100, 50)}});
        QCOMPARE(scan.regions.size(), 3U);
    }

    void titlePagesAreFiled()
    {
        const PageText english = filed(misplaced(titlePage(false), 1));
        COMPARE_TEXT(english.filing.value_or(Filing()).documentClass, "English paper");
        COMPARE_TEXT(english.textOfField("title"), "Reading the Headlines of Old Newspapers by Machine");
        COMPARE_TEXT(english.textOfField("authors"), "Jane Doe; John Doe; Richard Roe");
        QVERIFY(english.textOfField("affiliation").ends_with("Example University"));
        QVERIFY(english.textOfField("abstract").starts_with("We describe"));
        COMPARE_TEXT(english.textOfField("page number"), "127");

        const PageText japanese = filed(titlePage(true));
        COMPARE_TEXT(japanese.filing.value_or(Filing()).documentClass, "Japanese paper");
        COMPARE_TEXT(japanese.textOfField("title"), "古い新聞の見出しを読むための文字認識の方法");
        COMPARE_TEXT(japanese.textOfField("authors"), "山田太郎; 山田花子");
        COMPARE_TEXT(japanese.textOfField("affiliation"), "見本大学工学部");
        QVERIFY(japanese.textOfField("abstract").starts_with("本稿では"));
    }

    void theBuiltInDescriptionsFileThemToo()
    {
        const PageText page = filed(titlePage(true), {resourceFolder() / "layouts" / "papers.mlayout"});
        COMPARE_TEXT(page.filing.value_or(Filing()).documentClass, "Japanese paper");
        COMPARE_TEXT(page.textOfField("title"), "古い新聞の見出しを読むための文字認識の方法");
        COMPARE_TEXT(page.textOfField("authors"), "山田太郎; 山田花子");
    }

    void aThesisHasNeitherItsBannerNorItsSupervisorAsFields()
    {
        cv::Mat1b page(2339, 1654, 255);
        for (const auto& [text, em, y] : {std::tuple("卒業論文", 72, 350),
                                          {"古い新聞の見出しを読むための方法の研究", 60, 650},
                                          {"見本大学工学部", 40, 1350},
                                          {"山田　花子", 44, 1500},
                                          {"指導教員　山田　太郎　教授", 40, 1700},
                                          {"2020年2月", 40, 1900}}) {
            cv::Mat1b trial = page.clone();
            const int length = print(trial, text, Font(fonts::Mincho, em), {0, y}).width;
            print(page, text, Font(fonts::Mincho, em), {(page.cols - length) / 2, y});
        }
        const PageText read = filed(page);
        COMPARE_TEXT(read.filing.value_or(Filing()).documentClass, "Cover");
        COMPARE_TEXT(read.textOfField("title"), "古い新聞の見出しを読むための方法の研究");
        COMPARE_TEXT(read.textOfField("authors"), "山田花子");
    }

    void aVerticalPaperIsFiled()
    {
        cv::Mat1b page(2000, 1400, 255);
        const auto column = [&](std::u32string_view text, int em, cv::Point top) {
            for (const char32_t character : text) {
                print(page, toUtf8(character), Font(fonts::Mincho, em), top);
                top.y += em + em / 16;
            }
        };
        column(U"明治期の新聞における見出しの研究", 64, {1180, 260});
        column(U"山　田　花　子", 42, {1030, 1350});
        for (int line = 0; line < 16; ++line)
            column(line % 2 == 0 ? U"明治の初めに生まれた新聞には見出しというものがなく記事は丸印だけで区切られていたが"
                                   U"次第に短い題が"
                                 : U"付けられるようになり日清戦争の頃には大きな活字を用いて読者の目を引くことが広く行わ"
                                   U"れるようになる",
                   30, {880 - 50 * line, 200});
        const PageText read = filed(page);
        COMPARE_TEXT(read.textOfField("title"), "明治期の新聞における見出しの研究");
        COMPARE_TEXT(read.textOfField("authors"), "山田花子");
    }

    void theTitleModelSeesWhatItWasTrainedOn()
    {
        const FeatureFixture fixture("title-features.json");
        const Knowledge knowledge = loadKnowledge({.mode = Mode::Title});
        std::vector<TextRow> rows;
        for (const std::string& text : fixture.texts())
            rows.push_back({text, fixture.box(static_cast<int>(rows.size()))});
        fixture.verify(rowGraphOf(rows, {50, 70}, knowledge.networks->get<TitleNetwork>().cues(), *knowledge.language));
    }

    void titlePagesBecomeCitations()
    {
        std::vector<Line> lines{lineOf({"5", "%", "}"}), lineOf({"J.", "Doe"}), lineOf({"山", "田"})};
        lines[0].field = "title";
        lines[1].field = lines[2].field = "authors";
        lines[1].characters[1].afterSpace = true;
        const std::vector<PageText> pages{{"a b.png", 0, {}, {lines}, Filing{"", {"title", "authors"}, true}},
                                          {"c.png"}};
        COMPARE_TEXT(exportedDocument(Format::Ris, pages),
                     "\uFEFFTY  - GEN\r\nTI  - 5%}\r\nAU  - Doe, J.\r\nAU  - 山田\r\nER  - \r\n\r\n");
        const std::string entry = exportedDocument(Format::Bibtex, pages);
        QVERIFY(entry.starts_with("% Encoding: UTF-8\n\n@misc{ab:"));
        COMPARE_TEXT(entry.substr(entry.find(',')),
                     ",\n  title = {{5\\%\\textbraceright{}}},\n  author = {J. Doe and 山田}\n}\n\n");
    }

    void aJournalsLogoIsNoTitle()
    {
        cv::Mat1b page = titlePage(false);
        print(page, "Samples", Font(fonts::Gothic, 70), {1280, 90});
        COMPARE_TEXT(filed(page).textOfField("title"), "Reading the Headlines of Old Newspapers by Machine");
    }

    void footnoteMarksAndGradesAreNoPartOfNames()
    {
        cv::Mat1b page = titlePage(false);
        page.rowRange(0, page.rows * 2 / 5) = 255;
        const Font title(fonts::Mincho, 56);
        const Font names(fonts::Mincho, 36);
        const Font marks(fonts::Mincho, 23);
        print(page, "2", Font(fonts::Mincho, 34),
              {print(page, "Reading Old Newspapers by Machine", title, {330, 200}).br().x, 196});
        int x = 260;
        for (const auto& [name, mark] :
             {std::pair("Jane Doe", "1,a"), {", Member, IEEE, John Doe", "2"}, {" and Richard Roe", "b"}})
            x = print(page, mark, marks, {print(page, name, names, {x, 340}).br().x + 1, 336}).br().x;
        const PageText read = filed(page);
        COMPARE_TEXT(read.textOfField("title"), "Reading Old Newspapers by Machine");
        COMPARE_TEXT(read.textOfField("authors"), "Jane Doe; John Doe; Richard Roe");
    }

    void aNameKeepsItsUnsureEndAndLosesTheConjunction()
    {
        const auto namesIn = [](std::string_view text) {
            Line line = spelled(text, {10, 10});
            cv::Mat1b image(50, 600, 255);
            for (Character& character : line.characters) {
                character.confidence = character.text == "渡" || character.text == "―" ? 0.1F : 1;
                image(grown(character.box, -8)) = 0;
            }
            std::string names;
            for (const Line& name : namesOn(line, image))
                names += name.text() + ';';
            return names;
        };
        COMPARE_TEXT(namesIn("山田海渡,川口健―,"), "山田海渡;川口健一;");
        COMPARE_TEXT(namesIn("A.Sato,and B.Ito"), "A.Sato;B.Ito;");
    }

    void anAbstractGoesOnInTheNextColumn()
    {
        cv::Mat1b page(2339, 1654, 255);
        print(page, "Reading Old Newspapers by Machine", Font(fonts::Mincho, 56), {330, 200});
        print(page, "Jane Doe and John Doe", Font(fonts::Mincho, 36), {620, 320});
        const Font body(fonts::Mincho, 27);
        const std::array<std::array<const char*, 4>, 2> columns = {
            {{"Abstract We describe a way to read the large", "type of old newspapers, which is often printed",
              "on screens and stripes that hide its strokes from", "programs made for plain print, and we measure"},
             {"how well it does on pages from three libraries,", "where it reads nine of ten headlines with no error",
              "at all and marks most of the others as doubtful, so", "that a person can mend them in a few moments."}}};
        for (int column = 0; column < 2; ++column)
            for (int row = 0; row < 4; ++row)
                print(page, columns[column][row], body, {130 + 730 * column, 500 + 36 * row});
        const std::string abstract = filed(page).textOfField("abstract");
        QVERIFY2(abstract.starts_with("We describe") && abstract.find("measure how well") != std::string::npos &&
                     abstract.ends_with("moments."),
                 abstract.c_str());
    }

    void aUsersClassComesFirstIfItFits()
    {
        const Scratch scratch;
        const auto classes =
            scratch.write("mine.mlayout", "class Invoice\nfield total\n required\n has 請求金額\n down 0 0.3\n\n"
                                          "class 紀要\r\nfield 学部\r\n　required\r\n　has　工学部 | 文学部\r\n");
        const PageText page = filed(titlePage(true), {classes});
        QVERIFY(page.filing == (Filing{"紀要", {"学部"}, true}));
        COMPARE_TEXT(page.textOfField("学部"), "見本大学工学部");
    }

    void aBadDescriptionNamesItsLine()
    {
        for (const char* line :
             {"size big", "size 2 1", "rows 0", "below nothing", "colour red", "pick", "is long", "gap nan"}) {
            try {
                parseLayouts({"class A", "field b", line}, "a.mlayout");
                QFAIL(line);
            } catch (const FileError& error) {
                COMPARE_TEXT(error.detail(), std::string("3: ").append(line));
            }
        }
        QCOMPARE(causeOf([] { parseLayouts({"# nothing"}, "a.mlayout"); }), because(Cause::NoLayouts));
    }
};

QTEST_GUILESS_MAIN(PagesTest)
#include "test_pages.moc"
