#include "core/io/project_file.h"

#include "core/io/export/gathering.h"
#include "core/io/export/records.h"
#include "core/project/shelving.h"
#include "core/support/files.h"

#include <set>

namespace midashi {
namespace {

/// Articles are numbered on from those of the regions before, which `articles` counts.
std::vector<Line> linesToExport(const Region& region, Format format, int& articles)
{
    std::vector<Line> lines = region.lines;
    for (Line& line : lines)
        std::erase_if(line.characters, std::mem_fn(&Character::isEmptyBox));
    dropEmptyLines(lines);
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

/// Hands over the pages of one file after another, and returns how many there were.
std::size_t forEachFile(const Project& project, Format format, const Progress& progress,
                        const std::function<void(const std::vector<PageText>&)>& use)
{
    std::vector<Project> files;
    std::map<std::filesystem::path, std::size_t> places;
    for (const SharedScan& scan : project.scans) {
        const auto [place, fresh] = places.try_emplace(scan->file, files.size());
        (fresh ? files.emplace_back() : files[place->second]).scans.push_back(scan);
    }
    std::size_t count = 0;
    for (const Project& file : files) {
        progress.step(&file - files.data(), files.size());
        if (const std::vector<PageText> pages = pagesToExport(file, format); !pages.empty()) {
            use(pages);
            count += pages.size();
        }
    }
    return count;
}

std::size_t exportRecords(const Project& project, const ExportChoices& choices, DraftFile& file,
                          const Progress& progress)
{
    const bool named = choices.named && choices.format == Format::Text && project.scans.size() > 1;
    std::string text = streamHeader(choices.format);
    const std::size_t count = forEachFile(project, choices.format, progress, [&](const std::vector<PageText>& pages) {
        if (named)
            for (const PageText& page : pages)
                text += namedTextRecord(page);
        else
            text += streamRecords(choices.format, pages);
        file.append(std::exchange(text, {}));
    });
    if (count > 0)
        file.commit();
    return count;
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
    for (const SharedScan& listed : project.scans) {
        const SharedScan scan = whole(listed);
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

std::size_t exportProject(const Project& project, const ExportChoices& choices, const std::filesystem::path& target,
                          const Progress& progress)
{
    const Format format = choices.format;
    std::vector<std::filesystem::path> scans;
    for (const SharedScan& scan : project.scans)
        if (scan->status() != Status::Unread)
            scans.push_back(scan->file);
    std::size_t count = 0;
    const auto feed = [&](const FileSink& sink) {
        count = forEachFile(project, format, progress,
                            [&](const std::vector<PageText>& pages) { sink(pages, {progress.stop}); });
    };
    if (!target.empty() && format != Format::GroundTruth && !scans.empty() &&
        (namesFolder(target) || needsFolder(format, scans.size()))) {
        gatherIntoTree(feed, format, target, scans);
        return count;
    }
    const std::filesystem::path path = target.empty() ? "/dev/stdout" : target;
    for (const SharedScan& scan : project.scans)
        refuseToOverwrite(target, std::array{scan->file});
    if (isPdf(format)) {
        gatherIntoPdf(feed, format, path, [&] { throwIfCancelled(progress.stop); });
        return count;
    }
    // The table of fields needs all its columns before its first row.
    if (isStreamed(format) && format != Format::Fields) {
        DraftFile file(path);
        return exportRecords(project, choices, file, progress);
    }
    const std::vector<PageText> pages = pagesToExport(project, format);
    if (!pages.empty() && target.empty())
        writeFileAtomically(path, exportedDocument(format, pages));
    else if (!pages.empty())
        exportPages(format, pages, target, progress);
    return pages.size();
}

} // namespace midashi
