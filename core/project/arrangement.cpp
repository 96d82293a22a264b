#include "core/project/arrangement.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"

#include <map>

namespace midashi {
namespace {

void number(Arrangement blocks, std::vector<Line>& lines, PageLayout& layout)
{
    lines.clear();
    layout.blocks.clear();
    layout.articles.clear();
    layout.arranged = true;
    std::map<int, int> numbers{{0, 0}};
    for (auto& [block, article, own] : blocks) {
        dropEmptyLines(own);
        if (own.empty() && block.kind != BlockKind::Picture)
            continue;
        if (!own.empty() && !block.table)
            block.outline.clear();
        layout.add(std::move(block), numbers.try_emplace(article, numbers.size()).first->second, own);
        std::ranges::move(own, std::back_inserter(lines));
    }
}

/// The characters of the arranged lines, to find the line that a new character lies on.
class OldCharacters {
public:
    explicit OldCharacters(Arrangement& blocks) : m_index(boxesIn(blocks)) {}

    /// Null if there was none.
    Line* lineAt(const cv::Rect& box) const
    {
        const std::vector<std::size_t> near = m_index.touching(box);
        const auto shared = [&](std::size_t i) { return (m_boxes[i] & box).area(); };
        const auto best = std::ranges::max_element(near, {}, shared);
        return best != near.end() && 3 * shared(*best) > std::min(box.area(), m_boxes[*best].area()) ? m_lines[*best]
                                                                                                     : nullptr;
    }

private:
    std::vector<cv::Rect2f> boxesIn(Arrangement& blocks)
    {
        for (ArrangedBlock& block : blocks) {
            for (Line& line : block.lines) {
                std::ranges::transform(line.characters, std::back_inserter(m_boxes), &Character::box);
                m_lines.resize(m_boxes.size(), &line);
            }
        }
        return {m_boxes.begin(), m_boxes.end()};
    }

    std::vector<cv::Rect> m_boxes;
    std::vector<Line*> m_lines;
    BoxIndex m_index;
};

/// Each character goes to the line that it lies on, or else with its neighbour. False if none lies on any.
bool distribute(const Line& fresh, const OldCharacters& old, std::map<Line*, std::vector<Character>>& found)
{
    std::vector<Line*> owners;
    for (const Character& character : fresh.characters)
        owners.push_back(old.lineAt(character.box));
    const auto first = std::ranges::find_if(owners, std::identity());
    Line* owner = first != owners.end() ? *first : nullptr;
    for (std::size_t i = 0; owner != nullptr && i < owners.size(); ++i) {
        owner = owners[i] != nullptr ? owners[i] : owner;
        found[owner].push_back(fresh.characters[i]);
    }
    return owner != nullptr;
}

/// A line that the user has joined may run any way, so the new characters take the order of the old.
void replaceCharacters(Line& line, std::vector<Character> characters)
{
    const auto nearestOld = [&](const Character& character) {
        const auto distance = [&](const Character& old) {
            return cv::norm(centreOf(old.box) - centreOf(character.box));
        };
        return std::ranges::min_element(line.characters, {}, distance) - line.characters.begin();
    };
    std::ranges::stable_sort(characters, {}, nearestOld);
    line.characters = std::move(characters);
}

} // namespace

Arrangement arrangementOf(const Region& region)
{
    const PageLayout layout =
        region.layout ? *region.layout : layoutFromLineNumbers(region.lines).value_or(PageLayout());
    const std::vector<int> owners = layout.owners();
    Arrangement blocks;
    int next = 1;
    const auto addPicturesBefore = [&](int end) {
        for (; next < end; ++next)
            if (layout.blocks[next - 1].kind == BlockKind::Picture)
                blocks.push_back({layout.blocks[next - 1], owners[next]});
    };
    for (const Line& line : region.lines) {
        const PageBlock* block = layout.block(line.block);
        addPicturesBefore(block != nullptr ? line.block : 0);
        if (blocks.empty() || blocks.back().lines.empty() || blocks.back().lines.back().block != line.block)
            blocks.push_back(block != nullptr ? ArrangedBlock{*block, owners[line.block]}
                                              : ArrangedBlock{{kindOf(line.role)}});
        blocks.back().lines.push_back(line);
    }
    addPicturesBefore(static_cast<int>(layout.blocks.size()) + 1);
    return blocks;
}

void store(Arrangement blocks, Region& region)
{
    number(std::move(blocks), region.lines, region.layout ? *region.layout : region.layout.emplace());
    region.kept = true;
}

std::pair<std::size_t, std::size_t> locate(const Arrangement& blocks, int line)
{
    std::pair<std::size_t, std::size_t> place(0, line);
    for (; place.second >= blocks.at(place.first).lines.size(); ++place.first)
        place.second -= blocks[place.first].lines.size();
    return place;
}

void keepArrangement(const Region& arranged, std::vector<Line>& lines, PageLayout& layout)
{
    Arrangement blocks = arrangementOf(arranged);
    const OldCharacters old(blocks);
    std::map<Line*, std::vector<Character>> found;
    std::erase_if(lines, [&](const Line& fresh) { return distribute(fresh, old, found); });
    // A line that this reading has missed stays as it was.
    for (auto& [line, characters] : found)
        replaceCharacters(*line, std::move(characters));
    for (Line& line : lines) {
        const auto distance = [&](const ArrangedBlock& block) {
            return cv::norm(centreOf(block.block.box()) - centreOf(line.box()));
        };
        const auto nearest = std::ranges::min_element(blocks, {}, distance);
        line.cell = 0;
        line.continues = line.completesWord = false;
        ArrangedBlock added{{kindOf(line.role), cornersOf(line.box())}, blocks.empty() ? 0 : nearest->article, {line}};
        blocks.insert(blocks.empty() ? nearest : nearest + 1, std::move(added));
    }
    number(std::move(blocks), lines, layout);
}

} // namespace midashi
