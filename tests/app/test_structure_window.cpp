#include "app/gui/panels/scan/structure_tree.h"
#include "core/io/project_file.h"
#include "core/project/arrangement.h"
#include "tests/support/driver.h"
#include "tests/support/pages.h"
#include "tests/support/tables.h"

#include <QClipboard>
#include <QComboBox>
#include <QDockWidget>
#include <QMenu>
#include <QToolButton>

using namespace midashi;
using namespace midashi::test;

namespace {

constexpr Qt::Modifiers Command = Qt::CTRL | Qt::SHIFT;

const Region& pageIn(const Driver& driver)
{
    return driver.bench.document.currentScan()->regions.front();
}

/// Puts a fault into the page as if it had been read so.
void misread(Driver& driver, const std::function<void(Region&)>& spoil)
{
    const SharedScan before = driver.bench.document.currentScan();
    Scan scan = *before;
    Region& page = scan.regions.front();
    spoil(page);
    page.kept = page.layout.value().arranged = false;
    driver.bench.document.storeReading(driver.bench.document.selection().scan, before, std::move(scan));
    driver.settle();
}

void readAsOneParagraph(Region& page)
{
    store({{{BlockKind::Paragraph}, 1, page.lines}}, page);
}

/// Each block as its article, H for a heading or P for anything else, and its number of lines.
QString structureOf(const Driver& driver)
{
    QStringList blocks;
    for (const ArrangedBlock& block : arrangementOf(pageIn(driver)))
        blocks << QStringLiteral("%1%2%3")
                      .arg(block.article)
                      .arg(block.block.kind == BlockKind::Heading ? 'H' : 'P')
                      .arg(block.lines.size());
    return blocks.join(u' ');
}

std::string exported(const Driver& driver)
{
    return pagesToExport(driver.bench.document.project(), Format::Text).at(0).paragraphs();
}

} // namespace

class StructureWindowTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { m_page = m_scratch.write("page.png", encodeImage(m_article.image)); }

    void aMissedHeadlineIsMendedInTwoActions()
    {
        const FreshUser user;
        Driver driver({m_page});
        misread(driver, readAsOneParagraph);
        driver.click(driver.centreOf(0, 1));
        driver.press(Qt::ALT | Qt::Key_1);
        QCOMPARE(structureOf(driver), "1H1 1P28");
        QVERIFY(exported(driver).starts_with(m_article.headline + "\n市は"));
        driver.press(QKeySequence::Undo);
        QCOMPARE(structureOf(driver), "1P29");
    }

    void aSwallowedArticleIsMendedInThreeAndOutlastsAReading()
    {
        const FreshUser user;
        Driver driver({m_page});
        misread(driver, readAsOneParagraph);
        const QString text = driver.text();
        driver.click(driver.centreOf(15, 3));
        driver.press(Command | Qt::Key_A);
        driver.press(Qt::ALT | Qt::Key_1);
        QCOMPARE(structureOf(driver), "1P15 2H1 2P13");
        driver.trigger("read");
        QCOMPARE(structureOf(driver), "1P15 2H1 2P13");
        QCOMPARE(driver.text(), text);
        driver.click(driver.centreOf(20, 0));
        driver.press(Command | Qt::Key_M);
        QCOMPARE(structureOf(driver), "1P15 1H1 1P13");
    }

    void aRoleGoesToTheSelectedLinesAlone()
    {
        const FreshUser user;
        Driver driver({m_page});
        misread(driver, readAsOneParagraph);
        driver.click(driver.centreOf(3, 0));
        driver.press(Qt::SHIFT | Qt::Key_Down);
        driver.choose("textRole", "Headline");
        QCOMPARE(structureOf(driver), "1P3 1H2 1P24");
    }

    void aPageNumberLeavesItsSentence()
    {
        const FreshUser user;
        Driver driver({m_page});
        const std::vector<Line> lines = pageIn(driver).lines;
        driver.click(driver.centreOf(2, 0));
        driver.press(Qt::ALT | Qt::Key_8);
        QVERIFY(exported(driver).find(lines[1].text() + lines[3].text()) != std::string::npos);
        QVERIFY(exported(driver).ends_with("\n\n" + lines[2].text()));
    }

    void blocksAreMovedByKeysAndInTheTree()
    {
        const FreshUser user;
        Driver driver({m_page});
        misread(driver, readAsOneParagraph);
        driver.press(Qt::Key_F7);
        driver.click(driver.centreOf(20, 0));
        driver.press(Command | Qt::Key_B);
        driver.press(Qt::ALT | Qt::SHIFT | Qt::Key_Up);
        QCOMPARE(structureOf(driver), "1P9 1P20");
        QCOMPARE(driver.bench.document.selection().line, 0);

        auto& tree = driver.find<gui::StructureTree>();
        const QTreeWidgetItem* article = tree.topLevelItem(0);
        QVERIFY(tree.currentItem() == article->child(0));
        QTest::mouseClick(tree.viewport(), Qt::LeftButton, {}, tree.visualItemRect(article->child(1)).center());
        QCOMPARE(driver.bench.document.selection().line, 9);
        tree.move(*article->child(1), *article->child(0), false);
        QCOMPARE(structureOf(driver), "1P20 1P9");
        driver.click(driver.centreOf(25, 0));
        driver.press(Command | Qt::Key_J);
        QCOMPARE(structureOf(driver), "1P29");
    }

    void aWronglyCutTableIsMendedInFourActions()
    {
        const FreshUser user;
        const PrintedTable printed = printedTable({.rows = 5, .columns = 4});
        Driver driver({m_scratch.write("table.png", encodeImage(printed.image))});
        const std::string right = exported(driver);
        const auto lineAt = [&](int row, int column) {
            const auto cell = std::ranges::find_if(
                printed.grid.cells, [&](const TableCell& one) { return one.row == row && one.column == column; });
            const std::vector<Line>& lines = pageIn(driver).lines;
            return static_cast<int>(std::ranges::find_if(lines,
                                                         [&](const Line& line) {
                                                             return cell->box.contains(line.characters[0].box.tl() +
                                                                                       cv::Point(4, 8));
                                                         }) -
                                    lines.begin());
        };
        misread(driver, [&](Region& page) {
            editTable(page, lineAt(3, 1), 0, TableEdit::JoinColumns);
            editTable(page, static_cast<int>(page.lines.size()) - 1, 0, TableEdit::JoinRows);
        });
        QVERIFY(exported(driver) != right);
        driver.click(driver.centreOf(lineAt(4, 0), 0));
        driver.trigger("split-row");
        driver.click(driver.centreOf(lineAt(2, 1), 0));
        driver.trigger("split-column");
        const auto lastRows = [](const std::string& text) { return toQString(text).split(u'\n').last(3).join(u'\n'); };
        QCOMPARE(lastRows(exported(driver)), lastRows(right));

        driver.trigger("copy-table");
        const QStringList rows = QGuiApplication::clipboard()->text().split(u'\n', Qt::SkipEmptyParts);
        QCOMPARE(rows.size(), 5);
        QVERIFY(std::ranges::all_of(rows, [](const QString& row) { return row.count(u'\t') == 3; }));
    }

    void tabStopsAtWhatWasNotRead()
    {
        const FreshUser user;
        Driver driver({m_page});
        const cv::Rect headline = pageIn(driver).lines.front().box();
        const cv::Rect speck(2, 2, 12, 12);
        misread(driver, [&](Region& page) {
            page.lines.erase(page.lines.begin());
            page.layout.value().unread = {speck, headline};
            for (Line& line : page.lines)
                for (Character& character : line.characters)
                    character.confidence = 1;
        });
        driver.press(Qt::Key_Tab);
        QVERIFY(driver.bench.document.selectedUnread() == speck && driver.find<QWidget>("unreadBar").hasFocus());
        const QString text = driver.text();
        driver.press(Qt::Key_Delete);
        QVERIFY(pageIn(driver).layout.value().unread == std::vector{headline});
        QCOMPARE(driver.text(), text);
        driver.press(Qt::Key_Tab);
        driver.press(Qt::Key_Return);
        QVERIFY(driver.text().contains(toQString(m_article.headline)));
        QVERIFY(pageIn(driver).layout.value().unread.empty() && driver.find<QWidget>("unreadBar").isHidden());
    }

    void anIgnoredBlockStaysAway()
    {
        const FreshUser user;
        Driver driver({m_page, m_scratch.write("same.png", encodeImage(m_article.image))});
        driver.click(driver.centreOf(0, 1));
        driver.trigger("ignore-everywhere");
        driver.trigger("read");
        QVERIFY(driver.text().startsWith("市は十日"));
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QVERIFY(driver.text().startsWith("市は十日"));
    }

    void theScanHasTheCommandsInItsContextMenu()
    {
        const FreshUser user;
        Driver driver({m_page});
        auto& view = driver.find<widgets::ScanView>();
        QTest::mouseClick(&view, Qt::RightButton, {}, view.imageToView().map(driver.centreOf(5, 2)).toPoint());
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu != nullptr);
        QTest::keyClick(menu, Qt::Key_A);
        QCOMPARE(pageIn(driver).lines[5].article, pageIn(driver).lines[4].article + 1);
    }

    void backspaceDoesNotJoinTheBodyToItsHeadline()
    {
        const FreshUser user;
        Driver driver({m_page});
        const QString text = driver.text();
        driver.click(driver.centreOf(1, 0));
        driver.press(Qt::Key_Home);
        driver.press(Qt::Key_Backspace);
        QCOMPARE(driver.text(), text);
    }

    void aClickBetweenTwoCharactersSelectsTheNearer()
    {
        const FreshUser user;
        Driver driver({m_page});
        misread(driver, [](Region& page) { page.lines[0].characters[1].box.width /= 4; });
        driver.click(driver.centreOf(0, 1) * 0.7 + driver.centreOf(0, 2) * 0.3);
        QVERIFY(driver.bench.document.selection() == (Place{0, 0, 0, 1}));
    }

    void aPageIsProofreadAndACropInspected()
    {
        const FreshUser user;
        Driver driver({m_scratch.writeHeadline("crop.png", "情報公開"), m_page});
        const auto& inspector = driver.find<QDockWidget>("inspector");
        const auto& alternatives = driver.find<QWidget>("alternatives");
        QVERIFY(inspector.isVisible() && !alternatives.isVisible());
        driver.press(Qt::CTRL | Qt::Key_PageDown);
        QVERIFY(!inspector.isVisible() && alternatives.isVisible());
        QTRY_VERIFY(std::abs(driver.find<QDockWidget>("text").width() - driver.find<widgets::ScanView>().width()) < 20);

        misread(driver, [](Region& page) { page.lines[0].characters[0].alternatives = {{"&"}, {"訳"}}; });
        driver.click(driver.centreOf(0, 0));
        QTest::mouseClick(alternatives.findChildren<QToolButton*>().at(1), Qt::LeftButton);
        QVERIFY(driver.text().startsWith("訳前に"));
        driver.press(Qt::CTRL | Qt::Key_PageUp);
        QVERIFY(inspector.isVisible());
    }

    void theEvidenceComesBackAfterARestart()
    {
        const FreshUser user;
        const std::filesystem::path crop = m_scratch.writeHeadline("crop.png", "情報公開");
        {
            Driver first({crop});
            first.press(Qt::Key_F9);
            first.window.close();
        }
        Driver driver({crop});
        QVERIFY(driver.find<QDockWidget>("inspector").isHidden());
        driver.press(Qt::Key_F9);
        QVERIFY(driver.find<QDockWidget>("inspector").isVisible());
    }

private:
    Scratch m_scratch;
    Article m_article = tieredArticle({.count = 2});
    std::filesystem::path m_page;
};

QTEST_MAIN(StructureWindowTest)
#include "test_structure_window.moc"
