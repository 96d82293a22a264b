#include "app/cli/batch.h"

#include "core/io/names.h"
#include "core/io/scan_file.h"
#include "core/numerals/numeral_reader.h"
#include "core/project/modes.h"
#include "core/support/ordered_work.h"

namespace midashi::cli {
namespace {

FileResult readScan(const std::filesystem::path& path, Mode mode, const Knowledge& knowledge,
                    const ReadOptions& options)
{
    FileResult result{path, {}, {}};
    try {
        ScanFile file(path);
        for (int index = 0; index < file.pageCount(); ++index) {
            const cv::Mat image = file.page(index).image;
            PageText page{path, index, image.size(), {}};
            Reading reading = readAs(mode, image, knowledge, options);
            page.filing = std::move(reading.filing);
            page.blocks = blocksOf(std::move(reading.lines), mode == Mode::Page);
            result.pages.push_back(std::move(page));
        }
    } catch (const FileError& error) {
        result.error = error;
    } catch (const std::exception& error) {
        // Such as running out of memory: the other files may still succeed.
        result.error = FileError(path, Cause::Unreadable, error.what());
    }
    return result;
}

} // namespace

void addBatchOptions(CLI::App& command, BatchOptions& options)
{
    Names<std::optional<Direction>> directions(namesOf(Direction{}).begin(), namesOf(Direction{}).end());
    directions["auto"] = std::nullopt;
    addChoice(command, "--mode", options.sources.mode, namesOf(Mode{}), "What the scans show (default: headline)");
    addChoice(command, "--engine", options.read.engine, namesOf(Engine{}),
              "auto (default): network, Sc and context; csm: Sc without the network; paper: the 1998 method");
    addChoice(command, "--direction", options.read.direction, directions, "The direction of the lines (default: auto)");
    command.add_option("--dict", options.sources.dictionaries, "Use this dictionary too; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    command.add_flag("!--no-builtin", options.sources.builtInDictionary, "Leave out the built-in dictionary");
    command.add_option("--words", options.sources.wordLists, "Prefer these words, one a line; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    command.add_option("--layout", options.sources.layouts, "More classes of title page; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    command.add_flag("--structure", options.read.structure, "Read the extracted structure of a headline");
    command
        .add_option("--reject", options.reject,
                    "Write U+FFFD for characters of lower confidence (default: 0, for numerals 0.9)")
        ->check(CLI::Range(0.0, 1.0));
    command
        .add_option_function<int>(
            "--level", [&options](int level) { options.read.level = level; }, "Binarise at this grey level first")
        ->check(CLI::Range(0, 254));
    command
        .add_option("--window", options.read.windowWidth,
                    "The width of the p(y) window in pixels (default: twice the image's breadth)")
        ->check(CLI::Range(2, 100000));
    command.add_option("-j,--jobs", options.jobs, "Files to read at once (default: one a core)")
        ->check(CLI::Range(1, 1024));
}

bool readFiles(const std::vector<std::filesystem::path>& files, const BatchOptions& options,
               const std::function<void(FileResult)>& deliver)
{
    KnowledgeSources sources = options.sources;
    sources.engine = options.read.engine;
    const Knowledge knowledge = loadKnowledge(sources);
    ReadOptions read = options.read;
    read.reject = options.reject.value_or(sources.mode == Mode::Numerals ? UsualNumeralReject : 0);
    bool allRead = true;
    const auto work = [&](std::size_t index) { return readScan(files[index], sources.mode, knowledge, read); };
    workInOrder(files.size(), options.jobs, work, [&](FileResult result) {
        if (result.error) {
            complain(*result.error);
            allRead = false;
        }
        deliver(std::move(result));
    });
    return allRead;
}

} // namespace midashi::cli
