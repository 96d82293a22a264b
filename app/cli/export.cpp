#include "app/cli/output.h"
#include "core/io/project_file.h"
#include "core/io/project_store.h"

namespace midashi::cli {

void addExport(CLI::App& parent)
{
    const auto output = std::make_shared<Output>();
    const auto project = std::make_shared<std::filesystem::path>();
    CLI::App& command = *parent.add_subcommand("export", "Export a project's text, with its corrections");
    command.add_option("project", *project, "A project")->required()->type_name("PROJECT.midashi");
    output->addFormatOption(command);
    output->addPathOption(command, "A file, or a folder for one file a scan (default: standard output)");
    command.callback([output, project, &command] {
        output->followExtension(command);
        const Project stored = ProjectStore(*project, ProjectStore::Opening::ToRead).project();
        refuseToOverwrite(output->path, std::array{*project});
        if (const auto read =
                std::ssize(stored.scans) - std::ranges::count(stored.scans, Status::Unread, &Scan::status);
            read > 0)
            output->checkRoomFor(read);
        if (exportProject(stored, {.format = output->format, .pages = output->pageOptions()}, output->path,
                          printingProgress()) > 0)
            return;
        if (output->format == Format::GroundTruth)
            throw std::runtime_error(project->string() + ": no line is confirmed");
        throw std::runtime_error(project->string() + (needsFields(output->format)
                                                          ? ": no form or title page has been read"
                                                          : ": no scan has been read"));
    });
}

} // namespace midashi::cli
