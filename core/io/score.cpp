#include "core/io/score.h"

#include "core/io/qt_bridge.h"

#include <span>

namespace midashi {
namespace {

std::u32string comparable(std::string_view text)
{
    return toQString(text).normalized(QString::NormalizationForm_KC).simplified().remove(u' ').toStdU32String();
}

/// Returns the edit distance, and marks the answer's characters that the cheapest alignment matches. `gaps` gets the
/// position in the answer of each omitted character.
int align(const std::u32string& truth, const std::u32string& answer, std::span<Score::Verdict> verdicts,
          std::vector<int>& gaps)
{
    cv::Mat1i cost(static_cast<int>(truth.size()) + 1, static_cast<int>(answer.size()) + 1);
    const auto diagonal = [&](int i, int j) { return cost(i - 1, j - 1) + (truth[i - 1] != answer[j - 1] ? 1 : 0); };
    for (int i = 0; i < cost.rows; ++i)
        for (int j = 0; j < cost.cols; ++j)
            cost(i, j) = i == 0 || j == 0 ? i + j : std::min({cost(i - 1, j) + 1, cost(i, j - 1) + 1, diagonal(i, j)});
    for (int i = cost.rows - 1, j = cost.cols - 1; i > 0;) {
        if (j > 0 && cost(i, j) == diagonal(i, j)) {
            --i;
            --j;
            verdicts[j].right = truth[i] == answer[j];
        } else if (cost(i, j) == cost(i - 1, j) + 1) {
            --i;
            gaps.push_back(j);
        } else {
            --j;
        }
    }
    return cost(cost.rows - 1, cost.cols - 1);
}

std::vector<Score::Verdict> leastSure(std::vector<Score::Verdict> verdicts, double share)
{
    std::ranges::stable_sort(verdicts, {}, &Score::Verdict::confidence);
    verdicts.resize(std::lround(share * static_cast<double>(verdicts.size())));
    return verdicts;
}

std::size_t wrongAmong(const std::vector<Score::Verdict>& verdicts)
{
    return std::ranges::count(verdicts, false, &Score::Verdict::right);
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
    const std::span<Verdict> own = std::span(verdicts).last(read.size());
    std::vector<int> gaps;
    const auto distance = static_cast<std::size_t>(align(wanted, read, own, gaps));
    const auto confidenceAt = [&](int i) {
        return i >= 0 && i < std::ssize(own) ? own[i].confidence : std::numeric_limits<float>::infinity();
    };
    for (const int gap : gaps)
        omissions.push_back(std::min(confidenceAt(gap - 1), confidenceAt(gap)));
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
    return percent(wrongAmong(leastSure(verdicts, share)), wrongAmong(verdicts));
}

double Score::percentOfErrorsAmongLeastSure(double share) const
{
    const std::vector<Verdict> reviewed = leastSure(verdicts, share);
    const auto isSeen = [&](float confidence) { return !reviewed.empty() && confidence <= reviewed.back().confidence; };
    return percent(wrongAmong(reviewed) + std::ranges::count_if(omissions, isSeen),
                   wrongAmong(verdicts) + omissions.size());
}

} // namespace midashi
