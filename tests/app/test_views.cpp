#include "app/gui/model/relation_model.h"
#include "app/gui/services/locations.h"
#include "core/forms/form_file.h"
#include "core/image/normalise.h"
#include "core/io/project_file.h"
#include "core/io/scan_file.h"
#include "tests/support/driver.h"
#include "tests/support/pages.h"
#include "widgets/forms/form_view.h"
#include "widgets/ridges/ridge_view.h"
#include "widgets/ridges/scale_plots.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QSlider>

using namespace midashi;
using namespace midashi::test;

namespace {

std::filesystem::path sample(const char* name)
{
    return resourceFolder() / "more-samples" / name;
}

void tick(Driver& driver, const char* name)
{
    auto& box = driver.find<QCheckBox>(name);
    QTest::mouseClick(&box, Qt::LeftButton, {}, {6, box.height() / 2});
    driver.settle();
}

Form savedForm()
{
    return loadForm(gui::userFolder() / "forms" / "5-blank-form.mform");
}

QPoint middleOf(const widgets::FormView& view, std::size_t frame)
{
    return view.imageToView().map(toQRect(savedForm().frames[frame].box).center());
}

} // namespace

class ViewsTest : public QObject {
    Q_OBJECT

private slots:
    void theRidgesViewFollowsItsControls()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({sample("2-letters.png")});
        driver.choose("mode", "Letters");
        QCOMPARE(driver.text(), "R");
        driver.showTab("Ridges");
        auto& view = driver.find<widgets::RidgeView>();
        const QImage before = view.grab().toImage();
        QTest::keyClick(&driver.find<QSlider>("scale"), Qt::Key_End);
        driver.settle();
        QVERIFY(view.grab().toImage() != before);
        QTest::mouseMove(driver.window.windowHandle(),
                         view.mapTo(&driver.window, view.imageToView().map(QPoint(38, 100))));
        driver.settle();
        QCOMPARE(driver.find<widgets::StrengthPlot>().strengths().size(), 100U);

        const auto savedRidges = [&] {
            driver.find<QListWidget>("stages").setCurrentRow(Structure::Strongest);
            std::filesystem::remove(scratch / "stage.png");
            driver.answerFileDialog(scratch / "stage.png");
            driver.clickButton("Save Stage…");
            return cv::countNonZero(~loadImage(scratch / "stage.png"));
        };
        const int all = savedRidges();
        for (int step = 0; step < 5; ++step)
            QTest::keyClick(&driver.find<QSlider>("theta"), Qt::Key_PageDown);
        driver.settle();
        QVERIFY(all > 100 && std::abs(2 * savedRidges() - all) < 6);
        driver.press(QKeySequence::Undo);
        QCOMPARE(driver.find<QSlider>("theta").value(), 100);
    }

    void patternsAreCroppedFromTheStructure()
    {
        const FreshUser user;
        const Scratch scratch;
        const Headline word = typeset("大売出し", {.design = Design::Textured, .em = 140, .period = 0.07});
        Driver driver({scratch.write("word.png", encodeImage(word.image))});
        tick(driver, "structure");
        QCOMPARE(driver.text(), "大売出し");
        driver.press(Qt::CTRL | Qt::Key_4);
        driver.drag(toQRect(word.cells[1]).topLeft(), toQRect(word.cells[1]).bottomRight());
        const gui::Teacher::Crop crop = driver.bench.teacher.crop().value_or(gui::Teacher::Crop());
        QVERIFY(crop.bits == patternFromBox(driver.bench.reading.diagnostics().picture, crop.box));
        QVERIFY(crop.bits != patternFromBox(word.image, crop.box));
        driver.compose("", "賣");
        driver.press(Qt::Key_Return);
        QCOMPARE(driver.text(), "大賣出し");
    }

    void aPageGivesItsHeadlinesOrItsTitleFields()
    {
        const FreshUser user;
        Driver driver({fixture("newspaper.png"), sample("4-title-page.png")});
        driver.press(Qt::CTRL | Qt::Key_H);
        QCOMPARE(driver.text(), "新駅の開業で街に活気\n春の観光客が増加\n港町で伝統の夏祭り");
        QCOMPARE(driver.bench.document.currentScan()->regions.size(), 3U);
        driver.press(QKeySequence::Undo);
        QVERIFY(!driver.bench.document.currentRegion()->settings.box);

        driver.press(Qt::CTRL | Qt::Key_PageDown);
        driver.choose("mode", "Title page");
        QCOMPARE(driver.find<QLabel>("documentClass").text(), "Recognised as: Japanese paper");
        driver.press(QKeySequence::Find);
        driver.compose("やまだ", "山田花子");
        driver.press(Qt::Key_Return);
        COMPARE_TEXT(driver.bench.document.currentRegion()->lines[driver.bench.document.selection().line].field,
                     "authors");
    }

    void aFormIsRegisteredAndCorrectedWithUndo()
    {
        const FreshUser user;
        Driver driver({sample("5-blank-form.png")});
        const int readAt = driver.bench.document.currentRegion()->readAt;
        driver.trigger("register-form");
        // Forms have no bearing on a scan that was read as a headline.
        QCOMPARE(driver.bench.document.currentRegion()->readAt, readAt);
        auto& view = driver.find<widgets::FormView>();
        QVERIFY(view.isVisible());
        const QAbstractItemModelTester tester(&driver.find<gui::RelationModel>());
        tick(driver, "showMatrix");
        const Form registered = savedForm();
        const std::size_t field = registered.fields().front();
        const auto label = static_cast<std::size_t>(registered.frames[field].links.back());
        QCOMPARE(
            driver.find<gui::RelationModel>().index(static_cast<int>(label), static_cast<int>(field)).data().toString(),
            "RN");

        QTest::mouseClick(&view, Qt::LeftButton, {}, middleOf(view, label));
        auto& text = driver.find<QLineEdit>("label");
        text.selectAll();
        QTest::keyClicks(&text, "<b>Name");
        QTest::keyClick(&text, Qt::Key_Return);
        QTest::keyClick(&view, Qt::Key_Right);
        QCOMPARE(driver.find<QLabel>("links").text(), "This field is: 申請者 ▸ <b>Name");
        driver.choose("kind", static_cast<int>(FieldKind::Kana));
        QCOMPARE(savedForm().frames[field].kind, FieldKind::Kana);
        QTest::mousePress(&view, Qt::LeftButton, {}, middleOf(view, label));
        QTest::mouseRelease(&view, Qt::LeftButton, {}, middleOf(view, field));
        driver.settle();
        COMPARE_TEXT(savedForm().fieldNames().front(), "申請者");
        driver.choose("role", static_cast<int>(Role::Other));
        QCOMPARE(savedForm().fields().size(), 7U);
        driver.answerQuestion("Cancel");
        driver.trigger("register-form");
        QVERIFY(driver.bench.forms.forms().size() == 1 && savedForm().fields().size() == 7);
        driver.answerQuestion("Replace It");
        driver.trigger("register-form");
        QVERIFY(driver.bench.forms.forms().size() == 1 && savedForm().frames == registered.frames);
        driver.trigger("undo");
        driver.answerQuestion("Delete");
        driver.trigger("delete-form");
        QVERIFY(!exists(gui::userFolder() / "forms" / "5-blank-form.mform"));
        QCOMPARE(loadForm(gui::userFolder() / "forms" / "5-blank-form.mform~").fields().size(), 7U);
        for (int edit = 0; edit < 5; ++edit)
            driver.trigger("undo");
        QVERIFY(savedForm().frames == registered.frames);
    }

    void fieldsAreEmptiedFilledAndRenamed()
    {
        const FreshUser user;
        Driver driver({sample("5-blank-form.png")});
        driver.clickButton("Register as Blank Form");
        driver.trigger("more-samples");
        driver.bench.document.select({5, 0});
        driver.settle();
        driver.showTab("Scan");
        const auto field = [&](const char* name) {
            return toQString(pagesToExport(driver.bench.document.project(), Format::Fields).back().textOfField(name));
        };
        driver.click(driver.centreOf(1, 0));
        driver.press(Qt::Key_2);
        QCOMPARE(field("申請者 / 年齢"), "29");
        driver.press(Qt::Key_End);
        driver.press(Qt::SHIFT | Qt::Key_Home);
        driver.press(Qt::Key_Delete);
        QCOMPARE(field("申請者 / 年齢"), "");
        driver.type("41");
        QCOMPARE(field("申請者 / 年齢"), "41");

        driver.bench.forms.edit("Rename", driver.bench.forms.forms().begin()->first, [](Form& form) {
            for (Frame& frame : form.frames)
                frame.label = frame.label == "年齢" ? "満年齢" : frame.label;
        });
        driver.settle();
        QCOMPARE(field("申請者 / 満年齢"), "41");
        QCOMPARE(field("申請者 / 連絡先 / 住所"), "北海道札幌市豊平区9-19");
        driver.trigger("read-forms");
        QCOMPARE(driver.bench.document.project().scans[1]->regions[0].settings.mode, Mode::Numerals);
    }

    void filledFormsAreReadAndExported()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver({sample("5-blank-form.png")}).trigger("register-form");
        writeFileAtomically(gui::userFolder() / "forms" / "broken.mform", "x");
        Driver driver({sample("6-filled-form.png"), sample("4-title-page.png")});
        QVERIFY(driver.banner("failure").contains("broken.mform"));
        driver.trigger("read-forms");
        QVERIFY(driver.text().startsWith("岡本恵美\n79\n"));
        QCOMPARE(driver.bench.document.project().scans[1]->status(), Status::Doubtful);
        driver.answerFileDialog(scratch / "forms.csv");
        driver.trigger("export-fields");
        QVERIFY(toQString(readFile(scratch / "forms.csv")).contains(",1,\"5-blank-form\",\"岡本恵美\",\"79\","));
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QVERIFY(driver.find<QLabel>("documentClass").text().contains("none of the registered forms"));
        driver.trigger("register-form");
        QVERIFY(driver.banner("failure").contains("no field"));
    }
};

QTEST_MAIN(ViewsTest)
#include "test_views.moc"
