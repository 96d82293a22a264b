#include "core/io/export/gathering.h"

#include "core/io/export/folder_output.h"
#include "core/io/export/office_document.h"
#include "core/io/export/output_file.h"
#include "core/io/export/spool.h"
#include "core/io/export/streamed_xml.h"
#include "core/io/pdf/searchable_pdf.h"
#include "core/io/qt_bridge.h"

#include <QDir>
#include <QTemporaryDir>

namespace midashi {
namespace {

bool writeOfficeDocument(Format format, const FileFeed& feed, const PieceSink& write)
{
    const std::filesystem::path parent = toPath(QDir::tempPath());
    const QTemporaryDir folder(pathToQString(parent / ".midashi-XXXXXX"));
    if (!folder.isValid())
        throw FileError(parent, Cause::Unwritable, folder.errorString().toStdString());
    const std::filesystem::path path = toPath(folder.filePath(QStringLiteral("document")));
    const auto document =
        format == Format::Excel ? excelWorkbook(path) : wordDocument(path, format == Format::VerticalWord);
    bool any = false;
    feed([&](std::span<const PageText> pages, const Progress& progress) {
        document->add(pages, progress);
        any = true;
    });
    if (!any)
        return false;
    document->finish();
    copyInPieces(path, write);
    return true;
}

} // namespace

OutputRules onlyGivenPages(Format format)
{
    return {format, [](const std::filesystem::path& /*file*/, int /*page*/) { return true; }};
}

FileFeed feedOf(std::span<const PageText> pages, const Progress& progress)
{
    return [pages, progress](const FileSink& sink) {
        std::size_t before = 0;
        const auto report = [&](std::size_t done, std::size_t /*ofFile*/) {
            progress.step(before + done, pages.size());
        };
        for (const std::vector<PageText>& ofFile : byFile(pages)) {
            sink(ofFile, {progress.stop, report});
            before += ofFile.size();
        }
    };
}

void gatherIntoPdf(const FileFeed& feed, const std::filesystem::path& target, const OutputRules& rules,
                   const Progress& progress, const std::function<void()>& check)
{
    OutputFile file(target);
    SearchablePdf pdf(file.folder(), rules.format == Format::ArchivalPdf, rules.erases);
    Omissions omissions;
    feed([&](std::span<const PageText> pages, const Progress& within) {
        omissions.attempt([&] { pdf.add(pages, within); });
    });
    if (!pdf.isEmpty()) {
        const std::vector<Warning> warnings = pdf.write([&](std::string_view piece) {
            throwIfCancelled(progress.stop);
            if (check)
                check();
            file.append(piece);
        });
        file.commit(progress, rules.mayBeEdited);
        for (const Warning& warning : warnings)
            warn(progress, warning);
    }
    omissions.throwIfAny();
}

bool isGathered(Format format)
{
    return format == Format::Hocr || format == Format::Alto || format == Format::Word ||
           format == Format::VerticalWord || format == Format::Excel;
}

bool writeGathered(Format format, const FileFeed& feed, const std::filesystem::path& folder, const PieceSink& write)
{
    if (format != Format::Hocr && format != Format::Alto)
        return writeOfficeDocument(format, feed, write);
    const auto renamed = [&](const FileSink& sink) {
        feed([&](std::span<const PageText> given, const Progress& progress) {
            std::vector<PageText> pages = relativeToFolder(folder, given);
            // The programs that read ALTO ignore EXIF.
            if (format == Format::Alto)
                std::ranges::transform(pages, pages.begin(), asStored);
            sink(pages, progress);
        });
    };
    return format == Format::Alto ? writeAlto(renamed, write) : writeHocr(renamed, write);
}

void gatherIntoDocument(const FileFeed& feed, const std::filesystem::path& target, const OutputRules& rules,
                        const Progress& progress)
{
    OutputFile file(target.empty() ? "/dev/stdout" : target);
    if (writeGathered(rules.format, feed, target.parent_path(), [&](std::string_view piece) { file.append(piece); }))
        file.commit(progress, rules.mayBeEdited);
}

std::vector<PageText> relativeToFolder(const std::filesystem::path& folder, std::span<const PageText> pages)
{
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path base = fs::weakly_canonical(fs::absolute(folder.empty() ? "." : folder), ignored);
    std::vector<PageText> renamed(pages.begin(), pages.end());
    for (PageText& page : renamed) {
        const fs::path whole = fs::absolute(page.file.empty() ? "." : page.file);
        const fs::path itsFolder = fs::weakly_canonical(whole.parent_path(), ignored);
        page.file =
            page.bareImageName
                ? whole.filename()
                : ((itsFolder.empty() ? whole.parent_path() : itsFolder) / whole.filename()).lexically_proximate(base);
    }
    return renamed;
}

void gatherIntoTree(const FileFeed& feed, const std::filesystem::path& folder,
                    const std::vector<std::filesystem::path>& scans, const OutputRules& rules, const Progress& progress)
{
    OutputTree tree(commonFolder(scans), folder, rules.format);
    Omissions omissions;
    feed([&](std::span<const PageText> pages, const Progress& within) {
        within.step(0, pages.size());
        const std::filesystem::path output = tree.outputOf(pages.front().file);
        if (isPdf(rules.format))
            refuseToOverwrite(output, scans);
        omissions.attempt([&] { writeScanOutput(pages, output, rules, {progress.stop, {}, progress.warn}); });
    });
    omissions.throwIfAny();
}

void writeOutput(std::span<const PageText> pages, const std::filesystem::path& file, const OutputRules& rules,
                 const Progress& progress)
{
    if (isPdf(rules.format) && !pages.empty())
        return gatherIntoPdf(feedOf(pages, progress), file, rules, progress);
    const std::string document = exportedDocument(rules.format, pages, progress, file.parent_path());
    OutputFile output(file);
    output.append(document);
    output.commit(progress, rules.mayBeEdited);
}

} // namespace midashi
