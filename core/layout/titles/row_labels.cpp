#include "core/layout/titles/row_labels.h"

#include "core/image/resample.h"
#include "core/layout/titles/row_graph.h"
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

/// Lists of names may stand side by side. One that ends with a comma or "and" goes on in the row under it.
std::vector<std::size_t> inListOrder(std::vector<std::size_t> rows, const PageRows& page)
{
    for (auto row = rows.begin(); row != rows.end(); ++row) {
        const std::string text = page.line(*row).text();
        const auto isUnder = [&, own = page.box(*row)](std::size_t other) {
            return page.box(other).x < own.br().x && own.x < page.box(other).br().x;
        };
        if (const auto next = std::find_if(row + 1, rows.end(), isUnder);
            next != rows.end() && (text.ends_with(',') || text.ends_with(" and")))
            std::rotate(row + 1, next, next + 1);
    }
    return rows;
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
    return FoundFields{
        classOf(rows, title, !abstract.empty()),
        {{{.name = "title", .pick = FieldRule::Pick::Largest, .heading = {"Subject:", "件名"}}, title},
         {{.name = "authors",
           .contents = {Content::Names},
           .heading = {"by", "From", "Author", "Authors", "氏名", "著者", "作成者", "発表者"}},
          inListOrder(rowsOf(Field::Authors, probabilities), rows)},
         {{.name = "affiliation"}, rowsOf(Field::Affiliation, probabilities)},
         {{.name = "abstract", .heading = {"Abstract", "Summary", "概要", "要旨", "あらまし", "抄録"}}, abstract},
         {{.name = "page number", .contents = {Content::Number}}, rowsOf(Field::PageNumber, probabilities)}}};
}

} // namespace midashi
