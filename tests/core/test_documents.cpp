// Markdown, Word, Excel, the index of articles, and single articles.

#include "core/io/export/article_index.h"
#include "core/io/export/clipping.h"
#include "core/io/export/markdown.h"
#include "core/io/export/page_options.h"
#include "core/io/import/xml_tree.h"
#include "core/io/project_file.h"
#include "core/io/project_store.h"
#include "core/io/scan_file.h"
#include "core/io/scan_summary.h"
#include "tests/support/composed_pages.h"
#include "tests/support/process.h"

using namespace midashi;
using namespace midashi::test;

class DocumentsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        m_scan = frontPage(m_scratch.write("front.png", encodeImage(cv::Mat1b(FrontPageSize, 128))));
        m_page = pagesToExport({{std::make_shared<Scan>(m_scan)}}, Format::Text).at(0);
    }

    void markdownHasTheStructureAndNoFurniture()
    {
        const QStringList parts = toQString(exportedDocument(Format::Markdown, {&m_page, 1})).split("\n\n");
        QCOMPARE(parts[0], "# 縣廳の新館");
        QCOMPARE(parts[1], "<ruby>新館<rt>しんかん</rt></ruby>が完成した。");
        QCOMPARE(parts[2], R"(\<b\>\*二段\*)");
        QVERIFY(parts[3].startsWith("![][") && parts.filter("data:image/jpeg;base64,").size() == 1);
        QCOMPARE(parts[4], "写真");
        QVERIFY(parts[6].startsWith("<table>\n<tr><td colspan=\"2\">=1+1</td></tr>"));
        QVERIFY(parts.filter("新報").isEmpty() && !parts.contains("7"));
    }

    void aParagraphRunsOnAcrossPages()
    {
        const auto markdownOf = [](std::initializer_list<const char*> texts) {
            std::vector<PageText> pages;
            for (const char* text : texts) {
                std::vector lines{spelled(text, {20, 20}), spelled("7", {20, 200})};
                PageLayout layout;
                layout.add({BlockKind::Paragraph}, 1, std::span(lines).first(1));
                layout.add({BlockKind::PageNumber}, 0, std::span(lines).last(1));
                pages.push_back({.file = "a.pdf",
                                 .page = static_cast<int>(pages.size()),
                                 .blocks = blocksOf(lines, false),
                                 .layout = layout});
            }
            return exportedDocument(Format::Markdown, pages);
        };
        COMPARE_TEXT(markdownOf({"The harbour office will", "close for the win-", "ter.", "It opens in May."}),
                     "The harbour office will close for the winter.\n\nIt opens in May.\n\n");
        COMPARE_TEXT(markdownOf({"The harbour office is a well-", "known building."}),
                     "The harbour office is a well-known building.\n\n");
        COMPARE_TEXT(markdownOf({"町の図書館は来月から開館の時間を夜の八時ま", "で延ばす。"}),
                     "町の図書館は来月から開館の時間を夜の八時まで延ばす。\n\n");
        COMPARE_TEXT(markdownOf({"A list of all the members", "Chapter two"}),
                     "A list of all the members\n\nChapter two\n\n");
    }

    void wordHasStylesRubySpansAndThePicture()
    {
        exportPages(Format::Word, {&m_page, 1}, m_scratch / "a.docx");
        const XmlElement body = parseXml(member("a.docx", "word/document.xml"), "document.xml");
        QCOMPARE((*body.all("pStyle").at(0))["val"], "Heading1");
        QCOMPARE(body.all("rt").at(0)->all("t").at(0)->text, "しんかん");
        QCOMPARE(body.all("rubyBase").at(0)->all("t").at(0)->text, "新館");
        QCOMPARE((*body.all("gridSpan").at(0))["val"], "2");
        QCOMPARE(body.all("blip").size(), 1U);
        QVERIFY(std::ranges::count(body.all("t"), QString("<b>*二段*"), &XmlElement::text) == 1);
        QVERIFY(body.all("textDirection").empty());

        exportPages(Format::VerticalWord, {&m_page, 1}, m_scratch / "b.docx");
        const XmlElement vertical = parseXml(member("b.docx", "word/document.xml"), "document.xml");
        QCOMPARE((*vertical.all("textDirection").at(0))["val"], "tbRl");
    }

    void excelHasNumbersAndKeepsCodesAndFormulasAsText()
    {
        exportPages(Format::Excel, {&m_page, 1}, m_scratch / "a.xlsx");
        const XmlElement sheet = parseXml(member("a.xlsx", "xl/worksheets/sheet1.xml"), "sheet1.xml");
        QHash<QString, const XmlElement*> cells;
        for (const XmlElement* cell : sheet.all("c"))
            cells[(*cell)["r"]] = cell;
        QVERIFY(sheet.all("f").empty() && (*cells["A1"])["t"] == "s" && (*cells["A2"])["t"] == "s");
        QCOMPARE(cells["B2"]->child("v").text, "-1250");
        QVERIFY((*cells["B2"])["t"].isEmpty());
        QCOMPARE((*sheet.all("mergeCell").at(0))["ref"], "A1:B1");
        QVERIFY(toQString(member("a.xlsx", "xl/sharedStrings.xml")).contains("<t>007</t>"));
        QVERIFY2((*cells["A2"])["s"] != (*cells["A1"])["s"], "the doubtful cell is tinted");
    }

    void anArticleIsARow()
    {
        const QStringList rows = toQString(exportedDocument(Format::Articles, {&m_page, 1})).split("\r\n");
        QCOMPARE(rows.size(), 4);
        QVERIFY2(rows[1].endsWith(R"("1","1","港町新報","1954-07-20","縣廳の新館","","新館が完成した。)"
                                  "\n"
                                  R"(<b>*二段*","写真","0")"),
                 qPrintable(rows[1]));
    }

    void runningHeadsGiveThePublication_data()
    {
        QTest::addColumn<QString>("head");
        QTest::addColumn<QString>("expected");
        QTest::newRow("era") << "昭和二十九年七月廿日(火曜日) 港町新報 第168号"
                             << "港町新報|1954-07-20|168";
        QTest::newRow("first year") << "令和元年5月 広報みなと"
                                    << "広報みなと|2019-05|";
        QTest::newRow("English") << "The Harbour Post, Friday, October 4, 1918. No. 12"
                                 << "The Harbour Post|1918-10-04|12";
        QTest::newRow("postal permit") << "明治25年3月11日第三種郵便物認可"
                                       << "||";
        QTest::newRow("chapter") << "第8章 職員"
                                 << "||";
        QTest::newRow("no such day") << "2023年2月30日"
                                     << "||";
    }

    void runningHeadsGiveThePublication()
    {
        QFETCH(const QString, head);
        QFETCH(const QString, expected);
        PageText page{.blocks = {{spelled(head.toStdString(), {0, 0})}}, .layout = PageLayout()};
        page.layout->add({BlockKind::RunningHead}, 0, page.blocks[0]);
        const Publication found = publicationOf(page);
        COMPARE_TEXT(found.paper + '|' + found.date + '|' + found.issue, expected.toStdString());
        page.publication.date = "1900";
        COMPARE_TEXT(publicationOf(page).date, "1900");
    }

    void newKanjiKeepThePrintedFormAsAnAlternative()
    {
        PageText page = m_page;
        PageOptions{builtIn().language}.applyTo(page);
        QVERIFY(page.paragraphs().starts_with("県庁の新館\n"));
        COMPARE_TEXT(page.blocks[0][0].characters[0].alternatives.at(0).text, "縣");
    }

    void aProjectKeepsItsSummaries()
    {
        m_scan.publication.issue = "9";
        const ScanSummary fresh = summaryOf(std::make_shared<Scan>(m_scan));
        COMPARE_TEXT(fresh.firstHeadline, "縣廳の新館");
        QVERIFY(fresh.doubts == 1 && fresh.articles.size() == 2 && fresh.articles[0].length == 22);
        QVERIFY(fresh.publication == (Publication{"港町新報", "1954-07-20", "9"}));
        ProjectStore store(m_scratch / "p.midashi", ProjectStore::Opening::OrCreate);
        store.update({&m_scan, 1}, {});
        const SharedScan shelved = store.project().scans.at(0);
        QVERIFY(!store.shelf()->summary(*shelved).empty() && summaryOf(shelved) == fresh);
        QVERIFY(*whole(shelved) == m_scan);
    }

    void aClippingHoldsItsArticleAlone()
    {
        const PageText second = onlyArticle(m_page, 2);
        writeClipping(second, m_scratch / "clipping.png");
        const cv::Mat picture = loadImage(m_scratch / "clipping.png");
        QVERIFY(picture.rows < FrontPageSize.height / 3 && picture.at<uchar>(0, 0) == 255 &&
                picture.at<uchar>(50, 50) == 128);
        writeClipping(second, m_scratch / "clipping.pdf");
        const QString text = runShell("pdftotext clipping.pdf -", m_scratch.path()).out;
        QVERIFY2(text.contains("予算") && !text.contains("新館"), qPrintable(text));
    }

private:
    std::string member(const QString& archive, const QString& name) const
    {
        return runProgram("unzip", {"-p", archive, name}, m_scratch.path()).out.toStdString();
    }

    Scratch m_scratch;
    Scan m_scan;
    PageText m_page;
};

QTEST_GUILESS_MAIN(DocumentsTest)
#include "test_documents.moc"
