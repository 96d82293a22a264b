// ALTO 1 to 4.

#include "core/io/import/foreign_page.h"
#include "core/io/qt_bridge.h"
#include "core/project/names.h"

#include <QRegularExpression>

namespace midashi {
namespace {

cv::Rect2f altoBox(const XmlElement& element)
{
    return {lengthIn(element["HPOS"]), lengthIn(element["VPOS"]), lengthIn(element["WIDTH"]),
            lengthIn(element["HEIGHT"])};
}

std::vector<PlacedText> altoTexts(const XmlElement& line)
{
    std::vector<PlacedText> texts;
    for (const XmlElement* string : line.all("String")) {
        const std::size_t first = texts.size();
        const PlacedText word{(*string)["CONTENT"], altoBox(*string), confidenceIn((*string)["WC"], 1)};
        QString spelled;
        for (const XmlElement* glyph : string->all("Glyph")) {
            texts.push_back({(*glyph)["CONTENT"], altoBox(*glyph), confidenceIn((*glyph)["GC"], word.confidence)});
            spelled += texts.back().box.empty() ? QString() : texts.back().text;
        }
        // A word may have been corrected without its glyphs.
        if (spelled != word.text || texts.size() == first) {
            texts.resize(first);
            texts.push_back(word);
        }
        texts[first].afterSpace = true;
    }
    if (!texts.empty())
        texts.back().text += line.child("HYP")["CONTENT"];
    if (std::ranges::none_of(texts, [](const PlacedText& text) { return text.box.empty(); }))
        return texts;
    QString whole;
    for (const PlacedText& text : texts)
        whole += text.afterSpace ? u' ' + text.text : text.text;
    return {{whole, altoBox(line), texts.front().confidence}};
}

TextRole altoRole(const XmlElement& block, const QHash<QString, QString>& labels)
{
    for (const QString& tag : block["TAGREFS"].split(u' ')) {
        const QString label = labels.value(tag).toLower();
        if (const std::optional<TextRole> role = named<TextRole>(label.toStdString()))
            return *role;
        if (label.contains(u"heading") || label == u"title")
            return TextRole::Headline;
    }
    return TextRole::Body;
}

BlockOrder altoOrder(const XmlElement& root)
{
    BlockOrder order;
    // A group comes before its nested groups, so each block ends up with the innermost.
    int group = 0;
    for (const XmlElement* reference : root.child("ReadingOrder").all("ElementRef"))
        order.insert((*reference)["REF"], {order.size(), 0});
    for (const XmlElement* article : root.child("ReadingOrder").all("OrderedGroup")) {
        ++group;
        for (const XmlElement* reference : article->all("ElementRef"))
            order[(*reference)["REF"]].second = group;
    }
    return order;
}

std::vector<Line> altoLines(const XmlElement& block, Rotation rotation)
{
    static const QHash<QString, std::optional<Direction>> directions = {
        {"ltr", Direction::Horizontal}, {"ttb", Direction::Vertical}, {"rtl", Direction::RightToLeft}};
    std::vector<Line> lines;
    for (const XmlElement* line : block.all("TextLine"))
        lines.push_back(lineOfTexts(altoTexts(*line), directions.value((*line)["BASEDIRECTION"]), rotation));
    return lines;
}

/// Nothing unless the block's ID tells its place in a table, as in Midashi's own files.
std::optional<TableCell> altoCell(const XmlElement& block)
{
    static const QRegularExpression place(QStringLiteral(R"(_r(\d+)_c(\d+)_(\d+)x(\d+)$)"));
    const QRegularExpressionMatch match = place.match(block["ID"]);
    if (!match.hasMatch())
        return {};
    const auto number = [&](int group) { return match.captured(group).toInt(); };
    return TableCell{number(1), number(2), number(3), number(4), altoBox(block)};
}

void addAltoBlocks(PageText& page, const XmlElement& element, const BlockOrder& order,
                   const QHash<QString, QString>& labels)
{
    std::vector<const XmlElement*> blocks = element.all("TextBlock");
    const auto rotationOf = [](const XmlElement* block) { return rotationIn((*block)["ROTATION"]); };
    if (!blocks.empty() && std::ranges::count(blocks, rotationOf(blocks.front()), rotationOf) == std::ssize(blocks))
        page.rotation = rotationOf(blocks.front());
    // A table takes the place of its first cell.
    QHash<const XmlElement*, const XmlElement*> tableOf;
    for (const XmlElement* composed : element.all("ComposedBlock"))
        for (const XmlElement& cell : composed->children)
            if (altoCell(cell))
                tableOf[&cell] = composed;
    for (const XmlElement*& block : blocks)
        block = tableOf.value(block, block);
    blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());
    sortBlocks(blocks, order, "ID");
    std::map<int, int> articles;
    for (const XmlElement* block : blocks) {
        const auto article = [&] {
            return articles.try_emplace(order.value((*block)["ID"]).second, articles.size() + 1).first->second;
        };
        if (block->name == u"TextBlock") {
            const TextRole role = altoRole(*block, labels);
            addBlock(page, altoLines(*block, page.rotation), {kindOf(role)}, role == TextRole::Other ? 0 : article());
            continue;
        }
        std::vector<ForeignCell> cells;
        for (const XmlElement& child : block->children)
            if (const std::optional<TableCell> cell = altoCell(child))
                cells.push_back({*cell, altoLines(child, page.rotation)});
        addTable(page, std::move(cells), altoBox(*block), article());
    }
}

} // namespace

std::vector<PageText> altoPages(const XmlElement& root)
{
    const XmlElement& source = root.child("Description").child("sourceImageInformation");
    QHash<QString, QString> identifiers;
    for (const XmlElement* identifier : source.all("fileIdentifier"))
        identifiers[(*identifier)["fileIdentifierLocation"]] = identifier->text;
    QHash<QString, QString> labels;
    for (const XmlElement& tag : root.child("Tags").children)
        labels[tag["ID"]] = tag["LABEL"];
    const BlockOrder order = altoOrder(root);
    const std::vector<const XmlElement*> elements = root.all("Page");
    const auto fileOf = [&](const XmlElement* page) {
        const QString id = (*page)["ID"];
        return (!id.isEmpty() && identifiers.contains(id) ? identifiers[id] : source.child("fileName").text).trimmed();
    };
    const bool ofOneFile =
        std::ranges::all_of(elements, [&](const XmlElement* page) { return fileOf(page) == fileOf(elements.front()); });
    // Tesseract counts from 0.
    const int firstNumber = !elements.empty() && (*elements.front())["PHYSICAL_IMG_NR"] == u"0" ? 0 : 1;
    std::vector<PageText> pages;
    for (const XmlElement* element : elements) {
        const int number = ofOneFile ? cvRound(lengthIn((*element)["PHYSICAL_IMG_NR"])) - firstNumber
                                     : cvRound(lengthIn(identifiers.value((*element)["ID"] + "#page"))) - 1;
        pages.push_back({toPath(fileOf(element)), std::max(number, 0), altoBox(*element).size()});
        addAltoBlocks(pages.back(), *element, order, labels);
    }
    return pages;
}

} // namespace midashi
