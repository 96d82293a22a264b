#pragma once

// Helpers for Project::removedPages.

#include "core/project/project.h"

namespace midashi {

using RemovedPages = std::vector<std::pair<std::filesystem::path, int>>;

/// A special page number: every page of the file that is not in the project.
inline constexpr int AllMissingPages = -1;

/// For projects of versions 1 and 2, which did not record removals. Only an import adds a subset of a PDF's pages, so
/// the missing pages of any other PDF must have been removed.
RemovedPages presumedRemovedPages(const std::vector<SharedScan>& scans);

} // namespace midashi
