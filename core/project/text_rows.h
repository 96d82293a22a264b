#pragma once

// A scan's text as editable rows: one for each line, and an empty (vacant) one for each empty field of a form, or for a
// scan in which no text was found. The rows of a region drawn on a page stand at its place there.

#include "core/project/project.h"

#include <span>

namespace midashi {

struct TextRow {
    int region = 0;
    /// The index of its line; for a vacant row, the index that a new line typed there gets.
    int line = 0;
    std::string text;
    std::string field;
    Direction direction = Direction::Horizontal;
    /// The box of its first character; for a vacant row, the box that a typed character gets.
    cv::Rect start;
    /// As in Line.
    TextRole role = TextRole::Other;
    int block = 0;
    int article = 0;

    bool isVacant() const { return text.empty(); }
};

std::vector<TextRow> textRowsOf(const Scan& scan);

/// Sets the text of the row's line, or creates the line if the row is vacant.
void writeRow(Scan& scan, const TextRow& row, std::string_view text, std::string_view unchangedEnd = {});

/// Deletes across rows: keeps `head` of the first row and `tail` of the last, and removes the rows between. The two
/// become one line if they are in the same region, field and article, and have the same role.
void joinRows(Scan& scan, std::span<const TextRow> rows, std::string_view head, std::string_view tail);

/// Puts back text that was cut, with its own boxes: before this character of the row, or as lines of their own if the
/// row is vacant, or if there are several and that place is an end of the row.
void pasteLines(Scan& scan, const TextRow& row, int character, std::vector<Line> lines);

/// Starts a new line at this character.
void splitLine(Region& region, int line, int character);

/// A vacant row beside a row's line: before it, or after it.
TextRow rowBeside(const TextRow& row, bool before, cv::Size page);

/// Sets a form field's text, confirmed, as one line. Does nothing if the scan has no such field.
void writeField(Scan& scan, const std::string& field, std::string_view text);
void confirmField(Scan& scan, const std::string& field);

} // namespace midashi
