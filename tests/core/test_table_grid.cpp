// From a table's entries, rules and figures to its grid and its sums.

#include "core/image/resample.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/layout/tables/entry_graph.h"
#include "core/layout/tables/figures.h"
#include "core/support/unicode.h"
#include "core/tables/grid.h"
#include "core/tables/ruled_table.h"
#include "core/tables/totals.h"
#include "tests/support/features.h"
#include "tests/support/tables.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

std::vector<int> randomEdges(cv::RNG& random, int count, int least, int most)
{
    std::vector edges{40};
    while (std::ssize(edges) <= count)
        edges.push_back(edges.back() + random.uniform(least, most));
    return edges;
}

/// With a header that spans columns, and a stub label that spans rows.
TableGrid randomGrid(cv::RNG& random)
{
    TableGrid grid{random.uniform(5, 14), random.uniform(4, 9)};
    const std::vector<int> ys = randomEdges(random, grid.rows, 36, 72);
    const std::vector<int> xs = randomEdges(random, grid.columns, 70, 140);
    const std::array spans = {cv::Rect(random.uniform(1, grid.columns - 1), 0, 2, 1),
                              cv::Rect(0, random.uniform(1, grid.rows - 2), 1, 3)};
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            cv::Rect place(column, row, 1, 1);
            for (const cv::Rect& span : spans)
                place = span.contains(place.tl()) ? span : place;
            if (place.tl() == cv::Point(column, row))
                grid.cells.push_back({row,
                                      column,
                                      place.height,
                                      place.width,
                                      {cv::Point(xs[column], ys[row]), cv::Point(xs[place.br().x], ys[place.br().y])}});
        }
    }
    return grid;
}

/// An entry in each cell, and scores for those near each other, of which this share is wrong.
TableEvidence evidenceFor(const TableGrid& grid, cv::RNG& random, double wrongShare)
{
    TableEvidence evidence{.rules = cv::Mat1b::zeros(cv::Size(grid.cells.back().box.br() + cv::Point(40, 40)))};
    for (const TableCell& cell : grid.cells)
        evidence.entries.push_back(boxAround(centreOf(cell.box), random.uniform(12.F, 50.F), 18));
    const std::vector<cv::Rect> places = placesOf(grid);
    const auto logit = [&](bool truth) {
        return (truth ? 1.F : -1.F) * (random.uniform(0., 1.) < wrongShare ? -0.5F : random.uniform(2.F, 6.F));
    };
    for (std::size_t first = 0; first < places.size(); ++first) {
        for (std::size_t second = 0; second < first; ++second) {
            const cv::Rect own = places[first];
            const cv::Rect other = places[second];
            if (!(grown(own, 2) & other).empty())
                evidence.scores.push_back({first, second, -5, logit(own.y < other.br().y && other.y < own.br().y),
                                           logit(own.x < other.br().x && other.x < own.br().x)});
        }
    }
    return evidence;
}

using Rows = std::vector<std::vector<std::string>>;

Block tableOf(const Rows& rows)
{
    Block table{.kind = BlockKind::Table};
    TableGrid& grid =
        table.table.emplace(TableGrid{static_cast<int>(rows.size()), static_cast<int>(rows.front().size())});
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            std::vector<std::string> labels;
            for (const char32_t character : toUtf32(rows[row][column]))
                labels.push_back(toUtf8(character));
            grid.cells.push_back({row, column});
            table.lines.push_back({{}, lineOf(labels)});
            table.lines.back().line.cell = static_cast<int>(grid.cells.size());
        }
    }
    return table;
}

std::string doubtfulCells(Block table)
{
    doubtFailedSums(table);
    std::string texts;
    for (const PageLine& line : table.lines)
        texts += std::ranges::any_of(line.line.characters, &Character::isDoubtful) ? line.line.text() + '|' : "";
    return texts;
}

} // namespace

class TableGridTest : public QObject {
    Q_OBJECT

private slots:
    void scoresGiveTheGridBack()
    {
        cv::RNG random(1);
        for (int trial = 0; trial < 40; ++trial) {
            const TableGrid grid = randomGrid(random);
            const CellGrid found(evidenceFor(grid, random, 0.03));
            QVERIFY2(placesOf(found.grid()) == placesOf(grid), qPrintable(QString::number(trial)));
            for (std::size_t i = 0; i < grid.cells.size(); ++i)
                QCOMPARE(found.cellAt(centreOf(grid.cells[i].box)), i);
        }
    }

    void framesGiveTheGridBackWithItsEmptyCells()
    {
        cv::RNG random(2);
        for (int trial = 0; trial < 40; ++trial) {
            const TableGrid grid = randomGrid(random);
            TableEvidence evidence = evidenceFor(grid, random, 0);
            evidence.scores.clear();
            std::erase_if(evidence.entries, [&](const cv::Rect2f& /*entry*/) { return random.uniform(0, 3) == 0; });
            for (const TableCell& cell : grid.cells)
                cv::rectangle(evidence.rules, cell.box.tl(), cell.box.br(), 255, 2);
            std::vector<cv::Point2f> middles;
            std::ranges::transform(evidence.entries, std::back_inserter(middles), centreOf);
            const std::vector<std::vector<cv::Rect>> tables = ruledTables(evidence.rules, middles, {});
            QCOMPARE(tables.size(), 1U);
            evidence.frames = tables.front();
            const TableGrid found = CellGrid(evidence).grid();
            QVERIFY2(placesOf(found) == placesOf(grid), qPrintable(QString::number(trial)));
            for (std::size_t i = 0; i < grid.cells.size(); ++i)
                QVERIFY(cv::norm(centreOf(found.cells[i].box) - centreOf(grid.cells[i].box)) < 6);
        }
    }

    /// The recipe's tests hold its features to the same file.
    void theFeaturesAreThoseOfTheTraining()
    {
        const FeatureFixture fixture("table-features.json");
        const cv::Mat1f values = fixture.matrix("values");
        TableFacts table{{}, {cv::Mat1b::zeros(160, 100), cv::Mat1b::zeros(100, 160)}, false, true};
        table.rules[0](cv::Rect(0, 70, 60, 1)) = 255;
        table.rules[1](cv::Rect(30, 45, 130, 1)) = 255;
        for (int i = 0; i < values.rows; ++i)
            table.entries.push_back({fixture.box(i), values(i, 0), values(i, 1) > 0, cvRound(values(i, 2)),
                                     values(i, 3), values(i, 4) > 0, values(i, 5) > 0, values(i, 6), values(i, 7)});
        fixture.verify(graphOf(table));
    }

    void aFailedSumMakesItsLeastSureCellDoubtful()
    {
        Rows rows = {{"地区", "男", "女", "率"},
                     {"東", "1,200", "34", "51.2"},
                     {"西", "-5", "16", "48.0"},
                     {"合計", "1,195", "50", "49.9"}};
        COMPARE_TEXT(doubtfulCells(tableOf(rows)), "");
        rows[1][2] = "84";
        Block table = tableOf(rows);
        table.lines[6].line.characters.front().confidence = 0.93F;
        COMPARE_TEXT(doubtfulCells(table), "84|");
    }

    void theCellThatTwoFailedSumsShareIsDoubtful()
    {
        COMPARE_TEXT(doubtfulCells(tableOf({{"Team", "Won", "Lost", "Total"},
                                            {"A", "1", "2", "3"},
                                            {"B", "4", "6", "9"},
                                            {"C", "7", "8", "15"},
                                            {"Total", "12", "15", "27"}})),
                     "6|");
    }

    void subtotalsRoundingAndKanjiDigitsAddUp()
    {
        COMPARE_TEXT(
            doubtfulCells(tableOf(
                {{"Tea", "3.20"}, {"Pie", "2.90"}, {"Subtotal", "6.10"}, {"Service", "1.10"}, {"Total", "7.20"}})),
            "");
        COMPARE_TEXT(doubtfulCells(tableOf({{"計", "100.0"}, {"甲", "33.3"}, {"乙", "33.3"}, {"丙", "33.3"}})), "");
        COMPARE_TEXT(doubtfulCells(tableOf({{"甲", "一、二〇〇"}, {"乙", "△三五"}, {"計", "一、一六五"}})), "");
        QCOMPARE(
            failedSums(tableOf({{"", ""}, {"", ""}, {"", ""}}).table.value(), {"甲", "一二", "乙", "三", "計", "一六"})
                .size(),
            1U);
    }

    void aPointThatWasSeenTwiceIsOne()
    {
        Block table = tableOf({{"12..4"}});
        table.lines[0].line.characters[3].box.x -= 20;
        settleFigures(table);
        COMPARE_TEXT(table.lines[0].line.text(), "12.4");
    }

    void aColumnOfFiguresSettlesItsLookAlikes()
    {
        Block table = tableOf({{"Old", "1.25"},
                               {"O", "1O.5"},
                               {"Oil", "0,0646"},
                               {"Io", "ー"},
                               {"十", "十"},
                               {"Loo", "1,250"},
                               {"Ill", "3.5"}});
        settleFigures(table);
        std::string text;
        for (const PageLine& line : table.lines)
            text += line.line.text() + ' ';
        COMPARE_TEXT(text, "Old 1.25 O 10.5 Oil 0.0646 Io - 十 † Loo 1,250 Ill 3.5 ");
    }
};

QTEST_GUILESS_MAIN(TableGridTest)
#include "test_table_grid.moc"
