#include "core/image/resample.h"
#include "core/io/export/documents.h"
#include "core/io/export/incomplete_export.h"
#include "core/io/export/page_flow.h"
#include "core/io/file_names.h"
#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/project/names.h"
#include "core/support/files.h"

#include <set>

namespace midashi {
namespace {

/// The scans' own names, in the table's encoding and made unique.
std::vector<std::string> outputStems(std::span<const PageText> pages)
{
    std::vector<std::string> stems;
    std::set<std::string> taken;
    for (const PageText& page : pages) {
        std::string wanted = readableName(page.file.stem());
        if (page.page > 0)
            wanted.append("-p").append(std::to_string(page.page + 1));
        std::string stem = wanted;
        for (int copy = 2; !taken.insert(stem).second; ++copy)
            stem.assign(wanted).append("-").append(std::to_string(copy));
        stems.push_back(stem);
    }
    return stems;
}

std::string cropName(const std::string& stem, std::size_t number)
{
    return std::string(stem).append("_").append(std::to_string(number)).append(".png");
}

/// An existing file may be a scan, or a table that someone has corrected.
void refuseToReplace(const std::filesystem::path& file)
{
    if (isThere(file))
        throw FileError(file, Cause::Exists);
}

} // namespace

void writeGroundTruth(std::span<const PageText> pages, const std::filesystem::path& folder, const Progress& progress)
{
    const std::vector<std::string> stems = outputStems(pages);
    refuseToReplace(folder / "truth.tsv");
    refuseToReplace(folder / "cells.tsv");
    for (std::size_t i = 0; i < pages.size(); ++i)
        for (std::size_t number = pages[i].lines().size(); number > 0; --number)
            refuseToReplace(folder / cropName(stems[i], number));
    makeFolder(folder);
    std::string truth = tableRow({"file", "text", "direction", "source"});
    std::string cells = tableRow({"file", "char", "x", "y", "w", "h"});
    Omissions omissions;
    bool any = false;
    for (std::size_t i = 0; i < pages.size(); ++i) {
        progress.step(i, pages.size());
        cv::Mat image;
        if (pages[i].blocks.empty() || !omissions.attempt([&] { image = pictureUnder(pages[i]); }))
            continue;
        const std::vector<Line> lines = turned(rescaled(pages[i], image.size()), pages[i].rotation).lines();
        image = turned(image, pages[i].rotation);
        any = true;
        std::size_t number = 0;
        for (const Line& line : lines) {
            const cv::Rect box = line.box();
            const cv::Rect crop = grown(box, std::min(box.width, box.height) / 6) & boundsOf(image);
            if (crop.empty())
                throw FileError(pages[i].file, Cause::OutsideImage, line.text());
            const std::string name = cropName(stems[i], ++number);
            writeFileAtomically(folder / name, encodeImage(image(crop)), Durability::Cached);
            truth += tableRow({name, line.text(), nameOf(line.direction), readableName(pages[i].file.filename())});
            for (const Character& character : line.characters) {
                const cv::Rect cell = (character.box & crop) - crop.tl();
                cells += tableRow({name, character.text, std::to_string(cell.x), std::to_string(cell.y),
                                   std::to_string(cell.width), std::to_string(cell.height)});
            }
        }
    }
    // An empty table would block the next attempt.
    if (!any)
        omissions.throwIfAny();
    writeFileAtomically(folder / "cells.tsv", cells);
    writeFileAtomically(folder / "truth.tsv", truth);
    omissions.throwIfAny();
}

} // namespace midashi
