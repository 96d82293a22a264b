// Tables: their grids, their cells' text, and how both are exported.

#include "core/image/resample.h"
#include "core/io/export/documents.h"
#include "core/io/export/records.h"
#include "core/io/export/table_text.h"
#include "core/io/import/foreign_page.h"
#include "core/pipeline/pipeline.h"
#include "core/recognition/decode/numbers.h"
#include "core/tables/separator_grid.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace midashi;
using namespace midashi::test;

namespace {

std::vector<int> randomEdges(cv::RNG& random, int count, int least, int most)
{
    std::vector edges{0};
    while (std::ssize(edges) <= count)
        edges.push_back(edges.back() + random.uniform(least, most));
    return edges;
}

/// With a header that spans columns, and a stub label that spans rows.
TableGrid randomGrid(cv::RNG& random)
{
    TableGrid grid{random.uniform(5, 14), random.uniform(4, 9)};
    const std::vector<int> ys = randomEdges(random, grid.rows, 6, 12);
    const std::vector<int> xs = randomEdges(random, grid.columns, 10, 22);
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

std::vector<cv::Rect> placesOf(const TableGrid& grid)
{
    std::vector<cv::Rect> places;
    for (const TableCell& cell : grid.cells)
        places.emplace_back(cell.column, cell.row, cell.columns, cell.rows);
    return places;
}

PageText smallTable()
{
    PageText page{.size = {400, 300}, .blocks = {{}}, .layout = PageLayout()};
    for (const auto& [text, cell] : {std::pair("人口", 1), {"東", 2}, {"町", 2}, {"-12", 4}, {"0.3", 6}}) {
        page.blocks[0].push_back(lineOf({text}));
        page.blocks[0].back().cell = cell;
    }
    const cv::Rect box(0, 0, 90, 90);
    page.layout->add({BlockKind::Table,
                      {},
                      TableGrid{3,
                                3,
                                {{0, 0, 1, 3, box},
                                 {1, 0, 2, 1, box},
                                 {1, 1, 1, 1, box},
                                 {1, 2, 1, 1, box},
                                 {2, 1, 1, 1, box},
                                 {2, 2, 1, 1, box}}}},
                     1, page.blocks[0]);
    return page;
}

} // namespace

class TablesTest : public QObject {
    Q_OBJECT

private slots:
    void separatorsGiveTheGridBack()
    {
        cv::RNG random(1);
        for (int trial = 0; trial < 40; ++trial) {
            const TableGrid grid = randomGrid(random);
            const cv::Size size(grid.cells.back().box.br());
            std::array maps = {cv::Mat1b(size, 0), cv::Mat1b(size, 0)};
            for (const TableCell& cell : grid.cells) {
                const cv::Rect box = cell.box;
                maps[0](cv::Rect(box.x, box.y - 1, box.width, cell.row > 0 ? 2 : 0) & boundsOf(maps[0])) = 230;
                maps[1](cv::Rect(box.x - 2, box.y, cell.column > 0 ? 4 : 0, box.height) & boundsOf(maps[1])) = 230;
            }
            const cv::Matx23d tilt = misplacement(size, random.uniform(-1.2, 1.2));
            for (cv::Mat1b& map : maps) {
                cv::Mat1b noise(size);
                random.fill(noise, cv::RNG::UNIFORM, 0, 40);
                cv::warpAffine(map.clone(), map, tilt, size, cv::INTER_LINEAR, cv::BORDER_REPLICATE);
                map += noise;
            }
            const SeparatorGrid found(maps[0], maps[1], {100, 50}, 4);
            QVERIFY2(placesOf(found.grid()) == placesOf(grid), qPrintable(QString::number(trial)));
            for (std::size_t i = 0; i < grid.cells.size(); ++i) {
                const cv::Point2f middle = centreOf(grid.cells[i].box);
                const cv::Point2f onPage =
                    cv::Point2d(100, 50) + 4 * cv::Point2d(tilt * cv::Vec3d(middle.x, middle.y, 1));
                QCOMPARE(found.cellAt(onPage), i);
                QVERIFY(cv::norm(centreOf(found.grid().cells[i].box) - onPage) < 6);
            }
        }
    }

    void aPrintedTableIsReadRowByRow_data()
    {
        QTest::addColumn<bool>("ruled");
        QTest::newRow("ruled") << true;
        QTest::newRow("rules above and below") << false;
    }

    void aPrintedTableIsReadRowByRow()
    {
        QFETCH(bool, ruled);
        const std::vector<std::vector<std::string>> rows = {{"地区", "世帯", "人口", "増減"},
                                                            {"本町", "412", "1,035", "27"},
                                                            {"港町", "96", "248", "-12"},
                                                            {"山手", "1,207", "3,460", "8"},
                                                            {"川西", "385", "902", "0.3"}};
        cv::Mat1b page(480, 900, 255);
        const Font font(fonts::OtherGothic, 28);
        std::string expected;
        for (int row = 0; row < 5; ++row) {
            for (int column = 0; column < 4; ++column) {
                const cv::Rect cell(70 + 190 * column, 80 + 60 * row, 190, 60);
                cv::Mat1b trial(90, 200, 255);
                const int width = print(trial, rows[row][column], font, {0, 30}).width;
                print(page, rows[row][column], font,
                      {column == 0 ? cell.x + 20 : cell.br().x - 20 - width, cell.y + 16});
                if (ruled)
                    cv::rectangle(page, cell.tl(), cell.br(), 0, 2);
                expected += rows[row][column] + (column < 3 ? "\t" : row < 4 ? "\n" : "");
            }
        }
        for (const int y : {80, 140, 380})
            cv::line(page, {70, y}, {830, y}, 0, 2);
        const Reading reading = readAs(Mode::Auto, page, builtIn(), {});
        const PageText text{.blocks = blocksOf(reading.lines, false), .layout = reading.layout};
        COMPARE_TEXT(text.paragraphs(), expected);
        const Reading overruled = readAs(Mode::Text, page, builtIn(), {.roles = {{boundsOf(page), TextRole::Body}}});
        QVERIFY(std::ranges::all_of(overruled.lines, [](const Line& line) { return line.role == TextRole::Body; }));
    }

    void plainTextHasTabsBetweenCells() { COMPARE_TEXT(smallTable().paragraphs(), "人口\n東町\t\t-12\n\t\t0.3"); }

    void numbersComeWithoutSpaces()
    {
        // Half-width characters, of which a space is one.
        const auto closedUp = [](std::string_view text) {
            Line line;
            for (int i = 0; i < std::ssize(text); ++i)
                if (text[i] != ' ')
                    line.characters.push_back(
                        {.text = {text[i]}, .box = {10 * i, 0, 9, 20}, .afterSpace = i > 0 && text[i - 1] == ' '});
            closeUpNumbers(line);
            return line.text();
        };
        COMPARE_TEXT(closedUp("1, 124,902. 43"), "1,124,902.43");
        COMPARE_TEXT(closedUp("2 0 0 6"), "2006");
        for (const char* apart : {"12, 34", "2024 10", "1. 2006 plan"})
            COMPARE_TEXT(closedUp(apart), apart);
    }

    void aLineWithoutACellGoesToTheNearest()
    {
        const TableGrid grid{1, 2, {{0, 0, 1, 1, {0, 0, 100, 60}}, {0, 1, 1, 1, {100, 0, 100, 60}}}};
        COMPARE_TEXT(textOfTable(grid, std::vector{lineOf({"7"}, Direction::Horizontal, {130, 10})}), "\t7");
    }

    void recordsAndPageXmlCarryTheCells()
    {
        const QJsonObject record =
            QJsonDocument::fromJson(QByteArray::fromStdString(jsonRecord(smallTable()))).object();
        const QJsonArray cells = record["tables"][0]["cells"].toArray();
        QCOMPARE(cells.size(), 6);
        QCOMPARE(cells[1]["text"].toString(), "東町");
        QCOMPARE(cells[1]["rows"].toInt(), 2);
        QCOMPARE(record["lines"][0]["kind"].toString(), "cell");
        QCOMPARE(record["blocks"][0]["kind"].toString(), "table");
        const QString xml = toQString(pageDocument(smallTable()));
        QVERIFY(xml.contains(R"(<TableRegion id="r1" rows="3" columns="3">)"));
        QVERIFY(xml.contains(R"(<TableCellRole rowIndex="1" columnIndex="0" rowSpan="2" colSpan="1"/>)"));
        const PageText imported = pageXmlPages(parseXml(xml.toStdString(), "a.xml")).at(0);
        QVERIFY(imported.layout.value().blocks.at(0).table == smallTable().layout.value().blocks.at(0).table);
        COMPARE_TEXT(imported.paragraphs(), smallTable().paragraphs());
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "test_tables.moc"
