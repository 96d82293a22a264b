// The tree of a page: how it is made, stored, edited, exported and scored.

#include "core/io/export/page_tree.h"
#include "core/io/ocr_import.h"
#include "core/io/page_score.h"
#include "core/io/project_pages.h"
#include "core/pipeline/pipeline.h"
#include "core/project/corrections.h"
#include "core/project/regions.h"
#include "core/project/scan_codec.h"
#include "core/project/scan_schema.h"
#include "core/support/tagged_fields.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

/// An article of a heading, a picture and two lines; a page number; and a table that is an article of its own.
Scan composedScan()
{
    Region region{.settings = {.mode = Mode::Text}, .readAt = 1, .layout = PageLayout()};
    const auto add = [&](PageBlock block, int article, std::vector<Line> lines) {
        region.layout->add(std::move(block), article, lines);
        std::ranges::move(lines, std::back_inserter(region.lines));
    };
    const auto lineAt = [](const std::vector<std::string>& labels, int y) {
        return lineOf(labels, Direction::Horizontal, {10, y});
    };
    add({BlockKind::Heading}, 1, {lineAt({"新", "駅"}, 10)});
    add({BlockKind::Picture, {{200, 10}, {390, 10}, {300, 150}}}, 1, {});
    add({BlockKind::Paragraph}, 1, {lineAt({"一", "二"}, 100), lineAt({"三", "四"}, 150)});
    add({BlockKind::PageNumber}, 0, {lineAt({"7"}, 250)});
    add({BlockKind::Table, {}, TableGrid{1, 2, {{0, 0, 1, 2, {10, 350, 90, 40}}}}}, 2, {lineAt({"計", "9"}, 350)});
    return {.file = "a.png", .size = {400, 500}, .regions = {region}};
}

std::string outlineOf(const PageText& page)
{
    std::string text;
    const PageTree tree(page);
    for (const ArticleNode& article : tree.articles()) {
        text += std::to_string(article.number) + ':';
        for (const BlockNode& block : article.blocks)
            text += nameOf(block.kind) + std::to_string(block.lines.size()) + ' ';
    }
    return text;
}

} // namespace

class PageTreeTest : public QObject {
    Q_OBJECT

private slots:
    void theTreeIsStoredWhole()
    {
        Scan scan = composedScan();
        scan.regions.push_back({.settings = {.box = cv::Rect(1, 2, 3, 4), .mode = Mode::Numerals}});
        scan.regions.back().settings.guidance.cuts.emplace();
        Scan stored = decodeScan(encodeScan(scan), "p.midashi");
        stored.file = scan.file;
        QVERIFY(stored == scan);
    }

    void version3Opens()
    {
        const Project project = loadProject(fixture("version3.midashi")).project;
        Scan expected = composedScan();
        expected.file = fixture("a.png");
        QVERIFY(*project.scans.at(0) == expected && project.engine == Engine::Csm);
        QVERIFY(project.removedPages.at(0) == std::pair(fixture("book.pdf"), 4));
    }

    void version2GetsTheTreeOfItsNumbers()
    {
        const Region region = loadProject(fixture("version2.midashi")).project.scans.at(0)->regions.at(0);
        const PageLayout& layout = region.layout.value();
        QVERIFY(layout.blocks.at(2).kind == BlockKind::Caption && layout.blocks[2].box() == region.lines.at(0).box());
        QCOMPARE(layout.owners().at(3), 2);
    }

    void fieldsAndModesOfALaterReleaseArePassedOver()
    {
        std::string bytes = TaggedWriter<ScanSchema>::bytesOf(RegionSettings{.level = 99});
        protozero::pbf_writer later(bytes);
        later.add_string(2, "music");
        later.add_string(500, "a field that is yet to come");
        later.add_double(501, 1.5);
        RegionSettings settings;
        TaggedReader<ScanSchema>::read(bytes, settings);
        QVERIFY((settings == RegionSettings{.mode = Mode::Auto, .level = 99}));
        later.add_string(4, "a level is a number");
        QVERIFY_THROWS_EXCEPTION(protozero::exception, TaggedReader<ScanSchema>::read(bytes, settings));
    }

    void editsKeepTheTree()
    {
        Scan scan = composedScan();
        COMPARE_TEXT(outlineOf(pageOf(scan)), "1:heading1 picture0 paragraph2 0:page-number1 2:table1 ");
        removeCharacter(scan.regions[0], 3, 0);
        insertCharacter(scan.regions[0], {"五", {10, 195, 40, 40}}, Direction::Horizontal);
        giveRole(scan, {0, 0, 0}, TextRole::Caption);
        scan.regions.push_back(composedScan().regions[0]);
        COMPARE_TEXT(outlineOf(pageOf(scan)), "1:caption1 picture0 paragraph3 2:table1 "
                                              "3:heading1 picture0 paragraph2 0:page-number1 4:table1 ");
    }

    void outlinesFollowTurnsAndScales()
    {
        Scan scan = composedScan();
        rescale(scan, {800, 1000});
        turn(scan, Rotation::Quarter);
        const PageLayout& layout = scan.regions[0].layout.value();
        QCOMPARE(layout.blocks[1].box(), cv::Rect(700, 400, 280, 380));
        QCOMPARE(layout.blocks[4].table.value().cells[0].box, cv::Rect(220, 20, 80, 180));
        QCOMPARE(pageOf(scan).layout.value().blocks[1].box(), cv::Rect(400, 20, 380, 280));
    }

    void aCorrectionOutlastsAReadingThatFindsNothing()
    {
        Region region = composedScan().regions[0];
        correct(region.lines[2].characters[0], "参");
        takeReading(region, {.layout = PageLayout()});
        COMPARE_TEXT(outlineOf(pageOf({.regions = {region}})), "0:paragraph1 ");
    }

    void exportsWalkTheTree()
    {
        const PageText page = pageOf(composedScan());
        const QString xml = toQString(exportedDocument(Format::Page, {&page, 1}));
        QVERIFY(xml.contains("<ImageRegion id=\"r2\"") && xml.contains("id=\"r4\" type=\"page-number\""));
        QVERIFY(toQString(exportedDocument(Format::Hocr, {&page, 1})).contains("ocr_photo"));
        const std::string alto = exportedDocument(Format::Alto, {&page, 1});
        QVERIFY(toQString(alto).contains("<Illustration"));
        COMPARE_TEXT(outlineOf(pageOf(importScans(alto, "a.xml").at(0))),
                     "1:heading1 picture0 paragraph2 0:page-number1 2:table1 ");
    }

    void findingHeadlinesAgreesWithTheMode()
    {
        const cv::Mat1b image = newspaper();
        const Reading reading = readAs(Mode::Page, image, builtIn(), {});
        const std::vector<RegionSettings> regions = headlineRegions(image, builtIn());
        QCOMPARE(regions.size(), reading.lines.size());
        for (std::size_t i = 0; i < regions.size(); ++i) {
            const Line& line = reading.lines[i];
            QVERIFY((regions[i].box.value() & line.box()).area() > 0.8 * line.box().area());
            QVERIFY(reading.layout.value().block(line.block)->kind == BlockKind::Heading);
        }
    }

    void aWrongOrderCostsNoCharacters()
    {
        const PageText truth = pageOf(composedScan());
        PageText answer = truth;
        std::swap(answer.blocks[0], answer.blocks[1]);
        answer.blocks[0][1].characters[0].text = "二";
        answer.blocks.push_back({lineOf({"外"}, Direction::Horizontal, {300, 400})});
        PageScore score;
        const std::vector<PageScore::Mismatch> wrong = score.add(truth, answer);
        QVERIFY(wrong.size() == 1 && wrong[0].truth == "三四" && wrong[0].answer == "二四");
        QVERIFY(score.lines.characters == 9 && score.lines.errors == 1 && score.charactersOutside == 1);
        // Of 2 3 1 4 5, only 2 3 and 4 5 follow each other as they should.
        QCOMPARE(score.percentInOrder(), 50);
    }
};

QTEST_GUILESS_MAIN(PageTreeTest)
#include "test_page_tree.moc"
