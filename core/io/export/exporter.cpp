#include "core/io/export/exporter.h"

#include "core/io/export/citations.h"
#include "core/io/export/documents.h"
#include "core/io/export/gathering.h"
#include "core/io/export/markdown.h"
#include "core/io/export/records.h"
#include "core/io/pdf/searchable_pdf.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

std::string pdfInMemory(Format format, std::span<const PageText> pages, const Progress& progress)
{
    SearchablePdf pdf({}, format == Format::ArchivalPdf, onlyGivenPages(format).erases);
    feedOf(pages, progress)([&](std::span<const PageText> ofFile, const Progress& within) { pdf.add(ofFile, within); });
    std::string document;
    for (const Warning& warning : pdf.write([&](std::string_view piece) { document += piece; }))
        warn(progress, warning);
    return document;
}

} // namespace

std::string pdfDocument(std::span<const PageText> pages, const Progress& progress)
{
    return pdfInMemory(Format::Pdf, pages, progress);
}

const Names<Format>& namesOf(Format /*tag*/)
{
    static const Names<Format> names = {{"txt", Format::Text},
                                        {"jsonl", Format::JsonLines},
                                        {"csv", Format::Csv},
                                        {"hocr", Format::Hocr},
                                        {"alto", Format::Alto},
                                        {"page", Format::Page},
                                        {"pdf", Format::Pdf},
                                        {"truth", Format::GroundTruth},
                                        {"fields", Format::Fields},
                                        {"pdfa", Format::ArchivalPdf},
                                        {"md", Format::Markdown},
                                        {"docx", Format::Word},
                                        {"docx-vertical", Format::VerticalWord},
                                        {"xlsx", Format::Excel},
                                        {"articles", Format::Articles},
                                        {"bibtex", Format::Bibtex},
                                        {"ris", Format::Ris}};
    return names;
}

const char* extensionOf(Format format)
{
    constexpr std::array Extensions = {".txt", ".jsonl", ".csv",  ".hocr", ".xml",  ".xml", ".pdf", "",    ".csv",
                                       ".pdf", ".md",    ".docx", ".docx", ".xlsx", ".csv", ".bib", ".ris"};
    return Extensions[static_cast<std::size_t>(format)];
}

bool isStreamed(Format format)
{
    return format == Format::Text || format == Format::JsonLines || format == Format::Csv || needsFields(format) ||
           format == Format::Markdown || format == Format::Articles;
}

std::string streamHeader(Format format, const std::vector<std::string>& columns)
{
    if (format == Format::Fields)
        return fieldsHeader(columns);
    if (format == Format::Articles)
        return articlesHeader();
    // Reference managers guess the encoding without these.
    if (format == Format::Bibtex || format == Format::Ris)
        return format == Format::Ris ? "\uFEFF" : "% Encoding: UTF-8\n\n";
    return format == Format::Csv ? csvHeader() : "";
}

std::string streamRecord(Format format, const PageText& page, const std::vector<std::string>& columns)
{
    if (format == Format::Fields)
        return page.isBlankOfItsForm() ? "" : fieldsRecord(page, columns);
    if (format == Format::Csv)
        return csvRecord(page);
    if (format == Format::Articles)
        return articlesRecord(page);
    if (format == Format::Bibtex || format == Format::Ris)
        return format == Format::Ris ? risRecord(page) : bibtexRecord(page);
    if (format == Format::Markdown)
        return markdownRecords({&page, 1});
    return format == Format::JsonLines ? jsonRecord(page) : textRecord(page);
}

std::string streamRecords(Format format, std::span<const PageText> pages, const std::vector<std::string>& columns)
{
    if (format == Format::Markdown)
        return markdownRecords(pages);
    std::string records;
    Outliner outliner;
    for (std::size_t i = 0; i < pages.size(); ++i) {
        const bool follows = i > 0 && pages[i - 1].file == pages[i].file;
        const bool inDocument = follows || (i + 1 < pages.size() && pages[i + 1].file == pages[i].file);
        if (!follows)
            outliner = {};
        records += format == Format::JsonLines && inDocument
                       ? jsonRecord(pages[i], outliner.headingsOn(pages[i].lines()))
                       : streamRecord(format, pages[i], columns);
    }
    return records;
}

bool needsFolder(Format format, std::size_t pageCount)
{
    return format == Format::GroundTruth || (format == Format::Page && pageCount != 1);
}

std::string exportedDocument(Format format, std::span<const PageText> pages, const Progress& progress,
                             const fs::path& folder)
{
    if (needsFolder(format, pages.size()))
        throw std::invalid_argument("this export needs a folder");
    if (format == Format::Page)
        return pageDocument(asStored(relativeToFolder(folder, pages).front()));
    if (isPdf(format))
        return pdfInMemory(format, pages, progress);
    if (std::string document; isGathered(format)) {
        const auto whole = [&](const FileSink& sink) { sink(pages, progress); };
        const bool isXml = format == Format::Hocr || format == Format::Alto;
        writeGathered(format, isXml ? whole : feedOf(pages, progress), folder,
                      [&](std::string_view piece) { document += piece; });
        return document;
    }
    std::vector<std::string> columns;
    for (const PageText& page : pages)
        if (page.filing)
            addColumns(columns, page.filing->fields);
    return streamHeader(format, columns) + streamRecords(format, pages, columns);
}

void writeDocument(Format format, std::span<const PageText> pages, const fs::path& file, const Progress& progress)
{
    writeOutput(pages, file, onlyGivenPages(format), progress);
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
        return writeDocument(format, pages, target, progress);
    }
    gatherIntoTree(feedOf(pages, progress), target, scans, onlyGivenPages(format), progress);
}

void refuseToOverwrite(const fs::path& target, std::span<const fs::path> scans)
{
    std::error_code ignored;
    if (isThere(target) &&
        std::ranges::any_of(scans, [&](const fs::path& scan) { return fs::equivalent(scan, target, ignored); }))
        throw FileError(target, Cause::IsAScan);
}

} // namespace midashi
