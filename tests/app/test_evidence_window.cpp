#include "core/dictionary/storage.h"
#include "tests/support/driver.h"
#include "tests/support/pages.h"
#include "widgets/evidence/line_strip.h"
#include "widgets/evidence/similarity_plot.h"
#include "widgets/evidence/window_inspector.h"

#include <QListWidget>

using namespace midashi;
using namespace midashi::test;

namespace {

QString allText(const Driver& driver)
{
    QStringList texts;
    for (const auto& scan : driver.bench.document.project().scans)
        texts << toQString(textOf(whole(scan)->lines()));
    return texts.join(u' ');
}

/// With a star after each that differs from the text.
QString labelsOfCurve(Driver& driver)
{
    QString text;
    for (const auto& label : driver.find<widgets::SimilarityPlot>().labels())
        text += label.text + (label.differs ? "*" : "");
    return text;
}

void correctTo(Driver& driver, int character, const QString& text)
{
    driver.click(driver.centreOf(0, character));
    driver.compose(text, text);
}

} // namespace

class EvidenceWindowTest : public QObject {
    Q_OBJECT

private slots:
    void theCurveHasLabelsOfItsOwnAndSaysWhereTheyDiffer()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "情報公開"), scratch.writeHeadline("2.png", "新駅")});
        QCOMPARE(labelsOfCurve(driver), "情報公開");
        QCOMPARE(driver.find<widgets::WindowInspector>().verdict(), "Sc agrees with the text.");
        correctTo(driver, 2, "再");
        QCOMPARE(labelsOfCurve(driver), "情報公*開");
        driver.click(driver.centreOf(0, 2));
        QCOMPARE(driver.find<widgets::WindowInspector>().verdict(), "Sc reads 公, but the text has 再.");
        driver.bench.document.select({1});
        driver.settle();
        QCOMPARE(labelsOfCurve(driver), "新駅");
    }

    void correctionsImproveTheRestUntilTheyAreUndone()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "吉田の大吉", {.noiseSeed = 1}),
                       scratch.writeHeadline("2.png", "吉報と古里")});
        driver.press(Qt::Key_F5);
        driver.bench.session.saveAs(scratch / "p.midashi");
        driver.settle();
        correctTo(driver, 0, "𠮷");
        QCOMPARE(allText(driver), "𠮷田の大吉 吉報と古里");
        int count = 0;
        connect(&driver.bench.learner, &gui::Learner::improved, this, [&](int changed) { count = changed; });
        correctTo(driver, 4, "𠮷");
        QCOMPARE(allText(driver), "𠮷田の大𠮷 𠮷報と古里");
        QCOMPARE(count, 1);
        QCOMPARE(loadDictionary(scratch / "p.learned.mdict").patterns().size(), 2U);

        driver.press(QKeySequence::Undo);
        QCOMPARE(allText(driver), "𠮷田の大吉 吉報と古里");
        QCOMPARE(loadDictionary(scratch / "p.learned.mdict").patterns().size(), 1U);
        driver.press(QKeySequence::Redo);

        // The lessons belong to the project.
        driver.bench.session.newProject();
        driver.bench.importer.addScans({scratch.writeHeadline("3.png", "不吉な話")});
        driver.settle();
        QCOMPARE(driver.text(), "不吉な話");
        driver.bench.session.openProject(scratch / "p.midashi");
        driver.settle();
        driver.bench.importer.addScans({scratch / "3.png"});
        driver.settle();
        QCOMPARE(driver.text(), "不𠮷な話");
    }

    void aChangeIsListedAndOneKeyRejectsIt()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "吉田の大吉", {.noiseSeed = 1}),
                       scratch.writeHeadline("2.png", "吉報と古里")});
        driver.press(Qt::Key_F5);
        driver.bench.session.saveAs(scratch / "p.midashi");
        auto& list = driver.find<QListWidget>("lessonChanges");
        QVERIFY(!list.isVisible());
        correctTo(driver, 0, "𠮷");
        correctTo(driver, 4, "𠮷");
        QVERIFY(list.isVisible() && list.count() == 1 && !list.item(0)->icon().isNull());
        QCOMPARE(list.item(0)->text(), "吉 → 𠮷");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.item(0)).center());
        driver.settle();
        QCOMPARE(driver.text(), "𠮷報と古里");
        driver.press(Qt::Key_Delete);
        QCOMPARE(allText(driver), "𠮷田の大𠮷 吉報と古里");
        QVERIFY(!list.isVisible() && driver.bench.document.currentCharacter()->confirmed);
        COMPARE_TEXT(loadDictionary(scratch / "p.learned.mdict").patterns().back().label, "吉");
    }

    void aCropPassesAtItsOwnSource_data()
    {
        QTest::addColumn<int>("design");
        QTest::addColumn<int>("character");
        for (const Design design : {Design::Plain, Design::WhiteOnScreen, Design::Textured})
            for (const int character : {0, 1})
                QTest::addRow("%d, %d", static_cast<int>(design), character) << static_cast<int>(design) << character;
    }

    void aCropPassesAtItsOwnSource()
    {
        QFETCH(const int, design);
        QFETCH(const int, character);
        const FreshUser user;
        const Scratch scratch;
        const Headline headline = typeset("議と会議", {.font = fonts::Brush,
                                                       .design = static_cast<Design>(design),
                                                       .weight = 0.03F,
                                                       .period = 0.06,
                                                       .noiseSeed = 1});
        Driver driver({scratch.write("1.png", encodeImage(headline.image))});
        driver.bench.teacher.startCrop(headline.cells[character]);
        driver.bench.teacher.teachCrop("𠀋", Usage::Both);
        driver.settle();
        const TracedLine& curve = driver.bench.reading.diagnostics().trace->lines.at(0);
        const auto own = std::ranges::find_if(curve, [&](const TracedWindow& window) {
            return window.isPeak &&
                   headline.cells[character].contains(toCvRect(toQRectF(window.box).toRect()).tl() + cv::Point(20, 20));
        });
        QVERIFY(own != curve.end());
        COMPARE_TEXT(own->matches.front().label, "𠀋");
        QVERIFY(own->matches.front().similarity > own->matches.front().threshold);
    }

    void aPagesLineIsEnlargedAboveItsPlots()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.write("page.png", encodeImage(newspaper()))});
        driver.press(Qt::Key_F9);
        driver.click(driver.centreOf(3, 2));
        const auto& strip = driver.find<widgets::LineStrip>();
        const auto& plot = driver.find<widgets::SimilarityPlot>();
        QVERIFY(strip.isVisible() && strip.zoom() > 2 * driver.find<widgets::ScanView>().zoom());
        const QPointF shown = strip.imageToView().map(driver.centreOf(3, 2));
        QVERIFY(QRectF(strip.rect()).contains(shown) && plot.orientation() == Qt::Vertical);
        QCOMPARE(plot.toPlot(driver.centreOf(3, 2).y()), shown.y());
        const int depth = plot.width();
        driver.press(Qt::SHIFT | Qt::Key_F9);
        QTRY_COMPARE(plot.width(), 2 * depth);
    }

    void theReadingsOfACharacterAddUpToAtMostAll()
    {
        const Character changed{"𠮷", {}, 0.96F, {{"吉", 0.49F}, {"古", 0.07F}}};
        QVERIFY(std::abs(changed.shareOf(changed.alternatives[0]) - 0.035F) < 1e-5F);
        const Character read{"吉", {}, 0.6F, {{"古", 0.3F}}};
        QCOMPARE(read.shareOf(read.alternatives[0]), 0.3F);
    }

    void learningCanBeSwitchedOff()
    {
        const FreshUser user;
        const Scratch scratch;
        Driver driver({scratch.writeHeadline("1.png", "吉田の大吉と吉報", {.noiseSeed = 1})});
        driver.trigger("learning");
        correctTo(driver, 0, "𠮷");
        correctTo(driver, 4, "𠮷");
        QCOMPARE(driver.text(), "𠮷田の大𠮷と吉報");
    }
};

QTEST_MAIN(EvidenceWindowTest)
#include "test_evidence_window.moc"
