#include "app/cli/commands.h"
#include "core/io/project_merge.h"

namespace midashi::cli {
namespace {

struct MergeArguments {
    std::filesystem::path project;
    std::vector<std::filesystem::path> others;
};

/// Returns whether nothing was left out.
bool runMerge(const MergeArguments& arguments)
{
    // All are opened first, so that a wrong name changes nothing.
    std::vector<std::unique_ptr<ProjectStore>> others;
    for (const std::filesystem::path& path : arguments.others) {
        if (std::error_code missing; std::filesystem::equivalent(path, arguments.project, missing))
            throw CLI::ValidationError(path.string(), "cannot be merged into itself");
        others.push_back(std::make_unique<ProjectStore>(path, ProjectStore::Opening::ToRead));
    }
    ProjectStore store(arguments.project, ProjectStore::Opening::OrCreate);
    bool all = true;
    for (const std::unique_ptr<ProjectStore>& other : others) {
        for (const FileError& error : mergeInto(store, other->project(), printingProgress())) {
            complain(error);
            all = false;
        }
    }
    return all;
}

} // namespace

void addMerge(CLI::App& parent)
{
    const auto arguments = std::make_shared<MergeArguments>();
    CLI::App& command = *parent.add_subcommand("merge", "Join projects, and keep the corrections of all");
    command
        .add_option("project", arguments->project,
                    "The project that takes the others in; it is made if it is not there")
        ->required()
        ->type_name("PROJECT.midashi");
    command.add_option("others", arguments->others, "The other projects, which stay as they are")
        ->required()
        ->type_name("OTHER.midashi");
    command.callback([arguments] {
        if (!runMerge(*arguments))
            throw CLI::RuntimeError(SomeFileFailed);
    });
}

} // namespace midashi::cli
