#include "core/layout/page_reader.h"

#include "core/layout/detect/drop_capitals.h"
#include "core/layout/detect/role_passes.h"
#include "core/layout/order/articles.h"
#include "core/network/page_network.h"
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

std::vector<Block> readBlocks(const cv::Mat& page, const CoarseLayout& coarse, const Knowledge& knowledge,
                              const ReadOptions& options, const std::stop_token& stop)
{
    const DetectedLines detected = detectLinesOfAllSizes(coarse, knowledge.networks->get<PageNetwork>(), stop);
    std::vector<PageLine> lines = readDetectedLines(page, detected, knowledge, options.direction, stop);
    joinDropCapitals(lines, page, knowledge, stop);
    // The network knows a headline by the body type around it. A poster has none.
    const float bodySize = coarse.showsPage() ? bodySizeAmong(lines) : 0;
    for (PageLine& line : lines) {
        if (bodySize > 0)
            correctRoles(line, bodySize, knowledge.language->names);
        else if (!coarse.showsPage() && !line.isRuby())
            line.roles = certainly(TextRole::Headline);
    }
    return inArticles(blocksFrom(std::move(lines), detected.rules, options.roles), page.size(), detected.rules,
                      *knowledge.language);
}

} // namespace midashi
