#pragma once

// What is left of a scan whose stored text is damaged.

#include "core/project/digest.h"

namespace midashi {

/// The scan's regions and settings, to be read again, with the confirmed characters that its search index holds.
Scan salvaged(Scan outline, const Letters& letters, const std::vector<CharacterLocation>& places);

/// A new reading of the whole page, with the user's work that was salvaged.
Scan readAnew(const Scan& salvaged, const Scan& fresh);

} // namespace midashi
