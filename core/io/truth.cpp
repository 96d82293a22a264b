#include "core/io/truth.h"

#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/text_file.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

cv::Rect boxIn(const TableRow& row, const fs::path& table)
{
    const auto number = [&](const char* column) {
        bool valid = false;
        const int value = toQString(row[column]).toInt(&valid);
        if (!valid)
            throw FileError(table, Cause::BadRow, std::to_string(row.line) + ": " + column + " = " + row[column]);
        return value;
    };
    return {number("x"), number("y"), number("w"), number("h")};
}

} // namespace

std::vector<TruthRow> readTruth(const fs::path& table)
{
    std::vector<TruthRow> rows;
    for (const TableRow& row : readTable(table, {"file", "text"})) {
        if (row["file"].empty())
            throw FileError(table, Cause::BadRow, std::to_string(row.line));
        const QString text = toQString(row["text"]).replace(toQString(TruthLineSeparator), QStringLiteral("\n"));
        rows.push_back({table.parent_path() / row["file"], text.toStdString(), row["style"]});
    }
    if (rows.empty())
        throw FileError(table, Cause::NoRows);
    return rows;
}

std::vector<Pattern> readSamples(const fs::path& table, const Progress& progress)
{
    const std::vector<TruthRow> rows = readTruth(table);
    const fs::path cellTable = table.parent_path() / "cells.tsv";
    std::map<fs::path, std::vector<TableRow>> cells;
    if (fs::exists(cellTable))
        for (const TableRow& cell : readTable(cellTable, {"file", "char", "x", "y", "w", "h"}))
            cells[table.parent_path() / cell["file"]].push_back(cell);

    std::vector<Pattern> samples;
    for (const TruthRow& row : rows) {
        progress.step(&row - rows.data(), rows.size());
        const cv::Mat image = loadImage(row.file);
        const auto add = [&](const cv::Rect& box, const std::string& label) {
            if (label.empty())
                return;
            samples.push_back(croppedPattern(image, box, label, row.file));
            samples.back().style = row.style;
        };
        const bool isLine = toQString(row.text).toStdU32String().size() > 1 &&
                            std::max(image.cols, image.rows) > 1.7 * std::min(image.cols, image.rows);
        if (cells.contains(row.file))
            for (const TableRow& cell : cells[row.file])
                add(boxIn(cell, cellTable) & boundsOf(image), cell["char"]);
        else if (isLine)
            throw FileError(row.file, Cause::NoCells);
        else
            add(boundsOf(image), row.text);
    }
    return samples;
}

Pattern croppedPattern(const cv::Mat& image, const cv::Rect& box, const std::string& label, const fs::path& file)
{
    const std::string where = std::to_string(box.x) + "," + std::to_string(box.y) + "," + std::to_string(box.width) +
                              "," + std::to_string(box.height);
    if (box.empty() || box.x < 0 || box.y < 0 || box.width > image.cols - box.x || box.height > image.rows - box.y)
        throw FileError(file, Cause::OutsideImage, where);
    Pattern pattern{label,        patternFromBox(image, box), Usage::Both, FullSpan, {},
                    Origin::Crop, file.filename().string(),   {}};
    if (pattern.bits.blackCount() == 0)
        throw FileError(file, Cause::NoInk, where);
    return pattern;
}

} // namespace midashi
