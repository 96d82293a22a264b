#include "core/io/scan_summary.h"

#include "core/image/resample.h"
#include "core/io/export/article_index.h"
#include "core/io/project_pages.h"
#include "core/project/shelving.h"

#include <nlohmann/json.hpp>

namespace midashi {
namespace {

ScanSummary summaryOfLoaded(Scan scan)
{
    // Boxes stay as the window has them.
    scan.grid.reset();
    scan.rotation.reset();
    const PageText page = pageOf(std::move(scan));
    const PageLayout& layout = page.layout.value();
    ScanSummary summary{.publication = publicationOf(page),
                        .doubts = static_cast<int>(layout.unread.size()),
                        .quality = layout.quality};
    std::map<int, ArticleSummary> articles;
    for (const Line& line : page.lines()) {
        summary.doubts += static_cast<int>(std::ranges::count_if(line.characters, &Character::isDoubtful));
        if (line.role == TextRole::Ruby)
            continue;
        articles.try_emplace(line.article, ArticleSummary{.start = line.characters.front().box}).first->second.length +=
            static_cast<int>(line.characters.size());
        if (line.role == TextRole::Headline)
            summary.headlines.push_back(line.box());
        if (line.role == TextRole::Headline && summary.firstHeadline.empty())
            summary.firstHeadline = line.text();
    }
    for (const ArticleEntry& entry : articleEntriesOf(page))
        if (const ArticleSummary& counted = articles[entry.number]; counted.length > 0)
            summary.articles.push_back(
                {entry.number, entry.headline, counted.length, entry.doubtfulCharacters, counted.start});
    if (const auto first = std::ranges::find_if_not(summary.articles, &std::string::empty, &ArticleSummary::headline);
        first != summary.articles.end())
        summary.firstHeadline = first->headline;
    return summary;
}

nlohmann::json summaryBox(const cv::Rect& box)
{
    return {box.x, box.y, box.width, box.height};
}

cv::Rect boxInSummary(const nlohmann::json& box)
{
    return {box.at(0), box.at(1), box.at(2), box.at(3)};
}

/// Nothing if there is none, or it is damaged.
std::optional<ScanSummary> decodedSummary(const std::string& text)
try {
    const nlohmann::json json = nlohmann::json::parse(text);
    ScanSummary summary{{json.at("paper"), json.at("date"), json.at("issue")}, json.at("headline"), json.at("doubts")};
    if (json.contains("quality"))
        summary.quality = json.at("quality").get<float>();
    for (const nlohmann::json& article : json.at("articles"))
        summary.articles.push_back(
            {article.at(0), article.at(1), article.at(2), article.at(3), boxInSummary(article.at(4))});
    for (const nlohmann::json& box : json.at("headlines"))
        summary.headlines.push_back(boxInSummary(box));
    return summary;
} catch (const nlohmann::json::exception&) {
    return {};
}

} // namespace

bool ScanSummary::isInHeadline(const cv::Rect& character) const
{
    return std::ranges::any_of(headlines, [&](const cv::Rect& line) { return line.contains(centreOf(character)); });
}

ScanSummary summaryOf(const SharedScan& scan)
{
    if (scan->status() == Status::Unread && scan->isUntouched())
        return {};
    if (const std::string stored = scan->shelved ? scan->shelved->shelf->summary(*scan) : ""; !stored.empty())
        if (std::optional<ScanSummary> summary = decodedSummary(stored))
            return std::move(*summary);
    return summaryOfLoaded(*whole(scan));
}

std::string encodedSummaryOf(const Scan& scan)
{
    const ScanSummary summary = summaryOfLoaded(scan);
    nlohmann::json json{{"paper", summary.publication.paper},
                        {"date", summary.publication.date},
                        {"issue", summary.publication.issue},
                        {"headline", summary.firstHeadline},
                        {"doubts", summary.doubts},
                        {"articles", nlohmann::json::array()},
                        {"headlines", nlohmann::json::array()}};
    if (summary.quality)
        json["quality"] = *summary.quality;
    for (const ArticleSummary& article : summary.articles)
        json["articles"].push_back(
            {article.number, article.headline, article.length, article.doubts, summaryBox(article.start)});
    for (const cv::Rect& box : summary.headlines)
        json["headlines"].push_back(summaryBox(box));
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

} // namespace midashi
