#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "core/io/resources.h"
#include "core/io/training/training.h"
#include "core/io/training/truth_lines.h"
#include "core/network/line_model.h"
#include "core/support/unicode.h"

#include <iomanip>
#include <iostream>

namespace midashi::cli {
namespace {

struct TrainArguments {
    std::vector<std::filesystem::path> truths;
    std::filesystem::path start;
    bool handwriting = false;
    TrainingOptions options;
};

void printReport(const TrainingReport& report)
{
    const auto percent = [&](std::size_t errors) {
        return 100 * static_cast<double>(errors) / static_cast<double>(std::max<std::size_t>(report.characters, 1));
    };
    std::cout << "Trained the " << nameOfReader(report.reader) << " reader on " << report.trainedLines << " lines.\n";
    if (report.unusedLines > 0)
        std::cout << report.unusedLines
                  << " lines were not used: they are for another reader, or do not fit their text.\n";
    if (!report.newCharacters.empty())
        std::cout << "New characters: " << toUtf8(report.newCharacters) << '\n';
    std::cout << std::fixed << std::setprecision(1) << report.heldBackLines << " lines with " << report.characters
              << " characters were held back: " << report.errorsBefore << " errors before ("
              << percent(report.errorsBefore) << " %), " << report.errorsAfter << " after ("
              << percent(report.errorsAfter) << " %).\n";
}

void runTrain(const TrainArguments& arguments)
{
    const std::filesystem::path& output = arguments.options.output;
    if (output.extension() != ReaderExtension)
        throw CLI::ValidationError("--output", "must end in .mreader");
    Knowledge knowledge = loadKnowledge({.mode = Mode::Auto, .builtInDictionary = false, .model = arguments.start});
    if (arguments.handwriting)
        knowledge = withLineModel<HandwritingModel>(std::move(knowledge));
    deferInterrupts();
    const Progress gathering{{}, [](std::size_t /*done*/, std::size_t /*total*/) { throwIfInterrupted(); }, tell};
    std::vector<TrueLine> lines;
    for (const std::filesystem::path& truth : arguments.truths)
        std::ranges::move(readTrueLines(truth, knowledge, gathering), std::back_inserter(lines));

    ProgressBar bar(1000);
    const auto show = [&](std::size_t done, std::size_t /*total*/) {
        throwIfInterrupted();
        bar.show(done);
    };
    try {
        const TrainingReport report = trainReader(lines, knowledge, arguments.options, {{}, show, tell});
        bar.hide();
        printReport(report);
        if (report.isWorse())
            throw std::runtime_error(output.string() + ": not written, because the trained reader is worse");
    } catch (const Cancelled&) {
        bar.hide();
        std::cerr << "midashi-cli: the same command resumes the training\n";
        throw;
    }
}

} // namespace

void addTrain(CLI::App& parent)
{
    const auto arguments = std::make_shared<TrainArguments>();
    CLI::App& command = *parent.add_subcommand("train", "Fine-tune a reader on your own lines; needs PyTorch");
    command
        .add_option(
            "truth", arguments->truths,
            "Tables with the columns file and text, ALTO or PAGE files (.xml), or projects with confirmed lines")
        ->required()
        ->type_name("TRUTH");
    command.add_option("-o,--output", arguments->options.output, "The trained reader, for --model")
        ->required()
        ->type_name("FILE.mreader");
    command.add_option("--model", arguments->start, "Start from this trained reader")->type_name("FILE");
    command.add_flag("--handwriting", arguments->handwriting,
                     "Train the reader of handwriting, whatever the lines look like");
    CLI::Option* minutes =
        command.add_option("--minutes", arguments->options.minutes, "How long to train (default: 20)")
            ->check(CLI::Range(0.01, 100000.0));
    command.add_option("--steps", arguments->options.steps, "Train for this many steps instead")
        ->check(CLI::Range(1, 100000000))
        ->excludes(minutes);
    command.callback([arguments] { runTrain(*arguments); });
}

} // namespace midashi::cli
