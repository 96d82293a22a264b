#pragma once

// Reading and writing text files in the encodings that users' editors produce. Every function throws FileError.

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace midashi {

/// The lines of a file in UTF-8, UTF-16, UTF-32 or Shift_JIS, with any line ends, as composed UTF-8.
std::vector<std::string> readLines(const std::filesystem::path& path);
/// The same for the content of `path`.
std::vector<std::string> decodeLines(std::string_view bytes, const std::filesystem::path& path);

/// Without the white space around it, ideographic and no-break spaces included.
std::string trimmed(std::string_view text);

struct TableRow {
    /// The line number in the file, from 1.
    std::size_t line = 0;
    /// By lower-case column name.
    std::map<std::string, std::string> cells;

    /// Empty if the column is absent.
    std::string operator[](const std::string& column) const;
};

/// A tab-separated table whose header is the first row that names all the `required` columns. Blank rows are skipped.
std::vector<TableRow> readTable(const std::filesystem::path& path, const std::vector<std::string>& required);

/// One row of such a table, with its line end. A cell that a spreadsheet would run as a formula, or that holds a
/// tab or a line end, is written so that readTable gives it back.
std::string tableRow(const std::vector<std::string>& cells);

/// Puts an apostrophe before text that a spreadsheet would take for a formula.
std::string shieldedFromSpreadsheets(const std::string& text);

} // namespace midashi
