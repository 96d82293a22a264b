#include "app/gui/services/locations.h"
#include "core/dictionary/storage.h"
#include "tests/support/driver.h"
#include "widgets/numerals/cut_view.h"
#include "widgets/numerals/hypothesis_graph.h"

#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QTabWidget>
#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

/// A headline with one character blotted so badly that it can only be guessed.
cv::Mat1b smudged(std::string_view text, std::size_t index)
{
    Headline headline = typeset(text);
    cv::circle(headline.image, headline.cells[index].tl() + cv::Point(36, 36), 29, 0, cv::FILLED);
    return headline.image;
}

QString allText(const Driver& driver)
{
    QStringList texts;
    for (const auto& scan : driver.bench.document.project().scans)
        texts << toQString(textOf(whole(scan)->lines()));
    return texts.join(u'\n');
}

std::size_t personalPatterns()
{
    return loadDictionary(gui::userFolder() / "personal.mdict").patterns().size();
}

} // namespace

class ReviewLoopTest : public QObject {
    Q_OBJECT

private slots:
    void theWholeLoopIsUndoneAndRedone()
    {
        const FreshUser user;
        const Scratch scratch;
        scratch.writeHeadline("scans/1.png", "吉田町の新駅", {.design = Design::WhiteOnScreen});
        scratch.write("scans/2.png", encodeImage(smudged("春の観光客が増加", 3)));
        scratch.writeHeadline("scans/3.png", "今年は大吉", {.direction = Direction::Vertical});
        Driver driver;
        const gui::Document& document = driver.bench.document;
        driver.answerFileDialog(scratch / "scans");
        driver.press(Qt::CTRL | Qt::SHIFT | Qt::Key_O);
        driver.press(Qt::Key_F5);
        const QString machine = allText(driver);
        QVERIFY(machine.startsWith("吉田町の新駅") && machine.endsWith("今年は大吉"));

        // Jump to the smudge, pick an alternative, then type the right character.
        driver.press(Qt::Key_Tab);
        QCOMPARE(document.selection().scan, 1);
        QVERIFY(document.currentCharacter()->isDoubtful());
        const std::string alternative = document.currentCharacter()->alternatives.at(1).text;
        driver.press(Qt::Key_2);
        COMPARE_TEXT(document.currentCharacter()->text, alternative);
        driver.compose("ひかり", "光");
        QCOMPARE(driver.text(), "春の観光客が増加");
        driver.press(Qt::CTRL | Qt::SHIFT | Qt::Key_Return);
        QVERIFY(document.project().scans[1]->status() == Status::Confirmed);

        // Crop 吉 from the screen and teach it as 𠮷; the third scan follows.
        driver.press(Qt::CTRL | Qt::Key_PageUp);
        driver.press(Qt::CTRL | Qt::Key_4);
        driver.drag({22, 24}, {94, 96});
        QTRY_COMPARE(driver.find<QLineEdit>("cropLabel").text(), "吉");
        const int left = driver.bench.teacher.crop()->box.x;
        driver.press(Qt::Key_Right);
        QVERIFY(driver.bench.teacher.crop()->box.x > left);
        driver.compose("よし", "𠮷");
        driver.press(Qt::Key_Return);
        const QString corrected = "𠮷田町の新駅\n春の観光客が増加\n今年は大𠮷";
        QCOMPARE(allText(driver), corrected);
        QCOMPARE(personalPatterns(), 1U);

        driver.answerFileDialog(scratch / "out.txt");
        driver.press(Qt::CTRL | Qt::Key_E);
        QCOMPARE(toQString(readFile(scratch / "out.txt")).remove(QRegularExpression("\n?== \\d.png ==\n")),
                 corrected + "\n\n");

        while (document.undoStack().canUndo())
            driver.press(QKeySequence::Undo);
        QCOMPARE(allText(driver), machine);
        QCOMPARE(personalPatterns(), 0U);
        while (document.undoStack().canRedo())
            driver.press(Qt::CTRL | Qt::SHIFT | Qt::Key_Z);
        QCOMPARE(allText(driver), corrected);
        QVERIFY(personalPatterns() == 1 && document.project().scans[1]->status() == Status::Confirmed);
    }

    void textAndBoxesSelectEachOther()
    {
        const FreshUser user;
        Driver driver;
        driver.click(driver.centreOf(1, 2));
        QCOMPARE(driver.find<widgets::TextView>().textCursor().selectedText(), "新");
        driver.press(Qt::Key_Right);
        QVERIFY((driver.bench.document.selection() == Place{0, 0, 1, 3}));
    }

    void typingSurvivesReadingAgain()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("a.png", "新駅が開業\n街に活気")});
        driver.click(driver.centreOf(0, 4));
        driver.type("A b");
        QCOMPARE(driver.text(), "新駅が開A b\n街に活気");
        driver.click(driver.centreOf(1, 0));
        driver.press(Qt::Key_Delete);
        QCOMPARE(driver.text(), "新駅が開A b\nに活気");
        driver.click(driver.centreOf(0, 0));
        driver.compose("given up", "");
        QCOMPARE(driver.text(), "新駅が開A b\nに活気");
        driver.press(Qt::CTRL | Qt::Key_R);
        QCOMPARE(driver.text(), "新駅が開A b\nに活気");
        driver.press(Qt::CTRL | Qt::SHIFT | Qt::Key_C);
        QCOMPARE(QGuiApplication::clipboard()->text(), driver.text());
    }

    void marksDifferInMoreThanColour()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.write("a.png", encodeImage(smudged("春の観光客が増加", 3)))});
        driver.click(driver.centreOf(0, 0));
        driver.press(Qt::Key_Return);
        const auto marks = driver.find<widgets::TextView>().extraSelections();
        QCOMPARE(marks.at(0).format.underlineStyle(), QTextCharFormat::SingleUnderline);
        QCOMPARE(marks.at(1).format.underlineStyle(), QTextCharFormat::WaveUnderline);
    }

    void rowsScrolledIntoViewHaveTheirMarks()
    {
        auto scan = std::make_shared<Scan>(Scan{.regions = {{}}});
        scan->regions[0].lines.assign(200, {Direction::Horizontal, {{"疑", {0, 0, 9, 9}, 0.1F}}});
        widgets::TextView view;
        view.show();
        view.setScan(scan, {0});
        QCOMPARE(view.extraSelections().first().cursor.blockNumber(), 0);
        QVERIFY(view.extraSelections().size() < 50);
        QTest::keyClick(&view, Qt::Key_End, Qt::ControlModifier);
        QCOMPARE(view.extraSelections().last().cursor.blockNumber(), 199);
    }

    void regionsAreDrawnMovedReorderedAndDeleted()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("a.png", "東京大阪京都\n札幌仙台福岡")});
        driver.press(Qt::CTRL | Qt::Key_2);
        driver.drag({20, 18}, {173, 102});
        driver.drag({20, 108}, {173, 192});
        QCOMPARE(driver.text(), "東京\n札幌");
        driver.press(Qt::Key_Escape);
        driver.drag({173, 150}, {323, 150});
        QCOMPARE(driver.text(), "東京\n札幌仙台");
        driver.drag({100, 150}, {250, 150});
        QCOMPARE(driver.text(), "東京\n仙台福岡");
        driver.press(Qt::ALT | Qt::Key_Up);
        QCOMPARE(driver.text(), "仙台福岡\n東京");
        driver.press(Qt::Key_Delete);
        QCOMPARE(driver.text(), "東京");
        // Opening the scan, and one step for each drag or key.
        QCOMPARE(driver.bench.document.undoStack().count(), 7);
    }

    void boxesAreAddedAndAdjusted()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("a.png", "東京   大阪")});
        driver.press(Qt::CTRL | Qt::Key_3);
        driver.drag({185, 30}, {240, 90});
        driver.compose("と", "と");
        QCOMPARE(driver.text(), "東京と大阪");
        driver.press(Qt::CTRL | Qt::Key_1);
        driver.drag({240, 90}, {250, 100});
        QVERIFY(cv::norm(driver.bench.document.currentCharacter()->box.br() - cv::Point(250, 100)) < 2);
    }

    void oneActionTeachesACharacterOrALine()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "高橋家の歴史", {.design = Design::Reversed}),
                       scratch.writeHeadline("2.png", "最高の一日")});
        driver.press(Qt::Key_F5);
        driver.click(driver.centreOf(0, 0));
        driver.compose("たか", "髙");
        driver.press(Qt::CTRL | Qt::Key_T);
        QCOMPARE(allText(driver), "髙橋家の歴史\n最髙の一日");
        driver.press(Qt::CTRL | Qt::SHIFT | Qt::Key_T);
        QCOMPARE(personalPatterns(), 6U);
        driver.press(QKeySequence::Undo);
        QCOMPARE(personalPatterns(), 1U);
    }

    void cutsAndPathsOfNumeralsCanBeOverruled()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.write("a.png", encodeImage(handwritten("300", 30)))});
        driver.choose("mode", "Numerals");
        driver.find<QTabWidget>().setCurrentIndex(1);
        driver.settle();
        QCOMPARE(driver.text(), "300");
        auto& view = driver.find<widgets::CutView>();
        const auto inView = [&](cv::Point2f point) {
            return view.imageToView().map(QPointF(point.x, point.y)).toPoint();
        };
        const auto cuts = [&] { return driver.bench.reading.diagnostics().numerals->cuts; };
        const auto drag = [&](cv::Point2f from, cv::Point2f to) {
            QTest::mousePress(&view, Qt::LeftButton, {}, inView(from));
            QTest::mouseMove(&view, inView(to));
            QTest::mouseRelease(&view, Qt::LeftButton, {}, inView(to));
            driver.settle();
        };
        for (std::size_t left = cuts().size(); left > 0; --left) {
            QTest::mouseClick(&view, Qt::RightButton, {}, inView(cuts().front().cut.upper));
            driver.settle();
        }
        QVERIFY(cuts().empty() && driver.text().size() == 1);
        drag({48, 8}, {48, 72});
        drag({10, 8}, {10, 72});
        QCOMPARE(driver.text().size(), 2);
        drag({10, 40}, {78, 40});
        QCOMPARE(driver.text(), "300");

        auto& graph = driver.find<widgets::HypothesisGraph>();
        const auto pair = std::ranges::find_if(graph.cards(),
                                               [](const auto& card) { return card.traced->hypothesis.box.width > 50; });
        QVERIFY(pair != graph.cards().end());
        QTest::mouseClick(&graph, Qt::LeftButton, {}, pair->box.center().toPoint());
        driver.settle();
        QVERIFY(driver.text().size() < 3);
        driver.press(QKeySequence::Undo);
        QCOMPARE(driver.text(), "300");
    }

    void aClickedCharacterOrAnEmptiedLineIsTypedOver()
    {
        const FreshUser user;
        Driver driver;
        auto& view = driver.find<widgets::TextView>();
        view.moveCursor(QTextCursor::Start);
        const QRect start = view.cursorRect();
        QTest::mouseClick(view.viewport(), Qt::LeftButton, {}, start.center() + QPoint(start.height() / 2, 0));
        driver.compose("", "真");
        QCOMPARE(driver.text(), "真しい図書館が開館\n古い新聞の見出しを公開");
        driver.press(Qt::Key_End);
        driver.press(Qt::SHIFT | Qt::Key_Home);
        driver.press(Qt::Key_Delete);
        driver.type("New one");
        COMPARE_TEXT(textOf(driver.bench.document.currentScan()->lines()), "New one\n古い新聞の見出しを公開");
    }

    void findCrossesScans()
    {
        const FreshUser user;
        Driver driver;
        driver.press(Qt::Key_F5);
        driver.press(QKeySequence::Find);
        driver.compose("でんとう", "伝統");
        driver.press(Qt::Key_Return);
        QVERIFY((driver.bench.document.selection() == Place{2, 0, 0, 3}));
    }
};

QTEST_MAIN(ReviewLoopTest)
#include "test_review_loop.moc"
