#include "app/cli/commands.h"
#include "core/io/export/records.h"
#include "core/io/project_store.h"
#include "core/io/resources.h"
#include "core/io/text_search.h"

#include <iostream>

namespace midashi::cli {
namespace {

struct FindArguments {
    std::filesystem::path project;
    std::string text;
    bool json = false;
    bool exact = false;
};

/// As exports count it.
cv::Rect boxOnGrid(const Occurrence& hit)
{
    const Scan& scan = *hit.scan;
    const PageText page =
        turned({.size = scan.size, .blocks = {{{.characters = {{hit.text, hit.box()}}}}}}, -scan.turn());
    return (scan.grid ? onGrid(page, *scan.grid) : page).blocks.front().front().box();
}

void runFind(const FindArguments& arguments)
{
    const Project project = ProjectStore(arguments.project, ProjectStore::Opening::ToRead).project();
    for (const Occurrence& hit : findText(arguments.text, project, *loadBuiltInLanguage())) {
        if (arguments.exact && !hit.exact)
            continue;
        const cv::Rect box = boxOnGrid(hit);
        if (arguments.json)
            std::cout << jsonRecord(hit, box);
        else
            std::cout << hit.scan->file.string() << '\t' << hit.scan->page + 1 << '\t' << box.x << ',' << box.y << ','
                      << box.width << ',' << box.height << '\t' << hit.before << '[' << hit.text << ']' << hit.after
                      << '\n';
    }
}

} // namespace

void addFind(CLI::App& parent)
{
    const auto arguments = std::make_shared<FindArguments>();
    CLI::App& command = *parent.add_subcommand("find", "Search a project, also where the text was misread");
    command.add_option("project", arguments->project, "A project")->required()->type_name("PROJECT.midashi");
    command.add_option("text", arguments->text, "What to look for")->required();
    addChoice(command, "--format", arguments->json, std::map<std::string, bool>{{"txt", false}, {"jsonl", true}},
              "One hit a line (default: txt)");
    command.add_flag("--exact", arguments->exact, "Only where the text was read so");
    command.callback([arguments] { runFind(*arguments); });
}

} // namespace midashi::cli
