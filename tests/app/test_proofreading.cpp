// The index, the table's grid, the ways of showing text, and the window's finish.

#include "app/gui/panels/scan/scan_list.h"
#include "core/io/project_file.h"
#include "core/io/scan_file.h"
#include "tests/support/composed_pages.h"
#include "tests/support/driver.h"
#include "tests/support/pages.h"
#include "widgets/text/proof_view.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QClipboard>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QScrollBar>
#include <QTabWidget>
#include <QTableWidget>

using namespace midashi;
using namespace midashi::test;

namespace {

std::string exported(const Driver& driver)
{
    return pagesToExport(driver.bench.document.project(), Format::Text).at(0).paragraphs();
}

const Line& lineAt(const Driver& driver, int line)
{
    return driver.bench.document.currentRegion()->lines.at(line);
}

void clickCell(QTableView& table, int row, int column, Qt::KeyboardModifiers modifiers = {})
{
    QTest::mouseClick(table.viewport(), Qt::LeftButton, modifiers,
                      table.visualRect(table.model()->index(row, column)).center());
}

QString shownTabs(Driver& driver)
{
    QStringList titles;
    const auto& tabs = driver.find<QTabWidget>();
    for (int tab = 0; tab < tabs.count(); ++tab)
        if (tabs.isTabVisible(tab))
            titles << tabs.tabText(tab);
    return titles.join(' ');
}

} // namespace

class ProofreadingTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_user = std::make_unique<FreshUser>();
        const std::string picture = encodeImage(cv::Mat1b(FrontPageSize, 240));
        Project project;
        for (const char* name : {"first.png", "second.png"}) {
            Scan scan = frontPage(m_scratch.write(name, picture));
            scan.fingerprint = fingerprintOf(picture);
            if (!project.scans.empty()) {
                scan.regions[0].lines[0].characters[4] = {"駅", scan.regions[0].lines[0].characters[4].box, 0.4F};
                scan.regions[0].layout.value().quality = 0.8F;
            }
            project.scans.push_back(std::make_shared<Scan>(scan));
        }
        m_project = m_scratch / (std::string(QTest::currentTestFunction()) + ".midashi");
        saveProject({project}, m_project);
        m_page = m_scratch.write("page.png", encodeImage(m_article.image));
    }

    void cleanup() { m_user.reset(); }

    void theIndexSortsFiltersAndExports()
    {
        Driver driver({m_project});
        driver.showTab("Index");
        auto& table = driver.find<QTableView>("index");
        const auto column = [&](int index) {
            QStringList texts;
            for (int row = 0; row < table.model()->rowCount(); ++row)
                texts << table.model()->index(row, index).data().toString();
            return texts.join(' ');
        };
        QCOMPARE(column(4), "縣廳の新館 予算 縣廳の新駅 予算");
        QHeaderView& header = *table.horizontalHeader();
        QTest::mouseClick(header.viewport(), Qt::LeftButton, {}, {header.sectionViewportPosition(6) + 20, 8});
        QCOMPARE(column(6), "0 1 1 1");
        driver.find<QLineEdit>("indexFilter").setFocus();
        driver.compose("けん", "県庁 1954");
        QCOMPARE(column(3), "first.png second.png");

        driver.answerFileDialog(m_scratch / "index.csv");
        driver.trigger("export-index");
        QCOMPARE(toQString(readFile(m_scratch / "index.csv")).split("\r\n").at(2),
                 R"("港町新報","1954-07-20","","second.png","縣廳の新駅","22","1")");
        clickCell(table, 1, 4);
        driver.press(Qt::Key_Return);
        QVERIFY(driver.find<widgets::ScanView>().isVisible() &&
                driver.bench.document.selection() == (Place{1, 0, 0, 0}));
    }

    void aSourceIsTypedAndGoesWithItsArticle()
    {
        Driver driver({m_project});
        driver.showTab("Index");
        auto& table = driver.find<QTableView>("index");
        clickCell(table, 0, 2);
        driver.type("12");
        driver.press(Qt::Key_Return);
        QTRY_COMPARE(table.model()->index(1, 2).data().toString(), "12");
        driver.press(Qt::Key_F6);
        driver.press(QKeySequence::Copy);
        const QMimeData& copied = *QGuiApplication::clipboard()->mimeData();
        QCOMPARE(copied.text(),
                 "県庁の新館\n新館が完成した。\n<b>*二段*\n写真\n\n港町新報, 1954-07-20, No. 12, first.png");
        QVERIFY(copied.html().contains("<h1>県庁の新館</h1>") && copied.html().contains("&lt;b&gt;"));
        driver.answerFileDialog(m_scratch / "article.png");
        driver.trigger("article-picture");
        QVERIFY(loadImage(m_scratch / "article.png").rows < 400);
        driver.press(QKeySequence::Undo);
        QTRY_COMPARE(table.model()->index(1, 2).data().toString(), "");
    }

    void searchKeepsToHeadlinesAndExportsItsHits()
    {
        Driver driver({m_project});
        driver.press(QKeySequence::Find);
        driver.compose("しんかん", "新館");
        driver.press(Qt::Key_Return);
        const QAbstractItemModel& hits = *driver.find<QListView>("hits").model();
        QCOMPARE(hits.rowCount(), 3);
        driver.clickButton("Only headlines");
        QCOMPARE(hits.rowCount(), 1);
        driver.answerFileDialog(m_scratch / "hits.csv");
        driver.clickButton("Export Hits…");
        const QStringList rows = toQString(readFile(m_scratch / "hits.csv")).split("\r\n", Qt::SkipEmptyParts);
        QVERIFY(rows.size() == 2 && rows[1].contains(R"("1954-07-20","縣廳の","新館")"));
    }

    void todaysKanjiAreShownAndThePrintedOnesKept()
    {
        Driver driver({m_project});
        driver.press(Qt::Key_F6);
        QVERIFY(driver.text().startsWith("県庁の新館\n"));
        driver.click(driver.centreOf(0, 2));
        driver.compose("が", "が");
        COMPARE_TEXT(lineAt(driver, 0).text(), "縣廳が新館");
        QVERIFY(!lineAt(driver, 0).characters[0].confirmed);
        driver.press(Qt::Key_F6);
        QVERIFY(driver.text().startsWith("縣廳が新館\n"));
    }

    void aTableIsMendedInItsGridAndOnTheScan()
    {
        Driver driver({m_project});
        auto& grid = driver.find<QTableWidget>("tableGrid");
        QVERIFY(!grid.isVisible());
        driver.click(driver.centreOf(8, 1));
        QVERIFY(grid.isVisible() && grid.columnSpan(0, 0) == 2 && grid.currentItem()->text() == "007");

        // Past the first two characters of the right cell.
        driver.drag({220, 755}, {290, 755});
        QVERIFY(exported(driver).find("007△1\t,250") != std::string::npos);
        driver.press(QKeySequence::Undo);
        clickCell(grid, 0, 0);
        driver.trigger("split-cell");
        clickCell(grid, 0, 1);
        driver.type("B");
        driver.press(Qt::Key_Return);
        QTRY_VERIFY(exported(driver).find("=1+1\tB\n007\t△1,250") != std::string::npos);
        QVERIFY(cv::Rect(220, 680, 220, 50).contains(lineAt(driver, 8).box().tl()));

        clickCell(grid, 0, 1);
        clickCell(grid, 1, 1, Qt::ShiftModifier);
        driver.press(QKeySequence::Copy);
        QCOMPARE(QGuiApplication::clipboard()->text(), "B\n△1,250\n");
        driver.press(Qt::CTRL | Qt::Key_M);
        QCOMPARE(grid.rowSpan(0, 1), 2);
    }

    void textIsEditedInVerticalWritingAndUnderItsPrint()
    {
        Driver driver({m_project});
        auto& view = driver.find<widgets::ProofView>();
        const auto middleOf = [&](int line, int character) { return view.rectOf({0, 0, line, character}).center(); };
        driver.press(Qt::CTRL | Qt::Key_8);
        QVERIFY(middleOf(0, 1).y() > middleOf(0, 0).y() && middleOf(1, 0).x() < middleOf(0, 0).x());
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, middleOf(1, 1).toPoint());
        QVERIFY(driver.bench.document.selection() == (Place{0, 0, 1, 1}));
        driver.compose("えき", "駅");
        COMPARE_TEXT(lineAt(driver, 1).text(), "新駅が完");
        driver.press(Qt::Key_Left);
        QCOMPARE(driver.bench.document.selection().line, 2);

        driver.press(Qt::CTRL | Qt::Key_9);
        QVERIFY(middleOf(0, 1).x() > middleOf(0, 0).x());
        const QPointF onPrint = middleOf(0, 1) - QPointF(0, view.rectOf({0, 0, 0, 1}).height());
        QCOMPARE(view.viewport()->grab().toImage().pixelColor(onPrint.toPoint()), QColor(240, 240, 240));
        driver.press(Qt::Key_Tab);
        driver.type("9");
        COMPARE_TEXT(lineAt(driver, 8).text(), "907");
        driver.press(QKeySequence::Undo);
        COMPARE_TEXT(lineAt(driver, 8).text(), "007");
    }

    void aLineThatIsCutAndPastedKeepsItsBoxes()
    {
        Driver driver({m_project});
        const Line moved = lineAt(driver, 2);
        driver.click(driver.centreOf(2, 0));
        driver.press(Qt::Key_Home);
        driver.press(Qt::SHIFT | Qt::Key_End);
        driver.press(QKeySequence::Cut);
        driver.click(driver.centreOf(2, 0));
        driver.press(Qt::Key_End);
        driver.press(Qt::SHIFT | Qt::Key_Return);
        driver.press(QKeySequence::Paste);
        QVERIFY(lineAt(driver, 3).characters == moved.characters);
        QVERIFY(driver.bench.document.currentRegion()->erased.empty());
    }

    void pasteWorksAfterAClickOnTheScan()
    {
        Driver driver({m_project});
        driver.click(driver.centreOf(0, 2));
        driver.find<widgets::ScanView>().setFocus();
        QGuiApplication::clipboard()->setText("と");
        driver.press(QKeySequence::Paste);
        COMPARE_TEXT(lineAt(driver, 0).text(), "縣廳と新館");

        // A file manager offers a copied file as text too.
        driver.click(driver.centreOf(0, 0));
        auto* file = new QMimeData;
        file->setUrls({QUrl::fromLocalFile(pathToQString(m_page))});
        file->setText(pathToQString(m_page));
        QGuiApplication::clipboard()->setMimeData(file);
        driver.press(QKeySequence::Paste);
        QCOMPARE(driver.bench.document.scanCount(), 3);
    }

    void scanAndTextScrollTogetherAndAPageOpensAtItsTop()
    {
        Driver driver({m_page, m_scratch.write("same.png", encodeImage(m_article.image))});
        driver.press(Qt::Key_F5);
        auto& scan = driver.find<widgets::ScanView>();
        QScrollBar& bar = *driver.find<widgets::TextView>().verticalScrollBar();
        scan.zoomBy(4);
        scan.reveal({driver.centreOf(0, 0), QSizeF(1, 1)});
        bar.triggerAction(QScrollBar::SliderToMaximum);
        QTRY_VERIFY(scan.placeInMiddle().value().line > 10);
        scan.reveal({driver.centreOf(0, 0), QSizeF(1, 1)});
        driver.drag(driver.centreOf(0, 0), driver.centreOf(0, 0) + QPointF(0, 5));
        QCOMPARE(bar.value(), 0);

        driver.click(driver.centreOf(0, 0));
        driver.press(Qt::CTRL | Qt::Key_End);
        QVERIFY(bar.value() > 0);
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QCOMPARE(bar.value(), 0);
    }

    void aDrawnRegionJoinsTheTextAtItsPlace()
    {
        Driver driver({m_page});
        const QString text = driver.text();
        const std::string paragraphs = exported(driver);
        const QRectF line = toQRectF(lineAt(driver, 5).box()).adjusted(-3, -3, 3, 3);
        driver.press(Qt::CTRL | Qt::Key_2);
        driver.drag(line.topLeft(), line.bottomRight());
        QCOMPARE(driver.bench.document.currentScan()->regions.size(), 2U);
        QCOMPARE(driver.text(), text);
        COMPARE_TEXT(exported(driver), paragraphs);
        driver.press(Qt::CTRL | Qt::Key_1);
        driver.click(driver.centreOf(0, 3));
        driver.trigger("start-article");
        QCOMPARE(driver.bench.document.currentScan()->regions.size(), 1U);
        QCOMPARE(lineAt(driver, 5).article, lineAt(driver, 4).article + 1);
    }

    void theScanListTellsOfEachPageAndPutsTheWorstFirst()
    {
        Driver driver({m_project});
        const QAbstractItemModel& list = *driver.find<gui::ScanList>().model();
        driver.clickButton("Worst First");
        QCOMPARE(list.index(0, 0).data(gui::ScanListModel::HeadlineRole).toString(), "縣廳の新駅");
        QCOMPARE(list.index(0, 0).data(gui::ScanListModel::StatusTextRole).toString(), "doubts: 2 · quality 80 %");
        driver.press(Qt::CTRL | Qt::Key_PageUp);
        QCOMPARE(driver.bench.document.selection().scan, 1);
    }

    void onlyWhatAppliesIsShownAndHasAName()
    {
        Driver driver({m_project});
        QCOMPARE(shownTabs(driver), "Scan Index Characters Dictionary");
        QVERIFY(!driver.find<QWidget>("structure").isVisible() && !driver.find<QWidget>("window").isVisible());
        driver.press(Qt::CTRL | Qt::SHIFT | Qt::Key_Return);
        QVERIFY2(driver.find<widgets::TextView>().extraSelections().isEmpty(), "a confirmed page has no marks");

        QStringList nameless;
        for (QWidget* widget : driver.window.findChildren<QWidget*>()) {
            const auto* button = qobject_cast<QAbstractButton*>(widget);
            const bool isPart = widget->focusProxy() != nullptr || widget->window() != &driver.window ||
                                widget->objectName().startsWith("qt_");
            if ((widget->focusPolicy() & Qt::TabFocus) != 0 && !isPart &&
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty() && button == nullptr)
                nameless << widget->metaObject()->className() + (' ' + widget->objectName());
        }
        QCOMPARE(nameless.join(", "), "");
    }

    void thePlotsComeWhileOtherScansAreRead()
    {
        std::vector<std::filesystem::path> scans = {m_scratch.writeHeadline("0.png", "情報公開")};
        for (int copy = 1; copy <= 200; ++copy)
            std::filesystem::create_hard_link(m_page, scans.emplace_back(m_scratch / (std::to_string(copy) + ".png")));
        Driver driver(scans);
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        driver.bench.reading.readAll();
        driver.bench.document.select({0});
        QTRY_VERIFY_WITH_TIMEOUT(driver.bench.reading.diagnostics().trace != nullptr, 60'000);
        QTRY_COMPARE(driver.find<QLabel>("currentWork").text(), "Reading the scans");
        driver.bench.cancel();
    }

private:
    Scratch m_scratch;
    Article m_article = tieredArticle({.count = 3});
    std::unique_ptr<FreshUser> m_user;
    std::filesystem::path m_project;
    std::filesystem::path m_page;
};

QTEST_MAIN(ProofreadingTest)
#include "test_proofreading.moc"
