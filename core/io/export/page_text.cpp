#include "core/io/export/page_text.h"

#include "core/forms/form_file.h"
#include "core/image/resample.h"
#include "core/io/export/table_text.h"
#include "core/support/unicode.h"

#include <algorithm>
#include <map>
#include <utility>

namespace midashi {
namespace {

std::vector<Line> linesOfField(const PageText& page, const std::string& field)
{
    std::vector<Line> lines;
    for (const std::vector<Line>& block : page.blocks)
        std::ranges::copy_if(block, std::back_inserter(lines), [&](const Line& line) { return line.field == field; });
    return lines;
}

void moveBoxes(PageText& page, const std::function<cv::Point(cv::Point)>& moved)
{
    for (std::vector<Line>& block : page.blocks) {
        for (Line& line : block) {
            for (Character& character : line.characters)
                character.box = clampedTo(page.size, {moved(character.box.tl()), moved(character.box.br())});
            for (CurvePoint& point : line.curve)
                point.at = moved(point.at);
        }
    }
    if (page.filing)
        for (auto& outline : page.filing->outlines)
            std::ranges::transform(outline, outline.begin(), moved);
    if (page.layout)
        movePoints(*page.layout, moved);
}

} // namespace

std::string PageText::paragraphs() const
{
    std::string text;
    const bool hasBody = std::ranges::any_of(
        blocks, [](const std::vector<Line>& block) { return block.front().role == TextRole::Body; });
    const Line* last = nullptr;
    const auto startParagraph = [&](const Line& line) {
        text += last == nullptr ? "" : hasBody && line.article != last->article ? "\n\n" : "\n";
    };
    for (const std::vector<Line>& block : blocks) {
        const PageBlock* owner = layout ? layout->block(block.front().block) : nullptr;
        if (owner != nullptr && owner->kind == BlockKind::Table && owner->table && !owner->table->cells.empty()) {
            startParagraph(block.front());
            text += textOfTable(*owner->table, block);
            last = &block.back();
            continue;
        }
        for (const Line& line : block) {
            if (line.role == TextRole::Ruby)
                continue;
            if (last == nullptr || !line.continues || line.role != last->role) {
                startParagraph(line);
                text += line.text();
            } else if (line.completesWord && text.ends_with('-')) {
                text.replace(text.size() - 1, 1, line.text());
            } else {
                runOn(text, line.text());
            }
            last = &line;
        }
    }
    return text;
}

std::vector<Line> PageText::lines() const
{
    std::vector<Line> all;
    for (const std::vector<Line>& block : blocks)
        all.insert(all.end(), block.begin(), block.end());
    return all;
}

std::string PageText::textOfField(const std::string& field) const
{
    std::string text;
    for (const Line& line : linesOfField(*this, field)) {
        if (!text.empty() && field == AuthorsField)
            text += "; " + line.text();
        else
            runOn(text, line.text());
    }
    return text;
}

bool PageText::isBlankOfItsForm() const
{
    return filing && !filing->titlePage && blocks.empty() && filing->documentClass == formNameFor(file, page);
}

std::vector<std::string> PageText::fieldsToReview() const
{
    std::vector<std::string> fields;
    const auto wanting = [](const Character& c) { return c.isDoubtful() || c.text == ReplacementCharacter; };
    for (const Line& line : lines())
        if (std::ranges::any_of(line.characters, wanting) && std::ranges::count(fields, line.field) == 0)
            fields.push_back(line.field);
    return fields;
}

PageText turned(PageText page, Rotation rotation)
{
    for (std::vector<Line>& block : page.blocks)
        block = turned(std::move(block), page.size, rotation);
    page.filing = turned(std::move(page.filing), page.size, rotation);
    page.layout = turned(std::move(page.layout), page.size, rotation);
    page.size = turned(page.size, rotation);
    page.rotation = page.rotation + -rotation;
    return page;
}

PageText rescaled(PageText page, cv::Size size)
{
    const cv::Size2d old = std::exchange(page.size, size);
    if (!old.empty() && cv::Size(old) != size)
        moveBoxes(page, [&](cv::Point at) {
            return cv::Point2d(at.x / old.width * size.width, at.y / old.height * size.height);
        });
    return page;
}

PageText onGrid(PageText page, const SourceGrid& grid)
{
    page.orientation = grid.orientation;
    return rescaled(std::move(page), grid.size);
}

PageText asStored(PageText page)
{
    const StoredOrientation orientation = std::exchange(page.orientation, {});
    page = turned(std::move(page), -orientation.turn);
    if (orientation.mirrored)
        moveBoxes(page, [width = page.size.width](cv::Point at) { return cv::Point(width - at.x, at.y); });
    return page;
}

std::vector<std::vector<PageText>> byFile(std::span<const PageText> pages)
{
    std::vector<std::vector<PageText>> files;
    std::map<std::filesystem::path, std::size_t> places;
    for (const PageText& page : pages) {
        const auto [place, fresh] = places.try_emplace(page.file, files.size());
        (fresh ? files.emplace_back() : files[place->second]).push_back(page);
    }
    return files;
}

std::vector<std::vector<Line>> blocksOf(std::vector<Line> lines, bool apart)
{
    std::vector<std::vector<Line>> blocks;
    for (Line& line : lines) {
        if (blocks.empty() || apart || blocks.back().back().field != line.field ||
            blocks.back().back().block != line.block || blocks.back().back().role != line.role)
            blocks.emplace_back();
        blocks.back().push_back(std::move(line));
    }
    return blocks;
}

Word wordOf(std::span<const Character> characters)
{
    Word word{characters, {}, {}};
    for (const Character& character : characters) {
        word.text += character.text;
        word.box |= character.box;
        word.confidence = std::min(word.confidence, character.confidence);
    }
    return word;
}

std::vector<Word> wordsOf(const Line& line)
{
    std::vector<Word> words;
    for (auto first = line.characters.begin(); first != line.characters.end();) {
        const auto last = std::find_if(first + 1, line.characters.end(),
                                       [](const Character& character) { return character.afterSpace; });
        words.push_back(wordOf({first, last}));
        first = last;
    }
    return words;
}

cv::Rect boxOf(const std::vector<Line>& lines)
{
    cv::Rect box;
    for (const Line& line : lines)
        box |= line.box();
    return box;
}

} // namespace midashi
