#pragma once

#include "core/io/export/gathering.h"
#include "core/io/export/output_tree.h"

namespace midashi {

/// Writes the pages of one scan to its place in an OutputTree, and for PAGE, which holds one page, beside it.
/// Throws FileError.
void writeScanOutput(std::span<const PageText> pages, const std::filesystem::path& output, const OutputRules& rules,
                     const Progress& progress);

/// Notes on an output which image it was read from, where the file system has extended attributes.
void recordSource(const std::filesystem::path& output, const Fingerprint& source);

enum class OutputState {
    Current,
    /// It is not there, or was read from another image.
    Due,
    /// It has no record of its source, as after an editor has saved it, and the image is newer.
    Older
};

OutputState stateOfOutput(const std::filesystem::path& output, const std::filesystem::path& scan);

} // namespace midashi
