#pragma once

#include "core/project/project.h"

namespace midashi {

/// Reads no more of the file than the fingerprint covers. Nothing if it cannot be read.
std::optional<Fingerprint> fingerprintOfFile(const std::filesystem::path& path);

} // namespace midashi
