#include "core/image/resample.h"
#include "core/io/export/documents.h"
#include "core/io/names.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/io/text_file.h"
#include "core/support/files.h"

namespace midashi {

void writeGroundTruth(std::span<const PageText> pages, const std::filesystem::path& folder, const Progress& progress)
{
    makeFolder(folder);
    std::string truth = tableRow({"file", "text", "direction", "source"});
    std::string cells = tableRow({"file", "char", "x", "y", "w", "h"});
    const std::vector<std::string> stems = outputStems(pages);
    for (std::size_t i = 0; i < pages.size(); ++i) {
        progress.step(i, pages.size());
        const std::vector<Line> lines = pages[i].lines();
        const cv::Mat image = lines.empty() ? cv::Mat() : loadImage(pages[i].file, pages[i].page);
        int number = 0;
        for (const Line& line : lines) {
            const cv::Rect box = line.box();
            const cv::Rect crop = grown(box, std::min(box.width, box.height) / 6) & boundsOf(image);
            if (crop.empty())
                throw FileError(pages[i].file, Cause::OutsideImage, line.text());
            const std::string name = stems[i] + "_" + std::to_string(++number) + ".png";
            writeFileAtomically(folder / name, encodeImage(image(crop)), Durability::Cached);
            truth += tableRow({name, line.text(), nameOf(line.direction), pages[i].file.filename().string()});
            for (const Character& character : line.characters) {
                const cv::Rect cell = (character.box & crop) - crop.tl();
                cells += tableRow({name, character.text, std::to_string(cell.x), std::to_string(cell.y),
                                   std::to_string(cell.width), std::to_string(cell.height)});
            }
        }
    }
    writeFileAtomically(folder / "cells.tsv", cells);
    writeFileAtomically(folder / "truth.tsv", truth);
}

} // namespace midashi
