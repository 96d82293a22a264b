#include "core/io/export/page_flow.h"

#include "core/document/ruby.h"
#include "core/image/resample.h"
#include "core/io/export/page_tree.h"
#include "core/io/export/table_text.h"
#include "core/io/qt_bridge.h"
#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/language/hyphenation.h"
#include "core/language/language.h"
#include "core/support/unicode.h"

#include <QBuffer>

namespace midashi {
namespace {

void addPlain(FlowText& flow, const std::string& text)
{
    if (flow.runs.empty() || !flow.runs.back().ruby.empty())
        flow.runs.emplace_back();
    flow.runs.back().text += text;
}

/// Joins as PageText::paragraphs() does.
void addLine(FlowText& flow, const Line& line, std::span<const Line> rubyLines)
{
    if (line.completesWord && !flow.runs.empty() && flow.runs.back().text.ends_with('-')) {
        flow.runs.back().text.pop_back();
    } else if (!flow.runs.empty()) {
        std::string joined = flow.runs.back().text;
        runOn(joined, line.text());
        addPlain(flow, joined.size() > flow.runs.back().text.size() + line.text().size() ? " " : "");
    }
    const std::vector<Ruby> readings = rubyOf(line, rubyLines);
    std::size_t baseEnd = 0;
    for (std::size_t i = 0; i < line.characters.size(); ++i) {
        const Character& character = line.characters[i];
        const std::string space = i > 0 && character.afterSpace ? " " : "";
        flow.isDoubtful |= character.isDoubtful();
        if (const auto ruby = std::ranges::find(readings, i, &Ruby::first); ruby != readings.end()) {
            addPlain(flow, space);
            flow.runs.push_back({character.text, ruby->text});
            baseEnd = i + ruby->count;
        } else if (i < baseEnd) {
            flow.runs.back().text += space + character.text;
        } else {
            addPlain(flow, space + character.text);
        }
    }
    std::erase_if(flow.runs, [](const FlowText::Run& run) { return run.text.empty(); });
}

class FlowBuilder {
public:
    FlowBuilder(std::vector<Line> lines, Outliner& outliner)
        : m_headings(outliner.headingsOn(lines)), m_ruby(std::move(lines))
    {
        std::erase_if(m_ruby, [](const Line& line) { return line.role != TextRole::Ruby; });
    }

    FlowArticle flowOf(const ArticleNode& node)
    {
        FlowArticle article{node.number};
        m_open.reset();
        for (const BlockNode& block : node.blocks) {
            if (block.kind == BlockKind::RunningHead || block.kind == BlockKind::PageNumber ||
                block.kind == BlockKind::Ruby)
                continue;
            if (block.kind == BlockKind::Picture)
                article.items.push_back({.kind = block.kind, .box = block.box});
            else if (const TableGrid* table = block.table())
                article.items.push_back(tableOf(*table, block.lines));
            for (const Line& line : block.lines) {
                article.doubtfulCharacters +=
                    static_cast<int>(std::ranges::count_if(line.characters, &Character::isDoubtful));
                if (block.table() == nullptr)
                    add(line, block.kind, article.items);
            }
        }
        return article;
    }

private:
    FlowItem tableOf(const TableGrid& grid, std::span<const Line> lines) const
    {
        FlowItem table{.kind = BlockKind::Table, .grid = grid};
        for (const std::vector<Line>& ofCell : linesByCell(grid, lines)) {
            FlowText& cell = table.cells.emplace_back();
            for (const Line& line : ofCell)
                addLine(cell, line, m_ruby);
        }
        return table;
    }

    void add(const Line& line, BlockKind kind, std::vector<FlowItem>& items)
    {
        const auto found = std::ranges::find_if(
            m_headings, [&](const Heading& heading) { return heading.box.contains(centreOf(line.box())); });
        const Heading* heading = found != m_headings.end() ? &*found : nullptr;
        kind = heading != nullptr ? BlockKind::Heading : kind == BlockKind::Table ? BlockKind::Other : kind;
        const bool goesOn =
            m_open && items[*m_open].kind == kind && heading == m_lastHeading && (heading != nullptr || line.continues);
        m_lastHeading = heading;
        if (!goesOn) {
            m_open = items.size();
            items.push_back({kind, heading != nullptr ? heading->level : kind == BlockKind::Heading ? 1 : 0});
        }
        addLine(items[m_open.value()].text, line, m_ruby);
    }

    std::vector<Heading> m_headings;
    std::vector<Line> m_ruby;
    /// The item that the next line may continue.
    std::optional<std::size_t> m_open;
    const Heading* m_lastHeading = nullptr;
};

/// The item that ends an article's text, before what stands aside; null if it has none.
FlowItem* endOfText(std::vector<FlowItem>& items)
{
    const auto last = std::find_if(items.rbegin(), items.rend(), [](const FlowItem& item) {
        return item.kind != BlockKind::Caption && item.kind != BlockKind::Picture && item.kind != BlockKind::Note;
    });
    return last != items.rend() ? &*last : nullptr;
}

/// If the first breaks off within a sentence, and the second may go on with it.
bool runsOn(const FlowItem& first, const FlowItem& second)
{
    // Less is a label or a date, which needs no full stop.
    constexpr std::size_t ShortestParagraph = 20;
    const std::u32string before = toUtf32(first.text.plain());
    return first.kind == BlockKind::Paragraph && second.kind == BlockKind::Paragraph &&
           before.size() >= ShortestParagraph && !isSentenceEnd(before.back()) &&
           (!isWestern(before.back()) || scriptOf(firstCodePoint(second.text.plain())) == Script::Lower);
}

/// Loads `language` when a hyphen first needs it.
void append(FlowText& text, const FlowText& sequel, std::shared_ptr<const Language>& language)
{
    std::string& end = text.runs.back().text;
    if (end.ends_with('-')) {
        if (!language)
            language = loadBuiltInLanguage();
        if (dividesWord(end, sequel.plain(), language->english))
            end.pop_back();
    } else if (isWestern(toUtf32(end).back())) {
        addPlain(text, " ");
    }
    text.runs.insert(text.runs.end(), sequel.runs.begin(), sequel.runs.end());
    text.isDoubtful |= sequel.isDoubtful;
}

} // namespace

std::string FlowText::plain() const
{
    std::string text;
    for (const Run& run : runs)
        text += run.text;
    return text;
}

std::vector<FlowArticle> flowOf(const PageText& page, Outliner& outliner)
{
    const PageText upright = turned(page, page.rotation);
    const PageTree tree(upright);
    FlowBuilder builder(upright.lines(), outliner);
    std::vector<FlowArticle> articles;
    for (const ArticleNode& node : tree.articles())
        if (FlowArticle article = builder.flowOf(node); !article.items.empty())
            articles.push_back(std::move(article));
    return articles;
}

std::vector<std::vector<FlowArticle>> flowsOf(std::span<const PageText> pages)
{
    std::vector<std::vector<FlowArticle>> flows;
    flows.reserve(pages.size());
    Outliner outliner;
    std::shared_ptr<const Language> language;
    FlowItem* open = nullptr;
    for (std::size_t i = 0; i < pages.size(); ++i) {
        const bool sameFile = i > 0 && pages[i - 1].file == pages[i].file;
        if (!sameFile)
            outliner = {};
        if (!sameFile || pages[i - 1].page + 1 != pages[i].page)
            open = nullptr;
        for (FlowArticle& article : flows.emplace_back(flowOf(pages[i], outliner))) {
            if (article.number == 0)
                continue;
            if (open != nullptr && article.number == 1 && runsOn(*open, article.items.front())) {
                append(open->text, article.items.front().text, language);
                article.items.erase(article.items.begin());
            }
            if (FlowItem* end = endOfText(article.items))
                open = end;
        }
    }
    return flows;
}

PagePictures::Picture PagePictures::cut(const cv::Rect& box)
{
    // In pixels: enough for print at the width of a page.
    constexpr double LongestSide = 1400;
    constexpr int JpegQuality = 82;
    try {
        if (m_upright.empty())
            m_upright = turned(pictureUnder(m_page), m_page.rotation);
    } catch (const FileError& error) {
        return {{}, error.what()};
    }
    const cv::Size2d page = turned(m_page.size, m_page.rotation);
    const double x = m_upright.cols / page.width;
    const double y = m_upright.rows / page.height;
    const cv::Mat part =
        m_upright(clampedTo(m_upright.size(), cv::Rect2d(box.x * x, box.y * y, box.width * x, box.height * y)));
    const double scale = std::min(LongestSide / std::max(part.cols, part.rows), 1.0);
    QBuffer buffer;
    toQImage(resampled(part, scaledSize(part.size(), scale, scale))).save(&buffer, "JPEG", JpegQuality);
    return {buffer.data().toStdString(), {}, cv::Size2d(part.size()) / static_cast<double>(m_upright.cols)};
}

cv::Mat pictureUnder(const PageText& page)
{
    ScanFile file(page.file, page.decoding);
    if (page.fingerprint && page.fingerprint != file.fingerprint())
        throw FileError(page.file, Cause::Changed);
    return file.page(page.page).image;
}

} // namespace midashi
