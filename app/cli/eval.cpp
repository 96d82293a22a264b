#include "app/cli/batch.h"
#include "core/io/file_names.h"
#include "core/io/score.h"
#include "core/io/truth.h"

#include <iomanip>
#include <iostream>

namespace midashi::cli {
namespace {

struct EvalArguments {
    BatchOptions batch;
    std::filesystem::path table;
    bool listErrors = false;
    bool calibration = false;
};

std::string onOneLine(std::string text)
{
    for (std::size_t at = 0; (at = text.find('\n', at)) != std::string::npos;)
        text.replace(at, 1, TruthLineSeparator);
    return text;
}

void printCalibration(const Score& score)
{
    std::cout << "confidence\tcharacters\tmean confidence %\tright %\n";
    for (const auto& [name, range] : std::map<std::string, cv::Vec2f>{
             {"0-50", {0, 0.5F}}, {"50-90", {0.5F, 0.9F}}, {"90-99", {0.9F, 0.99F}}, {"99-100", {0.99F, 2}}}) {
        cv::Vec3d sums;
        for (const Score::Verdict& verdict : score.verdicts)
            if (verdict.confidence >= range[0] && verdict.confidence < range[1])
                sums += cv::Vec3d(1, verdict.confidence, verdict.right ? 1 : 0);
        if (sums[0] > 0)
            std::cout << name << '\t' << std::lround(sums[0]) << '\t' << 100 * sums[1] / sums[0] << '\t'
                      << 100 * sums[2] / sums[0] << '\n';
    }
    std::cout << "The least sure 5 % hold " << score.percentFoundAmongLeastSure(0.05)
              << " % of the misread characters.\nWith omissions, they hold "
              << score.percentOfErrorsAmongLeastSure(0.05) << " % of the errors.\n";
}

void runEval(const EvalArguments& arguments)
{
    const std::vector<TruthRow> rows = readTruth(arguments.table);
    std::vector<std::filesystem::path> files;
    files.reserve(rows.size());
    for (const TruthRow& row : rows)
        files.push_back(row.file);
    Score score;
    const bool allRead = Batch(arguments.batch).read(files, [&](const FileResult& result) {
        std::vector<Line> answer;
        for (const PageText& page : result.pages)
            std::ranges::copy(page.lines(), std::back_inserter(answer));
        const TruthRow& row = rows[score.images];
        if (!score.add(row.text, answer) && arguments.listErrors)
            std::cout << readableName(row.file.filename()) << '\t' << onOneLine(row.text) << '\t'
                      << onOneLine(textOf(answer)) << '\n';
    });
    std::cout << std::fixed << std::setprecision(1) << score.images << " images, " << score.characters
              << " characters: " << score.percentCharacters() << " % of characters right, " << score.percentExact()
              << " % of images exact\n";
    if (score.falseCharacters > 0 || score.characters == 0)
        std::cout << score.falseCharacters << " characters were read in images without text\n";
    if (arguments.calibration)
        printCalibration(score);
    if (!allRead)
        throw CLI::RuntimeError(SomeFileFailed);
}

} // namespace

void addEval(CLI::App& parent)
{
    const auto arguments = std::make_shared<EvalArguments>();
    CLI::App& command = *parent.add_subcommand("eval", "Measure accuracy on labelled images");
    command.add_option("truth", arguments->table, "A table with the columns file and text")
        ->required()
        ->type_name("TRUTH.tsv");
    command.add_flag("--errors", arguments->listErrors, "List every misread image");
    command.add_flag("--calibration", arguments->calibration, "Compare confidence with the share that is right");
    addBatchOptions(command, arguments->batch);
    command.callback([arguments] { runEval(*arguments); });
}

} // namespace midashi::cli
