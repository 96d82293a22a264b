#include "app/cli/batch.h"
#include "app/cli/output.h"
#include "core/io/export/records.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"

#include <iostream>
#include <sstream>

namespace midashi::cli {
namespace {

namespace fs = std::filesystem;

struct ReadArguments {
    BatchOptions batch;
    Output output;
    std::vector<fs::path> inputs;
};

bool stream(const std::vector<fs::path>& files, const ReadArguments& arguments, std::ostream& out)
{
    std::string header = streamHeader(arguments.output.format);
    return readFiles(files, arguments.batch, [&](const FileResult& result) {
        out << std::exchange(header, {});
        for (const PageText& page : result.pages)
            out << streamRecord(arguments.output.format, page);
        if (result.error && arguments.output.format == Format::JsonLines)
            out << jsonRecord(*result.error, result.file);
        out.flush();
    });
}

bool streamToFile(const std::vector<fs::path>& files, const ReadArguments& arguments)
{
    std::ostringstream document;
    const bool allRead = stream(files, arguments, document);
    // An earlier result is worth more than an empty file.
    if (document.view() != streamHeader(arguments.output.format))
        writeFileAtomically(arguments.output.path, document.view());
    return allRead;
}

bool gatherAndExport(const std::vector<fs::path>& files, const ReadArguments& arguments)
{
    arguments.output.checkRoomFor(files.size());
    std::vector<PageText> pages;
    const bool allRead = readFiles(
        files, arguments.batch, [&](FileResult result) { std::ranges::move(result.pages, std::back_inserter(pages)); });
    if (!pages.empty())
        arguments.output.write(pages);
    return allRead;
}

bool runRead(const ReadArguments& arguments)
{
    const std::vector<fs::path> files = listScans(arguments.inputs);
    if (files.empty())
        throw FileError(arguments.inputs.front(), Cause::NoScans);
    refuseToOverwrite(arguments.output.path, files);
    if (isStreamed(arguments.output.format) && arguments.output.path.empty())
        return stream(files, arguments, std::cout);
    if (isStreamed(arguments.output.format) && !namesFolder(arguments.output.path))
        return streamToFile(files, arguments);
    return gatherAndExport(files, arguments);
}

} // namespace

void addRead(CLI::App& parent)
{
    const auto arguments = std::make_shared<ReadArguments>();
    CLI::App& command = *parent.add_subcommand("read", "Read scans");
    command.add_option("inputs", arguments->inputs, "Images, PDFs, or folders of them")
        ->required()
        ->type_name("FILE|FOLDER");
    addBatchOptions(command, arguments->batch);
    arguments->output.addOptions(command);
    command.callback([arguments] {
        if (!runRead(*arguments))
            throw CLI::RuntimeError(SomeFileFailed);
    });
}

} // namespace midashi::cli
