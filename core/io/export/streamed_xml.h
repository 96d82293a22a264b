#pragma once

// altoDocument() and hocrDocument() in flat memory. Both return false, and write nothing, if the feed gives nothing.

#include "core/io/export/gathering.h"

namespace midashi {

bool writeAlto(const FileFeed& feed, const PieceSink& write);
bool writeHocr(const FileFeed& feed, const PieceSink& write);

} // namespace midashi
