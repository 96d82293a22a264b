#include "core/io/project_pages.h"

#include "core/io/export/gathering.h"
#include "core/io/export/output_file.h"
#include "core/io/export/records.h"
#include "core/project/drawn_regions.h"
#include "core/project/removed_pages.h"
#include "core/project/shelving.h"
#include "core/support/files.h"

#include <set>

namespace midashi {
namespace {

std::vector<Line> linesToExport(std::vector<Line> lines, Format format)
{
    for (Line& line : lines)
        std::erase_if(line.characters, std::mem_fn(&Character::isEmptyBox));
    dropEmptyLines(lines);
    if (format == Format::GroundTruth)
        std::erase_if(lines,
                      [](const Line& line) { return !std::ranges::all_of(line.characters, &Character::confirmed); });
    for (Line& line : lines)
        for (Character& character : line.characters)
            character.confidence = character.confirmed ? 1 : character.confidence;
    return lines;
}

/// Null if its stored text is damaged.
SharedScan wholeIfSound(const SharedScan& scan, std::vector<FileError>& damaged)
{
    try {
        return whole(scan);
    } catch (const FileError& error) {
        if (error.cause() != Cause::DamagedScan)
            throw;
        damaged.push_back(error);
        return nullptr;
    }
}

OutputRules erasingRemovedPages(const Project& project, Format format)
{
    using Pages = std::set<std::pair<std::filesystem::path, int>>;
    Pages removed;
    Pages listed;
    for (const auto& [file, page] : project.removedPages)
        removed.emplace(file.lexically_normal(), page);
    for (const SharedScan& scan : project.scans)
        listed.emplace(scan->file.lexically_normal(), scan->page);
    return {format,
            [removed = std::move(removed), listed = std::move(listed)](const std::filesystem::path& path, int page) {
                const std::filesystem::path file = path.lexically_normal();
                return !listed.contains({file, page}) &&
                       (removed.contains({file, page}) || removed.contains({file, AllMissingPages}));
            }};
}

/// Exports the scans whose text is undamaged, and lists the others.
class ProjectExport {
public:
    ProjectExport(const Project& project, ExportChoices choices, const Progress& progress)
        : m_project(project), m_choices(std::move(choices)), m_progress(progress)
    {
    }

    std::size_t pageCount = 0;
    std::vector<FileError> leftOut;

    void writeTo(const std::filesystem::path& target)
    {
        const Format format = m_choices.format;
        std::vector<std::filesystem::path> scans;
        for (const SharedScan& scan : m_project.scans)
            if (scan->status() != Status::Unread)
                scans.push_back(scan->file);
        const auto feed = [this](const FileSink& sink) { feedTo(sink); };
        const OutputRules rules = erasingRemovedPages(m_project, format);
        if (!target.empty() && format != Format::GroundTruth && !scans.empty() &&
            (namesFolder(target) || needsFolder(format, scans.size())))
            return gatherIntoTree(feed, target, scans, rules, m_progress);
        const std::filesystem::path path = target.empty() ? "/dev/stdout" : target;
        for (const SharedScan& scan : m_project.scans)
            refuseToOverwrite(target, std::array{scan->file});
        if (isPdf(format))
            return gatherIntoPdf(feed, path, rules, m_progress);
        if (isGathered(format))
            return gatherIntoDocument(feed, target, rules, m_progress);
        // The table of fields needs all its columns before its first row.
        if (isStreamed(format) && format != Format::Fields)
            return writeRecords(path);
        const std::vector<PageText> pages = pagesOf(m_project);
        pageCount = pages.size();
        if (!pages.empty() && target.empty())
            writeFileAtomically(path, exportedDocument(format, pages));
        else if (!pages.empty())
            exportPages(format, pages, target, m_progress);
    }

private:
    std::vector<PageText> pagesOf(const Project& scans)
    {
        std::vector<PageText> pages = soundPagesToExport(scans, m_choices.format, leftOut);
        for (PageText& page : pages)
            m_choices.pages.applyTo(page);
        return pages;
    }

    void feedTo(const FileSink& sink)
    {
        std::vector<Project> files;
        std::map<std::filesystem::path, std::size_t> places;
        for (const SharedScan& scan : m_project.scans) {
            const auto [place, fresh] = places.try_emplace(scan->file, files.size());
            (fresh ? files.emplace_back() : files[place->second]).scans.push_back(scan);
        }
        for (const Project& file : files) {
            m_progress.step(&file - files.data(), files.size());
            const std::vector<PageText> pages = pagesOf(file);
            if (!pages.empty())
                sink(pages, {m_progress.stop});
            pageCount += pages.size();
        }
    }

    void writeRecords(const std::filesystem::path& path)
    {
        OutputFile file(path);
        const bool named = m_choices.named && m_choices.format == Format::Text && m_project.scans.size() > 1;
        std::string text = streamHeader(m_choices.format);
        feedTo([&](std::span<const PageText> pages, const Progress& /*within*/) {
            if (named)
                for (const PageText& page : pages)
                    text += namedTextRecord(page);
            else
                text += streamRecords(m_choices.format, pages);
            file.append(std::exchange(text, {}));
        });
        if (pageCount > 0)
            file.commit(m_progress);
    }

    const Project& m_project;
    ExportChoices m_choices;
    const Progress& m_progress;
};

} // namespace

PageText pageOf(Scan scan, Format format)
{
    PageText page{.file = scan.file,
                  .page = scan.page,
                  .size = scan.size,
                  .decoding = scan.decoding,
                  .fingerprint = scan.fingerprint,
                  .publication = scan.publication};
    for (auto region = std::ssize(scan.regions) - 1; region >= 0; --region)
        absorbRegion(scan, static_cast<int>(region));
    PageLayout& layout = page.layout.emplace();
    for (Region& region : scan.regions) {
        std::vector<Line> lines = linesToExport(std::move(region.lines), format);
        // Callers written before PageLayout existed set only the lines' block and article numbers.
        layout.append(region.layout ? *region.layout : layoutFromLineNumbers(lines).value_or(PageLayout()), lines);
        std::ranges::move(blocksOf(std::move(lines), traitsOf(region.settings.mode).onlyHeadlines),
                          std::back_inserter(page.blocks));
        page.filing = page.filing ? page.filing : region.filing;
    }
    page = turned(std::move(page), -scan.turn());
    if (scan.grid)
        page = onGrid(std::move(page), *scan.grid);
    return page;
}

cv::Rect boxOnGrid(const Occurrence& hit)
{
    const Scan& scan = *hit.scan;
    const PageText page =
        turned({.size = scan.size, .blocks = {{{.characters = {{hit.text, hit.box()}}}}}}, -scan.turn());
    return (scan.grid ? onGrid(page, *scan.grid) : page).blocks.front().front().box();
}

std::vector<PageText> soundPagesToExport(const Project& project, Format format, std::vector<FileError>& damaged)
{
    std::vector<PageText> pages;
    // A PDF is exported whole, even if only some of its pages have been read.
    std::set<std::filesystem::path> readFiles;
    for (const auto& scan : project.scans)
        if (isPdf(format) && scan->status() != Status::Unread)
            readFiles.insert(scan->file);
    for (const SharedScan& listed : project.scans) {
        const SharedScan scan = wholeIfSound(listed, damaged);
        if (!scan)
            continue;
        PageText page = pageOf(*scan, format);
        if (needsFields(format) && !page.filing)
            continue;
        if (page.blocks.empty() && !readFiles.contains(scan->file) &&
            (format == Format::GroundTruth || scan->status() == Status::Unread))
            continue;
        pages.push_back(std::move(page));
    }
    return pages;
}

std::vector<PageText> pagesToExport(const Project& project, Format format)
{
    std::vector<FileError> damaged;
    std::vector<PageText> pages = soundPagesToExport(project, format, damaged);
    if (!damaged.empty())
        throw FileError(damaged.front());
    return pages;
}

std::size_t exportProject(const Project& project, const ExportChoices& choices, const std::filesystem::path& target,
                          const Progress& progress)
{
    ProjectExport job(project, choices, progress);
    try {
        job.writeTo(target);
    } catch (const IncompleteExport& incomplete) {
        std::ranges::copy(incomplete.leftOut(), std::back_inserter(job.leftOut));
    }
    if (!job.leftOut.empty())
        throw IncompleteExport(std::move(job.leftOut));
    return job.pageCount;
}

} // namespace midashi
