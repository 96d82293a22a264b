#include "core/layout/page_reader.h"

#include "core/layout/articles.h"

namespace midashi {
namespace {

RoleOdds certainly(TextRole role)
{
    RoleOdds odds = RoleOdds::all(std::numeric_limits<float>::lowest());
    odds[static_cast<int>(role)] = 0;
    return odds;
}

} // namespace

std::vector<Block> readBlocks(const cv::Mat& page, const Glimpse& glimpse, const Knowledge& knowledge,
                              const ReadOptions& options, const std::stop_token& stop)
{
    const PageLook survey = surveyOf(glimpse, *knowledge.networks, stop);
    std::vector<PageLine> lines = readSeenLines(page, survey, knowledge, options.direction, stop);
    // The network knows a headline by the body type around it. A poster has none.
    if (!glimpse.showsPage())
        for (PageLine& line : lines)
            if (!line.isRuby())
                line.roles = certainly(TextRole::Headline);
    return inArticles(blocksFrom(std::move(lines), survey.rules, options.roles), page.size(), survey.rules,
                      *knowledge.language);
}

} // namespace midashi
