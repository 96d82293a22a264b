#include "core/io/project_file.h"

#include <set>

namespace midashi {
namespace {

/// Articles are numbered on from those of the regions before, which `articles` counts.
std::vector<Line> linesToExport(const Region& region, Format format, int& articles)
{
    std::vector<Line> lines = region.lines;
    if (format == Format::GroundTruth)
        std::erase_if(lines,
                      [](const Line& line) { return !std::ranges::all_of(line.characters, &Character::confirmed); });
    const int before = articles;
    for (Line& line : lines) {
        line.article += line.article > 0 ? before : 0;
        articles = std::max(articles, line.article);
        for (Character& character : line.characters)
            character.confidence = character.confirmed ? 1 : character.confidence;
    }
    return lines;
}

} // namespace

std::vector<PageText> pagesToExport(const Project& project, Format format)
{
    std::vector<PageText> pages;
    // A PDF is given back whole, also if only some of its pages have been read.
    std::set<std::filesystem::path> readFiles;
    for (const auto& scan : project.scans)
        if (isPdf(format) && scan->status() != Status::Unread)
            readFiles.insert(scan->file);
    for (const auto& scan : project.scans) {
        PageText page{.file = scan->file,
                      .page = scan->page,
                      .size = scan->size,
                      .decoding = scan->decoding,
                      .fingerprint = scan->fingerprint};
        int articles = 0;
        for (const Region& region : scan->regions) {
            std::ranges::move(blocksOf(linesToExport(region, format, articles), region.settings.mode == Mode::Page),
                              std::back_inserter(page.blocks));
            page.filing = page.filing ? page.filing : region.filing;
        }
        if (format == Format::Fields && !page.filing)
            continue;
        if (page.blocks.empty() && !readFiles.contains(scan->file) &&
            (format == Format::GroundTruth || scan->status() == Status::Unread))
            continue;
        page = turned(std::move(page), -scan->turn());
        pages.push_back(scan->grid ? onGrid(std::move(page), *scan->grid) : std::move(page));
    }
    return pages;
}

} // namespace midashi
