#pragma once

// What `read` and `form read` share.

#include "app/cli/batch.h"
#include "app/cli/output.h"

namespace midashi::cli {

struct ReadArguments {
    BatchOptions batch;
    Output output;
    std::vector<std::filesystem::path> inputs;
    std::filesystem::path list;
    std::filesystem::path root;
    bool skipExisting = false;
};

/// Adds the inputs and the options for archives, and makes the command read them.
void addReading(CLI::App& command, const std::shared_ptr<ReadArguments>& arguments);

} // namespace midashi::cli
