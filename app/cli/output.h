#pragma once

#include "app/cli/commands.h"
#include "core/io/export/exporter.h"

#include <iostream>

namespace midashi::cli {

/// --format and -o, which `read` and `export` share.
struct Output {
    Format format = Format::Text;
    /// Empty for standard output.
    std::filesystem::path path;

    /// Whether to write a project file instead of an export format.
    bool project = false;

    void addFormatOption(CLI::App& command, bool orProject = false)
    {
        Names<std::pair<Format, bool>> choices;
        for (const auto& [name, each] : namesOf(Format{}))
            choices[name] = {each, false};
        if (orProject)
            choices["project"] = {Format::Text, true};
        addChoice(
            command, "--format", choices,
            [this](std::pair<Format, bool> chosen) { std::tie(format, project) = chosen; },
            "The output format (default: that of the output's extension, or txt)");
    }

    void addPathOption(CLI::App& command, const std::string& help)
    {
        command.add_option("-o,--output", path, help)->type_name("PATH");
    }

    /// Without --format, -o a.csv means CSV.
    void followExtension(const CLI::App& command, const std::vector<Format>& formats = {Format::JsonLines, Format::Csv,
                                                                                        Format::Hocr, Format::Pdf})
    {
        if (const auto named = std::ranges::find(formats, path.extension().string(), extensionOf);
            command.count("--format") == 0 && named != formats.end())
            format = *named;
    }

    void checkRoomFor(std::size_t pageCount) const
    {
        if (path.empty() && needsFolder(format, pageCount))
            throw CLI::ValidationError("--format " + nameOf(format),
                                       "writes several files here; name a folder with -o");
    }

    void write(std::span<const PageText> pages, const Progress& progress = {}) const
    {
        checkRoomFor(pages.size());
        if (path.empty())
            std::cout << exportedDocument(format, pages, progress);
        else
            exportPages(format, pages, path, progress);
    }
};

} // namespace midashi::cli
