#pragma once

#include "core/io/export/gathering.h"
#include "core/io/export/output_tree.h"

namespace midashi {

/// Writes the pages of one scan to its path in an OutputTree. PAGE holds one page, so later pages go into files beside
/// it. Throws FileError.
void writeScanOutput(std::span<const PageText> pages, const std::filesystem::path& output, const OutputRules& rules,
                     const Progress& progress);

/// Records the source image's fingerprint in an extended attribute of the output, where the file system supports that.
void recordSource(const std::filesystem::path& output, const Fingerprint& source);

enum class OutputState {
    Current,
    /// The output is missing, or was made from another image.
    Due,
    /// The output has no source attribute (an editor may have saved it), and the image is newer.
    Older
};

OutputState stateOfOutput(const std::filesystem::path& output, const std::filesystem::path& scan);

} // namespace midashi
