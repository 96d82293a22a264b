#include "core/io/truth.h"

#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/io/file_names.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/text_file.h"
#include "core/pipeline/pipeline.h"
#include "core/project/lessons.h"
#include "core/recognition/neural/lone_character.h"
#include "core/recognition/neural/samples.h"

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

/// Returns whether any of the text could be aligned.
bool learnFromLines(const TruthRow& row, const cv::Mat& scanned, const Knowledge& knowledge,
                    const std::stop_token& stop, Lessons& lessons)
{
    const auto laidOver = [&](const ReadOptions& options) {
        const Reading reading = readAs(Mode::Auto, scanned, knowledge, options, {}, stop);
        return std::pair(aligned(turned(reading.lines, scanned.size(), reading.rotation), row.text), reading.rotation);
    };
    auto [alignment, rotation] = laidOver({});
    if (alignment.placed == 0)
        std::tie(alignment, rotation) = laidOver({.direction = Direction::RightToLeft});
    const cv::Mat image = turned(scanned, rotation);
    for (const Line& line : alignment.lines) {
        for (std::size_t i = 0; i < line.characters.size(); ++i) {
            std::optional<Pattern> pattern = line.characters[i].confirmed ? patternOf(image, line, i) : std::nullopt;
            if (!pattern)
                continue;
            pattern->source = readableName(row.file.filename());
            pattern->style = row.style;
            lessons.samples.push_back(std::move(*pattern));
        }
    }
    if (alignment.placed < alignment.total)
        lessons.shortfalls.push_back({row.file, alignment.placed, alignment.total});
    return alignment.placed > 0;
}

/// Cropped much as the recogniser will crop it.
Sample sampleOfWhole(const cv::Mat& image)
{
    constexpr float EmsOfInk = 0.84F;
    const cv::Rect ink = loneInkOf(image);
    const float em = static_cast<float>(std::max(ink.width, ink.height)) / EmsOfInk;
    return sampleIn(image, boxAround(centreOf(ink), em, em), Direction::Horizontal);
}

} // namespace

std::vector<TruthRow> readTruth(const fs::path& table)
{
    std::vector<TruthRow> rows;
    FileFinder files;
    for (const TableRow& row : readTable(table, {"file", "text"})) {
        if (row["file"].empty())
            throw FileError(table, Cause::BadRow, std::to_string(row.line));
        const QString text = toQString(row["text"]).replace(toQString(TruthLineSeparator), QStringLiteral("\n"));
        rows.push_back({files.find(table.parent_path() / row["file"]), text.toStdString(), row["style"]});
    }
    if (rows.empty())
        throw FileError(table, Cause::NoRows);
    return rows;
}

std::vector<Pattern> readSamples(const fs::path& table, const Progress& progress)
{
    return readLessons(table, {}, progress).samples;
}

Lessons readLessons(const fs::path& table, const Knowledge& knowledge, const Progress& progress)
{
    const std::vector<TruthRow> rows = readTruth(table);
    const fs::path cellTable = table.parent_path() / "cells.tsv";
    std::map<fs::path, std::vector<TableRow>> cells;
    FileFinder files;
    if (fs::exists(cellTable))
        for (const TableRow& cell : readTable(cellTable, {"file", "char", "x", "y", "w", "h"}))
            cells[files.find(table.parent_path() / cell["file"])].push_back(cell);

    Lessons lessons;
    std::vector<Pattern>& samples = lessons.samples;
    for (const TruthRow& row : rows) {
        progress.step(&row - rows.data(), rows.size());
        const cv::Mat image = loadImage(row.file);
        const auto add = [&](const cv::Rect& box, const std::string& label) {
            if (label.empty())
                return;
            samples.push_back(croppedPattern(image, box, label, row.file));
            samples.back().style = row.style;
        };
        const bool several = toQString(row.text).toStdU32String().size() > 1;
        const bool oblong = std::max(image.cols, image.rows) > 1.7 * std::min(image.cols, image.rows);
        const std::size_t before = samples.size();
        if (cells.contains(row.file)) {
            for (const TableRow& cell : cells[row.file])
                add(boxIn(cell, cellTable) & boundsOf(image), cell["char"]);
        } else if (!knowledge.networks) {
            if (several && oblong)
                throw FileError(row.file, Cause::NoCells);
            add(boundsOf(image), row.text);
        } else if (!several || (!learnFromLines(row, image, knowledge, progress.stop, lessons) && !oblong)) {
            // A square image that is not recognised as its text is a single symbol, such as an emblem labelled with a
            // name.
            std::erase_if(lessons.shortfalls, [&](const Lessons::Shortfall& other) { return other.file == row.file; });
            add(boundsOf(image), row.text);
            if (!row.text.empty())
                samples.back().samples = {sampleOfWhole(image)};
        }
        if (samples.size() > before)
            std::ranges::move(wordsIn(row.text), std::back_inserter(lessons.words));
    }
    return lessons;
}

Pattern croppedPattern(const cv::Mat& image, const cv::Rect& box, const std::string& label, const fs::path& file)
{
    const std::string where = std::to_string(box.x) + "," + std::to_string(box.y) + "," + std::to_string(box.width) +
                              "," + std::to_string(box.height);
    if (box.empty() || box.x < 0 || box.y < 0 || box.width > image.cols - box.x || box.height > image.rows - box.y)
        throw FileError(file, Cause::OutsideImage, where);
    Pattern pattern{label,        patternFromBox(image, box),    Usage::Both, FullSpan, {},
                    Origin::Crop, readableName(file.filename()), {}};
    if (pattern.bits.blackCount() == 0)
        throw FileError(file, Cause::NoInk, where);
    pattern.samples = {sampleIn(image, cellOfBox(box), Direction::Horizontal)};
    return pattern;
}

} // namespace midashi
