#pragma once

#include "core/project/project.h"

namespace midashi {

/// Three-way merge of two edits of `base`. A character that both retyped becomes doubtful, with the other text as its
/// first alternative. If both changed the same setting, `mine` wins.
Scan merged(Scan base, Scan mine, Scan theirs);

/// Two people's work on the same page, with no earlier state to compare: all corrections of both are kept, as in
/// merged(). Where both have rearranged the page, `mine` wins.
Scan joined(Scan mine, Scan theirs);

/// Whether `now` differs from `earlier` only by recognition results, with no user edit.
bool isOnlyReadSince(const Scan& earlier, const Scan& now);

} // namespace midashi
