#pragma once

// Keeps Project::removedPages.

#include "core/project/project.h"

namespace midashi {

using RemovedPages = std::vector<std::pair<std::filesystem::path, int>>;

/// In the place of a page's number: every page of the file that the project lacks.
inline constexpr int AllMissingPages = -1;

/// For projects of versions 1 and 2, which did not record removals. Only an import adds some pages of a PDF and not
/// others, so what any other PDF lacks was removed.
RemovedPages presumedRemovedPages(const std::vector<SharedScan>& scans);

} // namespace midashi
