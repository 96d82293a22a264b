#include "core/layout/page_reader.h"

#include "core/layout/articles.h"
#include "core/layout/drop_capitals.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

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

/// A family name and a given one, and nothing else.
bool isPersonsName(const Line& line, const WordList& names)
{
    constexpr std::size_t LongestName = 7;
    const std::vector<Character>& characters = line.characters;
    const auto isListed = [&](std::size_t first, std::size_t end) {
        std::string text;
        for (std::size_t i = first; i < end; ++i)
            text += characters[i].text;
        return names.find(text) == WordList::Found::Word;
    };
    for (std::size_t split = 1; split < characters.size() && characters.size() <= LongestName; ++split)
        if (isListed(0, split) && isListed(split, characters.size()))
            return true;
    return false;
}

/// Adds what the network cannot see in its small part of the page. The larger a line is against the page's body type,
/// the likelier it is a headline, and the less body text or a caption. A headline can be read, and is seldom a name
/// alone or a number, or one character.
void weighRoles(PageLine& line, float bodySize, const WordList& names)
{
    /// Times the body size, and the nats for each factor of e beyond.
    constexpr float SmallestHeadline = 1.25F;
    constexpr float LargestText = 1.3F;
    constexpr float Steepness = 14;
    constexpr float DisplayType = 2;
    constexpr float DisplayGain = 4;
    /// As a mean of squares.
    constexpr float LeastHeadlineConfidence = 0.9F;
    constexpr float WordingCost = 6;
    const auto excess = [](float larger, float smaller) { return std::max(std::log(larger / smaller), 0.F); };
    const float size = line.frame.size / bodySize;
    float confidence = 0.01F;
    for (const Character& character : line.line.characters)
        confidence += character.confidence * character.confidence / static_cast<float>(line.line.characters.size());
    line.roles[static_cast<int>(TextRole::Headline)] +=
        DisplayGain * excess(size, DisplayType) -
        Steepness * (excess(SmallestHeadline, size) + excess(LeastHeadlineConfidence, confidence));
    const auto isLetter = [](char32_t character) {
        return scriptOf(character) != Script::Digit && scriptOf(character) != Script::Other;
    };
    if (std::ranges::count_if(toUtf32(line.line.text()), isLetter) < 2 || isPersonsName(line.line, names))
        line.roles[static_cast<int>(TextRole::Headline)] -= WordingCost;
    for (const TextRole role : {TextRole::Body, TextRole::Caption, TextRole::Ruby})
        line.roles[static_cast<int>(role)] -= Steepness * excess(size, LargestText);
    line.roles -= RoleOdds::all(std::ranges::max(line.roles.val));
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
            weighRoles(line, bodySize, knowledge.language->names);
        else if (!glimpse.showsPage() && !line.isRuby())
            line.roles = certainly(TextRole::Headline);
    }
    return inArticles(blocksFrom(std::move(lines), survey.rules, options.roles), page.size(), survey.rules,
                      *knowledge.language);
}

} // namespace midashi
