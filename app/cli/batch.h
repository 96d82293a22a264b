#pragma once

// Reading many files at once.

#include "app/cli/commands.h"
#include "core/io/export/page_text.h"
#include "core/io/resources.h"
#include "core/project/project.h"

#include <thread>

namespace midashi::cli {

struct BatchOptions {
    ReadOptions read;
    std::optional<float> reject;
    KnowledgeSources sources;
    bool forProject = false;
    bool evidence = false;
    unsigned jobs = std::max(std::thread::hardware_concurrency(), 1U);
};

/// All the options of a batch, and two groups of them: those for forms, and those that every mode takes.
void addBatchOptions(CLI::App& command, BatchOptions& options);
CLI::Option* addFormOptions(CLI::App& command, BatchOptions& options);
void addCommonOptions(CLI::App& command, BatchOptions& options);
void addRotateOption(CLI::App& command, std::optional<Rotation>& rotation);

struct FileResult {
    std::filesystem::path file;
    /// The pages read before any error.
    std::vector<PageText> pages;
    std::optional<FileError> error;
    /// Those that have ink, but gave no text.
    std::vector<int> unreadPages;
    /// The same pages for a project, if that was asked for.
    std::vector<Scan> scans;
};

class Batch {
public:
    /// Loads what the options need. Throws FileError.
    explicit Batch(const BatchOptions& options);

    /// The fields of every form or class of title page that may turn up.
    std::vector<std::string> fieldNames() const;

    /// Delivers the files' results in order, and reports failures on standard error. Returns whether all were read.
    /// Throws Cancelled after Ctrl-C.
    bool read(const std::vector<std::filesystem::path>& files, const std::function<void(FileResult)>& deliver) const;

private:
    Mode m_mode;
    ReadOptions m_options;
    unsigned m_jobs;
    bool m_forProject;
    bool m_evidence;
    Knowledge m_knowledge;
};

} // namespace midashi::cli
