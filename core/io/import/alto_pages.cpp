// ALTO 1 to 4.

#include "core/io/import/foreign_page.h"
#include "core/io/qt_bridge.h"

#include <QRegularExpression>

namespace midashi {
namespace {

cv::Rect2f altoBox(const XmlElement& element)
{
    return {lengthIn(element["HPOS"]), lengthIn(element["VPOS"]), lengthIn(element["WIDTH"]),
            lengthIn(element["HEIGHT"])};
}

/// CC has a digit for each character, from 0 for sure to 9 for unsure.
std::vector<float> altoConfidences(const XmlElement& string)
{
    std::vector<float> confidences;
    for (const QChar digit : string["CC"])
        if (digit.isDigit())
            confidences.push_back(1 - static_cast<float>(digit.digitValue()) / 9);
    return confidences;
}

std::vector<PlacedText> altoTexts(const XmlElement& line)
{
    std::vector<PlacedText> texts;
    for (const XmlElement* string : line.all("String")) {
        const std::size_t first = texts.size();
        const PlacedText word{(*string)["CONTENT"], altoBox(*string), confidenceIn((*string)["WC"], 1), false,
                              altoConfidences(*string)};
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
    if (const QString hyphen = line.child("HYP")["CONTENT"]; !texts.empty() && !hyphen.isEmpty()) {
        texts.back().text += hyphen;
        if (!texts.back().confidences.empty())
            texts.back().confidences.push_back(1);
    }
    if (std::ranges::none_of(texts, [](const PlacedText& text) { return text.box.empty(); }))
        return texts;
    QString whole;
    for (const PlacedText& text : texts)
        whole += text.afterSpace ? u' ' + text.text : text.text;
    return {{whole, altoBox(line), texts.front().confidence}};
}

/// The labels of the tags, by their IDs.
using AltoTags = QHash<QString, QString>;

BlockKind altoKind(const XmlElement& block, const AltoTags& tags)
{
    BlockKind kind = BlockKind::Paragraph;
    for (const QString& tag : block["TAGREFS"].split(u' '))
        kind = kindLabelled(tags.value(tag)).value_or(kind);
    // Midashi gives the finer kind as a style.
    const QString style = block["STYLEREFS"];
    return style.startsWith(u"kind-") ? kindLabelled(style.section(u'-', 1)).value_or(kind) : kind;
}

BlockOrder altoOrder(const XmlElement& root)
{
    BlockOrder order;
    const auto forEachId = [](const XmlElement& group, const auto& take) {
        for (const XmlElement* reference : group.all("ElementRef"))
            for (const QString& id : (*reference)["REF"].split(u' ', Qt::SkipEmptyParts))
                take(id);
    };
    forEachId(root.child("ReadingOrder"), [&](const QString& id) { order.insert(id, {order.size(), 0}); });
    // A group comes before its nested groups, so each block ends up with the innermost. The outermost is no article.
    const std::vector<const XmlElement*> groups = root.child("ReadingOrder").all("OrderedGroup");
    for (int group = 0; group < std::ssize(groups) && groups.size() > 1; ++group) {
        const QString name = (*groups[group])["ID"];
        forEachId(*groups[group], [&](const QString& id) {
            order[id].second = name.endsWith(u"_others") ? NoArticle : articleKeyOf(name, group);
        });
    }
    return order;
}

std::vector<Line> altoLines(const XmlElement& block, const BlockOrder& order, Rotation rotation)
{
    static const QHash<QString, std::optional<Direction>> directions = {
        {"ltr", Direction::Horizontal}, {"ttb", Direction::Vertical}, {"rtl", Direction::RightToLeft}};
    std::vector<const XmlElement*> elements = block.all("TextLine");
    sortByOrder(elements, order, "ID");
    std::vector<Line> lines;
    for (const XmlElement* element : elements) {
        Line& line = lines.emplace_back(
            lineOfTexts(altoTexts(*element), directions.value((*element)["BASEDIRECTION"]), rotation));
        const QStringList tags = (*element)["TAGREFS"].split(u' ');
        line.continues = tags.contains(u"continues");
        line.completesWord = tags.contains(u"completes-word");
    }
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

void addAltoBlocks(PageText& page, const XmlElement& element, const BlockOrder& order, const AltoTags& tags)
{
    const std::vector<const XmlElement*> texts = element.all("TextBlock");
    const auto rotationOf = [](const XmlElement* block) { return rotationIn((*block)["ROTATION"]); };
    if (!texts.empty() && std::ranges::count(texts, rotationOf(texts.front()), rotationOf) == std::ssize(texts))
        page.rotation = rotationOf(texts.front());
    std::vector<const XmlElement*> blocks;
    std::map<const XmlElement*, std::vector<ForeignCell>> tables;
    const XmlElement* table = nullptr;
    for (const XmlElement* block : element.allOf({"TextBlock", "ComposedBlock", "Illustration"})) {
        table = block->name == u"ComposedBlock" ? block : table;
        if (const std::optional<TableCell> cell = altoCell(*block); cell && table != nullptr)
            tables[table].push_back({*cell, altoLines(*block, order, page.rotation)});
        else
            blocks.push_back(block);
    }
    sortByOrder(blocks, order, "ID");
    PageBuilder builder(page);
    for (const XmlElement* block : blocks) {
        const int article = placeIn(order, *block, "ID").second;
        if (block->name == u"Illustration") {
            builder.addBlock({}, {BlockKind::Picture, cornersOf(altoBox(*block))}, article);
        } else if (block->name == u"ComposedBlock") {
            builder.addTable(std::move(tables[block]), altoBox(*block), article);
        } else {
            const BlockKind kind = altoKind(*block, tags);
            std::vector<Line> lines = altoLines(*block, order, page.rotation);
            if (!tags.contains(QStringLiteral("continues")))
                joinAsParagraph(lines, kind);
            builder.addBlock(std::move(lines), {kind}, article);
        }
    }
}

} // namespace

std::vector<PageText> altoPages(const XmlElement& root)
{
    const XmlElement& source = root.child("Description").child("sourceImageInformation");
    QHash<QString, QString> identifiers;
    for (const XmlElement* identifier : source.all("fileIdentifier"))
        identifiers[(*identifier)["fileIdentifierLocation"]] = identifier->text;
    AltoTags labels;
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

std::optional<double> altoUnitsPerInch(const XmlElement& root)
{
    static const QHash<QString, std::optional<double>> units = {{"mm10", 254}, {"inch1200", 1200}};
    return units.value(root.child("Description").child("MeasurementUnit").text.trimmed());
}

} // namespace midashi
