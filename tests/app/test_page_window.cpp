#include "core/io/project_file.h"
#include "tests/support/driver.h"
#include "tests/support/pages.h"

#include <QComboBox>

using namespace midashi;
using namespace midashi::test;

class PageWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { m_page = m_scratch.write("page.png", encodeImage(m_article.image)); }

    void aPageAndACropNeedNoSetting()
    {
        const FreshUser user;
        Driver driver({m_scratch.writeHeadline("crop.png", "情報公開"), m_page});
        QCOMPARE(driver.text(), "情報公開");
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QVERIFY(driver.text().startsWith("駅前に広場を整備\n市は十日、駅前の広場を\n"));
        QCOMPARE(driver.banner("wholePage"), "");
    }

    void theEvidenceFollowsTheSelectedLine()
    {
        const FreshUser user;
        Driver driver({m_page});
        driver.press(Qt::Key_F9);
        driver.click(driver.centreOf(3, 2));
        const gui::ReadingService::Diagnostics& diagnostics = driver.bench.reading.diagnostics();
        const cv::Rect line = driver.bench.document.currentRegion()->lines[3].box();
        QVERIFY(diagnostics.trace && diagnostics.area.contains((line.tl() + line.br()) / 2));
        QVERIFY(diagnostics.area.area() < 2 * line.area());
    }

    void aRoleIsGivenKeptAndUndone()
    {
        const FreshUser user;
        Driver driver({m_page});
        QVERIFY(!driver.find<QComboBox>("textRole").isEnabled());
        driver.click(driver.centreOf(0, 1));
        QCOMPARE(driver.find<QComboBox>("textRole").currentText(), "Headline");
        driver.choose("textRole", "Caption");
        driver.trigger("read");
        QVERIFY(driver.text().endsWith("\n駅前に広場を整備"));
        QCOMPARE(driver.bench.document.currentRegion()->lines.back().role, TextRole::Caption);
        driver.press(QKeySequence::Undo);
        QCOMPARE(driver.bench.document.currentRegion()->lines.front().role, TextRole::Headline);
    }

    void aRegionTakesItsTextFromThePageAndGivesItBack()
    {
        const FreshUser user;
        Driver driver({m_page});
        const QString whole = driver.text();
        driver.press(Qt::CTRL | Qt::Key_2);
        driver.drag({30, 25}, {650, 130});
        driver.trigger("read");
        QCOMPARE(driver.text().count("駅前に広場を整備"), 1);
        QCOMPARE(driver.text().size(), whole.size());
        COMPARE_TEXT(textOf(driver.bench.document.currentRegion()->lines), m_article.headline);
        driver.trigger("delete");
        QCOMPARE(driver.text(), whole);
    }

    void aCorrectionKeepsItsPlaceInTheArticle()
    {
        const FreshUser user;
        Driver driver({m_page});
        driver.click(driver.centreOf(16, 0));
        driver.compose("", "〓");
        const QString corrected = driver.text();
        driver.trigger("read");
        QVERIFY(corrected.contains("〓"));
        QCOMPARE(driver.text(), corrected);
    }

    void aScanOnItsSideIsShownUprightAndExportedAsItLies()
    {
        const FreshUser user;
        const cv::Mat lying = turned(m_article.image, Rotation::Quarter);
        Driver driver({m_scratch.write("lying.png", encodeImage(lying))});
        QVERIFY(driver.text().startsWith("駅前に広場を整備"));
        QVERIFY(driver.bench.pages.page().image.size() == m_article.image.size());
        const PageText page = pagesToExport(driver.bench.document.project(), Format::Alto).at(0);
        QVERIFY(page.size == lying.size() && page.rotation == Rotation::ThreeQuarters);
        QVERIFY(page.lines().front().box().x > lying.cols - 130);

        driver.press(Qt::CTRL | Qt::Key_BracketRight);
        QVERIFY(driver.bench.pages.page().image.size() == lying.size());
        QVERIFY(driver.bench.document.currentScan()->rotation == Rotation::None);
        driver.press(QKeySequence::Undo);
        QVERIFY(driver.text().startsWith("駅前に広場を整備"));
    }

private:
    Scratch m_scratch;
    Article m_article = tieredArticle({.count = 2});
    std::filesystem::path m_page;
};

QTEST_MAIN(PageWindowTest)
#include "test_page_window.moc"
