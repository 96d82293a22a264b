#pragma once

#include "core/project/project.h"

namespace midashi {

/// The changes that two people made to `base`, together. Where both typed over one character, it becomes doubtful,
/// with the other's text as its first alternative. Where both changed one setting, mine holds.
Scan merged(Scan base, Scan mine, Scan theirs);

/// Whether nothing but the machine's reading has changed a scan since it was `earlier`.
bool isOnlyReadSince(const Scan& earlier, const Scan& now);

} // namespace midashi
