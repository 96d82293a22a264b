#include "app/cli/batch.h"
#include "core/io/file_names.h"
#include "core/io/page_score.h"
#include "core/io/project_file.h"
#include "core/io/truth.h"

#include <iomanip>
#include <iostream>

namespace midashi::cli {
namespace {

struct EvalArguments {
    BatchOptions batch;
    std::vector<std::filesystem::path> truths;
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

/// Returns whether all were read, as does the next function.
bool scoreImages(const std::vector<TruthRow>& rows, const Batch& batch, const EvalArguments& arguments)
{
    std::vector<std::filesystem::path> files;
    files.reserve(rows.size());
    for (const TruthRow& row : rows)
        files.push_back(row.file);
    Score score;
    const bool allRead = batch.read(files, [&](const FileResult& result) {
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
    return allRead;
}

bool scorePages(const std::vector<PageText>& pages, const Batch& batch, const EvalArguments& arguments)
{
    std::map<std::filesystem::path, std::vector<PageText>> truthOf;
    std::vector<std::filesystem::path> files;
    for (std::vector<PageText>& ofFile : byFile(pages))
        truthOf[files.emplace_back(ofFile.front().file)] = std::move(ofFile);
    const PageSink onlyTruePages{[&](const std::filesystem::path& file, int page) {
                                     return std::ranges::count(truthOf.at(file), page, &PageText::page) > 0;
                                 },
                                 [](std::size_t /*file*/, const std::vector<Scan>& /*scans*/) {}};
    PageScore score;
    bool allFit = true;
    const auto scoreFile = [&](const FileResult& result) {
        for (const PageText& truth : truthOf.at(result.file)) {
            const auto answer = std::ranges::find(result.pages, truth.page, &PageText::page);
            const bool read = answer != result.pages.end();
            if (!read || (truth.fingerprint && truth.fingerprint != answer->fingerprint)) {
                if (read || !result.error)
                    complain(FileError(truth.file, read ? Cause::Changed : Cause::NoSuchPage));
                allFit = false;
                continue;
            }
            for (const PageScore::Mismatch& line : score.add(truth, *answer))
                if (arguments.listErrors)
                    std::cout << truth.file.filename().string() << '\t' << line.truth << '\t' << line.answer << '\n';
        }
    };
    const bool allRead = batch.read(files, scoreFile, onlyTruePages);
    if (score.pages == 0)
        return false;
    std::cout << std::fixed << std::setprecision(1) << score.pages << " pages, " << score.lines.images << " lines, "
              << score.lines.characters << " characters: " << score.lines.percentCharacters()
              << " % of characters right, " << score.lines.percentExact()
              << " % of lines exact\nReading order: " << score.percentInOrder()
              << " % of lines are followed by the right one\n";
    if (score.charactersOutside > 0)
        std::cout << score.charactersOutside << " characters were read outside the true lines, and are not counted\n";
    if (arguments.calibration)
        printCalibration(score.lines);
    return allRead && allFit;
}

void runEval(const EvalArguments& arguments)
{
    std::vector<TruthRow> rows;
    std::vector<PageText> pages;
    bool hasTable = false;
    for (const std::filesystem::path& truth : arguments.truths) {
        const std::filesystem::path extension = truth.extension();
        if (extension != ProjectExtension && extension != ".xml" && extension != ".XML") {
            hasTable = true;
            std::ranges::move(readTruth(truth), std::back_inserter(rows));
            continue;
        }
        std::vector<PageText> its = readTruePages(truth);
        if (its.empty())
            throw std::runtime_error(truth.string() + ": no page is wholly confirmed");
        std::ranges::move(its, std::back_inserter(pages));
    }
    const Batch batch(arguments.batch);
    const bool allImages = !hasTable || scoreImages(rows, batch, arguments);
    if (!(pages.empty() || scorePages(pages, batch, arguments)) || !allImages)
        throw CLI::RuntimeError(SomeFileFailed);
}

} // namespace

void addEval(CLI::App& parent)
{
    const auto arguments = std::make_shared<EvalArguments>();
    CLI::App& command = *parent.add_subcommand("eval", "Measure accuracy and reading order on labelled images");
    command
        .add_option(
            "truth", arguments->truths,
            "Tables with the columns file and text, ALTO or PAGE files (.xml), or projects with confirmed pages")
        ->required()
        ->type_name("TRUTH");
    command.add_flag("--errors", arguments->listErrors, "List every misread image or line");
    command.add_flag("--calibration", arguments->calibration, "Compare confidence with the share that is right");
    addBatchOptions(command, arguments->batch);
    command.callback([arguments] { runEval(*arguments); });
}

} // namespace midashi::cli
