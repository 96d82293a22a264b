#include "app/cli/commands.h"
#include "core/io/ocr_import.h"
#include "core/io/project_store.h"

#include <iostream>

namespace midashi::cli {
namespace {

struct ImportArguments {
    std::vector<std::filesystem::path> documents;
    std::filesystem::path project;
};

/// Returns whether every document was imported.
bool runImport(const ImportArguments& arguments)
{
    ProjectStore store(arguments.project, ProjectStore::Opening::OrCreate);
    bool all = true;
    for (const std::filesystem::path& document : arguments.documents) {
        try {
            for (const Scan& scan : importScans(document, printingProgress())) {
                if (!scan.fingerprint)
                    std::cerr << "midashi-cli: " << document.string() << ": its image " << scan.file.string()
                              << " was not found; relink it in the window\n";
                store.update({&scan, 1}, adoptImport);
            }
        } catch (const FileError& error) {
            complain(error);
            all = false;
        }
    }
    return all;
}

} // namespace

void addImport(CLI::App& parent)
{
    const auto arguments = std::make_shared<ImportArguments>();
    CLI::App& command = *parent.add_subcommand("import", "Take another program's text into a project, to correct it");
    command.add_option("documents", arguments->documents, "ALTO, PAGE or NDLOCR files")
        ->required()
        ->type_name("FILE.xml");
    command.add_option("-o,--output", arguments->project, "The project, which is made if it is not there")
        ->required()
        ->type_name("PROJECT.midashi");
    command.callback([arguments] {
        if (!runImport(*arguments))
            throw CLI::RuntimeError(SomeFileFailed);
    });
}

} // namespace midashi::cli
