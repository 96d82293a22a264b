#include "app/cli/read.h"

#include "app/cli/project_output.h"
#include "app/cli/terminal.h"
#include "core/forms/form_file.h"
#include "core/io/export/folder_output.h"
#include "core/io/export/output_file.h"
#include "core/io/export/records.h"
#include "core/io/file_list.h"
#include "core/io/project_file.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"

#include <iostream>

namespace midashi::cli {
namespace {

namespace fs = std::filesystem;

bool stream(const std::vector<fs::path>& files, const ReadArguments& arguments,
            const std::function<void(const std::string&)>& write)
{
    const Format format = arguments.output.format;
    const Batch batch(arguments.batch);
    const std::vector<std::string> columns = batch.fieldNames();
    std::string text = streamHeader(format, columns);
    return batch.read(files, [&](const FileResult& result) {
        text += streamRecords(format, result.pages, columns);
        if (result.error && format == Format::JsonLines)
            text += jsonRecord(*result.error, result.file);
        if (!result.pages.empty() || format == Format::JsonLines)
            write(std::exchange(text, {}));
    });
}

bool streamToFile(const std::vector<fs::path>& files, const ReadArguments& arguments)
{
    OutputFile file(arguments.output.path);
    bool written = false;
    const bool allRead = stream(files, arguments, [&](const std::string& text) {
        file.append(text);
        written = true;
    });
    // Do not replace an earlier result with an empty file.
    if (written)
        file.commit(printingProgress());
    return allRead;
}

/// Each file's pages go into the document as soon as they are read, and are then freed.
bool streamToDocument(const std::vector<fs::path>& files, const ReadArguments& arguments)
{
    bool allRead = false;
    const auto feed = [&](const FileSink& sink) {
        allRead = Batch(arguments.batch).read(files, [&](const FileResult& result) {
            if (!result.pages.empty())
                sink(result.pages, {});
        });
    };
    const fs::path& target = arguments.output.path;
    if (isPdf(arguments.output.format))
        gatherIntoPdf(feed, target.empty() ? "/dev/stdout" : target, {arguments.output.format}, printingProgress(),
                      throwIfInterrupted);
    else
        gatherIntoDocument(feed, target, {arguments.output.format}, printingProgress());
    return allRead;
}

bool gatherAndExport(const std::vector<fs::path>& files, const ReadArguments& arguments)
{
    arguments.output.checkRoomFor(files.size());
    std::vector<PageText> pages;
    const bool allRead = Batch(arguments.batch).read(files, [&](FileResult result) {
        std::ranges::move(result.pages, std::back_inserter(pages));
    });
    if (!pages.empty())
        arguments.output.write(pages,
                               {{}, [](std::size_t /*done*/, std::size_t /*total*/) { throwIfInterrupted(); }, tell});
    return allRead;
}

/// A scan's output appears only once all its pages are read, so whatever exists is complete.
bool writeEach(std::vector<fs::path> files, const fs::path& root, const ReadArguments& arguments)
{
    OutputTree tree(root, arguments.output.path, arguments.output.format);
    for (const fs::path& file : files)
        if (!tree.holds(file))
            throw CLI::ValidationError("--root", file.string() + " is not inside " + root.string());
    std::error_code missing;
    if (arguments.skipExisting && isPdf(arguments.output.format) &&
        fs::equivalent(root, arguments.output.path, missing))
        throw CLI::ValidationError("--skip-existing", "cannot tell searchable PDFs from scans in one folder");
    std::set<fs::path> mayBeEdited;
    if (arguments.skipExisting)
        std::erase_if(files, [&](const fs::path& file) {
            const OutputState state = stateOfOutput(tree.outputOf(file), file);
            if (state == OutputState::Older)
                mayBeEdited.insert(file);
            return state == OutputState::Current;
        });
    bool allWritten = true;
    const auto write = [&](const FileResult& result) {
        if (result.error)
            return;
        try {
            const fs::path output = tree.outputOf(result.file);
            writeScanOutput(result.pages, output, {arguments.output.format, {}, mayBeEdited.contains(result.file)},
                            printingProgress());
            recordSource(output, *result.pages.front().fingerprint);
        } catch (const FileError& error) {
            complain(error);
            allWritten = false;
        }
    };
    return files.empty() || (Batch(arguments.batch).read(files, write) && allWritten);
}

void spareOtherInputs(const ReadArguments& arguments)
{
    const KnowledgeSources& sources = arguments.batch.sources;
    for (const std::vector<fs::path>& files : {sources.dictionaries,
                                               sources.wordLists,
                                               sources.layouts,
                                               listForms(sources.forms),
                                               sources.vocabularies,
                                               {sources.model, arguments.list}})
        refuseToOverwrite(arguments.output.path, files);
}

bool runRead(const ReadArguments& arguments)
{
    const Output& output = arguments.output;
    if (output.project && (output.path.empty() || namesFolder(output.path)))
        throw CLI::ValidationError("--format project", "needs a file, such as -o archive.midashi");
    if (arguments.batch.read.trace && (output.project || output.format != Format::JsonLines))
        throw CLI::ValidationError("--evidence", "needs --format jsonl");
    const bool intoFolder = !output.path.empty() && output.format != Format::GroundTruth && namesFolder(output.path);
    if (arguments.inputs.empty() && arguments.list.empty())
        throw CLI::RequiredError("A file, a folder or --files-from");
    if (((arguments.skipExisting && !output.project) || !arguments.root.empty()) && !intoFolder)
        throw CLI::ValidationError(arguments.skipExisting ? "--skip-existing" : "--root",
                                   "needs a folder as output, such as -o text/");
    std::vector<fs::path> inputs = arguments.inputs;
    if (!arguments.list.empty())
        std::ranges::move(readFileList(arguments.list), std::back_inserter(inputs));
    // Skip the output folder, so that searchable PDFs from an earlier run are not taken as scans.
    const auto [files, passedOver] = findScans(inputs, intoFolder ? output.path : fs::path());
    // An empty list is not an error: one machine's share of an archive may be empty.
    if (inputs.empty())
        return true;
    if (files.empty())
        throw FileError(inputs.front(), Cause::NoScans);
    if (passedOver > 0)
        std::cerr << "midashi-cli: passed over " << passedOver
                  << (passedOver == 1 ? " file that is no image or PDF\n" : " files that are no images or PDFs\n");
    spareOtherInputs(arguments);
    refuseToOverwrite(output.path, files);
    if (output.project)
        return readIntoProject(files, arguments);
    if (intoFolder ||
        (needsFolder(output.format, files.size()) && output.format == Format::Page && !output.path.empty()))
        return writeEach(files, arguments.root.empty() ? commonFolder(inputs) : arguments.root, arguments);
    if (isPdf(output.format) || isGathered(output.format))
        return streamToDocument(files, arguments);
    if (!isStreamed(output.format))
        return gatherAndExport(files, arguments);
    if (!output.path.empty())
        return streamToFile(files, arguments);
    return stream(files, arguments, [](const std::string& text) { std::cout << text << std::flush; });
}

} // namespace

void addReading(CLI::App& command, const std::shared_ptr<ReadArguments>& arguments)
{
    command.add_option("inputs", arguments->inputs, "Images, PDFs, or folders of them")->type_name("FILE|FOLDER");
    command
        .add_option("--files-from", arguments->list,
                    "Also read the files listed here, one a line; - for standard input")
        ->type_name("LIST");
    arguments->output.addPathOption(command, "A file, or a folder for one file a scan (default: standard output)");
    command
        .add_option("--root", arguments->root,
                    "The folder whose tree the output folder repeats (default: the one that holds all inputs)")
        ->type_name("FOLDER");
    command.add_flag("--skip-existing", arguments->skipExisting,
                     "Leave out the scans whose output is there, unless the image has changed");
    command.callback([arguments, &command] {
        if (arguments->output.format == Format::Fields)
            arguments->output.followExtension(command, {Format::JsonLines});
        else
            arguments->output.followExtension(command);
        // Writing text to a project's path would destroy the project.
        if (command.count("--format") == 0 && arguments->output.path.extension() == ProjectExtension)
            arguments->output.project = true;
        arguments->batch.pages = arguments->output.pageOptions();
        if (!runRead(*arguments))
            throw CLI::RuntimeError(SomeFileFailed);
    });
}

void addRead(CLI::App& parent)
{
    const auto arguments = std::make_shared<ReadArguments>();
    CLI::App& command = *parent.add_subcommand("read", "Read scans");
    addBatchOptions(command, arguments->batch);
    arguments->output.addFormatOption(command, true);
    addReading(command, arguments);
}

} // namespace midashi::cli
