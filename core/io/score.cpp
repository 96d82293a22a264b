#include "core/io/score.h"

#include "core/io/qt_bridge.h"

#include <span>

namespace midashi {
namespace {

std::u32string comparable(std::string_view text)
{
    return toQString(text).normalized(QString::NormalizationForm_KC).simplified().remove(u' ').toStdU32String();
}

/// Returns the edit distance, and marks the answer's characters that the cheapest alignment matches.
int align(const std::u32string& truth, const std::u32string& answer, std::span<Score::Verdict> verdicts)
{
    cv::Mat1i cost(static_cast<int>(truth.size()) + 1, static_cast<int>(answer.size()) + 1);
    const auto diagonal = [&](int i, int j) { return cost(i - 1, j - 1) + (truth[i - 1] != answer[j - 1] ? 1 : 0); };
    for (int i = 0; i < cost.rows; ++i)
        for (int j = 0; j < cost.cols; ++j)
            cost(i, j) = i == 0 || j == 0 ? i + j : std::min({cost(i - 1, j) + 1, cost(i, j - 1) + 1, diagonal(i, j)});
    for (int i = cost.rows - 1, j = cost.cols - 1; i > 0 && j > 0;) {
        if (cost(i, j) == diagonal(i, j)) {
            --i;
            --j;
            verdicts[j].right = truth[i] == answer[j];
        } else {
            --(cost(i, j) == cost(i - 1, j) + 1 ? i : j);
        }
    }
    return cost(cost.rows - 1, cost.cols - 1);
}

double percent(std::size_t part, std::size_t whole)
{
    return whole == 0 ? 100 : 100 * static_cast<double>(part) / static_cast<double>(whole);
}

} // namespace

bool Score::add(std::string_view truth, const std::vector<Line>& answer)
{
    std::u32string read;
    for (const Line& line : answer) {
        for (const Character& character : line.characters) {
            for (const char32_t point : comparable(character.text)) {
                read += point;
                verdicts.push_back({character.confidence, false});
            }
        }
    }
    const std::u32string wanted = comparable(truth);
    const auto distance = static_cast<std::size_t>(align(wanted, read, std::span(verdicts).last(read.size())));
    ++images;
    exact += distance == 0 ? 1 : 0;
    characters += wanted.size();
    errors += std::min(distance, wanted.size());
    falseCharacters += wanted.empty() ? distance : 0;
    return distance == 0;
}

double Score::percentCharacters() const
{
    const std::size_t wrong = errors + falseCharacters;
    return wrong > characters ? 0 : percent(characters - wrong, characters);
}

double Score::percentExact() const
{
    return percent(exact, images);
}

double Score::percentFoundAmongLeastSure(double share) const
{
    std::vector<Verdict> sorted = verdicts;
    std::ranges::stable_sort(sorted, {}, &Verdict::confidence);
    const auto reviewed = std::span(sorted).first(std::lround(share * static_cast<double>(sorted.size())));
    return percent(std::ranges::count(reviewed, false, &Verdict::right),
                   std::ranges::count(sorted, false, &Verdict::right));
}

} // namespace midashi
