#pragma once

#include "core/document/line.h"
#include "core/forms/read/writing.h"
#include "core/recognition/common/knowledge.h"

namespace midashi {

/// Reads writing as an entry of this field, whose labels these are. Print, handwriting and handwritten numerals each
/// have their reader, and the surest has it. Ink that reads as nothing becomes U+FFFD.
std::vector<Line> readEntry(const Entry& entry, const Frame& frame, const std::vector<std::string>& labels,
                            const Knowledge& knowledge, const std::stop_token& stop);

} // namespace midashi
