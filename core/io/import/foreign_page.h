#pragma once

// What ALTO, PAGE and NDLOCR's XML have in common.

#include "core/io/export/page_text.h"
#include "core/io/import/xml_tree.h"

#include <map>

namespace midashi {

/// A glyph, a word or a line: the finest level for which the file has boxes.
struct PlacedText {
    QString text;
    cv::Rect2f box;
    float confidence = 1;
    bool afterSpace = false;
    /// Of each character, if the file has them.
    std::vector<float> confidences;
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

/// A block that has only a text becomes its lines, which share the box.
std::vector<Line> linesOfText(const PlacedText& whole, std::optional<Direction> direction, Rotation rotation);
/// Makes one paragraph of the lines of body text, for a file that tells nothing finer.
void joinAsParagraph(std::vector<Line>& lines, BlockKind kind);

/// The kind that a region's type or tag stands for: ours, PAGE's, Transkribus's and SegmOnto's are known.
std::optional<BlockKind> kindLabelled(const QString& label);

/// A block that the reading order names, and puts into no article.
inline constexpr int NoArticle = -1;

/// For each ID in a reading order: its position, and its article. That is a key which the blocks of one article share,
/// NoArticle, or 0 if the file does not say.
using BlockOrder = QHash<QString, std::pair<int, int>>;

/// The place of the element, or else of the first of its lines or words that the order names; else it comes last.
std::pair<int, int> placeIn(const BlockOrder& order, const XmlElement& element, const char* idAttribute);
void sortByOrder(std::vector<const XmlElement*>& elements, const BlockOrder& order, const char* idAttribute);
/// The key of an article's group. Midashi's groups end with the article's number, since an article may have several.
int articleKeyOf(const QString& groupId, int groupsBefore);

struct ForeignCell {
    TableCell cell;
    std::vector<Line> lines;
};

/// Adds blocks to a page in reading order, and numbers their articles as they come.
class PageBuilder {
public:
    explicit PageBuilder(PageText& page) : m_page(page) {}

    /// Does nothing if no line has any text, but for a picture. With `article` 0, headlines, body text, captions, ruby
    /// and tables go to one article, and anything else to none.
    void addBlock(std::vector<Line> lines, PageBlock block, int article);
    /// The cells may come in any order, and with any numbers.
    void addTable(std::vector<ForeignCell> cells, const cv::Rect& box, int article);

private:
    PageText& m_page;
    std::map<int, int> m_articles;
};

/// File names are as stated in the document, and boxes are in the document's units.
std::vector<PageText> altoPages(const XmlElement& root);
std::vector<PageText> pageXmlPages(const XmlElement& root);
std::vector<PageText> ndlocrPages(const XmlElement& root);

/// Nothing for pixels.
std::optional<double> altoUnitsPerInch(const XmlElement& root);

/// How many elements of each name hold something that the pages made of `root` do not.
std::map<QString, qsizetype> passedOverIn(const XmlElement& root, std::span<const PageText> pages);

} // namespace midashi
