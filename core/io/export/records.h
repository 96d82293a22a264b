#pragma once

// The formats that can be written a page at a time. Each function's result ends with a line end.

#include "core/io/export/page_text.h"
#include "core/support/error.h"

namespace midashi {

std::string textRecord(const PageText& page);

std::string jsonRecord(const PageText& page);
std::string jsonRecord(const FileError& error, const std::filesystem::path& file);

/// With a byte-order mark, without which Excel does not read UTF-8.
std::string csvHeader();
/// One row a line.
std::string csvRecord(const PageText& page);

} // namespace midashi
