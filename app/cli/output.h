#pragma once

#include "app/cli/commands.h"
#include "core/io/export/exporter.h"
#include "core/io/export/page_options.h"
#include "core/io/resources.h"

#include <iostream>

namespace midashi::cli {

/// --format and -o, which `read` and `export` share.
struct Output {
    Format format = Format::Text;
    /// Empty for standard output.
    std::filesystem::path path;

    /// Whether to write a project file instead of an export format.
    bool project = false;
    bool newKanji = false;
    bool bareImageNames = false;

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
        addChoice(command, "--kanji", newKanji, Names<bool>{{"printed", false}, {"new", true}},
                  "Give old forms of kanji as they are printed (default), or as today's");
        command.add_flag("--bare-image-names", bareImageNames,
                         "In ALTO, PAGE and hOCR, name the images without their folders, for eScriptorium");
    }

    PageOptions pageOptions() const
    {
        if (newKanji && (project || format == Format::GroundTruth))
            throw CLI::ValidationError("--kanji new",
                                       "is not for projects and ground truth, which keep the printed forms");
        return {newKanji ? loadBuiltInLanguage() : nullptr, bareImageNames};
    }

    void addPathOption(CLI::App& command, const std::string& help)
    {
        command.add_option("-o,--output", path, help)->type_name("PATH");
    }

    /// Without --format, -o a.csv means CSV.
    void followExtension(const CLI::App& command, const std::vector<Format>& formats = {
                                                      Format::JsonLines, Format::Csv, Format::Hocr, Format::Pdf,
                                                      Format::Markdown, Format::Word, Format::Excel})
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
