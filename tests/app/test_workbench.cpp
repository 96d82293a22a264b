// Review across a project, editing, and regions.

#include "app/gui/model/occurrence_model.h"
#include "app/gui/panels/dictionary/font_dialog.h"
#include "app/gui/panels/scan/scan_list.h"
#include "core/io/project_file.h"
#include "tests/support/driver.h"
#include "widgets/numerals/cut_view.h"
#include "widgets/ridges/ridge_view.h"
#include "widgets/scan/line_loupe.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QTabWidget>

using namespace midashi;
using namespace midashi::test;

namespace {

/// A scan of `printed` that has been read as `read`, with those characters doubtful that differ.
SharedScan misread(const Scratch& scratch, const char* name, const QString& printed, const QString& read,
                   const Style& style = {})
{
    const Headline print = typeset(printed.toStdString(), style);
    Scan scan{.file = scratch.write(name, encodeImage(print.image)),
              .size = print.image.size(),
              .regions = {{.lines = {{}}, .readAt = 1, .kept = true}}};
    auto cell = print.cells.begin();
    for (qsizetype index = 0; index < read.size(); ++index) {
        if (read[index] == u'\n')
            scan.regions[0].lines.emplace_back();
        else
            scan.regions[0].lines.back().characters.push_back(
                {QString(read[index]).toStdString(), *cell++, read[index] == printed[index] ? 1 : 0.5F});
    }
    return std::make_shared<Scan>(std::move(scan));
}

std::filesystem::path saved(const Scratch& scratch, const std::vector<SharedScan>& scans)
{
    saveProject({{scans}}, scratch / "p.midashi");
    return scratch / "p.midashi";
}

std::string storedText(const Scratch& scratch)
{
    std::string text;
    for (const SharedScan& scan : loadProject(scratch / "p.midashi").project.scans)
        text += textOf(scan->lines()) + '|';
    return text;
}

void clickRow(Driver& driver, QAbstractItemView& view, int row, Qt::KeyboardModifiers modifiers = {})
{
    QTest::mouseClick(view.viewport(), Qt::LeftButton, modifiers,
                      view.visualRect(view.model()->index(row, 0)).center());
    driver.settle();
}

} // namespace

class WorkbenchTest : public QObject {
    Q_OBJECT

private slots:
    void wrongCropsAreRelabelledAndTaughtTogether()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({saved(scratch, {misread(scratch, "1.png", "月末の予定", "月末の予定"),
                                       misread(scratch, "2.png", "未来と未知", "末来と末知")})});
        driver.press(Qt::CTRL | Qt::Key_K);
        auto& grid = driver.find<QListView>("crops");
        const QAbstractItemModelTester tester(grid.model());
        QCOMPARE(grid.model()->rowCount(), 3);
        QTRY_VERIFY(!grid.model()->index(0, 0).data(Qt::DecorationRole).value<QImage>().isNull());
        clickRow(driver, grid, 0);
        clickRow(driver, grid, 1, Qt::ControlModifier);
        driver.compose("み", "未");
        driver.press(Qt::Key_Return);
        COMPARE_TEXT(storedText(scratch), "月末の予定|未来と未知|");
        const auto taught = [&] {
            return driver.bench.dictionaries.entries()[gui::DictionaryManager::Personal]
                .volume->dictionary()
                .patterns()
                .size();
        };
        QVERIFY(taught() > 0 && grid.model()->rowCount() == 1);
        driver.trigger("undo");
        COMPARE_TEXT(storedText(scratch), "月末の予定|末来と末知|");
        QVERIFY(taught() == 0 && grid.model()->rowCount() == 3);

        driver.press(Qt::CTRL | Qt::Key_D);
        driver.find<QCheckBox>("onlyCrops").click();
        driver.choose("shownDictionary", 0);
        QTRY_COMPARE(driver.find<QListView>("patterns").model()->rowCount(), 0);
    }

    void hitsAreListedAndReplaced()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({saved(scratch, {misread(scratch, "1.png", "新しい図書\n館が開く", "新しい図書\n館が開く"),
                                       misread(scratch, "2.png", "町の図書館", "町の圖書館")})});
        driver.press(QKeySequence::Find);
        driver.compose("としょかん", "図書館");
        driver.press(Qt::Key_Return);
        QCOMPARE(driver.find<QLabel>("hitCount").text(), "Hits: 2. Possible: 0.");
        clickRow(driver, driver.find<QListView>("hits"), 1);
        QVERIFY((driver.bench.document.selection() == Place{1, 0, 0, 2}));
        driver.find<QLineEdit>("replacement").setText("博物館");
        driver.clickButton("Replace All");
        COMPARE_TEXT(storedText(scratch), "新しい博物\n館が開く|町の博物館|");
        driver.trigger("undo");
        COMPARE_TEXT(storedText(scratch), "新しい図書\n館が開く|町の圖書館|");
    }

    void theNextDoubtfulIsShownLargeAndBroughtIntoView()
    {
        const FreshUser user;
        const Scratch scratch;
        const QString many = QString("の").repeated(70);
        Driver driver({saved(scratch, {misread(scratch, "1.png", "確か", "確か"),
                                       misread(scratch, "2.png", many + "未", many + "末", {.em = 24})})});
        driver.press(Qt::Key_Tab);
        const auto& view = driver.find<widgets::ScanView>();
        const QRectF shown = view.imageToView().mapRect(toQRectF(driver.bench.document.currentCharacter()->box));
        QVERIFY(shown.height() >= 31 && QRectF(view.rect()).contains(shown));
        QVERIFY(driver.find<widgets::LineLoupe>().characterRect().height() >= 48);
    }

    void theTextEditsLikeText()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver(
            {saved(scratch, {misread(scratch, "1.png", "新駅が開業\n街に活気!!!", "新駅が開業\n街に活気!!!")})});
        const cv::Rect last = driver.bench.document.currentRegion()->lines[1].characters[6].box;
        driver.click(driver.centreOf(1, 5));
        driver.press(Qt::Key_Delete);
        QVERIFY(driver.bench.document.currentRegion()->lines[1].characters.back().box == last);
        driver.click(driver.centreOf(0, 3));
        for (int step = 0; step < 4; ++step)
            driver.press(Qt::SHIFT | Qt::Key_Right);
        driver.press(Qt::Key_Delete);
        COMPARE_TEXT(storedText(scratch), "新駅が活気!!|");
        driver.press(Qt::SHIFT | Qt::Key_Return);
        COMPARE_TEXT(storedText(scratch), "新駅が\n活気!!|");
        driver.press(Qt::Key_End);
        driver.press(Qt::SHIFT | Qt::Key_Return);
        driver.type("a b");
        COMPARE_TEXT(storedText(scratch), "新駅が\n活気!!\na b|");
        driver.press(Qt::Key_Home);
        driver.press(Qt::Key_Backspace);
        QCOMPARE(driver.text(), "新駅が\n活気!!a b");
    }

    void aScanWithNothingFoundIsFilteredAndTypedInto()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "新駅"),
                       scratch.write("2.png", encodeImage(cv::Mat1b(90, 400, 255))),
                       scratch.writeHeadline("3.png", "開業")});
        driver.press(Qt::Key_F5);
        driver.choose("statusFilter", "nothing found");
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        const auto& list = driver.find<gui::ScanList>();
        QVERIFY(list.isRowHidden(0) && !list.isRowHidden(1) && list.isRowHidden(2));
        driver.find<widgets::TextView>().setFocus();
        driver.type("Hi");
        COMPARE_TEXT(textOf(driver.bench.document.currentScan()->lines()), "Hi");

        driver.answerFileDialog(scratch / "all.txt");
        driver.trigger("export-txt");
        COMPARE_TEXT(readFile(scratch / "all.txt"), "== 1.png ==\n新駅\n\n== 2.png ==\nHi\n\n== 3.png ==\n開業\n\n");
        for (const std::string format : {"md", "docx", "xlsx"}) {
            driver.answerFileDialog(scratch / ("all." + format));
            driver.trigger(("export-" + format).c_str());
            QVERIFY(readFile(scratch / ("all." + format)).starts_with(format == "md" ? "# 新駅" : "PK"));
        }
        makeFolder(scratch / "each");
        driver.trigger("export-selected");
        driver.trigger("export-each");
        driver.answerFileDialog(scratch / "each");
        driver.trigger("export-txt");
        QVERIFY(readFile(scratch / "each" / "2.txt") == "Hi\n" && !exists(scratch / "each" / "1.txt"));
    }

    void aDrawnBoxGetsADoubtfulReadingOrIsLeftOut()
    {
        const FreshUser user;
        const Scratch scratch;
        auto scan = std::make_shared<Scan>(*misread(scratch, "1.png", "新駅開業", "新駅開業"));
        const QRectF missed = toQRectF(scan->regions[0].lines[0].characters.back().box);
        scan->regions[0].lines[0].characters.pop_back();
        Driver driver({saved(scratch, {scan})});
        driver.trigger("box");
        driver.drag(missed.topLeft(), missed.bottomRight());
        QVERIFY(driver.text() == "新駅開業" && driver.bench.document.currentCharacter()->isDoubtful());
        driver.drag({2, 2}, {20, 18});
        driver.trigger("confirm");
        QVERIFY(driver.bench.document.currentScan()->status() == Status::Doubtful);
        COMPARE_TEXT(exportedDocument(Format::Text, pagesToExport(driver.bench.document.project(), Format::Text)),
                     "新駅開業\n");
    }

    void regionsAreChosenByBadgeAndInTheList()
    {
        const FreshUser user;
        const Scratch scratch;
        auto scan = std::make_shared<Scan>(Scan{scratch.write("1.png", encodeImage(cv::Mat1b(400, 600, 255)))});
        scan->regions = {{{cv::Rect(50, 50, 99, 60)}},
                         {{cv::Rect(50, 200, 99, 60)}},
                         {{cv::Rect(300, 50, 99, 60)}},
                         {{cv::Rect(300, 200, 99, 60)}}};
        Driver driver({saved(scratch, {scan})});
        const auto corners = [&] {
            std::vector<cv::Point> all;
            for (const Region& region : driver.bench.document.currentScan()->regions)
                all.push_back(region.settings.box.value().tl());
            return all;
        };
        driver.find<QListWidget>("regionList").model()->moveRow({}, 3, {}, 0);
        driver.settle();
        QVERIFY(corners().front() == cv::Point(300, 200));
        driver.click({54, 196});
        driver.click({304, 46}, Qt::ControlModifier);
        QCOMPARE(driver.find<QListWidget>("regionList").selectedItems().size(), 2);
        driver.press(Qt::Key_Delete);
        QVERIFY((corners() == std::vector<cv::Point>{{300, 200}, {50, 50}}));
    }

    void theKeyboardReturnsToTheTextAndOldNewsGo()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "新駅")});
        driver.find<QWidget>("direction").setFocus();
        driver.choose("direction", "Horizontal");
        QCOMPARE(driver.window.focusWidget(), &driver.find<widgets::TextView>());
        driver.bench.importer.addScans({scratch / "none.png"});
        driver.settle();
        QVERIFY(!driver.banner("failure").isEmpty());
        driver.answerQuestion("Discard");
        driver.trigger("new");
        QVERIFY(driver.banner("failure").isEmpty() && !driver.bench.reading.diagnostics().trace);
    }

    void stagesAreShownAndOpeningKeepsTheTab()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "新しい駅がついに開業した")});
        driver.showTab("Ridges");
        auto& stages = driver.find<QListWidget>("stages");
        QVERIFY(stages.item(0)->icon().actualSize(stages.iconSize()).height() > 40);
        auto& view = driver.find<widgets::RidgeView>();
        QTRY_VERIFY(!view.imageRect().isEmpty());
        const QImage ridges = view.grab().toImage();
        clickRow(driver, stages, 1);
        QVERIFY(view.grab().toImage() != ridges);
        driver.answerFileDialog(scratch.writeHeadline("2.png", "街"));
        driver.press(QKeySequence::Open);
        QVERIFY(view.isVisible() && driver.bench.document.selection().scan == 1);
    }

    void aDrawnCutIsUsedAndTheDigitMarked()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.write("1.png", encodeImage(handwritten("30", 60)))});
        driver.choose("mode", "Numerals");
        const QRect zero = toQRect(driver.bench.document.currentRegion()->lines.at(0).characters.at(1).box);
        driver.click(zero.center());
        driver.showTab("Numerals");
        auto& view = driver.find<widgets::CutView>();
        QCOMPARE(view.marked(), zero);
        const QPoint top = view.imageToView().map(QPoint(zero.center().x() + 4, zero.top() - 4));
        const QPoint bottom = view.imageToView().map(QPoint(zero.center().x() + 4, zero.bottom() + 4));
        QTest::mousePress(&view, Qt::LeftButton, {}, top);
        QTest::mouseMove(&view, bottom);
        QTest::mouseRelease(&view, Qt::LeftButton, {}, bottom);
        driver.settle();
        QVERIFY(driver.bench.reading.diagnostics().numerals->cuts.back().chosen);
    }

    void theWindowFitsASmallScreenAndTheEvidenceFolds()
    {
        const FreshUser user;
        Driver driver;
        const QSize least = driver.window.minimumSizeHint();
        QVERIFY2(least.width() <= 683 && least.height() <= 384,
                 qPrintable(QString("%1 x %2").arg(least.width()).arg(least.height())));
        const int before = driver.find<widgets::TextView>().height();
        driver.press(Qt::Key_F9);
        QTRY_VERIFY(driver.find<widgets::TextView>().height() > 1.5 * before);

        const gui::FontDialog dialog;
        QTRY_VERIFY(!dialog.findChild<QLabel*>("fontPreview")->pixmap().isNull());
    }
};

QTEST_MAIN(WorkbenchTest)
#include "test_workbench.moc"
