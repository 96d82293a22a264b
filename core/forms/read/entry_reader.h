#pragma once

#include "core/document/line.h"
#include "core/forms/read/writing.h"
#include "core/recognition/common/knowledge.h"

namespace midashi {

/// Reads the entry of a field with these labels. Print, handwriting and handwritten numerals each have a recogniser,
/// and the most confident result wins. Unrecognised ink becomes U+FFFD.
std::vector<Line> readEntry(const Entry& entry, const Frame& frame, const std::vector<std::string>& labels,
                            const Knowledge& knowledge, const std::stop_token& stop);

} // namespace midashi
