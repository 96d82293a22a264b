#pragma once

// Reading many files at once.

#include "app/cli/commands.h"
#include "core/io/export/page_options.h"
#include "core/io/scan_reader.h"

#include <thread>

namespace midashi::cli {

struct BatchOptions {
    ReadOptions read;
    std::optional<float> reject;
    KnowledgeSources sources;
    PageOptions pages;
    unsigned jobs = std::max(std::thread::hardware_concurrency(), 1U);
};

/// All the options of a batch, and two groups of them: those for forms, and those that every mode takes.
void addBatchOptions(CLI::App& command, BatchOptions& options);
CLI::Option* addFormOptions(CLI::App& command, BatchOptions& options);
void addCommonOptions(CLI::App& command, BatchOptions& options);
void addRotateOption(CLI::App& command, std::optional<Rotation>& rotation);

struct FileResult {
    std::filesystem::path file;
    int pageCount = 0;
    /// The pages that could be read.
    std::vector<PageText> pages;
    std::optional<FileError> error;
    /// The pages that have ink, but gave no text.
    std::vector<int> unreadPages;
};

/// Receives pages for a project as soon as each is read. Both functions are called on the worker threads.
struct PageSink {
    std::function<bool(const std::filesystem::path& file, int page)> wants;
    /// `file` is the file's index. Its first page is passed together with its other wanted pages, those as unread
    /// scans. For a file that gives no page, `scans` is empty.
    std::function<void(std::size_t file, std::vector<Scan> scans)> take;
};

class Batch {
public:
    /// Loads what the options need. Throws FileError.
    explicit Batch(const BatchOptions& options);

    /// The fields of every form or class of title page that may turn up.
    std::vector<std::string> fieldNames() const;

    /// Delivers the files' results in order, and reports failures on standard error. Returns whether all were read.
    /// Throws Cancelled after Ctrl-C.
    bool read(const std::vector<std::filesystem::path>& files, const std::function<void(FileResult)>& deliver,
              const std::optional<PageSink>& sink = {}) const;

private:
    FileResult readFile(const std::filesystem::path& path, std::size_t index,
                        const std::optional<PageSink>& sink) const;
    /// Adds the page to the result, and with `forProject` returns it as a scan.
    Scan readPage(ScanFile& file, const Fingerprint& fingerprint, int page, FileResult& result, bool forProject) const;

    const ModeTraits& m_mode;
    unsigned m_jobs;
    PageOptions m_pages;
    ScanReader m_reader;
};

} // namespace midashi::cli
