#pragma once

// From frames and their text to labels, fields and the links between them.

#include "core/forms/register/content.h"

namespace midashi {

/// Merges each run of small empty boxes without column headers into one comb field.
void joinCombs(std::vector<Frame>& frames, std::vector<Content>& contents);

/// Sets every frame's role, label, links and kind. `contents` has one entry for each frame.
void understand(std::vector<Frame>& frames, const std::vector<Content>& contents, const Vocabulary& vocabulary);

/// The vocabulary term of the nearest label that determines the field's kind.
const Term* termFor(const std::vector<std::string>& labels, const Vocabulary& vocabulary);

} // namespace midashi
