#include "app/cli/commands.h"
#include "core/io/export/records.h"
#include "core/io/project_pages.h"
#include "core/io/project_store.h"
#include "core/io/resources.h"
#include "core/io/text_search.h"
#include "core/support/warning.h"

#include <iostream>

namespace midashi::cli {
namespace {

struct FindArguments {
    std::filesystem::path project;
    std::string text;
    bool json = false;
    bool exact = false;
};

/// Replaces tabs and line ends with Unicode control pictures, as in tables. Other bytes are kept, in whatever encoding.
std::string asColumn(std::string text)
{
    for (const auto& [control, sign] : {std::pair('\t', "␉"), {'\n', "␊"}, {'\r', "␍"}})
        for (std::size_t at = 0; (at = text.find(control, at)) != std::string::npos;)
            text.replace(at, 1, sign);
    return text;
}

/// Returns whether every scan was searched.
bool runFind(const FindArguments& arguments)
{
    const Project project = ProjectStore(arguments.project, ProjectStore::Opening::ToRead).project();
    bool complete = true;
    const Progress progress{.warn = [&](const Warning& warning) {
        tell(warning);
        complete = false;
    }};
    for (const Occurrence& hit : findText(arguments.text, project, *loadBuiltInLanguage(), SIZE_MAX, progress)) {
        if (arguments.exact && !hit.exact)
            continue;
        const cv::Rect box = boxOnGrid(hit);
        if (arguments.json)
            std::cout << jsonRecord(hit, box);
        else
            std::cout << asColumn(hit.scan->file) << '\t' << hit.scan->page + 1 << '\t' << box.x << ',' << box.y << ','
                      << box.width << ',' << box.height << '\t'
                      << asColumn(hit.before + '[' + hit.text + ']' + hit.after) << '\n';
    }
    return complete;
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
    command.callback([arguments] {
        if (!runFind(*arguments))
            throw CLI::RuntimeError(SomeFileFailed);
    });
}

} // namespace midashi::cli
