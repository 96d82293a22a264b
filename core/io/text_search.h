#pragma once

#include "core/language/language.h"
#include "core/project/occurrences.h"

#include <limits>

namespace midashi {

/// Finds the text in a project, in scan order. Ignores line ends, spaces, case, character width, small kana and old
/// versus new kanji forms. An unconfirmed character also matches by its alternatives, and in a query of four or more
/// characters, one that is more likely wrong than right matches any character or none. Stops after `most` hits. Throws
/// FileError; but if `progress` accepts warnings, a scan with damaged stored text gives a warning, and the others are
/// searched.
std::vector<Occurrence> findText(std::string_view text, const Project& project, const Language& language,
                                 std::size_t most = std::numeric_limits<std::size_t>::max(),
                                 const Progress& progress = {});

} // namespace midashi
