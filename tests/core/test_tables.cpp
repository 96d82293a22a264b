// Printed tables: how they are read, and how their cells are exported.

#include "core/image/resample.h"
#include "core/io/export/documents.h"
#include "core/io/export/records.h"
#include "core/io/export/table_text.h"
#include "core/io/import/foreign_page.h"
#include "core/pipeline/pipeline.h"
#include "core/recognition/decode/numbers.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"
#include "tests/support/tables.h"

#include <opencv2/imgproc.hpp>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace midashi;
using namespace midashi::test;

namespace {

struct ReadTable {
    TableGrid grid;
    std::vector<std::string> texts;
};

/// The first on the page.
ReadTable tableIn(const Reading& reading)
{
    const PageLayout layout = reading.layout.value_or(PageLayout());
    for (const PageBlock& block : layout.blocks) {
        if (!block.table)
            continue;
        ReadTable table{*block.table, std::vector<std::string>(block.table->cells.size())};
        for (const Line& line : reading.lines)
            if (line.cell > 0 && layout.block(line.block) == &block)
                table.texts[line.cell - 1] += line.text();
        return table;
    }
    return {};
}

std::string plainText(const Reading& reading)
{
    return PageText{.blocks = blocksOf(reading.lines, false), .layout = reading.layout}.paragraphs();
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
    void composedTablesGiveTheirGridsBack()
    {
        constexpr unsigned Tables = 16;
        unsigned grids = 0;
        std::size_t cells = 0;
        std::size_t exact = 0;
        cv::RNG random(1);
        for (unsigned seed = 0; seed < Tables; ++seed) {
            const PrintedTable printed =
                printedTable({random.uniform(6, 11), random.uniform(4, 7), static_cast<Ruling>(seed / 2 % 4), seed});
            const ReadTable found =
                tableIn(readAs(Mode::Auto, misplaced(printed.image, random.uniform(-1.2, 1.2)), builtIn(), {}));
            const bool same = placesOf(found.grid) == placesOf(printed.grid);
            grids += same ? 1 : 0;
            for (std::size_t i = 0; same && i < printed.texts.size(); ++i, ++cells)
                exact += found.texts[i] == printed.texts[i] ? 1 : 0;
            if (!same || found.texts != printed.texts)
                qInfo() << "seed" << seed << found.grid.rows << found.grid.columns << found.grid.cells.size() << "of"
                        << printed.grid.rows << printed.grid.columns << printed.grid.cells.size();
        }
        qInfo() << "grids" << grids << "cells" << exact << "of" << cells;
        QVERIFY(grids >= Tables - 2);
        QVERIFY(100 * exact >= 98 * cells);
    }

    void twoTablesOnAPageStayApart()
    {
        const PrintedTable printed = printedTable({});
        const cv::Rect ruled = grown(printed.grid.cells.front().box | printed.grid.cells.back().box, 15);
        cv::Mat1b page;
        cv::vconcat(printed.image.rowRange(0, ruled.br().y), printed.image.rowRange(ruled.y, printed.image.rows), page);
        const PageLayout layout = readAs(Mode::Auto, page, builtIn(), {}).layout.value();
        QCOMPARE(layout.blocks.size(), 2U);
        for (const PageBlock& block : layout.blocks)
            QVERIFY(placesOf(block.table.value()) == placesOf(printed.grid));
    }

    void tableModeMakesATableOfARegion()
    {
        const PrintedTable printed = printedTable({.ruling = Ruling::None});
        const std::size_t first = printed.texts.size() - 10;
        const cv::Rect twoRows = printed.grid.cells[first].box | printed.grid.cells.back().box;
        const ReadTable found =
            tableIn(readRegion(printed.image, {.box = twoRows, .mode = Mode::Table}, builtIn(), Engine::Auto, false));
        QCOMPARE(found.grid.rows, 2);
        QCOMPARE(found.texts, std::vector(printed.texts.end() - 10, printed.texts.end()));
        QVERIFY(printed.grid.cells.back().box.contains(centreOf(found.grid.cells.back().box)));
        QVERIFY(readAs(Mode::Table, cv::Mat1b(300, 400, 255), builtIn(), {}).lines.empty());
    }

    void aCellWithInkIsNeverEmptyAndUnmarked()
    {
        PrintedTable printed = printedTable({});
        const cv::Rect blotted = printed.grid.cells[12].box;
        const cv::Rect dashed = printed.grid.cells[18].box;
        for (const cv::Rect& cell : {blotted, dashed})
            printed.image(grown(cell, -4)) = 255;
        cv::ellipse(printed.image, cv::RotatedRect(centreOf(blotted), {34, 12}, 20), 0, cv::FILLED);
        printed.image(cv::Rect(boxAround(centreOf(dashed), 9, 2))) = 0;
        const Reading reading = readAs(Mode::Auto, printed.image, builtIn(), {});
        const ReadTable found = tableIn(reading);
        COMPARE_TEXT(found.texts.at(18), "-");
        const auto isThere = [&](const cv::Rect& box) { return blotted.contains(centreOf(box)); };
        QVERIFY(!found.texts.at(12).empty() || std::ranges::any_of(reading.layout.value().unread, isThere));
    }

    void contentsKeepEachItemWithItsFigure()
    {
        cv::Mat1b page(460, 900, 255);
        const Font font(fonts::OtherMincho, 28);
        std::string expected;
        int y = 50;
        for (const auto& [item, figure] : {std::pair("まえがき", "1"),
                                           {"町の歴史と産業", "12"},
                                           {"祭りと年中行事", "47"},
                                           {"交通の発達", "83"},
                                           {"年表", "120"},
                                           {"索引", "135"}}) {
            const int number = 840 - 17 * static_cast<int>(std::string_view(figure).size());
            for (int x = print(page, item, font, {60, y}).br().x + 20; x < number - 20; x += 10)
                cv::circle(page, {x, y + 14}, 1, 0, cv::FILLED);
            print(page, figure, font, {number, y});
            expected.append(expected.empty() ? "" : "\n").append(item).append("\t").append(figure);
            y += 60;
        }
        COMPARE_TEXT(plainText(readAs(Mode::Auto, page, builtIn(), {})), expected);
    }

    void aTableOfVerticalTypeIsReadFromTheRight()
    {
        const std::vector<std::vector<std::string>> rows = {
            {"郡名", "戸数", "人口"},       {"北郡", "三五六", "四七九八"}, {"南郡", "六四八", "七五三六"},
            {"東郡", "九七五", "八六四五"}, {"西郡", "五八四", "六九七四"}, {"中郡", "七六九", "五四八七"}};
        cv::Mat1b page(720, 560, 255);
        std::string expected;
        for (int row = 0; row < 6; ++row) {
            for (int column = 0; column < 3; ++column) {
                const cv::Rect cell(420 - 64 * row, 80 + 180 * column, 64, 180);
                print(page, rows[row][column], Font(fonts::OtherMincho, 28), cell.tl() + cv::Point(18, 24), true);
                cv::rectangle(page, cell.tl(), cell.br(), 0, 2);
                expected += rows[row][column] + (column < 2 ? "\t" : row < 5 ? "\n" : "");
            }
        }
        COMPARE_TEXT(plainText(readAs(Mode::Auto, page, builtIn(), {})), expected);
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
        COMPARE_TEXT(plainText(readAs(Mode::Auto, page, builtIn(), {})), expected);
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

    void altoAndHocrCarryTheCells()
    {
        const std::string alto = altoDocument(std::vector{smallTable()});
        QVERIFY(toQString(alto).contains(R"(<ComposedBlock ID="page1_block1" TYPE="table")"));
        const PageText imported = altoPages(parseXml(alto, "a.xml")).at(0);
        QVERIFY(imported.layout.value().blocks.at(0).table == smallTable().layout.value().blocks.at(0).table);
        COMPARE_TEXT(imported.paragraphs(), smallTable().paragraphs());

        QString hocr = toQString(hocrDocument(std::vector{smallTable()}));
        const XmlElement html = parseXml(hocr.remove("<!DOCTYPE html>").toStdString(), "a.html");
        QStringList cells;
        for (const XmlElement* row : html.all("tr")) {
            cells << "/";
            for (const XmlElement* cell : row->all("td")) {
                cells << (*cell)["rowspan"] + 'x' + (*cell)["colspan"];
                for (const XmlElement* span : cell->all("span"))
                    cells.back() += span->text.trimmed();
            }
        }
        QCOMPARE(cells.join(' '), "/ 1x3人口 / 2x1東町 1x1 1x1-12 / 1x1 1x10.3");
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "test_tables.moc"
