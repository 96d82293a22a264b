#pragma once

// The formats that can be written a page at a time. Each function's result ends with a line end.

#include "core/io/export/page_text.h"
#include "core/layout/order/outline.h"
#include "core/support/error.h"

namespace midashi {

struct Occurrence;

struct Registration;

std::string textRecord(const PageText& page);
/// With the scan's name above it, and an empty line below.
std::string namedTextRecord(const PageText& page);

std::string jsonRecord(const PageText& page);
std::string jsonRecord(const PageText& page, const std::vector<Heading>& outline);
std::string jsonRecord(const Occurrence& hit, const cv::Rect& box);
std::string jsonRecord(const FileError& error, const std::filesystem::path& file);
/// The fields of a form that was registered from `file`, whose page is of this size.
std::string jsonRecord(const Registration& registration, const std::filesystem::path& file, cv::Size page);

/// With a byte-order mark, without which Excel does not read UTF-8.
std::string csvHeader();
/// One row a line.
std::string csvRecord(const PageText& page);

/// Adds the fields that are not among the columns yet.
void addColumns(std::vector<std::string>& columns, const std::vector<std::string>& fields);
std::string fieldsHeader(const std::vector<std::string>& columns);
/// One row, which ends with the fields to review.
std::string fieldsRecord(const PageText& page, const std::vector<std::string>& columns);

/// Quoted, and shielded from spreadsheets.
std::string csvRow(std::span<const std::string> cells);

std::string articlesHeader();
std::string articlesRecord(const PageText& page);

} // namespace midashi
