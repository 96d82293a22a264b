#include "core/layout/titles/row_labels.h"

#include "core/image/resample.h"
#include "core/layout/titles/row_graph.h"
#include "core/layout/titles/title_page.h"
#include "core/support/unicode.h"

#include <opencv2/core.hpp>

namespace midashi {
namespace {

using Field = TitleNetwork::Field;

/// Where no row is most likely the title or an author, the likeliest one is taken from this probability on.
constexpr float LeastProbability = 0.02F;
/// A page with fewer characters, and without an abstract, is a cover.
constexpr std::size_t LeastCharactersOfPaper = 500;

cv::Mat1f probabilitiesOf(cv::Mat1f logits)
{
    for (int i = 0; i < logits.rows; ++i) {
        cv::Mat1f row = logits.row(i);
        cv::exp(row - *std::max_element(row.begin(), row.end()), row);
        row /= cv::sum(row)[0];
    }
    return logits;
}

std::size_t likeliestRow(const cv::Mat1f& probabilities, Field field)
{
    cv::Point best;
    cv::minMaxLoc(probabilities.col(field), nullptr, nullptr, nullptr, &best);
    return best.y;
}

std::vector<std::size_t> rowsOf(Field field, const cv::Mat1f& probabilities)
{
    std::vector<std::size_t> rows;
    for (int i = 0; i < probabilities.rows; ++i)
        if (std::max_element(probabilities[i], probabilities[i] + probabilities.cols) == probabilities[i] + field)
            rows.push_back(i);
    const std::size_t best = likeliestRow(probabilities, field);
    const bool expected = field == Field::Title || field == Field::Authors;
    if (rows.empty() ? expected && probabilities(static_cast<int>(best), field) > LeastProbability
                     : field == Field::PageNumber)
        return {best};
    return rows;
}

/// A paragraph that breaks off in mid-sentence at the foot of its column goes on in the next, level with its beginning.
void orderByColumn(std::vector<std::size_t>& rows, const PageRows& page)
{
    constexpr std::size_t FewestRows = 3;
    if (rows.size() < FewestRows)
        return;
    const cv::Rect2f first =
        page.box(*std::ranges::min_element(rows, {}, [&](std::size_t row) { return page.box(row).x; }));
    float right = first.br().x;
    for (const std::size_t row : rows)
        right = page.box(row).x < first.br().x ? std::max(right, page.box(row).br().x) : right;
    std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return page.box(row).x > right; });
}

std::string classOf(const PageRows& page, const std::vector<std::size_t>& title, bool hasAbstract)
{
    std::size_t characters = 0;
    for (std::size_t row = 0; row < page.count(); ++row)
        characters += page.line(row).characters.size();
    if (!hasAbstract && characters < LeastCharactersOfPaper)
        return "Cover";
    const auto isJapanese = [&](std::size_t row) {
        return std::ranges::any_of(toUtf32(page.line(row).text()),
                                   [](char32_t one) { return scriptOf(one) <= Script::Katakana; });
    };
    return std::ranges::any_of(title, isJapanese) ? "Japanese paper" : "English paper";
}

} // namespace

std::optional<FoundFields> labelRows(const PageRows& rows, const Knowledge& knowledge)
{
    if (rows.count() < 2)
        return std::nullopt;
    std::vector<TextRow> texts;
    texts.reserve(rows.count());
    for (std::size_t row = 0; row < rows.count(); ++row)
        texts.push_back({spacedText(rows.line(row)), rows.box(row)});
    const auto& network = knowledge.networks->get<TitleNetwork>();
    const cv::Mat1f probabilities =
        probabilitiesOf(network.relate(rowGraphOf(texts, rows.pageSize(), network.cues(), *knowledge.language)).kinds);
    const std::vector<std::size_t> title = rowsOf(Field::Title, probabilities);
    if (title.empty())
        return std::nullopt;
    std::vector<std::size_t> abstract = rowsOf(Field::Abstract, probabilities);
    orderByColumn(abstract, rows);
    using Content = FieldRule::Content;
    const auto& names = TitlePageFields;
    return FoundFields{
        classOf(rows, title, !abstract.empty()),
        {{{.name = names[0], .pick = FieldRule::Pick::Largest, .heading = {"Subject:", "件名"}}, title},
         {{.name = names[1],
           .contents = {Content::Names},
           .heading = {"by", "From", "Author", "Authors", "氏名", "著者", "作成者", "発表者"}},
          rowsOf(Field::Authors, probabilities)},
         {{.name = names[2]}, rowsOf(Field::Affiliation, probabilities)},
         {{.name = names[3], .heading = {"Abstract", "Summary", "概要", "要旨", "あらまし", "抄録"}}, abstract},
         {{.name = names[4], .contents = {Content::Number}}, rowsOf(Field::PageNumber, probabilities)}}};
}

} // namespace midashi
