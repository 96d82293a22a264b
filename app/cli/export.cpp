#include "app/cli/output.h"
#include "core/io/project_file.h"

namespace midashi::cli {

void addExport(CLI::App& parent)
{
    const auto output = std::make_shared<Output>();
    const auto project = std::make_shared<std::filesystem::path>();
    CLI::App& command = *parent.add_subcommand("export", "Export a project's text, with its corrections");
    command.add_option("project", *project, "A project saved from the window")
        ->required()
        ->type_name("PROJECT.midashi");
    output->addFormatOption(command);
    output->addPathOption(command, "A file, or a folder for one file a scan (default: standard output)");
    command.callback([output, project, &command] {
        output->followExtension(command);
        const std::vector<PageText> pages = pagesToExport(loadProject(*project).project, output->format);
        if (pages.empty() && output->format == Format::GroundTruth)
            throw std::runtime_error(project->string() + ": no line is confirmed");
        if (pages.empty())
            throw std::runtime_error(project->string() + (output->format == Format::Fields
                                                              ? ": no form or title page has been read"
                                                              : ": no scan has been read"));
        refuseToOverwrite(output->path, std::array{*project});
        output->write(pages);
    });
}

} // namespace midashi::cli
