#pragma once

#include "core/document/line.h"
#include "core/language/word_list.h"

namespace midashi {

/// Takes other readings of a line's characters where that covers more of it with listed words, and costs less
/// evidence than `bonus` nats for each character gained. What is changed is left doubtful.
void matchWords(Line& line, const WordList& words, float bonus);

} // namespace midashi
