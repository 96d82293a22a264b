#pragma once

// What ALTO and PAGE have in common.

#include "core/io/export/page_text.h"
#include "core/io/import/xml_tree.h"

namespace midashi {

/// A glyph, a word or a line: the finest level for which the file has boxes.
struct PlacedText {
    QString text;
    cv::Rect2f box;
    float confidence = 1;
    bool afterSpace = false;
};

/// From 0 to 1; `otherwise` if none is stated.
float confidenceIn(const QString& attribute, float otherwise);
/// Clamped to a safe range; 0 if it is not a number.
float lengthIn(const QString& attribute);
/// The nearest quarter turn.
Rotation rotationIn(const QString& degrees);

/// Each text's box is divided among its characters. Without a direction, it is inferred from the line's shape. The
/// boxes refer to an image that `rotation` would make upright.
Line lineOfTexts(const std::vector<PlacedText>& texts, std::optional<Direction> direction, Rotation rotation);

/// For each block ID in a reading order: its position, and its article number (from 1).
using BlockOrder = QHash<QString, std::pair<int, int>>;

/// Blocks missing from the reading order come last, in their original order.
void sortBlocks(std::vector<const XmlElement*>& blocks, const BlockOrder& order, const char* idAttribute);
/// Does nothing if no line has any text.
/// With `article` 0, headlines, body text, captions and ruby go to the first article, and anything else to none.
void addBlock(PageText& page, std::vector<Line> lines, PageBlock block, int article);

struct ForeignCell {
    TableCell cell;
    std::vector<Line> lines;
};

/// The cells may come in any order, and with any numbers.
void addTable(PageText& page, std::vector<ForeignCell> cells, const cv::Rect& box, int article);

/// File names are as stated in the document, and boxes are in the document's units.
std::vector<PageText> altoPages(const XmlElement& root);
std::vector<PageText> pageXmlPages(const XmlElement& root);

} // namespace midashi
