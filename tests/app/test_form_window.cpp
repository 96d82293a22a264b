#include "app/gui/model/entry_table_model.h"
#include "core/io/scan_file.h"
#include "tests/support/driver.h"
#include "widgets/forms/form_view.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QTableView>

using namespace midashi;
using namespace midashi::test;

namespace {

std::filesystem::path sample(const char* name)
{
    return resourceFolder() / "more-samples" / name;
}

} // namespace

class FormWindowTest : public QObject {
    Q_OBJECT

private slots:
    void fieldsAreDrawnResizedSplitJoinedAndDeleted()
    {
        const FreshUser user;
        Driver driver({sample("5-blank-form.png")});
        driver.trigger("register-form");
        auto& view = driver.find<widgets::FormView>();
        const auto frames = [&] { return driver.bench.forms.forms().begin()->second->frames; };
        const std::vector<Frame> registered = frames();
        const auto drag = [&](QPoint from, QPoint to) {
            QTest::mousePress(&view, Qt::LeftButton, {}, view.imageToView().map(from));
            QTest::mouseRelease(&view, Qt::LeftButton, {}, view.imageToView().map(to));
            driver.settle();
        };
        const auto isNear = [](const cv::Rect& box, const cv::Rect& wanted) {
            return cv::norm(box.tl() - wanted.tl()) + cv::norm(box.br() - wanted.br()) < 20;
        };

        driver.trigger("draw-field");
        drag({300, 1650}, {900, 1800});
        QCOMPARE(frames().size(), registered.size() + 1);
        QVERIFY(isNear(frames().back().box, {300, 1650, 600, 150}) && view.tool() == widgets::FormView::Tool::Select);
        drag({900, 1720}, {1300, 1720});
        QVERIFY(isNear(frames().back().box, {300, 1650, 1000, 150}));
        driver.trigger("split-columns");
        drag({700, 1720}, {700, 1720});
        QVERIFY(isNear(frames().back().box, {700, 1650, 600, 150}));
        driver.trigger("join-frames");
        driver.press(Qt::Key_Right);
        QVERIFY(frames().size() == registered.size() + 1 && isNear(frames().back().box, {300, 1650, 1000, 150}));
        const int height = frames().back().box.height;
        driver.press(Qt::SHIFT | Qt::Key_Down);
        QCOMPARE(frames().back().box.height, height + 8);
        driver.press(Qt::Key_Delete);
        QVERIFY(frames() == registered && view.selected() == -1);

        driver.trigger("undo");
        QCOMPARE(frames().size(), registered.size() + 1);
        view.select(static_cast<int>(registered.size()));
        for (int edit = 0; edit < 5; ++edit)
            driver.trigger("undo");
        QVERIFY(frames() == registered && view.selected() == -1);
    }

    void enterWalksDownAColumnOfEntries()
    {
        const FreshUser user;
        const Scratch scratch;
        const std::string filled = readFile(sample("6-filled-form.png"));
        Driver driver({sample("5-blank-form.png"), scratch.write("a.png", filled), scratch.write("b.png", filled)});
        driver.trigger("register-form");
        driver.trigger("read-forms");
        driver.showTab("Entries");
        auto& model = driver.find<gui::EntryTableModel>();
        auto& table = driver.find<QTableView>("entries");
        QTRY_COMPARE(model.rowCount(), 3);
        const QAbstractItemModelTester tester(&model);
        const auto exported = [&](int scan) {
            return pagesToExport(driver.bench.document.project(), Format::Fields).at(scan);
        };
        const std::string field = exported(1).filing.value_or(Filing()).fields.at(0);
        const QString read = toQString(exported(1).textOfField(field));
        QVERIFY(!read.isEmpty() && model.index(1, 0).data() == read);
        QTRY_VERIFY(!model.index(1, 0).data(gui::EntryTableModel::PictureRole).value<QImage>().isNull());

        table.setFocus();
        driver.press(Qt::Key_Down);
        driver.press(Qt::Key_Return);
        QVERIFY(exported(1).lines().front().characters.front().confirmed);
        QCOMPARE(table.currentIndex(), model.index(2, 0));
        // The first key opens the editor, which gets the rest.
        driver.type("<");
        driver.type("b>1");
        driver.press(Qt::Key_Return);
        COMPARE_TEXT(exported(2).textOfField(field), "<b>1");
        QCOMPARE(table.currentIndex(), model.index(0, 1));
        driver.trigger("undo");
        QCOMPARE(model.index(2, 0).data(), read);
    }

    void theEntriesSayHowManyScansAreNoKnownForm()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({sample("5-blank-form.png"), scratch.write("a.png", encodeImage(handwritten("2500", 44)))});
        driver.trigger("register-form");
        driver.trigger("read-forms");
        driver.showTab("Entries");
        QTRY_COMPARE(driver.find<gui::EntryTableModel>().rowCount(), 1);
        QVERIFY(driver.find<QLabel>("entriesHint").text().endsWith("left out: 1"));
    }

    void handwritingIsAMode()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.write("a.png", encodeImage(handwritten("2500", 44)))});
        driver.choose("mode", "Handwriting");
        QCOMPARE(driver.bench.document.currentRegion()->settings.mode, Mode::Handwriting);
        QCOMPARE(driver.text(), "2500");
    }
};

QTEST_MAIN(FormWindowTest)
#include "test_form_window.moc"
