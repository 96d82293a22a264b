#include "core/layout/page_reader.h"

#include "core/image/resample.h"
#include "core/layout/detect/drop_capitals.h"
#include "core/layout/detect/joining.h"
#include "core/layout/detect/kind_passes.h"
#include "core/layout/detect/pictures.h"
#include "core/layout/detect/show_through.h"
#include "core/layout/detect/unread.h"
#include "core/layout/order/articles.h"
#include "core/layout/order/flow.h"
#include "core/layout/tables/table_reader.h"
#include "core/network/graph_network.h"
#include "core/network/line_model.h"
#include "core/network/page_network.h"

namespace midashi {
namespace {

/// What the passes over a page's lines may consult.
struct PageContext {
    const cv::Mat& image;
    const DetectedLines& detected;
    const std::vector<cv::Rect>& sheets;
    const std::vector<cv::Rect2f>& pictures;
    const Knowledge& knowledge;
    const std::stop_token& stop;
};

using PagePass = void (*)(std::vector<PageLine>&, const PageContext&);

/// Sheets are laid close together, so their headlines may have been detected as one.
void cutBetweenSheets(std::vector<PageLine>& lines, const PageContext& page)
{
    const auto isCut = [&](const Character& before, const Character& after) {
        return std::ranges::any_of(page.sheets, [&](const cv::Rect& sheet) {
            return sheet.contains(centreOf(before.box)) != sheet.contains(centreOf(after.box));
        });
    };
    if (page.sheets.size() < 2)
        return;
    for (const PageLine& line : std::exchange(lines, {}))
        std::ranges::move(cutBetween(line, isCut), std::back_inserter(lines));
}

/// For the lines as they were read.
constexpr std::array<PagePass, 3> EndPasses = {
    cutBetweenSheets,
    [](std::vector<PageLine>& lines, const PageContext& page) { trimAtPictures(lines, page.pictures); },
    [](std::vector<PageLine>& lines, const PageContext& page) {
        joinDropCapitals(lines, page.image, page.knowledge, page.stop);
    }};

/// For the lines that are in no table.
constexpr std::array<PagePass, 2> ColumnPasses = {
    [](std::vector<PageLine>& lines, const PageContext& /*page*/) { splitAtGutters(lines); },
    [](std::vector<PageLine>& lines, const PageContext& page) { joinPieces(lines, page.detected.rules); }};

/// The networks know a headline by the body type around it. A poster has none.
void takeAllForHeadlines(std::vector<Block>& blocks)
{
    for (Block& block : blocks) {
        if (!block.isSettled && block.kind != BlockKind::Ruby) {
            block.odds = certainly(block.kind = BlockKind::Heading);
            block.isSettled = true;
        }
    }
}

/// Each sheet by itself: from the left, or from the right for vertical type, and from the top.
std::vector<Block> sheetBySheet(std::vector<Block> blocks, const PageContext& page)
{
    std::vector<cv::Rect> sheets = page.sheets;
    const int side = isVertical(mainDirectionOf(page.detected.lines)) ? -1 : 1;
    std::ranges::sort(sheets, {}, [&](const cv::Rect& sheet) { return std::pair(sheet.y, side * sheet.x); });
    std::vector<std::vector<Block>> own(sheets.size());
    for (Block& block : blocks) {
        const cv::Rect2f place = block.isText() ? boxAround(block.lines.front().frame.middle(), 1, 1) : block.area;
        const auto distance = [&](const cv::Rect& sheet) { return gapBetween(sheet, place); };
        own[std::ranges::min_element(sheets, {}, distance) - sheets.begin()].push_back(std::move(block));
    }
    std::vector<Block> ordered;
    int articles = 0;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        const int before = articles;
        for (Block& block : inArticles(std::move(own[i]), sheets[i], page.detected.rules, *page.knowledge.language,
                                       page.knowledge.networks->get<OrderNetwork>())) {
            block.article += block.article > 0 ? before : 0;
            articles = std::max(articles, block.article);
            ordered.push_back(std::move(block));
        }
    }
    return ordered;
}

} // namespace

PageContents readContents(const LevelPage& level, const Knowledge& knowledge, PageScope scope,
                          std::optional<Direction> direction, const GivenRoles& given, const std::stop_token& stop)
{
    const cv::Mat& image = level.rectified.image();
    const DetectedLines detected = detectLinesOfAllSizes(level.coarse, knowledge.networks->get<PageNetwork>(), stop);
    const float em = bodySizeOf(detected.lines);
    const std::vector<cv::Rect2f> pictures =
        scope == PageScope::Table ? std::vector<cv::Rect2f>() : picturesOn(detected.regions, em);
    const std::vector<cv::Rect> sheets = level.rectified.sheets();
    const PageContext page{image, detected, sheets, pictures, knowledge, stop};

    std::vector<PageLine> lines = readDetectedLines(image, detected.lines, detected.rules, knowledge, direction, stop);
    for (const PagePass pass : EndPasses)
        pass(lines, page);
    const bool accountsForAll = !direction && em > 0;
    if (accountsForAll)
        addFoundLines(lines, readDetectedLines(image, unexplainedText(detected, lines, em, WorthReading),
                                               detected.rules, knowledge, {}, stop));
    PageContents contents;
    if (accountsForAll && scope != PageScope::Headlines) {
        contents.unread = unexplainedText(detected, lines, em, WorthReporting);
        dropShowThroughOnPage(image, lines, contents.unread, knowledge.lineModel().reader, stop);
    }
    correctKinds(lines, knowledge.language->names);

    const TableSource source{image, detected, knowledge, stop, scope != PageScope::Headlines};
    PageTables tables = scope == PageScope::Table ? takeAsOneTable(lines, source) : takeTables(lines, source, given);
    // In a table the ink itself is accounted for.
    for (const Block& table : tables.blocks)
        std::erase_if(contents.unread,
                      [&](const DetectedLine& remnant) { return table.area.contains(remnant.frame.middle()); });
    std::ranges::move(tables.unread, std::back_inserter(contents.unread));

    for (const PagePass pass : ColumnPasses)
        pass(lines, page);
    std::vector<Block> blocks = std::move(tables.blocks);
    std::ranges::move(blocksFrom(std::move(lines), detected.rules, given), std::back_inserter(blocks));
    for (const cv::Rect2f& box : pictures)
        blocks.push_back(
            {.kind = BlockKind::Picture, .odds = certainly(BlockKind::Picture), .isSettled = true, .area = box});
    if (!level.coarse.showsPage())
        takeAllForHeadlines(blocks);
    contents.blocks = sheetBySheet(std::move(blocks), page);
    return contents;
}

} // namespace midashi
