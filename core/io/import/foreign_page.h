#pragma once

// What ALTO and PAGE have in common.

#include "core/io/export/page_text.h"
#include "core/io/import/xml_tree.h"

namespace midashi {

/// A glyph, a word or a line, whichever is the finest that the file places.
struct PlacedText {
    QString text;
    cv::Rect2f box;
    float confidence = 1;
    bool afterSpace = false;
};

/// From 0 to 1; `otherwise` if none is stated.
float confidenceIn(const QString& attribute, float otherwise);
/// Bounded, and 0 for what is no number.
float lengthIn(const QString& attribute);
/// The nearest quarter turn.
Rotation rotationIn(const QString& degrees);

/// The characters of each text share its box. Without a direction, the line's shape tells.
/// The boxes are on a picture that `rotation` would turn upright.
Line lineOfTexts(const std::vector<PlacedText>& texts, std::optional<Direction> direction, Rotation rotation);

/// Where each block that a reading order names stands in it, and in which article, counted from 1.
using BlockOrder = QHash<QString, std::pair<int, int>>;

/// Blocks that the order does not name keep theirs, behind the others.
void sortBlocks(std::vector<const XmlElement*>& blocks, const BlockOrder& order, const char* idAttribute);
/// Unless no line has any text.
void addBlock(PageText& page, std::vector<Line> lines, TextRole role, int article);

/// Their files are as the document names them, and their boxes in its units.
std::vector<PageText> altoPages(const XmlElement& root);
std::vector<PageText> pageXmlPages(const XmlElement& root);

} // namespace midashi
