#include "app/gui/model/entry_table_model.h"
#include "core/io/scan_file.h"
#include "tests/support/driver.h"
#include "widgets/forms/form_view.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QLabel>
#include <QListWidget>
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

    void severalFramesAreEditedAtOnce()
    {
        const FreshUser user;
        Driver driver({sample("5-blank-form.png")});
        driver.trigger("register-form");
        auto& view = driver.find<widgets::FormView>();
        const auto form = [&] { return *driver.bench.forms.forms().begin()->second; };
        const Form registered = form();
        const std::vector<std::size_t> fields = registered.fields();
        const auto middleOf = [&](std::size_t field) {
            return view.imageToView().map(toQRect(registered.frames[fields[field]].box).center());
        };
        QTest::mousePress(&view, Qt::LeftButton, Qt::ShiftModifier, middleOf(0));
        QTest::mouseRelease(&view, Qt::LeftButton, Qt::ShiftModifier, middleOf(2));
        for (const std::size_t selected : {3, 2}) {
            QTest::mouseClick(&view, Qt::LeftButton, Qt::ShiftModifier, middleOf(1));
            QCOMPARE(view.selection().size(), selected);
        }
        driver.choose("kind", "Latin");
        for (const std::size_t field : {0, 1, 2})
            QCOMPARE(form().frames[fields[field]].kind == FieldKind::Latin, field != 1);

        view.setFocus();
        driver.press(Qt::SHIFT | Qt::Key_Left);
        QCOMPARE(form().frames[fields[0]].box.width, registered.frames[fields[0]].box.width - 8);
        QCOMPARE(form().frames[fields[2]].box.width, registered.frames[fields[2]].box.width - 8);
        driver.trigger("join-frames");
        QCOMPARE(form().fields().size(), fields.size() - 1);
        driver.press(Qt::CTRL | Qt::Key_A);
        driver.press(Qt::Key_Delete);
        QVERIFY(form().fields().empty());
        for (int edit = 0; edit < 4; ++edit)
            driver.trigger("undo");
        QVERIFY(form().frames == registered.frames);
    }

    void columnsAreNamedMovedAndLeftOut()
    {
        const FreshUser user;
        Driver driver({sample("5-blank-form.png"), sample("6-filled-form.png")});
        driver.trigger("register-form");
        std::vector<std::string> names = driver.bench.forms.forms().begin()->second->fieldNames();
        QTest::mouseClick(&driver.find<QCheckBox>("showColumns"), Qt::LeftButton, {}, {8, 8});
        driver.settle();
        auto& list = driver.find<QListWidget>("columns");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.item(0)).center());
        QCOMPARE(driver.find<widgets::FormView>().selection().size(), 1U);
        list.setFocus();
        driver.press(Qt::Key_F2);
        driver.type("who");
        driver.press(Qt::Key_Return);
        driver.press(Qt::ALT | Qt::Key_Down);
        driver.press(Qt::Key_Down);
        driver.press(Qt::Key_Space);
        names[0] = std::exchange(names[1], "who");
        names.erase(names.begin() + 2);

        driver.trigger("read-forms");
        const QStringList rows =
            toQString(exportedDocument(Format::Fields, pagesToExport(driver.bench.document.project(), Format::Fields)))
                .split("\r\n", Qt::SkipEmptyParts);
        COMPARE_TEXT(rows.value(0).toStdString() + "\r\n", streamHeader(Format::Fields, names));
        QVERIFY2(rows.size() == 2 && rows[1].contains("6-filled-form"), "the blank is no row");
    }

    void enterWalksDownAColumnOfEntries()
    {
        const FreshUser user;
        const Scratch scratch;
        const std::string filled = readFile(sample("6-filled-form.png"));
        Driver driver({sample("5-blank-form.png"), scratch.write("a.png", filled), scratch.write("b.png", filled),
                       scratch.write("c.png", filled)});
        driver.trigger("register-form");
        driver.trigger("read-forms");
        driver.showTab("Entries");
        auto& model = driver.find<gui::EntryTableModel>();
        auto& table = driver.find<QTableView>("entries");
        QTRY_COMPARE(model.rowCount(), 3);
        const QAbstractItemModelTester tester(&model);
        const auto exported = [&](int row) {
            return pagesToExport(driver.bench.document.project(), Format::Fields).at(row + 1);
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
        Driver driver({sample("5-blank-form.png"), sample("6-filled-form.png"),
                       scratch.write("a.png", encodeImage(handwritten("2500", 44)))});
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
