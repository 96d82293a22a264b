#include "core/dictionary/storage.h"
#include "tests/support/driver.h"
#include "widgets/evidence/similarity_plot.h"
#include "widgets/evidence/window_inspector.h"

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
