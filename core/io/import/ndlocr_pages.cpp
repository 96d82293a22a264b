// The OCRDATASET files of NDLOCR, and of the National Diet Library's layout data.

#include "core/io/import/foreign_page.h"
#include "core/io/qt_bridge.h"

namespace midashi {
namespace {

cv::Rect2f ndlocrBox(const XmlElement& element)
{
    return {lengthIn(element["X"]), lengthIn(element["Y"]), lengthIn(element["WIDTH"]), lengthIn(element["HEIGHT"])};
}

BlockKind ndlocrKind(const XmlElement& line, const XmlElement& parent)
{
    using enum BlockKind;
    static const QHash<QString, BlockKind> kinds = {{"本文", Paragraph},
                                                    {"タイトル本文", Heading},
                                                    {"キャプション", Caption},
                                                    {"ルビ", Ruby},
                                                    {"柱", RunningHead},
                                                    {"ノンブル", PageNumber},
                                                    {"割注", Note},
                                                    {"頭注", Note}};
    const BlockKind kind = line["TITLE"] == u"TRUE"    ? Heading
                           : line["AUTHOR"] == u"TRUE" ? Byline
                                                       : kinds.value(line["TYPE"], Other);
    return kind == Paragraph && parent["TYPE"] == u"表組" ? Table : kind;
}

Line ndlocrLine(const XmlElement& line)
{
    // CONF is the detector's confidence in the line, and says nothing about its text.
    std::vector<PlacedText> characters;
    QString spelled;
    for (const XmlElement* character : line.all("CHAR")) {
        characters.push_back({(*character)["MOJI"], ndlocrBox(*character)});
        spelled += characters.back().text;
    }
    static const QHash<QString, std::optional<Direction>> directions = {
        {"縦", Direction::Vertical}, {"横", Direction::Horizontal}, {"右から左", Direction::RightToLeft}};
    return lineOfTexts(spelled == line["STRING"] ? characters
                                                 : std::vector{PlacedText{line["STRING"], ndlocrBox(line)}},
                       directions.value(line["DIRECTION"]), Rotation::None);
}

struct NdlocrItem {
    const XmlElement* element;
    const XmlElement* parent;
    BlockKind kind;
};

/// The lines, and the blocks that are a picture or a line themselves.
std::vector<NdlocrItem> ndlocrItems(const XmlElement& page)
{
    std::vector<const XmlElement*> parents = page.allOf({"TEXTBLOCK", "BLOCK"});
    parents.push_back(&page);
    std::vector<NdlocrItem> items;
    for (const XmlElement* parent : parents) {
        for (const XmlElement& child : parent->children) {
            if (child.name == u"BLOCK" && child["TYPE"] == u"図版")
                items.push_back({&child, &child, BlockKind::Picture});
            else if (child.name == u"LINE" || (child.name == u"BLOCK" && child.all("LINE").empty()))
                items.push_back({&child, child.name == u"LINE" ? parent : &child, ndlocrKind(child, *parent)});
        }
    }
    std::ranges::stable_sort(items, {}, [](const NdlocrItem& item) {
        const QString order = (*item.element)["ORDER"];
        return std::pair(order.isEmpty(), order.toInt());
    });
    return items;
}

} // namespace

std::vector<PageText> ndlocrPages(const XmlElement& root)
{
    std::vector<PageText> pages;
    for (const XmlElement* element : root.all("PAGE")) {
        PageBuilder page(pages.emplace_back(PageText{toPath((*element)["IMAGENAME"]), 0, ndlocrBox(*element).size()}));
        const std::vector<NdlocrItem> items = ndlocrItems(*element);
        for (auto next = items.begin(); next != items.end();) {
            const NdlocrItem& first = *next;
            std::vector<Line> lines;
            for (; next != items.end() && next->parent == first.parent && next->kind == first.kind; ++next)
                lines.push_back(ndlocrLine(*next->element));
            joinAsParagraph(lines, first.kind);
            page.addBlock(std::move(lines),
                          {first.kind, first.kind == BlockKind::Picture ? cornersOf(ndlocrBox(*first.element))
                                                                        : std::vector<cv::Point>()},
                          0);
        }
    }
    return pages;
}

} // namespace midashi
