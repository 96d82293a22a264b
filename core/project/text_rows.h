#pragma once

// A scan's text as rows to type in: one for each line, and a vacant one for each empty field of a form.

#include "core/project/project.h"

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
void writeRow(Scan& scan, const TextRow& row, std::string_view text);

} // namespace midashi
