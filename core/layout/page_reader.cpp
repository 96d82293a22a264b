#include "core/layout/page_reader.h"

#include "core/layout/detect/drop_capitals.h"
#include "core/layout/detect/joining.h"
#include "core/layout/detect/kind_passes.h"
#include "core/layout/detect/pictures.h"
#include "core/layout/detect/unread.h"
#include "core/layout/order/articles.h"
#include "core/layout/order/cells.h"
#include "core/layout/order/tables.h"
#include "core/network/order_network.h"
#include "core/network/page_network.h"

namespace midashi {

PageContents readContents(const cv::Mat& page, const CoarseLayout& coarse, const Knowledge& knowledge,
                          std::optional<Direction> direction, const GivenRoles& given, const std::stop_token& stop)
{
    const DetectedLines detected = detectLinesOfAllSizes(coarse, knowledge.networks->get<PageNetwork>(), stop);
    const float em = bodySizeOf(detected.lines);
    std::vector<PageLine> lines = readDetectedLines(page, detected.lines, detected.rules, knowledge, direction, stop);
    const std::vector<cv::Rect2f> pictures = picturesOn(detected.regions, em);
    trimAtPictures(lines, pictures);
    joinDropCapitals(lines, page, knowledge, stop);
    const bool accountsForAll = !direction && em > 0;
    if (accountsForAll)
        addFoundLines(lines, readDetectedLines(page, unexplainedText(detected, lines, em, WorthReading), detected.rules,
                                               knowledge, {}, stop));
    correctKinds(lines, knowledge.language->names);
    PageContents contents;
    if (accountsForAll)
        contents.unread = unexplainedText(detected, lines, em, WorthReporting);

    std::vector<Block> blocks = takeTables(lines, detected.regions, em, given);
    for (Block& table : blocks) {
        const std::vector<DetectedLine> unreadCells = readEmptyCells(table, page, knowledge, stop);
        settleFigures(table);
        std::erase_if(contents.unread, [&](const DetectedLine& remnant) {
            return std::ranges::any_of(
                table.lines, [&](const PageLine& line) { return line.line.box().contains(remnant.frame.middle()); });
        });
        std::ranges::copy(unreadCells, std::back_inserter(contents.unread));
    }
    splitAtGutters(lines);
    joinPieces(lines, detected.rules);
    std::ranges::move(blocksFrom(std::move(lines), detected.rules, given), std::back_inserter(blocks));
    for (const cv::Rect2f& box : pictures)
        blocks.push_back(
            {.kind = BlockKind::Picture, .odds = certainly(BlockKind::Picture), .isSettled = true, .area = box});
    // The networks know a headline by the body type around it. A poster has none.
    for (Block& block : blocks) {
        if (!coarse.showsPage() && !block.isSettled && block.kind != BlockKind::Ruby) {
            block.odds = certainly(block.kind = BlockKind::Heading);
            block.isSettled = true;
        }
    }
    contents.blocks = inArticles(std::move(blocks), page.size(), detected.rules, *knowledge.language,
                                 knowledge.networks->get<OrderNetwork>());
    return contents;
}

} // namespace midashi
