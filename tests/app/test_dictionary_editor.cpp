#include "app/gui/model/pattern_list_model.h"
#include "core/dictionary/storage.h"
#include "tests/support/driver.h"
#include "widgets/dictionary/pattern_canvas.h"

#include <QAbstractItemModelTester>
#include <QApplication>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

using namespace midashi;
using namespace midashi::test;

class DictionaryEditorTest : public QObject {
    Q_OBJECT

private slots:
    void patternsAreRelabelledRepaintedDeletedAndRestored()
    {
        const FreshUser user;
        const Scratch scratch;
        const auto path = scratch.write("a.mdict", readFile(fixture("version1.mdict")));
        Driver driver({path});
        driver.press(Qt::CTRL | Qt::Key_D);
        const QAbstractItemModel& model = driver.find<gui::PatternListModel>();
        const QAbstractItemModelTester tester(&driver.find<gui::PatternListModel>());
        QTRY_COMPARE(model.rowCount(), 4);
        driver.press(QKeySequence::Find);
        driver.compose("み", "見");
        QTRY_COMPARE(model.rowCount(), 1);
        QTRY_VERIFY(driver.find<QListWidget>("rivals").count() > 0);

        QTest::mouseClick(&driver.find<widgets::PatternCanvas>("pixels"), Qt::LeftButton, {}, {3, 3});
        driver.settle();
        QVERIFY(loadDictionary(path).patterns().back().bits.at(0, 0));
        auto& label = driver.find<QLineEdit>("patternLabel");
        QTRY_VERIFY(driver.find<gui::PatternListModel>().patternAt(0).bits.at(0, 0));
        label.setFocus();
        driver.type("x\r");
        COMPARE_TEXT(loadDictionary(path).patterns().back().label, "見x");

        driver.find<QLineEdit>("patternSearch").clear();
        QTRY_COMPARE(model.rowCount(), 4);
        driver.find<QListView>("patterns").setFocus();
        driver.press(QKeySequence::SelectAll);
        driver.press(Qt::Key_Delete);
        QVERIFY(loadDictionary(path).patterns().empty());

        // Another program adds a pattern in the meantime, and undo leaves that alone.
        editDictionary(path, {{}, randomPatterns(1, 1)});
        for (int i = 0; i < 3; ++i)
            driver.press(QKeySequence::Undo);
        Dictionary restored = loadDictionary(path);
        QCOMPARE(restored.patterns().size(), 5U);
        QVERIFY(restored.add(loadDictionary(fixture("version1.mdict")).patterns()).empty());
    }

    void theBuiltInDictionaryIsReadOnly()
    {
        const FreshUser user;
        Driver driver;
        driver.press(Qt::CTRL | Qt::Key_D);
        QTest::keyClick(&driver.find<QComboBox>("shownDictionary"), Qt::Key_Home);
        QTRY_VERIFY(driver.find<gui::PatternListModel>().rowCount() > 30000);
        QVERIFY(driver.find<QLineEdit>("patternLabel").isReadOnly());
        driver.press(Qt::Key_Delete);
        QVERIFY(driver.banner("failure").contains("read-only"));
    }

    void dictionariesAreFilledInEveryWay()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver;
        const auto count = [&] {
            return driver.bench.dictionaries.entries()[driver.bench.dictionaries.target()]
                .volume->dictionary()
                .patterns()
                .size();
        };
        const auto choose = [&](const char* action, const std::filesystem::path& path) {
            driver.answerFileDialog(path);
            driver.trigger(action);
        };
        QTimer::singleShot(0, this, [] {
            QWidget* dialog = QApplication::activeModalWidget();
            dialog->findChild<QPlainTextEdit*>()->setPlainText("駅前");
            QPushButton* ok = dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
            QTRY_VERIFY_WITH_TIMEOUT(ok->isEnabled(), 60'000);
            ok->click();
        });
        driver.trigger("from-font");
        QCOMPARE(count(), 2U);
        choose("merge", fixture("version1.mdict"));
        QCOMPARE(count(), 6U);
        scratch.writeHeadline("a.png", "学");
        choose("learn", scratch.write("truth.tsv", "file\ttext\na.png\t学\n"));
        QCOMPARE(count(), 7U);
        makeFolder(scratch / "pngs");
        choose("export-patterns", scratch / "pngs");
        choose("new-dictionary", scratch / "new.mdict");
        QCOMPARE(count(), 0U);
        choose("import", scratch / "pngs");
        QCOMPARE(loadDictionary(scratch / "new.mdict").patterns().size(), 7U);
    }
};

QTEST_MAIN(DictionaryEditorTest)
#include "test_dictionary_editor.moc"
