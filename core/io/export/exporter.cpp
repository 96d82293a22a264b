#include "core/io/export/exporter.h"

#include "core/io/export/documents.h"
#include "core/io/export/output_tree.h"
#include "core/io/export/records.h"
#include "core/support/files.h"

namespace midashi {

namespace fs = std::filesystem;

const Names<Format>& namesOf(Format /*tag*/)
{
    static const Names<Format> names = {
        {"txt", Format::Text},  {"jsonl", Format::JsonLines},   {"csv", Format::Csv},
        {"hocr", Format::Hocr}, {"alto", Format::Alto},         {"page", Format::Page},
        {"pdf", Format::Pdf},   {"truth", Format::GroundTruth}, {"fields", Format::Fields}};
    return names;
}

const char* extensionOf(Format format)
{
    constexpr std::array Extensions = {".txt", ".jsonl", ".csv", ".hocr", ".xml", ".xml", ".pdf", "", ".csv"};
    return Extensions[static_cast<std::size_t>(format)];
}

bool isStreamed(Format format)
{
    return format == Format::Text || format == Format::JsonLines || format == Format::Csv || format == Format::Fields;
}

std::string streamHeader(Format format, const std::vector<std::string>& columns)
{
    if (format == Format::Fields)
        return fieldsHeader(columns);
    return format == Format::Csv ? csvHeader() : "";
}

std::string streamRecord(Format format, const PageText& page, const std::vector<std::string>& columns)
{
    if (format == Format::Fields)
        return fieldsRecord(page, columns);
    if (format == Format::Csv)
        return csvRecord(page);
    return format == Format::JsonLines ? jsonRecord(page) : textRecord(page);
}

bool needsFolder(Format format, std::size_t pageCount)
{
    return format == Format::GroundTruth || (format == Format::Page && pageCount != 1);
}

std::string exportedDocument(Format format, std::span<const PageText> pages, const Progress& progress)
{
    if (needsFolder(format, pages.size()))
        throw std::invalid_argument("this export needs a folder");
    switch (format) {
    case Format::Hocr:
        return hocrDocument(pages);
    case Format::Alto:
        return altoDocument(pages);
    case Format::Page:
        return pageDocument(pages.front());
    case Format::Pdf:
        return pdfDocument(pages, progress);
    default:
        std::vector<std::string> columns;
        for (const PageText& page : pages)
            if (page.filing)
                addColumns(columns, page.filing->fields);
        std::string document = streamHeader(format, columns);
        for (const PageText& page : pages)
            document += streamRecord(format, page, columns);
        return document;
    }
}

void exportPages(Format format, std::span<const PageText> pages, const fs::path& target, const Progress& progress)
{
    if (format == Format::GroundTruth)
        return writeGroundTruth(pages, target, progress);
    std::vector<fs::path> scans;
    for (const PageText& page : pages)
        scans.push_back(page.file);
    if (!needsFolder(format, pages.size()) && !namesFolder(target)) {
        refuseToOverwrite(target, scans);
        return writeFileAtomically(target, exportedDocument(format, pages, progress));
    }
    std::map<fs::path, std::vector<PageText>> byScan;
    for (const PageText& page : pages)
        byScan[page.file].push_back(page);
    OutputTree tree(commonFolder(scans), target, format);
    std::size_t done = 0;
    for (const auto& [scan, itsPages] : byScan) {
        progress.step(done++, byScan.size());
        if (format == Format::Pdf)
            refuseToOverwrite(tree.outputOf(scan), scans);
        tree.write(itsPages);
    }
}

void refuseToOverwrite(const fs::path& target, std::span<const fs::path> scans)
{
    std::error_code ignored;
    if (isThere(target) &&
        std::ranges::any_of(scans, [&](const fs::path& scan) { return fs::equivalent(scan, target, ignored); }))
        throw FileError(target, Cause::IsAScan);
}

} // namespace midashi
