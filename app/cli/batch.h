#pragma once

// What `read` and `eval` share.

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
    unsigned jobs = std::max(std::thread::hardware_concurrency(), 1U);
};

void addBatchOptions(CLI::App& command, BatchOptions& options);

struct FileResult {
    std::filesystem::path file;
    /// The pages read before any error.
    std::vector<PageText> pages;
    std::optional<FileError> error;
};

/// Delivers the files' results in order, and reports failures on standard error. Returns whether all were read.
bool readFiles(const std::vector<std::filesystem::path>& files, const BatchOptions& options,
               const std::function<void(FileResult)>& deliver);

} // namespace midashi::cli
