#include "core/layout/order/articles.h"

#include "core/image/resample.h"
#include "core/layout/geometry/box_index.h"
#include "core/layout/order/continuation.h"
#include "core/layout/order/paragraphs.h"

namespace midashi {
namespace {

/// Headlines within so many ems of the larger one belong together.
constexpr float HeadlineReach = 1.6F;
/// In ems of the body type: how far a headline may be from its text, and a caption or untitled text from its article.
constexpr float TextReach = 8;
constexpr float ArticleReach = 30;
/// Of texts whose distances from a headline differ by less, the first is its own: a lead stands before the body.
constexpr float AsNear = 6;
/// A heading of at most this size, in ems of the body type, divides an article and does not begin one.
constexpr float LargestCrosshead = 1.3F;

using Indices = std::vector<std::size_t>;

/// Body text that runs from block to block, with the headlines that lead it. One of the two may be missing.
struct Story {
    Indices headlines;
    Indices body;
};

class Arrangement {
public:
    Arrangement(const std::vector<Block>& blocks, cv::Size page)
        : m_blocks(blocks), m_flow(blocks, page),
          m_index(indexOf(blocks, [this](const Block& block) { return m_flow.boxOf(block); })), m_rank(blocks.size())
    {
        std::array<Indices, 2> leaves;
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            m_boxes.push_back(m_flow.boxOf(blocks[i]));
            leaves[m_flow.leafOf(blocks[i])].push_back(i);
        }
        std::size_t rank = 0;
        for (const Indices& leaf : leaves)
            // A running head or a caption across the gutters must not cut the columns short.
            for (const bool main : {true, false})
                for (const std::size_t block : inFlowOrder(leaf, main))
                    m_rank[block] = rank++;
    }

    const Flow& flow() const { return m_flow; }
    std::size_t rankOf(std::size_t block) const { return m_rank[block]; }

    Indices withRole(TextRole role) const
    {
        Indices found;
        for (std::size_t i = 0; i < m_blocks.size(); ++i)
            if (m_blocks[i].role == role)
                found.push_back(i);
        std::ranges::sort(found, {}, [this](std::size_t block) { return m_rank[block]; });
        return found;
    }

    /// The blocks of the same leaf within this distance, with the distance of each, nearest first.
    std::vector<std::pair<float, std::size_t>> around(std::size_t block, float reach) const
    {
        const cv::Rect2f box = m_boxes[block];
        std::vector<std::pair<float, std::size_t>> found;
        for (const std::size_t other :
             m_index.touching(boxAround(centreOf(box), box.width + 2 * reach, box.height + 2 * reach)))
            if (other != block && m_flow.leafOf(m_blocks[other]) == m_flow.leafOf(m_blocks[block]))
                found.emplace_back(gapBetween(box, m_boxes[other]), other);
        std::ranges::sort(found);
        return found;
    }

    /// How far it is from a headline to the start of a text, and further if the text lies wholly before it.
    float wayTo(std::size_t text, std::size_t headline) const
    {
        const cv::Rect2f from = m_boxes[headline];
        const cv::Rect2f to = m_boxes[text];
        const bool before = to.br().y < from.y + m_flow.em() || to.br().x < from.x + m_flow.em();
        return gapBetween(from, to) + 0.3F * gapBetween(from, m_flow.boxOf(m_blocks[text].lines.front().frame)) +
               (before ? TextReach * m_flow.em() : 0);
    }

private:
    Indices inFlowOrder(Indices blocks, bool main) const
    {
        std::erase_if(blocks, [&](std::size_t block) { return (m_blocks[block].role <= TextRole::Body) != main; });
        std::vector<cv::Rect2f> boxes;
        for (const std::size_t block : blocks) {
            // A little less, so that a bent page keeps its gutters.
            const cv::Rect2f box = m_boxes[block];
            boxes.push_back(boxAround(centreOf(box), std::max(box.width - m_flow.em(), box.width / 2), box.height));
        }
        Indices ordered;
        for (const std::size_t index : flowOrder(boxes))
            ordered.push_back(blocks[index]);
        return ordered;
    }

    const std::vector<Block>& m_blocks;
    Flow m_flow;
    BoxIndex m_index;
    std::vector<cv::Rect2f> m_boxes;
    Indices m_rank;
};

std::vector<Story> runningTexts(const Arrangement& page, const std::vector<std::optional<std::size_t>>& next)
{
    std::vector<bool> follows(next.size());
    for (const std::optional<std::size_t>& block : next)
        if (block)
            follows[*block] = true;
    std::vector<Story> stories;
    for (const std::size_t first : page.withRole(TextRole::Body)) {
        if (follows[first])
            continue;
        stories.emplace_back();
        for (std::optional<std::size_t> block = first; block; block = next[*block])
            stories.back().body.push_back(*block);
    }
    return stories;
}

std::vector<Indices> headlineGroups(const std::vector<Block>& blocks, const Arrangement& page)
{
    Indices bySize = page.withRole(TextRole::Headline);
    std::ranges::stable_sort(bySize, std::greater(), [&](std::size_t block) { return blocks[block].size; });
    std::vector<bool> grouped(blocks.size());
    std::vector<Indices> groups;
    for (const std::size_t largest : bySize) {
        if (grouped[largest])
            continue;
        grouped[largest] = true;
        Indices& group = groups.emplace_back(1, largest);
        for (std::size_t i = 0; i < group.size(); ++i) {
            for (const auto& [gap, other] : page.around(group[i], HeadlineReach * blocks[group[i]].size)) {
                if (blocks[other].role == TextRole::Headline && !grouped[other]) {
                    grouped[other] = true;
                    group.push_back(other);
                }
            }
        }
    }
    return groups;
}

/// Gives each group of headlines to the text that starts nearest to it, or a story of its own.
void addHeadlines(std::vector<Story>& stories, const std::vector<Block>& blocks, const Arrangement& page)
{
    std::vector<std::optional<std::size_t>> storyOf(blocks.size());
    for (std::size_t i = 0; i < stories.size(); ++i)
        for (const std::size_t block : stories[i].body)
            storyOf[block] = i;
    for (const Indices& group : headlineGroups(blocks, page)) {
        std::vector<std::pair<float, std::size_t>> ways;
        for (const std::size_t headline : group)
            for (const auto& [gap, text] : page.around(headline, TextReach * page.flow().em() + blocks[headline].size))
                if (const std::optional<std::size_t> story = storyOf[text])
                    ways.emplace_back(gap + page.wayTo(stories[*story].body.front(), headline), *story);
        std::ranges::sort(ways);
        std::size_t led = stories.size();
        for (const auto& [way, story] : ways)
            if (way < ways.front().first + AsNear * page.flow().em())
                led = std::min(led, story);
        if (led == stories.size())
            stories.emplace_back();
        std::ranges::copy(group, std::back_inserter(stories[led].headlines));
    }
    const auto rankOf = [&](std::size_t block) { return page.rankOf(block); };
    for (Story& story : stories)
        std::ranges::sort(story.headlines, {}, rankOf);
    std::ranges::stable_sort(stories, {}, [&](const Story& story) {
        return rankOf((story.body.empty() ? story.headlines : story.body).front());
    });
}

/// The article of the nearest block that has one; 0 if there is none.
int articleNear(std::size_t block, const std::vector<int>& articleOf, const Arrangement& page)
{
    for (const auto& [gap, other] : page.around(block, ArticleReach * page.flow().em()))
        if (articleOf[other] != 0)
            return articleOf[other];
    return 0;
}

/// The blocks of each article in order, without ruby. The first entry has those that belong to none.
std::vector<Indices> articlesOf(const std::vector<Story>& stories, const std::vector<Block>& blocks,
                                const Arrangement& page)
{
    std::vector<Indices> articles(1);
    std::vector<int> articleOf(blocks.size());
    const auto add = [&](std::size_t block, int article) { articles[articleOf[block] = article].push_back(block); };
    for (const Story& story : stories) {
        const bool titled = std::ranges::any_of(story.headlines, [&](std::size_t block) {
            return blocks[block].size > LargestCrosshead * page.flow().em();
        });
        int article = titled || story.body.empty() ? 0 : articleNear(story.body.front(), articleOf, page);
        if (article == 0) {
            article = static_cast<int>(articles.size());
            articles.emplace_back();
        }
        for (const Indices& part : {story.headlines, story.body})
            for (const std::size_t block : part)
                add(block, article);
    }
    for (const std::size_t caption : page.withRole(TextRole::Caption))
        add(caption, articleNear(caption, articleOf, page));
    std::ranges::copy(page.withRole(TextRole::Other), std::back_inserter(articles.front()));
    return articles;
}

/// For each block the ruby beside it, and after those the ruby that stands beside nothing.
std::vector<Indices> rubyOf(const std::vector<Block>& blocks, const Arrangement& page)
{
    std::vector<Indices> ruby(blocks.size() + 1);
    for (const std::size_t block : page.withRole(TextRole::Ruby)) {
        const auto near = page.around(block, 2 * blocks[block].size);
        const auto base =
            std::ranges::find_if(near, [&](const auto& entry) { return blocks[entry.second].role != TextRole::Ruby; });
        ruby[base == near.end() ? blocks.size() : base->second].push_back(block);
    }
    return ruby;
}

void markParagraphs(std::vector<Block>& blocks, const std::vector<std::optional<std::size_t>>& next)
{
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        Block& block = blocks[index];
        if (block.role != TextRole::Body && block.role != TextRole::Caption)
            continue;
        for (std::size_t i = 1; i < block.lines.size(); ++i)
            block.lines[i].line.continues = goesOn(block, i - 1, block, i);
        if (const std::optional<std::size_t> sequel = next[index])
            blocks[*sequel].lines.front().line.continues = goesOn(block, block.lines.size() - 1, blocks[*sequel], 0);
    }
}

} // namespace

std::vector<Block> inArticles(std::vector<Block> blocks, cv::Size page, const RuleMap& rules, const Language& language)
{
    if (blocks.empty())
        return {};
    const Arrangement arrangement(blocks, page);
    const std::vector<std::optional<std::size_t>> next = continuationsOf(blocks, arrangement.flow(), rules, language);
    markParagraphs(blocks, next);
    std::vector<Story> stories = runningTexts(arrangement, next);
    addHeadlines(stories, blocks, arrangement);
    const std::vector<Indices> articles = articlesOf(stories, blocks, arrangement);
    const std::vector<Indices> ruby = rubyOf(blocks, arrangement);

    std::vector<Block> ordered;
    const auto take = [&](std::size_t index, std::size_t article) {
        Block& block = ordered.emplace_back(std::move(blocks[index]));
        block.article = static_cast<int>(article);
        for (PageLine& line : block.lines)
            line.line.role = block.role;
    };
    for (std::size_t number = 1; number <= articles.size(); ++number) {
        const std::size_t article = number % articles.size();
        for (const std::size_t block : articles[article]) {
            take(block, article);
            for (const std::size_t small : ruby[block])
                take(small, article);
        }
    }
    for (const std::size_t small : ruby.back())
        take(small, 0);
    return ordered;
}

} // namespace midashi
