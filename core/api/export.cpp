#include "core/api/conversions.h"
#include "core/io/resources.h"

namespace midashi::api {
namespace {

std::vector<PageText> textsOf(std::span<const Page> pages, const ExportOptions& options)
{
    const PageOptions chosen = pageOptionsOf(options);
    std::vector<PageText> texts;
    for (const Page& page : pages)
        chosen.applyTo(texts.emplace_back(page.data().text));
    return texts;
}

} // namespace

PageOptions pageOptionsOf(const ExportOptions& options)
{
    if (options.kanji != "printed" && options.kanji != "new")
        throw std::invalid_argument("no such choice of kanji: " + options.kanji);
    return {options.kanji == "new" ? loadBuiltInLanguage() : nullptr, options.bareImageNames};
}

ExportReport reportOf(const std::function<void(const Progress&)>& exportWith)
{
    return withPublicErrors([&] {
        ExportReport report;
        try {
            exportWith({.warn = [&](const Warning& warning) { report.warnings.push_back(warning.message()); }});
        } catch (const IncompleteExport& incomplete) {
            for (const midashi::FileError& error : incomplete.leftOut())
                report.leftOut.emplace_back(error.what());
        }
        return report;
    });
}

ExportReport exportPages(std::span<const Page> pages, const std::string& format, const std::filesystem::path& target,
                         const ExportOptions& options)
{
    return reportOf([&](const Progress& progress) {
        midashi::exportPages(choiceNamed<Format>(format, "format"), textsOf(pages, options), target, progress);
    });
}

std::string exportedDocument(std::span<const Page> pages, const std::string& format, const ExportOptions& options)
{
    return withPublicErrors(
        [&] { return midashi::exportedDocument(choiceNamed<Format>(format, "format"), textsOf(pages, options)); });
}

} // namespace midashi::api
