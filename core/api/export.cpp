#include "core/api/conversions.h"

namespace midashi::api {
namespace {

std::vector<PageText> textsOf(std::span<const Page> pages)
{
    std::vector<PageText> texts;
    for (const Page& page : pages)
        texts.push_back(page.data().text);
    return texts;
}

} // namespace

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

ExportReport exportPages(std::span<const Page> pages, const std::string& format, const std::filesystem::path& target)
{
    return reportOf([&](const Progress& progress) {
        midashi::exportPages(choiceNamed<Format>(format, "format"), textsOf(pages), target, progress);
    });
}

std::string exportedDocument(std::span<const Page> pages, const std::string& format)
{
    return withPublicErrors(
        [&] { return midashi::exportedDocument(choiceNamed<Format>(format, "format"), textsOf(pages)); });
}

} // namespace midashi::api
