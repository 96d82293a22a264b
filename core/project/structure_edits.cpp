#include "core/project/structure_edits.h"

#include "core/image/resample.h"
#include "core/layout/order/paragraphs.h"
#include "core/project/arrangement.h"

#include <map>

namespace midashi {
namespace {

bool isFurniture(BlockKind kind)
{
    return kind == BlockKind::RunningHead || kind == BlockKind::PageNumber;
}

/// Calls `visit` with each line of body text and the one before it in its article, or null.
template <class Visit>
void forEachBodyLine(Arrangement& blocks, const Visit& visit)
{
    const Line* last = nullptr;
    int article = 0;
    for (ArrangedBlock& block : blocks) {
        if (std::exchange(article, block.article) != block.article || block.block.kind == BlockKind::Heading)
            last = nullptr;
        for (Line& line : block.block.kind == BlockKind::Paragraph ? std::span(block.lines) : std::span<Line>())
            visit(line, std::exchange(last, &line));
    }
}

/// Applies an edit, which returns whether it did anything. A line that then follows another than before goes on with
/// its paragraph, unless that one ends a sentence.
template <class Edit>
void rearrange(Region& region, const Edit& edit)
{
    const auto keyOf = [](const Line* line) {
        const cv::Rect box = line != nullptr ? line->box() : cv::Rect();
        return std::tuple(box.x, box.y, box.width, box.height);
    };
    Arrangement blocks = arrangementOf(region);
    std::map<std::tuple<int, int, int, int>, std::tuple<int, int, int, int>> followed;
    forEachBodyLine(blocks, [&](const Line& line, const Line* last) { followed[keyOf(&line)] = keyOf(last); });
    if (!edit(blocks))
        return;
    forEachBodyLine(blocks, [&](Line& line, const Line* last) {
        if (const auto old = followed.find(keyOf(&line)); old == followed.end() || old->second != keyOf(last)) {
            line.continues = last != nullptr && !endsSentence(*last);
            line.completesWord = false;
        }
    });
    store(std::move(blocks), region);
}

/// Returns the index of the block that now begins with this line of this block, or that follows its last.
std::size_t splitAt(Arrangement& blocks, std::size_t block, std::size_t line)
{
    std::vector<Line>& lines = blocks[block].lines;
    if (line == 0 || line == lines.size())
        return line == 0 ? block : block + 1;
    ArrangedBlock rest{blocks[block].block, blocks[block].article, {lines.begin() + line, lines.end()}};
    lines.resize(line);
    blocks.insert(blocks.begin() + block + 1, std::move(rest));
    return block + 1;
}

/// The blocks of the same article that stand together with this one.
std::pair<std::size_t, std::size_t> articleAround(const Arrangement& blocks, std::size_t block)
{
    std::pair range(block, block + 1);
    while (range.first > 0 && blocks[range.first - 1].article == blocks[block].article)
        --range.first;
    while (range.second < blocks.size() && blocks[range.second].article == blocks[block].article)
        ++range.second;
    return range;
}

void shift(Arrangement& blocks, std::size_t first, std::size_t count, std::size_t target)
{
    const auto at = [&](std::size_t index) { return blocks.begin() + static_cast<std::ptrdiff_t>(index); };
    if (target < first)
        std::rotate(at(target), at(first), at(first + count));
    else if (target > first + count)
        std::rotate(at(first), at(first + count), at(target));
}

/// Takes lines out of a table, to stand before it or after. Returns the index of their block.
std::size_t takeFromTable(Arrangement& blocks, std::size_t table, std::size_t first, std::size_t end)
{
    std::vector<Line>& lines = blocks[table].lines;
    ArrangedBlock taken{{}, blocks[table].article, {lines.begin() + first, lines.begin() + end}};
    const std::size_t place = first < lines.size() - end ? table : table + 1;
    lines.erase(lines.begin() + first, lines.begin() + end);
    blocks.insert(blocks.begin() + place, std::move(taken));
    return place;
}

void giveKind(Arrangement& blocks, std::size_t block, std::size_t first, std::size_t end, BlockKind kind)
{
    if (blocks[block].block.table) {
        block = takeFromTable(blocks, block, first, end);
    } else {
        splitAt(blocks, block, end);
        block = splitAt(blocks, block, first);
    }
    blocks[block].block = {kind};
    for (Line& line : blocks[block].lines) {
        line.cell = 0;
        line.continues = kind != BlockKind::Heading && &line != blocks[block].lines.data();
    }
}

} // namespace

void splitBlock(Region& region, int line)
{
    rearrange(region, [&](Arrangement& blocks) {
        const auto [block, index] = locate(blocks, line);
        return !blocks[block].block.table && splitAt(blocks, block, index) != block;
    });
}

void joinPreviousBlock(Region& region, int line)
{
    rearrange(region, [&](Arrangement& blocks) {
        const std::size_t block = locate(blocks, line).first;
        const auto earlier = std::find_if(
            std::make_reverse_iterator(blocks.begin() + block), blocks.rend(),
            [](const ArrangedBlock& other) { return !other.lines.empty() && other.block.kind != BlockKind::Ruby; });
        if (earlier == blocks.rend() || earlier->block.table || blocks[block].block.table)
            return false;
        std::ranges::move(std::exchange(blocks[block].lines, {}), std::back_inserter(earlier->lines));
        blocks.erase(blocks.begin() + block);
        return true;
    });
}

void startArticle(Region& region, int line)
{
    rearrange(region, [&](Arrangement& blocks) {
        auto [block, index] = locate(blocks, line);
        block = blocks[block].block.table ? block : splitAt(blocks, block, index);
        const auto [first, end] = articleAround(blocks, block);
        const bool inArticle = blocks[block].article != 0;
        const int fresh = std::ranges::max_element(blocks, {}, &ArrangedBlock::article)->article + 1;
        for (std::size_t i = block; i < (inArticle ? end : block + 1); ++i)
            blocks[i].article = fresh;
        // It goes before the running heads that stood around it.
        shift(blocks, block, 1, inArticle ? block : first);
        return !inArticle || block > first;
    });
}

void joinPreviousArticle(Region& region, int line)
{
    rearrange(region, [&](Arrangement& blocks) {
        const std::size_t block = locate(blocks, line).first;
        auto [first, end] = blocks[block].article != 0 ? articleAround(blocks, block) : std::pair(block, block + 1);
        std::size_t target = first;
        while (target > 0 && blocks[target - 1].article == 0)
            --target;
        if (target == 0)
            return false;
        for (std::size_t i = first; i < end; ++i)
            blocks[i].article = blocks[target - 1].article;
        shift(blocks, first, end - first, target);
        return true;
    });
}

void setKind(Region& region, int firstLine, int lastLine, BlockKind kind)
{
    rearrange(region, [&](Arrangement& blocks) {
        bool changed = false;
        // From the end, so that the earlier lines keep their indices.
        for (int last = lastLine; last >= firstLine;) {
            const auto [block, index] = locate(blocks, last);
            const std::size_t count = std::min<std::size_t>(index, last - firstLine) + 1;
            if (blocks[block].block.kind != kind) {
                giveKind(blocks, block, index + 1 - count, index + 1, kind);
                changed = true;
            }
            last -= static_cast<int>(count);
        }
        // A caption does not stand within the text.
        for (std::size_t i = blocks.size(); kind == BlockKind::Caption && i-- > 0;)
            if (const std::vector<Line>& lines = blocks[i].lines;
                !lines.empty() && blocks[i].block.kind == kind && lines.front().role != TextRole::Caption)
                shift(blocks, i, 1, articleAround(blocks, i).second);
        const auto stays = [](const ArrangedBlock& block) {
            return !isFurniture(block.block.kind) || block.article == 0;
        };
        for (auto block = std::stable_partition(blocks.begin(), blocks.end(), stays); block != blocks.end(); ++block)
            block->article = 0;
        return changed;
    });
}

void moveBlocks(Region& region, std::size_t first, std::size_t count, std::size_t target, std::optional<int> article)
{
    rearrange(region, [&](Arrangement& blocks) {
        bool changed = target < first || target > first + count;
        for (ArrangedBlock& block : std::span(blocks).subspan(first, count))
            changed |= std::exchange(block.article, article.value_or(block.article)) != block.article;
        shift(blocks, first, count, target);
        return changed;
    });
}

void stepBlock(Region& region, std::size_t block, bool later)
{
    const Arrangement blocks = arrangementOf(region);
    if (later ? block + 1 >= blocks.size() : block == 0)
        return;
    const int article = blocks[later ? block + 1 : block - 1].article;
    moveBlocks(region, block, 1, article != blocks[block].article ? block : later ? block + 2 : block - 1, article);
}

void stepArticle(Region& region, std::size_t block, bool later)
{
    const Arrangement blocks = arrangementOf(region);
    const auto [first, end] = articleAround(blocks, block);
    if (later ? end < blocks.size() : first > 0)
        moveBlocks(region, first, end - first,
                   later ? articleAround(blocks, end).second : articleAround(blocks, first - 1).first, {});
}

void ignoreArea(Scan& scan, const cv::Rect& area)
{
    const auto isInside = [&](const cv::Rect& box) { return area.contains(centreOf(box)); };
    for (Region& region : scan.regions) {
        if (region.settings.box && (*region.settings.box & area).empty())
            continue;
        region.erased.push_back(area);
        for (Line& line : region.lines)
            std::erase_if(line.characters, [&](const Character& one) { return !one.isUsers() && isInside(one.box); });
        dropEmptyLines(region.lines);
    }
    dropUnreadUnder(scan, area);
}

void dropUnreadUnder(Scan& scan, const cv::Rect& area)
{
    for (Region& region : scan.regions)
        if (region.layout)
            std::erase_if(region.layout->unread, [&](const cv::Rect& box) { return area.contains(centreOf(box)); });
}

void dismissUnread(Scan& scan, const cv::Rect& box)
{
    for (Region& region : scan.regions)
        if (region.layout && std::erase(region.layout->unread, box) > 0)
            region.erased.push_back(box);
}

} // namespace midashi
