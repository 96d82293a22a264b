#include "core/io/training/truth_lines.h"

#include "core/io/ocr_import.h"
#include "core/io/project_store.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/truth.h"
#include "core/pipeline/pipeline.h"
#include "core/project/shelving.h"

namespace midashi {
namespace {

void addComposed(std::vector<TrueLine>& lines, TrueLine line)
{
    line.text = toQString(line.text).normalized(QString::NormalizationForm_C).toStdString();
    lines.push_back(std::move(line));
}

void addLinesOf(const Scan& scan, bool onlyConfirmed, std::vector<TrueLine>& lines)
{
    std::vector<Line> wanted = scan.lines();
    std::erase_if(wanted, [&](const Line& line) {
        return line.text().find(ReplacementCharacter) != std::string::npos ||
               (onlyConfirmed && !std::ranges::all_of(line.characters, &Character::confirmed));
    });
    if (wanted.empty())
        return;
    ScanFile file(scan.file, scan.decoding);
    if (scan.fingerprint && scan.fingerprint != file.fingerprint())
        throw FileError(scan.file, Cause::Changed);
    const cv::Mat image = file.page(scan).image;
    for (const Line& line : wanted)
        if (std::optional<TrueLine> found = trueLineOf(image, line))
            addComposed(lines, std::move(*found));
}

std::vector<TrueLine> linesOfTable(const std::filesystem::path& table, const Knowledge& knowledge,
                                   const Progress& progress)
{
    const std::vector<TruthRow> rows = readTruth(table);
    const Mode mode = knowledge.lineModel().traits.isType ? Mode::Auto : Mode::Handwriting;
    std::vector<TrueLine> lines;
    for (const TruthRow& row : rows) {
        progress.step(&row - rows.data(), rows.size());
        const cv::Mat image = loadImage(row.file);
        Reading reading = readRegion(image, {.mode = mode}, knowledge, Engine::Auto, false, progress.stop);
        for (TrueLine& line : trueLinesOf(image, row.text, std::move(reading.lines)))
            addComposed(lines, std::move(line));
    }
    return lines;
}

} // namespace

std::vector<TrueLine> confirmedLinesOf(const Project& project, const Progress& progress)
{
    std::vector<TrueLine> lines;
    for (const SharedScan& scan : project.scans) {
        progress.step(&scan - project.scans.data(), project.scans.size());
        if (scan->status() != Status::Unread)
            addLinesOf(*whole(scan), true, lines);
    }
    return lines;
}

std::vector<TrueLine> readTrueLines(const std::filesystem::path& truth, const Knowledge& knowledge,
                                    const Progress& progress)
{
    if (truth.extension() == ProjectExtension)
        return confirmedLinesOf(ProjectStore(truth, ProjectStore::Opening::ToRead).project(), progress);
    if (truth.extension() != ".xml" && truth.extension() != ".XML")
        return linesOfTable(truth, knowledge, progress);
    std::vector<TrueLine> lines;
    for (const Scan& scan : importScans(truth))
        addLinesOf(scan, false, lines);
    return lines;
}

} // namespace midashi
