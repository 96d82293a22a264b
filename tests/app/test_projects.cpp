#include "app/gui/appearance.h"
#include "app/gui/services/locations.h"
#include "app/gui/termination.h"
#include "core/io/export/exporter.h"
#include "core/io/project_file.h"
#include "core/project/corrections.h"
#include "core/project/removed_pages.h"
#include "core/project/scan_codec.h"
#include "tests/support/driver.h"

#include <QDockWidget>
#include <QMenuBar>
#include <QSettings>
#include <QSignalSpy>

#include <csignal>

using namespace midashi;
using namespace midashi::test;

namespace {

/// Leaves p.midashi with two scans, the first of them corrected.
void saveCorrected(const Scratch& scratch)
{
    scratch.writeHeadline("scans/1.png", "新駅が開業");
    scratch.writeHeadline("scans/2.png", "街に活気");
    Driver driver({scratch / "scans"});
    driver.click(driver.centreOf(0, 0));
    driver.type("X");
    driver.answerFileDialog(scratch / "p.midashi");
    driver.press(QKeySequence::Save);
    driver.window.close();
}

} // namespace

class ProjectsTest : public QObject {
    Q_OBJECT

private slots:
    void aSavedProjectOpensAsItWas()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver driver({scratch / "p.midashi"});
        QCOMPARE(driver.text(), "X駅が開業");
        QVERIFY(!driver.window.isWindowModified() && driver.bench.reading.diagnostics().trace);
        QCOMPARE(gui::ProjectSession::recentFiles().first(), pathToQString(scratch / "p.midashi"));
    }

    void everyPageOfAFileIsAScan()
    {
        const FreshUser user;
        const Scratch scratch;
        const std::array pages = {PageText{scratch.writeHeadline("1.png", "一枚目の紙面")},
                                  PageText{scratch.writeHeadline("2.png", "二枚目の紙面")}};
        exportPages(Format::Pdf, pages, scratch / "a.pdf");
        Driver driver({scratch / "a.pdf", fixture("two-pages.tif")});
        QCOMPARE(driver.bench.document.scanCount(), 4);
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QCOMPARE(driver.text(), "二枚目の紙面");
    }

    void movedScansAreReportedAndRelinkedTogether()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        std::filesystem::rename(scratch / "scans", scratch / "moved");
        Driver driver({scratch / "p.midashi"});
        QVERIFY(driver.banner("scanTrouble").endsWith("1.png: no such file"));
        QCOMPARE(driver.text(), "X駅が開業");
        driver.answerFileDialog(scratch / "moved" / "1.png");
        driver.clickButton("Relink…");
        QCOMPARE(driver.banner("scanTrouble"), "");
        QCOMPARE(driver.text(), "X駅が開業");
        QVERIFY(driver.bench.document.project().scans[1]->file == scratch / "moved" / "2.png");
    }

    void aChangedScanIsReportedAndKeepsItsCorrections()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        scratch.writeHeadline("scans/1.png", "新駅が完成", {.em = 144});
        Driver driver({scratch / "p.midashi"});
        QVERIFY(driver.banner("scanTrouble").contains("has changed"));
        QCOMPARE(driver.text(), "X駅が開業");
        driver.clickButton("Use This Image");
        QCOMPARE(driver.text(), "X駅が完成");
    }

    void unnamedWorkIsRecoveredAfterACrash()
    {
        const FreshUser user;
        const Scratch scratch;
        {
            Driver crashing({scratch.writeHeadline("1.png", "新駅が開業")});
            crashing.click(crashing.centreOf(0, 1));
            crashing.type("Y");
            QVERIFY(gui::ProjectSession::abandonedAutosaves().empty());
        }
        Driver driver;
        driver.clickButton("Recover");
        QCOMPARE(driver.text(), "新Yが開業");
        QVERIFY(driver.window.isWindowModified());
        driver.answerFileDialog(scratch / "p.midashi");
        driver.press(QKeySequence::Save);
        COMPARE_TEXT(textOf(loadProject(scratch / "p.midashi").project.scans[0]->lines()), "新Yが開業");
        QVERIFY(driver.window.close());
        QVERIFY(QDir(pathToQString(gui::userFolder() / "autosave")).entryList(QDir::Files).isEmpty());
    }

    void anAutosaveOfTheFirstReleaseIsRecovered()
    {
        const FreshUser user;
        makeFolder(gui::userFolder() / "autosave");
        writeFileAtomically(gui::userFolder() / "autosave" / "a.midashi", readFile(fixture("version1.midashi")));
        Driver driver;
        driver.clickButton("Recover");
        QVERIFY(driver.text() == "𠮷田" && gui::ProjectSession::abandonedAutosaves().empty());
    }

    void editsNeedNoSaveAndTheLastScanOpensAgain()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        {
            Driver crashing({scratch / "p.midashi"});
            crashing.press(Qt::CTRL | Qt::Key_PageDown);
            crashing.click(crashing.centreOf(0, 0));
            crashing.type("Z");
            QVERIFY(crashing.bench.document.project().scans[0]->shelved);
        }
        Driver driver;
        QCOMPARE(driver.text(), "Zに活気");
    }

    void twoWindowsKeepEachOthersCorrections()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver first({scratch / "p.midashi"});
        Driver second({scratch / "p.midashi"});
        first.click(first.centreOf(0, 1));
        first.type("A");
        second.click(second.centreOf(0, 4));
        second.type("B");
        QTRY_COMPARE(first.text(), "XAが開B");
        QTRY_COMPARE(second.text(), "XAが開B");
        first.trigger("undo");
        QTRY_COMPARE(first.text(), "X駅が開B");
        QTRY_COMPARE(second.text(), "X駅が開B");
    }

    void anEditThatArrivesLateKeepsWhatWasTypedMeanwhile()
    {
        gui::Document document;
        const auto original = std::make_shared<Scan>(Scan{.regions = {{.lines = {lineOf({"親", "訳"})}, .readAt = 1}}});
        document.reset({{original}});
        const auto correcting = [](int index, const char* text) {
            return [=](Scan& scan) { correct(scan.regions[0].lines[0].characters[index], text); };
        };
        const gui::Document::Changes late = gui::changesBy(correcting(0, "新"), {original}, {});
        document.editScan({}, [&](Scan& scan, Place& /*at*/) { correcting(1, "駅")(scan); });
        document.changeScans({}, late);
        COMPARE_TEXT(textOf(document.currentScan()->lines()), "新駅");
        document.undoStack().undo();
        COMPARE_TEXT(textOf(document.currentScan()->lines()), "親駅");
        document.undoStack().undo();
        QVERIFY(*document.currentScan() == *original);
    }

    void quittingAfterReadAllAsks()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "新駅が開業"), scratch.writeHeadline("2.png", "街に活気")});
        driver.press(Qt::Key_F5);
        driver.answerQuestion("Cancel");
        QVERIFY(!driver.window.close());
    }

    void aFailedSaveKeepsTheWorkAndTheWindow()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver driver({scratch / "p.midashi"});
        driver.click(driver.centreOf(0, 1));
        std::filesystem::remove(scratch / "p.midashi");
        driver.type("Y");
        QVERIFY(driver.banner("unsaved").contains("p.midashi: the project was moved, replaced or deleted"));
        driver.answerQuestion("Cancel");
        QVERIFY(!driver.window.close());
        driver.answerFileDialog(scratch / "q.midashi");
        driver.clickButton("Save Elsewhere…");
        const Project saved = loadProject(scratch / "q.midashi").project;
        QVERIFY(saved.scans.size() == 2 && textOf(saved.scans[0]->lines()) == "XYが開業" &&
                !driver.window.isWindowModified());
    }

    void aRenamedProjectIsNoticedBeforeTheNextEdit()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver driver({scratch / "p.midashi"});
        std::filesystem::rename(scratch / "p.midashi", scratch / "q.midashi");
        QTRY_VERIFY(driver.banner("unsaved").contains("was moved"));
        std::filesystem::rename(scratch / "q.midashi", scratch / "p.midashi");
        QTRY_COMPARE(driver.banner("unsaved"), "");
    }

    void terminationWaitsForTheWrites()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver driver({scratch / "p.midashi"});
        const gui::TerminationWatcher watcher;
        QSignalSpy requests(&watcher, &gui::TerminationWatcher::terminationRequested);
        driver.click(driver.centreOf(0, 1));
        QTest::keyClicks(driver.window.focusWidget(), "Y");
        std::raise(SIGTERM);
        QVERIFY(requests.wait());
        driver.bench.finishAllWrites();
        const Project copy = decodeProject(readFile(scratch / "p.midashi"), scratch / "copy.midashi").project;
        COMPARE_TEXT(textOf(copy.scans.at(0)->lines()), "XYが開業");
    }

    void aDamagedScanIsReadAgainAroundItsCorrections()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        std::string bytes = readFile(scratch / "p.midashi");
        const std::string stored = encodeScan(*loadProject(scratch / "p.midashi").project.scans.at(0));
        bytes.at(bytes.find(stored) + stored.size() / 2) ^= 1;
        Driver driver({scratch.write("p.midashi", bytes)});
        QVERIFY(driver.banner("scanTrouble").contains("1.png is damaged") && driver.text().isEmpty());
        driver.clickButton("Read Again");
        QVERIFY(driver.banner("scanTrouble").isEmpty());
        QCOMPARE(driver.text(), "X駅が開業");
        COMPARE_TEXT(textOf(loadProject(scratch / "p.midashi").project.scans.at(0)->lines()), "X駅が開業");
    }

    void aSearchNamesADamagedScanAndGoesOn()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        std::string bytes = readFile(scratch / "p.midashi");
        const Scan scan = *loadProject(scratch / "p.midashi").project.scans.at(0);
        bytes.at(bytes.find(encodeScan(scan)) + 20) ^= 1;
        bytes.at(bytes.find(encodeLetters(lettersOf(scan)))) ^= 1;
        Driver driver({scratch.write("p.midashi", bytes)});
        driver.press(Qt::Key_F5);
        driver.press(QKeySequence::Find);
        driver.compose("き", "気");
        driver.press(Qt::Key_Return);
        QVERIFY2(driver.banner("failure").contains("1.png: not searched"), qPrintable(driver.banner("failure")));
        QCOMPARE(driver.text(), "街に活気");
    }

    void onlyRemovingAScanMarksItsPageAsRemoved()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver driver({scratch / "p.midashi"});
        const auto areRemoved = [&](const RemovedPages& pages) {
            driver.settle();
            return driver.bench.document.project().removedPages == pages &&
                   loadProject(scratch / "p.midashi").project.removedPages == pages;
        };
        driver.bench.editing.removeScans({1});
        QVERIFY(areRemoved({{scratch / "scans" / "2.png", 0}}));
        driver.press(QKeySequence::Undo);
        QVERIFY(areRemoved({}));
        driver.bench.importer.addScans({scratch.writeHeadline("3.png", "港町")});
        driver.settle();
        driver.press(QKeySequence::Undo);
        QVERIFY(areRemoved({}) && loadProject(scratch / "p.midashi").project.scans.size() == 2);
    }

    void importedTextStaysWhileItIsCorrectedAndTaught()
    {
        const FreshUser user;
        const Scratch scratch;
        const Headline print = typeset("新駅が開業");
        Line other = lineOf({"新", "駅", "か", "聞", "業"});
        for (std::size_t i = 0; i < print.cells.size(); ++i)
            other.characters[i].box = print.cells[i];
        const PageText page{scratch.write("a.png", encodeImage(print.image)), 0, print.image.size(), {{other}}};
        exportPages(Format::Alto, {&page, 1}, scratch / "a.xml");
        Driver driver({scratch / "a.xml"});
        driver.click(driver.centreOf(0, 2));
        driver.compose("か", "が");
        driver.trigger("teach-character");
        QCOMPARE(driver.text(), "新駅が聞業");
        driver.trigger("read");
        QCOMPARE(driver.text(), "新駅が開業");
    }

    void anExportListsWhatItLeftOut()
    {
        const FreshUser user;
        const Scratch scratch;
        saveCorrected(scratch);
        Driver driver({scratch / "p.midashi"});
        driver.press(Qt::Key_F5);
        std::filesystem::remove(scratch / "scans" / "2.png");
        driver.answerFileDialog(scratch / "out.pdf");
        driver.trigger("export-pdf");
        QVERIFY(driver.banner("failure").endsWith("2.png: no such file") && exists(scratch / "out.pdf"));
    }

    void docksAreRemembered()
    {
        const FreshUser user;
        {
            Driver driver;
            driver.find<QDockWidget>("scans").close();
            driver.press(Qt::CTRL | Qt::Key_D);
            QVERIFY(driver.window.close());
        }
        Driver driver;
        QVERIFY(driver.find<QDockWidget>("scans").isHidden() && driver.find<QDockWidget>("text").isVisible());
    }

    // Last, because the translation stays installed.
    void version1SettingsApply()
    {
        const FreshUser user;
        makeFolder(toPath(QSettings().fileName()).parent_path());
        writeFileAtomically(toPath(QSettings().fileName()), readFile(fixture("version1.conf")));
        gui::Appearance::setUp();
        Driver driver;
        QCOMPARE(driver.window.menuBar()->actions().first()->text(), "ファイル(&F)");
        QVERIFY(driver.window.palette().color(QPalette::Base).lightness() < 64);
        QCOMPARE(gui::ProjectSession::recentFiles().size(), 2);
        QCOMPARE(driver.bench.dictionaries.entries().at(driver.bench.dictionaries.target()).name, "names");
        QVERIFY(driver.banner("failure").endsWith("ファイルがありません"));
    }
};

QTEST_MAIN(ProjectsTest)
#include "test_projects.moc"
