#include "core/document/page_layout.h"

#include <algorithm>

namespace midashi {
namespace {

void addToArticle(PageLayout& layout, int article, int block)
{
    if (article == 0)
        return;
    layout.articles.resize(std::max<std::size_t>(layout.articles.size(), article));
    layout.articles[article - 1].blocks.push_back(block);
}

} // namespace

std::vector<cv::Point> cornersOf(const cv::Rect& box)
{
    return {box.tl(), {box.br().x, box.y}, box.br(), {box.x, box.br().y}};
}

TextRole roleOf(BlockKind kind)
{
    switch (kind) {
    case BlockKind::Heading:
        return TextRole::Headline;
    case BlockKind::Paragraph:
        return TextRole::Body;
    case BlockKind::Caption:
        return TextRole::Caption;
    case BlockKind::Ruby:
        return TextRole::Ruby;
    default:
        return TextRole::Other;
    }
}

BlockKind kindOf(TextRole role)
{
    constexpr std::array Kinds = {BlockKind::Heading, BlockKind::Paragraph, BlockKind::Caption, BlockKind::Ruby,
                                  BlockKind::Other};
    return Kinds.at(static_cast<std::size_t>(role));
}

cv::Rect PageBlock::box() const
{
    if (outline.empty())
        return {};
    const auto [left, right] = std::ranges::minmax(outline, {}, &cv::Point::x);
    const auto [top, bottom] = std::ranges::minmax(outline, {}, &cv::Point::y);
    return {cv::Point(left.x, top.y), cv::Point(right.x, bottom.y)};
}

const PageBlock* PageLayout::block(int number) const
{
    return number >= 1 && number <= std::ssize(blocks) ? &blocks[number - 1] : nullptr;
}

std::vector<int> PageLayout::owners() const
{
    std::vector<int> articleOf(blocks.size() + 1);
    for (std::size_t article = 0; article < articles.size(); ++article)
        for (const int number : articles[article].blocks)
            articleOf.at(number) = static_cast<int>(article) + 1;
    return articleOf;
}

void PageLayout::add(PageBlock block, int article, std::span<Line> lines)
{
    const int number = static_cast<int>(blocks.size()) + 1;
    cv::Rect box;
    for (Line& line : lines) {
        line.role = roleOf(block.kind);
        line.block = number;
        line.article = article;
        box |= line.box();
    }
    if (block.outline.empty() && !lines.empty())
        block.outline = cornersOf(box);
    blocks.push_back(std::move(block));
    addToArticle(*this, article, number);
}

void PageLayout::append(const PageLayout& part, std::span<Line> lines)
{
    const auto blocksBefore = static_cast<int>(blocks.size());
    const auto articlesBefore = static_cast<int>(articles.size());
    blocks.insert(blocks.end(), part.blocks.begin(), part.blocks.end());
    unread.insert(unread.end(), part.unread.begin(), part.unread.end());
    if (part.quality)
        quality = std::min(quality.value_or(1), *part.quality);
    for (const PageArticle& article : part.articles)
        for (int& block : articles.emplace_back(article).blocks)
            block += blocksBefore;
    for (Line& line : lines) {
        line.block += line.block > 0 ? blocksBefore : 0;
        line.article += line.article > 0 ? articlesBefore : 0;
    }
}

std::optional<PageLayout> layoutFromLineNumbers(std::span<const Line> lines)
{
    // Keeps a corrupt block number from exhausting memory.
    constexpr int MostBlocks = 10'000;
    PageLayout layout;
    for (const Line& line : lines) {
        if (line.block <= 0 || std::max(line.block, line.article) > MostBlocks)
            continue;
        layout.blocks.resize(std::max<std::size_t>(layout.blocks.size(), line.block));
        PageBlock& block = layout.blocks[line.block - 1];
        if (block.outline.empty()) {
            block.kind = kindOf(line.role);
            addToArticle(layout, std::max(line.article, 0), line.block);
        }
        block.outline = cornersOf(block.box() | line.box());
    }
    return layout.blocks.empty() ? std::nullopt : std::optional(std::move(layout));
}

void movePoints(PageLayout& layout, const std::function<cv::Point(cv::Point)>& moved)
{
    for (PageBlock& block : layout.blocks) {
        std::ranges::transform(block.outline, block.outline.begin(), moved);
        if (block.table)
            for (TableCell& cell : block.table->cells)
                cell.box = {moved(cell.box.tl()), moved(cell.box.br())};
    }
    for (cv::Rect& box : layout.unread)
        box = {moved(box.tl()), moved(box.br())};
}

std::optional<PageLayout> turned(std::optional<PageLayout> layout, cv::Size image, Rotation rotation)
{
    if (layout && rotation != Rotation::None)
        movePoints(*layout, [&](cv::Point point) { return turned(point, image, rotation); });
    return layout;
}

} // namespace midashi
