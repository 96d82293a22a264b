#include "core/io/training/training.h"

#include "core/image/resample.h"
#include "core/io/qt_bridge.h"
#include "core/io/score.h"
#include "core/io/training/trainer_process.h"
#include "core/network/line_model.h"
#include "core/recognition/line_reader.h"
#include "core/support/files.h"
#include "core/support/unicode.h"
#include "core/training/training_strips.h"

#include <nlohmann/json.hpp>

namespace midashi {
namespace {

namespace fs = std::filesystem;

/// One line in so many is held back, so fewer cannot be trained on.
constexpr std::size_t HeldBackOneIn = 5;
constexpr std::size_t ComposedStrips = 2400;

/// Maps a stage's progress onto a stretch of the whole, in thousandths.
Progress stageOf(const Progress& whole, std::size_t from, std::size_t to)
{
    return {whole.stop, [&whole, from, to](std::size_t done, std::size_t total) {
                whole.step(from + (to - from) * done / std::max<std::size_t>(total, 1), 1000);
            }};
}

std::string jsonLineOf(const TrainingStrip& strip)
{
    nlohmann::json runs = nlohmann::json::array();
    for (const PlacedRun& run : strip.runs) {
        nlohmann::json& characters = runs.emplace_back(nlohmann::json::array());
        for (const PlacedCharacter& each : run)
            characters.push_back({toUtf8(each.label), each.centre, each.length, each.afterSpace, toUtf8(each.readAs)});
    }
    const cv::Mat1b pixels = strip.pixels.clone();
    // qCompress() puts the length before the zlib stream.
    const QByteArray packed = qCompress(pixels.data, static_cast<qsizetype>(pixels.total()), 3).mid(4).toBase64();
    return nlohmann::json{
               {"breadth", pixels.rows}, {"pixels", packed.toStdString()}, {"vertical", strip.vertical}, {"runs", runs}}
               .dump() +
           '\n';
}

Score scoreOn(const std::vector<const TrueLine*>& lines, ReaderKind reader, Knowledge knowledge,
              const Progress& progress)
{
    knowledge.chosenLineModel = nullptr;
    if (reader == ReaderKind::Handwriting)
        knowledge = withLineModel<HandwritingModel>(std::move(knowledge));
    Score score;
    for (const TrueLine* line : lines) {
        progress.step(score.images, lines.size());
        Line read = readLine(line->picture, line->frame, knowledge, {}, progress.stop);
        // The margin may hold the start of a neighbouring line.
        const LineFrame own = line->frame.extended(0.3F);
        std::erase_if(read.characters, [&](const Character& character) {
            return std::abs((centreOf(character.box) - own.middle()).dot(own.along())) > own.length() / 2;
        });
        score.add(line->text, {read});
    }
    return score;
}

std::u32string addedLabels(ReaderKind reader, const Networks& before, const Networks& after)
{
    return labelsOf(reader, after).substr(labelsOf(reader, before).size());
}

} // namespace

fs::path trainingFolderOf(fs::path output)
{
    return output.concat(".training");
}

TrainingReport trainReader(const std::vector<TrueLine>& lines, const Knowledge& knowledge,
                           const TrainingOptions& options, const Progress& progress)
{
    const QString python = pythonWithTorch();
    std::map<ReaderKind, std::vector<const TrueLine*>> byReader{{ReaderKind::Print, {}}};
    for (const TrueLine& line : lines) {
        stageOf(progress, 0, 5).step(&line - lines.data(), lines.size());
        byReader[readerFor(line, knowledge, progress.stop)].push_back(&line);
    }
    const auto most = std::ranges::max_element(byReader, {}, [](const auto& entry) { return entry.second.size(); });
    const std::vector<const TrueLine*>& suited = most->second;
    TrainingReport report{.reader = most->first};

    std::vector<const TrueLine*> heldBack;
    std::string ownStrips;
    for (std::size_t i = 0; i < suited.size(); ++i) {
        stageOf(progress, 5, 10).step(i, suited.size());
        if (i % HeldBackOneIn == HeldBackOneIn - 1) {
            heldBack.push_back(suited[i]);
        } else if (const TrainingStrip strip = alignedStrip(*suited[i], report.reader, knowledge, progress.stop);
                   !strip.runs.empty()) {
            ownStrips += jsonLineOf(strip);
            ++report.trainedLines;
        }
    }
    if (heldBack.empty() || report.trainedLines == 0)
        throw FileError(options.output, Cause::TooFewLines, std::to_string(suited.size()));
    report.heldBackLines = heldBack.size();
    report.unusedLines = lines.size() - report.trainedLines - report.heldBackLines;

    const fs::path folder = trainingFolderOf(options.output);
    makeFolder(folder);
    writeFileAtomically(folder / "own.jsonl", ownStrips, Durability::Cached);
    DraftFile composed(folder / "composed.jsonl");
    composeStrips(
        std::min<std::size_t>(ComposedStrips, 16L * options.steps.value_or(ComposedStrips)), report.reader, knowledge,
        [&](const TrainingStrip& strip) { composed.append(jsonLineOf(strip)); }, stageOf(progress, 10, 20));
    composed.commit(Durability::Cached);
    runTrainer(python, folder,
               {"--reader", nameOfReader(report.reader), "--start",
                pathToQString(absolute(knowledge.networks->fileOf(report.reader))),
                options.steps ? "--steps" : "--minutes",
                QString::number(options.steps ? *options.steps : options.minutes)},
               stageOf(progress, 20, 990));

    const fs::path result = folder / "result.mreader";
    Knowledge trained = knowledge;
    trained.networks = std::make_shared<Networks>(knowledge.networks->path(), result);
    const Score before = scoreOn(heldBack, report.reader, knowledge, stageOf(progress, 990, 995));
    report.characters = before.characters;
    report.errorsBefore = before.errors;
    report.errorsAfter = scoreOn(heldBack, report.reader, trained, stageOf(progress, 995, 1000)).errors;
    report.newCharacters = addedLabels(report.reader, *knowledge.networks, *trained.networks);
    if (!report.isWorse())
        writeFileAtomically(options.output, readFile(result));
    std::error_code ignored;
    for (const char* name : {"own.jsonl", "composed.jsonl", "checkpoint.pt", "result.mreader", ""})
        fs::remove(folder / name, ignored);
    return report;
}

} // namespace midashi
