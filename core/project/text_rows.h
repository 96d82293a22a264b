#pragma once

// A scan's text as rows to type in: one for each line, and a vacant one for each empty field of a form, or
// for a scan on which nothing was found.

#include "core/project/project.h"

#include <span>

namespace midashi {

struct TextRow {
    int region = 0;
    /// The index of its line; if it is vacant, the index that a line written there gets.
    int line = 0;
    std::string text;
    std::string field;
    Direction direction = Direction::Horizontal;
    /// The box of its first character, or of one that is written there.
    cv::Rect start;
    /// As in Line.
    TextRole role = TextRole::Other;
    int block = 0;
    int article = 0;

    bool isVacant() const { return text.empty(); }
};

std::vector<TextRow> textRowsOf(const Scan& scan);

/// Changes the row's line to read `text`, or makes one in a vacant row.
void writeRow(Scan& scan, const TextRow& row, std::string_view text, std::string_view unchangedEnd = {});

/// Leaves `head` of the first of these rows and `tail` of the last, and nothing of those between. The two become one
/// line if they are of one region and field.
void joinRows(Scan& scan, std::span<const TextRow> rows, std::string_view head, std::string_view tail);

/// Starts a new line at this character.
void splitLine(Region& region, int line, int character);

/// A vacant row beside a row's line: before it, or after it.
TextRow rowBeside(const TextRow& row, bool before, cv::Size page);

/// Makes a field of a form read `text`, confirmed, in one line. Does nothing if the scan has no such field.
void writeField(Scan& scan, const std::string& field, std::string_view text);
void confirmField(Scan& scan, const std::string& field);

} // namespace midashi
