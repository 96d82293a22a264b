#pragma once

// Recovery of a scan whose stored text is damaged.

#include "core/project/digest.h"

namespace midashi {

/// The scan's regions and settings, marked unread, with the confirmed characters recovered from its search index.
Scan salvaged(Scan outline, const Letters& letters, const std::vector<CharacterLocation>& places);

/// A new recognition result for the whole page, merged with the salvaged corrections.
Scan withSalvagedCorrections(const Scan& salvaged, const Scan& fresh);

} // namespace midashi
