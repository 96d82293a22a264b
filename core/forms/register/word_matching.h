#pragma once

#include "core/document/line.h"
#include "core/language/word_list.h"

namespace midashi {

/// Substitutes character alternatives where that covers more of the line with listed words, and costs less than `bonus`
/// nats per character gained. Changed characters are left doubtful.
void matchWords(Line& line, const WordList& words, float bonus);

} // namespace midashi
