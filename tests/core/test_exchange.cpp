// ALTO, PAGE and NDLOCR's XML as other programs write and need them.

#include "core/io/export/documents.h"
#include "core/io/export/line_shape.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/streamed_xml.h"
#include "core/io/import/xml_tree.h"
#include "core/io/ocr_import.h"
#include "core/io/project_pages.h"
#include "core/support/warning.h"
#include "tests/support/composed_pages.h"
#include "tests/support/scan_files.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

std::string pageXml(const std::string& regions)
{
    return "<PcGts><Page imageFilename='none.png' imageWidth='400' imageHeight='300'>" + regions + "</Page></PcGts>";
}

std::string textEquiv(const std::string& text, const std::string& attributes = {})
{
    return "<Coords points='10,10 210,90'/><TextEquiv " + attributes + "><Unicode>" + text + "</Unicode></TextEquiv>";
}

std::string textLine(const std::string& text, const std::string& attributes = {})
{
    return "<TextLine " + attributes + '>' + textEquiv(text) + "</TextLine>";
}

std::string alto(const std::string& unit, const std::string& order, const std::string& blocks)
{
    return "<alto><Description><MeasurementUnit>" + unit +
           "</MeasurementUnit><sourceImageInformation><fileName>b.png</fileName></sourceImageInformation></"
           "Description>" +
           order + "<Layout><Page><PrintSpace>" + blocks + "</PrintSpace></Page></Layout></alto>";
}

std::string altoLine(const std::string& id, const std::string& text, const std::string& attributes = {})
{
    return "<TextLine ID='" + id + "'><String CONTENT='" + text + "' HPOS='120' VPOS='120' WIDTH='480' HEIGHT='240' " +
           attributes + "/></TextLine>";
}

PageText imported(const std::string& document)
{
    return pageOf(importScans(document, "/nowhere/a.xml").at(0));
}

std::string treeOf(const PageText& page)
{
    std::string text;
    const PageTree tree(page);
    for (const ArticleNode& article : tree.articles())
        for (const BlockNode& block : article.blocks)
            text += std::to_string(article.number) + nameOf(block.kind) + std::to_string(block.lines.size()) + ' ';
    return text;
}

} // namespace

class ExchangeTest : public QObject {
    Q_OBJECT

private slots:
    void theWholeTreeComesBack()
    {
        const PageText page = pageOf(frontPage("front.png"));
        for (const Format format : {Format::Alto, Format::Page}) {
            const PageText back = imported(exportedDocument(format, {&page, 1}));
            COMPARE_TEXT(treeOf(back), treeOf(page));
            COMPARE_TEXT(back.paragraphs(), QString::fromStdString(page.paragraphs()).remove(' ').toStdString());
            QVERIFY(back.layout.value().blocks.at(6).table == page.layout.value().blocks.at(6).table);
            QCOMPARE(back.layout.value().blocks.at(3).box(), page.layout.value().blocks.at(3).box());
        }
    }

    void everyLineIsInARegionOfThePageWithAnIdAndABaseline()
    {
        const PageText page = pageOf(frontPage("front.png"));
        const auto linesIn = [](const XmlElement& parent, const char* id) {
            QSet<QString> ids;
            for (const XmlElement& region : parent.children)
                for (const XmlElement& line : region.children)
                    if (line.name == "TextLine" && !(line["BASELINE"] + line.child("Baseline")["points"]).isEmpty())
                        ids << line[id];
            return ids.size();
        };
        QCOMPARE(linesIn(parseXml(pageDocument(page), "a.xml").child("Page"), "id"), 12);
        QCOMPARE(linesIn(*parseXml(altoDocument({&page, 1}), "a.xml").all("PrintSpace").at(0), "ID"), 12);
    }

    void baselinesFollowTheLine()
    {
        Line line = spelled("abcdefgh", {0, 0}, 20);
        for (int i = 0; i < 8; ++i)
            line.characters[i].box.y = 2 * i;
        line.characters[3].box.height += 9;
        COMPARE_TEXT(pointList(baselineOf(line, Rotation::None)), "0,19 160,35");
        COMPARE_TEXT(pointList(baselineOf(lineOf({"縦", "書"}, Direction::Vertical), Rotation::None)), "30,10 30,100");
        const Line upsideDown = turned(std::vector{lineOf({"横", "書"})}, {200, 100}, Rotation::Half).front();
        COMPARE_TEXT(pointList(baselineOf(upsideDown, Rotation::Half)), "190,50 100,50");
    }

    void aLongAltoIsWrittenInPiecesAndIsTheSame()
    {
        std::vector<PageText> pages;
        pages.reserve(150);
        for (int file = 0; file < 150; ++file)
            pages.push_back(pageOf(frontPage(std::to_string(file) + ".png")));
        std::string document;
        std::size_t longest = 0;
        writeAlto(feedOf(pages, {}), [&](std::string_view piece) {
            document += piece;
            longest = std::max(longest, piece.size());
        });
        QVERIFY(longest < document.size() * 2 / 3 && document == altoDocument(pages));
        QCOMPARE(importScans(document, "/nowhere/a.xml").at(149).file, "/nowhere/149.png");
    }

    void imagesAreNamedRelativeToTheDocumentOrBare()
    {
        PageText page = pageOf(frontPage(m_scratch / "scans" / "a.png"));
        for (const Format format : {Format::Alto, Format::Page, Format::Hocr}) {
            page.bareImageName = false;
            QVERIFY(toQString(exportedDocument(format, {&page, 1}, {}, m_scratch / "text")).contains("../scans/a.png"));
            page.bareImageName = true;
            QVERIFY(!toQString(exportedDocument(format, {&page, 1}, {}, m_scratch / "text")).contains("/a.png"));
        }
    }

    void textArrives_data()
    {
        QTest::addColumn<QString>("document");
        QTest::addColumn<QString>("text");
        const auto row = [](const char* name, const std::string& document, const char* text) {
            QTest::newRow(name) << toQString(document) << text;
        };
        row("Transkribus's cells",
            pageXml("<TableRegion><TableCell row='0' col='1'>" + textLine("右") +
                    "</TableCell><TableCell row='0' col='0'>" + textLine("左") + "</TableCell></TableRegion>"),
            "左\t右");
        row("a region alone", pageXml("<TextRegion type='heading'>" + textEquiv("一行\n二行") + "</TextRegion>"),
            "一行\n二行");
        row("the main reading",
            pageXml("<TextRegion><TextLine>" + textEquiv("誤", "index='2'") + textEquiv("正", "index='1'") +
                    "</TextLine></TextRegion>"),
            "正");
        row("spaces", pageXml("<TextRegion>" + textLine("Việt ở № 5 서울 신문 東京 駅") + "</TextRegion>"),
            "Việt ở № 5 서울 신문 東京駅");
        row("lines by index",
            pageXml("<TextRegion>" + textLine("後", "custom='readingOrder {index:1;}'") +
                    textLine("前", "custom='readingOrder {index:0;}'") + "</TextRegion>"),
            "前後");
        row("an order of lines",
            alto("pixel",
                 "<ReadingOrder><OrderedGroup><ElementRef REF='c'/><ElementRef REF='b "
                 "a'/></OrderedGroup></ReadingOrder>",
                 "<TextBlock>" + altoLine("a", "三") + altoLine("b", "二") + "</TextBlock><TextBlock>" +
                     altoLine("c", "一") + "</TextBlock>"),
            "一\n二三");
        row("NDLOCR",
            "<OCRDATASET><PAGE IMAGENAME='a.jpg' WIDTH='400' HEIGHT='300'><BLOCK TYPE='柱' X='9' Y='9' WIDTH='40' "
            "HEIGHT='9' STRING='柱'/><TEXTBLOCK>"
            "<LINE TYPE='本文' X='300' Y='20' WIDTH='20' HEIGHT='80' ORDER='2' STRING='続く。'/><LINE TYPE='本文' "
            "X='330' Y='20' WIDTH='20' HEIGHT='80' ORDER='1' STRING='本文が'/></TEXTBLOCK>"
            "<LINE TYPE='タイトル本文' X='360' Y='20' WIDTH='30' HEIGHT='90' ORDER='0' "
            "STRING='題名'/></PAGE></OCRDATASET>",
            "題名\n本文が続く。\n\n柱");
    }

    void textArrives()
    {
        QFETCH(const QString, document);
        QFETCH(const QString, text);
        COMPARE_TEXT(imported(document.toStdString()).paragraphs(), text.toStdString());
    }

    void typesInCustomAreKinds()
    {
        const auto region = [](const std::string& type) {
            return "<TextRegion custom='readingOrder {index:0;} structure {type:" + type + ";}'>" + textLine("字") +
                   "</TextRegion>";
        };
        COMPARE_TEXT(treeOf(imported(pageXml(region("Title") + region("MainZone:column") + region("NumberingZone")))),
                     "1heading1 1paragraph1 0page-number1 ");
    }

    void unitsAndConfidencesAreHeeded()
    {
        m_scratch.write("b.png", pngOf(cv::Mat1b(300, 400, 255)));
        const std::string block = "<TextBlock>" + altoLine("a", "新駅", "CC='9 0'") + "</TextBlock>";
        // The picture counts as 300 dpi.
        const Line line = importScans(alto("inch1200", {}, block), m_scratch / "a.xml").at(0).lines().at(0);
        QCOMPARE(line.box(), cv::Rect(30, 30, 120, 60));
        QVERIFY(line.characters[0].confidence == 0 && line.characters[1].confidence == 1);
    }

    void whatIsPassedOverIsCounted()
    {
        std::string detail;
        const Progress progress{.warn = [&](const Warning& warning) { detail = warning.detail; }};
        const PageText own = pageOf(frontPage("front.png"));
        importScans(pageDocument(own), "/nowhere/a.xml", progress);
        COMPARE_TEXT(detail, "");
        importScans(pageXml("<SeparatorRegion/><SeparatorRegion/><MathsRegion>" + textLine("x") + "</MathsRegion>"),
                    "/nowhere/a.xml", progress);
        COMPARE_TEXT(detail, "1 MathsRegion, 2 SeparatorRegion, 1 TextLine");
    }

private:
    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(ExchangeTest)
#include "test_exchange.moc"
