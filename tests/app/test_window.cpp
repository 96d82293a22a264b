#include "app/gui/model/scan_list_model.h"
#include "tests/support/driver.h"
#include "widgets/common/banner.h"
#include "widgets/evidence/profile_plot.h"
#include "widgets/evidence/similarity_plot.h"
#include "widgets/evidence/window_inspector.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QMimeData>
#include <QSpinBox>
#include <QTreeWidget>
#include <future>

using namespace midashi;
using namespace midashi::test;

class WindowTest : public QObject {
    Q_OBJECT

private slots:
    void opensOnASampleThatIsRead()
    {
        const FreshUser user;
        Driver driver;
        QCOMPARE(driver.text(), "新しい図書館が開館\n古い新聞の見出しを公開");
        QVERIFY(driver.find<widgets::WindowInspector>().shownWindow());
        QVERIFY(driver.window.minimumSizeHint().width() <= 1366 && driver.window.minimumSizeHint().height() <= 700);
    }

    void droppedAndPastedScansAreRead()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(pathToQString(scratch.writeHeadline("a.png", "落とした画像")))});
        QDragEnterEvent enter({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(driver.window.windowHandle(), &enter);
        QCoreApplication::sendEvent(driver.window.windowHandle(), &drop);
        driver.settle();
        QCOMPARE(driver.text(), "落とした画像");
        QGuiApplication::clipboard()->setImage(toQImage(typeset("貼り付けた画像").image));
        driver.press(QKeySequence::Paste);
        QCOMPARE(driver.text(), "貼り付けた画像");
        QCOMPARE(driver.bench.document.scanCount(), 2);
    }

    void plotsFollowThePointerAndStayAligned()
    {
        const FreshUser user;
        Driver driver;
        const auto& view = driver.find<widgets::ScanView>();
        const auto& profile = driver.find<widgets::ProfilePlot>();
        const auto& curve = driver.find<widgets::SimilarityPlot>();
        driver.hover(driver.centreOf(0, 1));
        const int position = profile.position();
        driver.hover(driver.centreOf(0, 7));
        QVERIFY(profile.position() > position);
        COMPARE_TEXT(driver.find<widgets::WindowInspector>().shownWindow()->matches.front().label, "開");

        const double fitted = view.zoom();
        driver.press(QKeySequence::ZoomIn);
        const QPointF before = view.imageToView().map(QPointF(300, 100));
        driver.drag({540, 180}, {600, 180});
        const QPointF point = view.imageToView().map(QPointF(300, 100));
        QVERIFY(view.zoom() > fitted && point.x() > before.x() + 30);
        QCOMPARE(curve.x() + curve.toPlot(300), view.x() + point.x());
        QCOMPARE(profile.y() + profile.toPlot(100), view.y() + point.y());

        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QVERIFY(curve.orientation() == Qt::Vertical && curve.x() > view.x() && profile.y() > view.y());
    }

    void theResultFollowsTheSettings()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.write("a.png", encodeImage(typeset("情報公開").image / 4 + 150))});
        const auto enter = [&](const char* name, const QString& value) {
            driver.find<QSpinBox>(name).setFocus();
            driver.find<QSpinBox>(name).selectAll();
            driver.type(value + '\r');
        };
        enter("level", "100");
        QCOMPARE(driver.text(), "");
        enter("level", "180");
        enter("window", "64");
        QCOMPARE(driver.bench.reading.diagnostics().trace->profiles.windowWidth, 64);
        QTest::keyClick(&driver.find<QComboBox>("direction"), Qt::Key_End);
        QTest::keyClick(&driver.find<QComboBox>("engine"), Qt::Key_Down);
        driver.settle();
        QCOMPARE(driver.text().mid(1), "公報情");
        QCOMPARE(driver.text(), "開公報情");
        COMPARE_TEXT(driver.bench.document.currentRegion()->lines[0].characters[0].style, "Gothic");
    }

    void aResultThatIsOnItsWayIsDroppedWhenCancelled()
    {
        gui::JobQueue jobs;
        QList<int> delivered;
        std::promise<void> finished;
        jobs.start(
            [&](const Progress& /*progress*/) {
                finished.set_value();
                return 1;
            },
            [&](int value) { delivered << value; });
        finished.get_future().wait();
        jobs.restart([](const Progress& /*progress*/) { return 2; }, [&](int value) { delivered << value; });
        jobs.finish();
        QCOMPARE(delivered, QList<int>{2});
    }

    void quickChangesEndOnTheLastOne()
    {
        const FreshUser user;
        Driver driver;
        for (int round = 0; round < 12; ++round) {
            driver.bench.document.select({round % 3});
            driver.bench.document.setEngine(round % 2 == 0 ? Engine::Paper : Engine::Auto);
            QTest::qWait(round * 3);
        }
        driver.settle();
        QCOMPARE(driver.text(), "港町で伝統の夏祭り");
        QCOMPARE(driver.bench.reading.diagnostics().area.width, 1150);
    }

    void aBatchReportsFailuresAndCanBeCancelled()
    {
        const FreshUser user;
        const Scratch scratch;
        const std::string image = encodeImage(typeset("一括処理").image);
        for (int i = 0; i < 12; ++i)
            scratch.write(std::to_string(i) + ".png", i == 5 ? "<b>notes" : image);
        Driver driver({scratch.path()});
        const QAbstractItemModelTester tester(&driver.find<gui::ScanListModel>());
        const auto unread = [&] {
            return std::ranges::count(driver.bench.document.project().scans, Status::Unread, &Scan::status);
        };
        driver.find<QAction>("read-all").trigger();
        driver.trigger("stop");
        QCOMPARE(unread(), 11);
        driver.press(Qt::Key_F5);
        QCOMPARE(unread(), 1);
        QVERIFY(driver.banner("failure").contains("5.png: not an image"));
        driver.bench.editing.removeScans({0, 5});
        QCOMPARE(unread(), 0);
        driver.press(QKeySequence::Undo);
        QCOMPARE(driver.bench.document.scanCount(), 12);
    }

    void aBannersButtonsLeaveRoomForItsText()
    {
        QWidget window;
        auto* banner = new widgets::Banner(&window);
        window.show();
        banner->showMessage("This looks like a whole page.", {{"Find the headlines on it"}, {"Register it as a form"}});
        for (const int width : {1200, 420}) {
            banner->resize(width, 90);
            QTRY_VERIFY(banner->findChild<QLabel*>()->width() > 300);
        }
    }

    void shortcutsAreUniqueAndListed()
    {
        const FreshUser user;
        Driver driver;
        QSet<QKeySequence> seen;
        for (const QAction* action : driver.window.findChildren<QAction*>()) {
            for (const QKeySequence& keys : action->shortcuts()) {
                QVERIFY2(!seen.contains(keys), qPrintable(keys.toString()));
                seen << keys;
            }
        }
        driver.press(Qt::Key_F1);
        QCOMPARE(driver.find<QDialog>().findChild<QTreeWidget*>()->findItems("F8", Qt::MatchRecursive, 1).size(), 1);
    }
};

QTEST_MAIN(WindowTest)
#include "test_window.moc"
