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

    void addOptions(CLI::App& command)
    {
        addChoice(command, "--format", format, namesOf(Format{}), "The output format (default: txt)");
        command.add_option("-o,--output", path, "A file, or a folder for one file a page (default: standard output)")
            ->type_name("PATH");
    }

    void checkRoomFor(std::size_t pageCount) const
    {
        if (path.empty() && needsFolder(format, pageCount))
            throw CLI::ValidationError("--format " + nameOf(format),
                                       "writes several files here; name a folder with -o");
    }

    void write(std::span<const PageText> pages) const
    {
        checkRoomFor(pages.size());
        if (path.empty())
            std::cout << exportedDocument(format, pages);
        else
            exportPages(format, pages, path);
    }
};

} // namespace midashi::cli
