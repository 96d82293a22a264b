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

    void addFormatOption(CLI::App& command)
    {
        addChoice(command, "--format", format, namesOf(Format{}), "The output format (default: txt)");
    }

    void addPathOption(CLI::App& command, const std::string& help)
    {
        command.add_option("-o,--output", path, help)->type_name("PATH");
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
