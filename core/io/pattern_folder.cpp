#include "core/io/pattern_folder.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/io/names.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/text_file.h"
#include "core/io/truth.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

constexpr const char* TableName = "patterns.tsv";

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
    const BitPattern bits = image.size() == cv::Size(BitPattern::Side, BitPattern::Side)
                                ? ~BitPattern::fromMask(toGrey(image))
                                : croppedPattern(image, boundsOf(image), row["label"], file).bits;
    return {row["label"], bits, *usage, *span, row["style"], *origin, row["source"], {}};
}

} // namespace

void exportPatterns(std::span<const Pattern> patterns, const fs::path& folder, const Progress& progress)
{
    makeFolder(folder);
    std::string table = tableRow({"file", "label", "direction", "span", "style", "origin", "source"});
    for (std::size_t i = 0; i < patterns.size(); ++i) {
        progress.step(i, patterns.size());
        const Pattern& pattern = patterns[i];
        const std::string name = QString::number(i + 1).rightJustified(6, u'0').toStdString() + ".png";
        writeFileAtomically(folder / name, encodeImage((~pattern.bits).toMask()), Durability::Cached);
        table += tableRow({name, pattern.label, nameOf(pattern.usage), std::to_string(pattern.span), pattern.style,
                           nameOf(pattern.origin), pattern.source});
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
