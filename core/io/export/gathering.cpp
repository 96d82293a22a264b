#include "core/io/export/gathering.h"

#include "core/io/export/output_tree.h"
#include "core/io/pdf/searchable_pdf.h"
#include "core/support/files.h"

namespace midashi {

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

void gatherIntoPdf(const FileFeed& feed, Format format, const std::filesystem::path& target,
                   const std::function<void()>& check)
{
    DraftFile file(target);
    SearchablePdf pdf(file.folder(), format == Format::ArchivalPdf);
    Omissions omissions;
    feed([&](std::span<const PageText> pages, const Progress& progress) {
        omissions.attempt([&] { pdf.add(pages, progress); });
    });
    if (!pdf.isEmpty()) {
        pdf.write([&](std::string_view piece) {
            check();
            file.append(piece);
        });
        file.commit();
    }
    omissions.throwIfAny();
}

void gatherIntoTree(const FileFeed& feed, Format format, const std::filesystem::path& folder,
                    const std::vector<std::filesystem::path>& scans)
{
    OutputTree tree(commonFolder(scans), folder, format);
    Omissions omissions;
    feed([&](std::span<const PageText> pages, const Progress& progress) {
        progress.step(0, pages.size());
        if (isPdf(format))
            refuseToOverwrite(tree.outputOf(pages.front().file), scans);
        omissions.attempt([&] { tree.write(pages); });
    });
    omissions.throwIfAny();
}

} // namespace midashi
