#include "core/layout/page_reader.h"

#include "core/layout/articles.h"
#include "core/layout/drop_capitals.h"
#include "core/layout/role_passes.h"
#include "core/support/statistics.h"

namespace midashi {
namespace {

RoleOdds certainly(TextRole role)
{
    RoleOdds odds = RoleOdds::all(std::numeric_limits<float>::lowest());
    odds[static_cast<int>(role)] = 0;
    return odds;
}

/// The size of the type that the network takes for body text, by length; 0 if there is none.
float bodySizeAmong(const std::vector<PageLine>& lines)
{
    std::vector<float> sizes;
    for (const PageLine& line : lines)
        if (likeliest(line.roles) == TextRole::Body)
            sizes.insert(sizes.end(), line.line.characters.size(), line.frame.size);
    return quantile(std::move(sizes), 0.5F);
}

} // namespace

std::vector<Block> readBlocks(const cv::Mat& page, const Glimpse& glimpse, const Knowledge& knowledge,
                              const ReadOptions& options, const std::stop_token& stop)
{
    const PageLook survey = surveyOf(glimpse, *knowledge.networks, stop);
    std::vector<PageLine> lines = readSeenLines(page, survey, knowledge, options.direction, stop);
    joinDropCapitals(lines, page, knowledge, stop);
    // The network knows a headline by the body type around it. A poster has none.
    const float bodySize = glimpse.showsPage() ? bodySizeAmong(lines) : 0;
    for (PageLine& line : lines) {
        if (bodySize > 0)
            correctRoles(line, bodySize, knowledge.language->names);
        else if (!glimpse.showsPage() && !line.isRuby())
            line.roles = certainly(TextRole::Headline);
    }
    return inArticles(blocksFrom(std::move(lines), survey.rules, options.roles), page.size(), survey.rules,
                      *knowledge.language);
}

} // namespace midashi
