#include "tests/support/tables.h"

#include "tests/support/pages.h"

#include <opencv2/imgproc.hpp>

namespace midashi::test {
namespace {

std::string randomFigure(cv::RNG& random, int column)
{
    const auto number = [&](int least, int end) { return std::to_string(random.uniform(least, end)); };
    switch (column % 4) {
    case 0:
        return number(0, 10);
    case 1:
        return number(1, 100).append(",").append(number(100, 1000));
    case 2:
        return number(-30, 30);
    default:
        return number(0, 20).append(".").append(number(0, 10));
    }
}

} // namespace

PrintedTable printedTable(const TableDesign& design)
{
    constexpr std::array Labels = {"本町", "港町", "山手地区", "川西", "北部", "駅前通り", "南部", "中央"};
    constexpr std::array Headers = {"件数", "人口", "増減", "割合"};
    cv::RNG random(design.seed + 100);
    const int em = random.uniform(22, 32);
    const Font font(design.seed % 2 == 0 ? fonts::OtherGothic : fonts::OtherMincho, em);
    const cv::Size step(em * random.uniform(50, 62) / 10, em * random.uniform(16, 22) / 10);
    const cv::Rect whole(3 * em, 3 * em, design.columns * step.width, design.rows * step.height);
    PrintedTable table{cv::Mat1b(whole.size() + cv::Size(6 * em, 6 * em), 255), {design.rows, design.columns}};
    const auto add = [&](const cv::Rect& place, const std::string& text, double align) {
        const cv::Rect box(whole.x + place.x * step.width, whole.y + place.y * step.height, place.width * step.width,
                           place.height * step.height);
        cv::Mat1b trial(3 * em, 12 * em, 255);
        const int spare = box.width - em - print(trial, text, font, {0, em}).width;
        print(table.image, text, font, {box.x + em / 2 + cvRound(align * spare), box.y + (box.height - em) / 2});
        if (design.ruling == Ruling::Grid || (design.ruling == Ruling::Columns && place.y < 2))
            cv::rectangle(table.image, box.tl(), box.br(), 0, 2);
        if (design.ruling == Ruling::Columns)
            for (const int x : {box.x, box.br().x})
                cv::line(table.image, {x, box.y}, {x, box.br().y}, 0, 2);
        table.grid.cells.push_back({place.y, place.x, place.height, place.width, box});
        table.texts.push_back(text);
    };
    add({0, 0, 1, 2}, "地区", 0.5);
    add({1, 0, design.columns - 1, 1}, "今年度の調査の結果", 0.5);
    for (int row = 1; row < design.rows; ++row) {
        if (row > 1)
            add({0, row, 1, 1}, Labels.at(row % Labels.size()), 0);
        for (int column = 1; column < design.columns; ++column)
            add({column, row, 1, 1}, row == 1 ? Headers.at(column % Headers.size()) : randomFigure(random, column), 1);
    }
    if (design.ruling != Ruling::None)
        for (const int y : {whole.y, whole.y + 2 * step.height, whole.br().y})
            cv::line(table.image, {whole.x, y}, {whole.br().x, y}, 0, 2);
    return table;
}

std::vector<cv::Rect> placesOf(const TableGrid& grid)
{
    std::vector<cv::Rect> places;
    places.reserve(grid.cells.size());
    for (const TableCell& cell : grid.cells)
        places.emplace_back(cell.column, cell.row, cell.columns, cell.rows);
    return places;
}

} // namespace midashi::test
