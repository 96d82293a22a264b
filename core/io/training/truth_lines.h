#pragma once

#include "core/project/project.h"
#include "core/support/progress.h"
#include "core/training/true_lines.h"

namespace midashi {

/// The lines whose characters are all confirmed. Needs the scans' images. Throws FileError.
std::vector<TrueLine> confirmedLinesOf(const Project& project, const Progress& progress);

/// From a truth table, an ALTO or PAGE file, or the confirmed lines of a project. Throws FileError.
std::vector<TrueLine> readTrueLines(const std::filesystem::path& truth, const Knowledge& knowledge,
                                    const Progress& progress);

} // namespace midashi
