#pragma once

#include "core/io/project_store.h"

namespace midashi {

/// Adds the scans of `other` to the store, and joins the work on those that both have; see joined(). Two files of the
/// same content are one scan if they have the same name, or if the other's is not on this machine. Returns the errors
/// of the scans that were left out, and throws FileError for the store.
std::vector<FileError> mergeInto(ProjectStore& store, const Project& other, const Progress& progress = {});

} // namespace midashi
