#include "app/cli/batch.h"

#include "app/cli/terminal.h"
#include "core/image/colour.h"
#include "core/io/export/records.h"
#include "core/io/project_pages.h"
#include "core/project/names.h"
#include "core/support/ordered_work.h"

#include <opencv2/core/utility.hpp>

#include <iostream>

namespace midashi::cli {
namespace {

const KnowledgeSources& checked(const KnowledgeSources& sources)
{
    if (const ModeTraits& mode = traitsOf(sources.mode); mode.needs.forms && sources.forms.empty())
        throw CLI::ValidationError(std::string("--mode ") + mode.name, "needs --forms");
    return sources;
}

/// Runs `work`, and returns its error, if any.
template <class Work>
std::optional<FileError> failureOf(const std::filesystem::path& path, const Work& work)
{
    try {
        work();
        return {};
    } catch (const FileError& error) {
        return error;
    } catch (const std::exception& error) {
        // Such as running out of memory: the other pages and files may still succeed.
        return FileError(path, Cause::Unreadable, error.what());
    }
}

FileError onPages(const FileError& error, const std::vector<int>& pages)
{
    std::string detail = pages.size() == 1 ? "page " : "pages ";
    for (const int page : pages)
        detail.append(page == pages.front() ? "" : ", ").append(std::to_string(page + 1));
    return {error.path(), error.cause(), error.detail().empty() ? detail : detail + ": " + error.detail()};
}

void warnOfDoubts(const PageText& page, const ModeTraits& mode)
{
    const auto aboutPage = [&]() -> std::ostream& {
        return std::cerr << "midashi-cli: " << page.file.string() << ": page " << page.page + 1;
    };
    if (page.filing && page.filing->documentClass.empty())
        aboutPage() << " is " << (mode.needs.forms ? "none of the registered forms" : "of no known class") << '\n';
    if (const float quality = page.layout ? page.layout->quality.value_or(1) : 1;
        quality < PoorQuality && !page.blocks.empty())
        aboutPage() << " was read badly: about " << cvFloor(100 * quality) << " % of its text is right\n";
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
              "auto (default): the network and context; csm: Sc and context; paper: the 1998 method");
    addChoice(command, "--direction", options.read.direction, directions, "The direction of the lines (default: auto)");
    command.add_flag("!--no-builtin", options.sources.builtInDictionary, "Leave out the built-in dictionary");
    command.add_flag("--evidence", options.read.trace, "With jsonl, give each line its Sc curve");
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
    command.add_option("--model", options.sources.model, "Use this reader, made by train")->type_name("FILE");
    addFiles(command, "--words", options.sources.wordLists, "Prefer these words, one a line");
    command
        .add_option("--reject", options.reject,
                    "Write U+FFFD for characters of lower confidence (default: 0, in numerals mode 0.9)")
        ->check(CLI::Range(0.0, 1.0));
    command.add_option("-j,--jobs", options.jobs, "Threads to read with (default: one a core)")
        ->check(CLI::Range(1, 1024));
}

Batch::Batch(const BatchOptions& options)
    : m_mode(traitsOf(options.sources.mode)), m_jobs(options.jobs), m_pages(options.pages),
      m_reader(checked(options.sources), options.read, options.reject)
{
}

std::vector<std::string> Batch::fieldNames() const
{
    std::vector<std::string> names;
    for (const auto& form : m_reader.knowledge().forms)
        for (const FormColumn& column : form->exportedColumns())
            addColumns(names, {column.name});
    for (const auto& layout : m_reader.knowledge().layouts)
        for (const FieldRule& rule : layout->rules)
            addColumns(names, {rule.name});
    return names;
}

Scan Batch::readPage(ScanFile& file, const Fingerprint& fingerprint, int page, FileResult& result,
                     bool forProject) const
{
    Scan scan = m_reader.unread(result.file, page);
    const ScanPage picture = file.page(scan);
    scan = m_reader.read(std::move(scan), {picture.image, fingerprint, picture.grid});
    if (scan.status() == Status::NothingFound && !isBlank(picture.image))
        result.unreadPages.push_back(page);
    result.pages.push_back(forProject ? pageOf(scan) : pageOf(std::exchange(scan, {})));
    m_pages.applyTo(result.pages.back());
    return scan;
}

FileResult Batch::readFile(const std::filesystem::path& path, std::size_t index,
                           const std::optional<PageSink>& sink) const
{
    FileResult result{path};
    std::optional<ScanFile> file;
    result.error = failureOf(path, [&] { result.pageCount = file.emplace(path).pageCount(); });
    const Fingerprint fingerprint = file ? file->fingerprint() : Fingerprint();
    std::vector<int> wanted;
    for (int page = 0; page < result.pageCount; ++page)
        if (!sink || sink->wants(path, page))
            wanted.push_back(page);
    std::vector<int> failed;
    for (const int page : wanted) {
        throwIfInterrupted();
        Scan scan;
        const std::optional<FileError> error =
            failureOf(path, [&] { scan = readPage(*file, fingerprint, page, result, sink.has_value()); });
        if (error) {
            result.error = result.error.value_or(*error);
            failed.push_back(page);
        } else if (sink) {
            // The unread scans tell the project that the file is unfinished.
            std::vector<Scan> scans;
            for (const int other : result.pages.size() == 1 ? wanted : std::vector{page})
                scans.push_back(other == page ? scan : Scan{path, other});
            sink->take(index, std::move(scans));
        }
    }
    if (sink && result.pages.empty())
        sink->take(index, {});
    if (!failed.empty() && result.pageCount > 1)
        result.error = onPages(*result.error, failed);
    return result;
}

bool Batch::read(const std::vector<std::filesystem::path>& files, const std::function<void(FileResult)>& deliver,
                 const std::optional<PageSink>& sink) const
{
    deferInterrupts();
    // Parallelise across files, or within a page if there are fewer files than jobs.
    cv::setNumThreads(files.size() < m_jobs ? static_cast<int>(std::min<unsigned>(m_jobs, cv::getNumberOfCPUs())) : 0);
    ProgressBar bar(files.size());
    std::size_t done = 0;
    bool allRead = true;
    const auto work = [&](std::size_t index) { return readFile(files[index], index, sink); };
    workInOrder(files.size(), m_jobs, work, [&](FileResult result) {
        throwIfInterrupted();
        bar.hide();
        if (result.error) {
            complain(*result.error);
            allRead = false;
        }
        for (const PageText& page : result.pages)
            warnOfDoubts(page, m_mode);
        for (const int page : result.unreadPages)
            std::cerr << "midashi-cli: " << result.file.string() << ": page " << page + 1 << " is not blank, but no "
                      << (m_mode.onlyHeadlines ? "headline" : "text") << " was found on it\n";
        deliver(std::move(result));
        bar.show(++done);
    });
    return allRead;
}

} // namespace midashi::cli
