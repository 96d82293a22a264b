#pragma once

#include "core/layout/titles/page_rows.h"
#include "core/recognition/common/layout_class.h"

namespace midashi {

/// The rows that were found for a field, in reading order.
struct FoundField {
    /// Of it, the name, `heading`, `contents` and `pick` say how the rows become text.
    FieldRule rule;
    std::vector<std::size_t> rows;
};

/// A class of document, and all its fields. Those that were not found have no rows.
struct FoundFields {
    std::string documentClass;
    std::vector<FoundField> fields;
};

bool holdsNames(const FieldRule& rule);

/// How many characters the heading takes, with the brackets and stops around it; 0 if the line has none.
std::size_t headingLength(const Line& line, const std::vector<std::string>& headings);

/// The field's text without its heading and its footnote marks. Each person is a line.
std::vector<Line> linesOf(const FoundField& field, PageRows& page);

} // namespace midashi
