#include "core/io/pattern_folder.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/io/export/output_file.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/text_file.h"
#include "core/io/truth.h"
#include "core/project/names.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

constexpr const char* TableName = "patterns.tsv";

/// The samples are stacked vertically in one image. `lines` has an h or a v for each.
std::vector<Sample> samplesIn(const fs::path& file, const std::string& lines)
{
    const cv::Mat1b column = toGrey(loadImage(file));
    if (column.cols != Sample::Side || column.rows != Sample::Side * std::ssize(lines))
        throw FileError(file, Cause::Damaged);
    std::vector<Sample> samples;
    for (int top = 0; top < column.rows; top += Sample::Side) {
        const cv::Mat1b grey = column.rowRange(top, top + Sample::Side);
        samples.push_back({{grey.begin(), grey.end()}, lines[samples.size()] == 'v'});
    }
    return samples;
}

Pattern patternIn(const TableRow& row, const fs::path& folder)
{
    const auto cell = [&](const char* column, const char* fallback) {
        return row[column].empty() ? fallback : row[column];
    };
    const auto usage = named<Usage>(cell("direction", "both"));
    const auto origin = named<Origin>(cell("origin", "crop"));
    const auto* const span = std::ranges::find(Spans, toQString(cell("span", "8")).toInt());
    if (!usage || !origin || span == Spans.end() || row["label"].empty() || row["file"].empty())
        throw FileError(folder / TableName, Cause::BadRow, std::to_string(row.line));
    const fs::path file = folder / row["file"];
    const cv::Mat image = loadImage(file);
    Pattern pattern{row["label"], {}, *usage, *span, row["style"], *origin, row["source"], {}};
    if (image.size() == cv::Size(BitPattern::Side, BitPattern::Side)) {
        pattern.bits = ~BitPattern::fromMask(toGrey(image));
    } else {
        const Pattern crop = croppedPattern(image, boundsOf(image), row["label"], file);
        std::tie(pattern.bits, pattern.samples) = std::tie(crop.bits, crop.samples);
    }
    if (!row["samples"].empty())
        pattern.samples = samplesIn(folder / row["samples"], row["sample_lines"]);
    return pattern;
}

} // namespace

void exportPatterns(std::span<const Pattern> patterns, const fs::path& folder, const Progress& progress)
{
    makeFolder(folder);
    // Scans may have the same numbered names, so only the table shows that a folder is an earlier export.
    const bool isExport = isThere(folder / TableName);
    const auto write = [&](const std::string& name, const cv::Mat& picture) {
        if (isExport || !isThere(folder / name))
            writeFileAtomically(folder / name, encodeImage(picture), Durability::Cached);
        else
            writePictureOutput(folder / name, picture, "png", progress);
    };
    std::string table =
        tableRow({"file", "label", "direction", "span", "style", "origin", "source", "samples", "sample_lines"});
    for (std::size_t i = 0; i < patterns.size(); ++i) {
        progress.step(i, patterns.size());
        const Pattern& pattern = patterns[i];
        const std::string name = QString::number(i + 1).rightJustified(6, u'0').toStdString() + ".png";
        write(name, (~pattern.bits).toMask());
        cv::Mat1b column;
        std::string lines;
        for (const Sample& sample : pattern.samples) {
            column.push_back(cv::Mat1b(cv::Mat(sample.grey).reshape(1, Sample::Side)));
            lines += sample.inVerticalLine ? 'v' : 'h';
        }
        const std::string samples = lines.empty() ? "" : "samples-" + name;
        if (!lines.empty())
            write(samples, column);
        table += tableRow({name, pattern.label, nameOf(pattern.usage), std::to_string(pattern.span), pattern.style,
                           nameOf(pattern.origin), pattern.source, samples, lines});
    }
    writeFileAtomically(folder / TableName, table);
}

std::vector<Pattern> importPatterns(const fs::path& folder, const Progress& progress)
{
    const std::vector<TableRow> rows = readTable(folder / TableName, {"file", "label"});
    std::vector<Pattern> patterns;
    for (const TableRow& row : rows) {
        progress.step(patterns.size(), rows.size());
        patterns.push_back(patternIn(row, folder));
    }
    return patterns;
}

} // namespace midashi
