#pragma once

#include "core/language/language.h"
#include "core/project/occurrences.h"

#include <limits>

namespace midashi {

/// Where the text stands in a project, in the order of its scans. Line ends, spaces, case, widths, small kana and the
/// old and new forms of kanji make no difference. A character that is not confirmed also matches by its alternatives,
/// and in a text of four or more, one that is more likely wrong than right matches anything or nothing.
/// Stops after `most` hits. Throws FileError; but if `progress` takes warnings, a scan whose stored text is damaged
/// gives one, and the others are searched.
std::vector<Occurrence> findText(std::string_view text, const Project& project, const Language& language,
                                 std::size_t most = std::numeric_limits<std::size_t>::max(),
                                 const Progress& progress = {});

} // namespace midashi
