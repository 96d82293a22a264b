#include "core/project/arrangement.h"
#include "core/project/corrections.h"
#include "core/project/merging.h"
#include "core/project/scan_codec.h"
#include "core/project/structure_edits.h"
#include "core/project/table_edits.h"
#include "tests/support/support.h"
#include "tests/support/tables.h"

using namespace midashi;
using namespace midashi::test;

namespace {

/// A line for each letter, one below another. Spaces part blocks, and bars articles.
Region pageOf(const QString& plan)
{
    Arrangement blocks;
    int article = 0;
    int top = 0;
    for (const QString& words : plan.split(u'|')) {
        ++article;
        for (const QString& word : words.split(u' ')) {
            blocks.push_back({{BlockKind::Paragraph}, article});
            for (const QChar letter : word)
                blocks.back().lines.push_back(
                    lineOf({QString(letter).toStdString()}, Direction::Horizontal, {10, top += 60}));
        }
    }
    Region page;
    store(std::move(blocks), page);
    page.kept = page.layout.value().arranged = false;
    return page;
}

QString planOf(const Region& page)
{
    QString plan;
    const Line* last = nullptr;
    for (const Line& line : page.lines) {
        plan += last == nullptr ? "" : last->article != line.article ? "|" : last->block != line.block ? " " : "";
        plan += toQString(line.text());
        last = &line;
    }
    return plan;
}

/// Three rows and columns, with two letters in each cell.
Region tablePage(Direction direction)
{
    ArrangedBlock table{{BlockKind::Table, cornersOf({0, 0, 450, 450}), TableGrid{3, 3}}, 1};
    std::vector<TableCell>& cells = table.block.table.value().cells;
    for (int i = 0; i < 9; ++i) {
        const cv::Point corner =
            isVertical(direction) ? cv::Point(2 - i / 3, i % 3) * 150 : cv::Point(i % 3, i / 3) * 150;
        cells.push_back({i / 3, i % 3, 1, 1, {corner, cv::Size(150, 150)}});
        table.lines.push_back(
            lineOf({std::string(1, static_cast<char>('A' + i)), std::string(1, static_cast<char>('a' + i))}, direction,
                   corner + cv::Point(30, 30)));
        table.lines.back().cell = i + 1;
    }
    Region page;
    store({table}, page);
    return page;
}

/// The cells' texts in their order, with a bar between rows.
QString cellsOf(const Region& page)
{
    const std::vector<TableCell>& cells = tableOf(page, 0)->cells;
    QString text;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        text += i == 0 ? "" : cells[i].row != cells[i - 1].row ? "|" : " ";
        for (const Line& line : page.lines)
            text += std::cmp_equal(line.cell, i + 1) ? toQString(line.text()) : "";
    }
    return text;
}

} // namespace

class StructureEditsTest : public QObject {
    Q_OBJECT

private slots:
    void aBlockPassesIntoTheNextArticleBeforeItPassesABlock()
    {
        Region page = pageOf("a b|c");
        stepBlock(page, 1, true);
        QCOMPARE(planOf(page), "a|b c");
        stepBlock(page, 1, true);
        QCOMPARE(planOf(page), "a|c b");
        stepArticle(page, 2, false);
        QCOMPARE(planOf(page), "c b|a");
        QCOMPARE(page.lines.front().article, 1);
    }

    void anEditThatDoesNotApplyChangesNothing()
    {
        const Region original = pageOf("ab|c");
        Region page = original;
        splitBlock(page, 0);
        startArticle(page, 2);
        joinPreviousBlock(page, 1);
        joinPreviousArticle(page, 0);
        setKind(page, 0, 2, BlockKind::Paragraph);
        stepBlock(page, 0, false);
        stepArticle(page, 1, true);
        editTable(page, 0, 0, TableEdit::MergeDown);
        QVERIFY(page == original);
    }

    void aNewReadingChangesOnlyTheCharacters()
    {
        Region page = pageOf("abc");
        splitBlock(page, 1);
        stepBlock(page, 0, true);
        Region fresh = pageOf("a|x cd");
        takeReading(page, {.lines = fresh.lines, .layout = fresh.layout});
        QCOMPARE(planOf(page), "xc d a");
    }

    void anArrangementIsStored()
    {
        Scan scan{.regions = {pageOf("abc")}};
        splitBlock(scan.regions[0], 1);
        QVERIFY(decodeScan(encodeScan(scan), "p.midashi").regions[0].layout.value().arranged);
    }

    void anArrangementSurvivesAnotherPersonsCorrection()
    {
        const Scan base{.file = "page.png", .regions = {pageOf("abc")}};
        Scan mine = base;
        Scan theirs = base;
        correct(mine.regions[0].lines[0].characters[0], "x");
        startArticle(theirs.regions[0], 1);
        QCOMPARE(planOf(merged(base, mine, theirs).regions[0]), "x|bc");
        QCOMPARE(planOf(merged(base, theirs, mine).regions[0]), "x|bc");
    }

    void editsATable_data()
    {
        QTest::addColumn<int>("edit");
        QTest::addColumn<QString>("expected");
        const auto add = [](const char* name, TableEdit edit, const char* expected) {
            QTest::newRow(name) << static_cast<int>(edit) << expected;
        };
        // Each is made at the e in the middle.
        add("split column", TableEdit::SplitColumn, "Aa B b Cc|Dd E e Ff|Gg H h Ii");
        add("split row", TableEdit::SplitRow, "Aa Bb Cc|  |Dd Ee Ff|Gg Hh Ii");
        add("join columns", TableEdit::JoinColumns, "AaBb Cc|DdEe Ff|GgHh Ii");
        add("join rows", TableEdit::JoinRows, "AaDd BbEe CcFf|Gg Hh Ii");
        add("merge across", TableEdit::MergeAcross, "Aa Bb Cc|Dd EeFf|Gg Hh Ii");
        add("merge down", TableEdit::MergeDown, "Aa Bb Cc|Dd EeHh Ff|Gg Ii");
    }

    void editsATable()
    {
        QFETCH(int, edit);
        QFETCH(QString, expected);
        for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
            Region page = tablePage(direction);
            editTable(page, 4, 1, static_cast<TableEdit>(edit));
            QCOMPARE(cellsOf(page), expected);
        }
    }

    void splittingUndoesAMerge()
    {
        const Region original = tablePage(Direction::Horizontal);
        Region page = original;
        editTable(page, 4, 0, TableEdit::MergeAcross);
        editTable(page, 4, 0, TableEdit::MergeDown);
        editTable(page, 4, 0, TableEdit::SplitCell);
        QVERIFY(page == original);
    }

    void anyEditsLeaveAFullGridWithAllItsText()
    {
        std::mt19937 random(1);
        for (int round = 0; round < 300; ++round) {
            Region page = tablePage(round % 2 == 0 ? Direction::Horizontal : Direction::Vertical);
            for (int step = 0; step < 8; ++step) {
                const std::size_t line = random() % page.lines.size();
                editTable(page, static_cast<int>(line), static_cast<int>(random() % page.lines[line].characters.size()),
                          static_cast<TableEdit>(random() % 7));
                const TableGrid& grid = *tableOf(page, 0);
                cv::Mat1b covered = cv::Mat1b::zeros(grid.rows, grid.columns);
                for (const cv::Rect& place : placesOf(grid))
                    covered(place) += 1;
                QCOMPARE(cv::countNonZero(covered != 1), 0);
                QCOMPARE(cellsOf(page).remove(u' ').remove(u'|').size(), 18);
            }
        }
    }
};

QTEST_GUILESS_MAIN(StructureEditsTest)
#include "test_structure_edits.moc"
