#include "app/cli/read.h"
#include "core/forms/form_file.h"
#include "core/io/export/records.h"
#include "core/io/scan_file.h"
#include "core/pipeline/pipeline.h"
#include "core/support/files.h"

#include <iostream>

namespace midashi::cli {
namespace {

struct RegisterArguments {
    std::filesystem::path blank;
    std::filesystem::path output;
    int page = 1;
    std::optional<Rotation> rotation;
    Format format = Format::Text;
    KnowledgeSources sources{.mode = Mode::Form};
};

void runRegister(const RegisterArguments& arguments)
{
    const cv::Mat blank = loadImage(arguments.blank, arguments.page - 1);
    const Registration registration = registerTurnedForm(blank, arguments.rotation, loadKnowledge(arguments.sources));
    const Form& form = registration.form;
    if (form.frames.empty())
        throw FileError(arguments.blank, Cause::NoTable);
    makeFolder(std::filesystem::absolute(arguments.output).parent_path());
    backUpForm(arguments.output);
    saveForm(form, arguments.output);
    if (arguments.format == Format::JsonLines) {
        std::cout << jsonRecord(registration, arguments.blank, blank.size());
        return;
    }
    const std::vector<std::size_t> fields = form.fields();
    const std::vector<std::string> names = form.fieldNames();
    for (std::size_t i = 0; i < fields.size(); ++i)
        std::cout << nameOf(form.frames[fields[i]].kind) << '\t' << names[i] << '\n';
}

void addRegister(CLI::App& parent)
{
    const auto arguments = std::make_shared<RegisterArguments>();
    CLI::App& command = *parent.add_subcommand("register", "Work out the fields and labels of an unfilled form");
    command.add_option("blank", arguments->blank, "A scan of the unfilled form")->required()->type_name("BLANK");
    command.add_option("-o,--output", arguments->output, "The form file to write")->required()->type_name("FORM.mform");
    command.add_option("--page", arguments->page, "The page of a PDF or TIFF (default: 1)")
        ->check(CLI::Range(1, MaxPages));
    addChoice(command, "--format", arguments->format,
              Names<Format>{{"txt", Format::Text}, {"jsonl", Format::JsonLines}},
              "How the fields are listed (default: txt)");
    addRotateOption(command, arguments->rotation);
    addFiles(command, "--dict", arguments->sources.dictionaries, "Use this dictionary too");
    addFiles(command, "--vocabulary", arguments->sources.vocabularies, "More labels, with their kinds and word lists");
    command.callback([arguments] {
        try {
            runRegister(*arguments);
        } catch (const FileError& error) {
            if (arguments->format == Format::JsonLines)
                std::cout << jsonRecord(error, arguments->blank);
            throw;
        }
    });
}

void addFormRead(CLI::App& parent)
{
    const auto arguments = std::make_shared<ReadArguments>();
    arguments->batch.sources.mode = Mode::Form;
    arguments->output.format = Format::Fields;
    CLI::App& command = *parent.add_subcommand("read", "Read filled forms, one row each");
    addChoice(command, "--format", arguments->output.format,
              Names<Format>{{"csv", Format::Fields}, {"jsonl", Format::JsonLines}}, "The output format (default: csv)");
    addFormOptions(command, arguments->batch)->required();
    addCommonOptions(command, arguments->batch);
    addReading(command, arguments);
}

} // namespace

void addForm(CLI::App& parent)
{
    CLI::App& form = *parent.add_subcommand("form", "Register and read ruled forms")->require_subcommand(1);
    addRegister(form);
    addFormRead(form);
}

} // namespace midashi::cli
