#include "core/io/export/gathering.h"

#include "core/io/export/folder_output.h"
#include "core/io/export/output_file.h"
#include "core/io/pdf/searchable_pdf.h"

namespace midashi {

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
