#include "app/cli/batch.h"

#include "app/cli/terminal.h"
#include "core/image/colour.h"
#include "core/io/export/records.h"
#include "core/io/names.h"
#include "core/io/scan_file.h"
#include "core/layout/layout_description.h"
#include "core/numerals/numeral_reader.h"
#include "core/project/curves.h"
#include "core/project/modes.h"
#include "core/support/ordered_work.h"

#include <opencv2/core/utility.hpp>

#include <iostream>

namespace midashi::cli {
namespace {

/// The reading's boxes are on the page as it was loaded.
Scan scanOf(const PageText& page, const Reading& reading, const SourceGrid& grid, Mode mode, const ReadOptions& options)
{
    const Region region{.settings = {.mode = mode,
                                     .direction = options.direction,
                                     .level = options.level,
                                     .windowWidth = options.windowWidth,
                                     .structure = options.structure},
                        .lines = turned(reading.lines, page.size, reading.rotation),
                        .readAt = 1,
                        .filing = turned(reading.filing, page.size, reading.rotation)};
    return {page.file,        page.page, page.fingerprint, turned(page.size, reading.rotation), {region},
            reading.rotation, grid};
}

FileResult readScan(const std::filesystem::path& path, Mode mode, const Knowledge& knowledge,
                    const ReadOptions& options, bool forProject, bool evidence)
{
    FileResult result{path, {}, {}};
    int pageCount = 0;
    try {
        ScanFile file(path);
        pageCount = file.pageCount();
        const Fingerprint fingerprint = file.fingerprint();
        for (int index = 0; index < pageCount; ++index) {
            throwIfInterrupted();
            const auto [image, dotsPerInch, grid] = file.page(index);
            PageText page{.file = path, .page = index, .size = image.size(), .fingerprint = fingerprint};
            Reading reading = readAs(mode, image, knowledge, options);
            if (evidence)
                addCurves(reading, image, knowledge);
            if (forProject)
                result.scans.push_back(scanOf(page, reading, grid, mode, options));
            page.filing = std::move(reading.filing);
            page.rotation = reading.rotation;
            if (reading.lines.empty() && !page.filing && !isBlank(image))
                result.unreadPages.push_back(index);
            page.blocks = blocksOf(std::move(reading.lines), mode == Mode::Page);
            result.pages.push_back(onGrid(std::move(page), grid));
        }
    } catch (const FileError& error) {
        result.error = error;
    } catch (const std::exception& error) {
        // Such as running out of memory: the other files may still succeed.
        result.error = FileError(path, Cause::Unreadable, error.what());
    }
    // The project then knows that the file is unfinished.
    for (auto index = static_cast<int>(result.scans.size()); forProject && index > 0 && index < pageCount; ++index)
        result.scans.push_back({path, index});
    return result;
}

} // namespace

void addBatchOptions(CLI::App& command, BatchOptions& options)
{
    Names<std::optional<Direction>> directions(namesOf(Direction{}).begin(), namesOf(Direction{}).end());
    directions["auto"] = std::nullopt;
    options.sources.mode = Mode::Auto;
    addChoice(command, "--mode", options.sources.mode, namesOf(Mode{}),
              "What the scans show (default: auto, which tells headlines from pages)");
    addChoice(command, "--engine", options.read.engine, namesOf(Engine{}),
              "auto (default): network, Sc and context; csm: Sc without the network; paper: the 1998 method");
    addChoice(command, "--direction", options.read.direction, directions, "The direction of the lines (default: auto)");
    command.add_flag("!--no-builtin", options.sources.builtInDictionary, "Leave out the built-in dictionary");
    command.add_flag("--evidence", options.evidence, "With jsonl, give each line its Sc curve");
    addFiles(command, "--layout", options.sources.layouts, "More classes of title page");
    command.add_flag("--structure", options.read.structure, "Read the extracted structure of a headline");
    command
        .add_option_function<int>(
            "--level", [&options](int level) { options.read.level = level; }, "Binarise at this grey level first")
        ->check(CLI::Range(0, 254));
    command
        .add_option("--window", options.read.windowWidth,
                    "The width of the p(y) window in pixels (default: twice the image's breadth)")
        ->check(CLI::Range(2, 100000));
    addFormOptions(command, options);
    addCommonOptions(command, options);
}

CLI::Option* addFormOptions(CLI::App& command, BatchOptions& options)
{
    addFiles(command, "--vocabulary", options.sources.vocabularies,
             "More form labels, with their kinds and word lists");
    return addFiles(command, "--forms", options.sources.forms, "A registered form, or a folder of them")
        ->type_name("FOLDER");
}

void addRotateOption(CLI::App& command, std::optional<Rotation>& rotation)
{
    Names<std::optional<Rotation>> rotations(namesOf(Rotation{}).begin(), namesOf(Rotation{}).end());
    rotations["auto"] = std::nullopt;
    addChoice(command, "--rotate", rotation, rotations, "Turn the scans clockwise by so many degrees (default: auto)");
}

void addCommonOptions(CLI::App& command, BatchOptions& options)
{
    addRotateOption(command, options.read.rotation);
    addFiles(command, "--dict", options.sources.dictionaries, "Use this dictionary too");
    addFiles(command, "--words", options.sources.wordLists, "Prefer these words, one a line");
    command
        .add_option("--reject", options.reject,
                    "Write U+FFFD for characters of lower confidence (default: 0, in numerals mode 0.9)")
        ->check(CLI::Range(0.0, 1.0));
    command.add_option("-j,--jobs", options.jobs, "Threads to read with (default: one a core)")
        ->check(CLI::Range(1, 1024));
}

Batch::Batch(const BatchOptions& options)
    : m_mode(options.sources.mode), m_options(options.read), m_jobs(options.jobs), m_forProject(options.forProject),
      m_evidence(options.evidence)
{
    if (m_mode == Mode::Form && options.sources.forms.empty())
        throw CLI::ValidationError("--mode form", "needs --forms");
    KnowledgeSources sources = options.sources;
    sources.engine = options.read.engine;
    // The network knows every character of the built-in dictionary, which then serves only to judge the user's own.
    sources.builtInDictionary &= sources.engine != Engine::Auto || !sources.dictionaries.empty() || m_evidence;
    // The published method has a curve of its own.
    m_options.trace = m_evidence && sources.engine == Engine::Paper;
    m_knowledge = loadKnowledge(sources);
    m_options.reject = options.reject.value_or(m_mode == Mode::Numerals ? UsualNumeralReject : 0);
}

std::vector<std::string> Batch::fieldNames() const
{
    std::vector<std::string> names;
    for (const auto& form : m_knowledge.forms)
        addColumns(names, form->fieldNames());
    for (const auto& layout : m_knowledge.layouts)
        for (const FieldRule& rule : layout->rules)
            addColumns(names, {rule.name});
    return names;
}

bool Batch::read(const std::vector<std::filesystem::path>& files, const std::function<void(FileResult)>& deliver) const
{
    deferInterrupts();
    // Threads work across files. Where there are too few of those, they share the work on a page.
    cv::setNumThreads(files.size() < m_jobs ? static_cast<int>(std::min<unsigned>(m_jobs, cv::getNumberOfCPUs())) : 0);
    ProgressBar bar(files.size());
    std::size_t done = 0;
    bool allRead = true;
    const auto work = [&](std::size_t index) {
        return readScan(files[index], m_mode, m_knowledge, m_options, m_forProject, m_evidence);
    };
    workInOrder(files.size(), m_jobs, work, [&](FileResult result) {
        throwIfInterrupted();
        bar.hide();
        if (result.error) {
            complain(*result.error);
            allRead = false;
        }
        for (const PageText& page : result.pages)
            if (page.filing && page.filing->documentClass.empty())
                std::cerr << "midashi-cli: " << page.file.string() << ": page " << page.page + 1 << " is "
                          << (m_mode == Mode::Form ? "none of the registered forms" : "of no known class") << '\n';
        for (const int page : result.unreadPages)
            std::cerr << "midashi-cli: " << result.file.string() << ": page " << page + 1 << " is not blank, but no "
                      << (m_mode == Mode::Page ? "headline" : "text") << " was found on it\n";
        deliver(std::move(result));
        bar.show(++done);
    });
    return allRead;
}

} // namespace midashi::cli
