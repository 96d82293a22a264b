#include "core/layout/titles/row_graph.h"

#include "core/image/resample.h"
#include "core/language/lexicon.h"
#include "core/layout/geometry/box_features.h"
#include "core/recognition/common/strip.h"
#include "core/support/unicode.h"

#include <numeric>

namespace midashi {
namespace {

/// Each row is paired with so many before and after it, and with so many of the page's largest.
constexpr int NearRows = 4;
constexpr int LargestRows = 2;
constexpr float CommonFrequency = 2e-5F;

std::vector<std::u32string> latinWordsOf(const std::u32string& text)
{
    std::vector<std::u32string> words(1);
    for (const char32_t character : text) {
        if (isAscii(character) && isLatinLetter(character))
            words.back() += character;
        else if (!words.back().empty())
            words.emplace_back();
    }
    if (words.back().empty())
        words.pop_back();
    return words;
}

/// How many characters are covered by listed names of three or two kanji.
float countInNames(const std::u32string& text, const WordList& names)
{
    std::size_t covered = 0;
    for (std::size_t start = 0; start < text.size();) {
        const auto isName = [&](std::size_t length) {
            return start + length <= text.size() && scriptOf(text[start]) == Script::Kanji &&
                   names.find(toUtf8(text.substr(start, length))) == WordList::Found::Word;
        };
        const std::size_t length = isName(3) ? 3 : isName(2) ? 2 : 0;
        covered += length;
        start += std::max<std::size_t>(length, 1);
    }
    return static_cast<float>(covered);
}

std::vector<float> textFeatures(const std::u32string& text, const Language& language)
{
    std::u32string packed = text;
    std::erase(packed, U' ');
    const auto length = static_cast<float>(std::max<std::size_t>(packed.size(), 1));
    const auto ofScript = [&](Script script) {
        return static_cast<float>(std::ranges::count(packed, script, scriptOf)) / length;
    };
    const auto ofMarks = [&](std::u32string_view marks) {
        const auto isMark = [&](char32_t character) { return marks.find(character) != marks.npos; };
        return 3 * static_cast<float>(std::ranges::count_if(packed, isMark)) / length;
    };
    const std::vector<std::u32string> words = latinWordsOf(text);
    const auto ofWords = [&](const auto& test) {
        return static_cast<float>(std::ranges::count_if(words, test)) /
               static_cast<float>(std::max<std::size_t>(words.size(), 1));
    };
    const auto frequencyOf = [&](const std::u32string& word) {
        return language.lexicon ? language.lexicon->find(toUtf8(folded(word))).frequencies[0] : 0;
    };
    const auto hasWord = [&](std::initializer_list<std::u32string_view> wanted) {
        return flag(ofWords([&](const auto& word) { return std::ranges::count(wanted, folded(word)) > 0; }) > 0);
    };
    return {ofScript(Script::Kanji),
            ofScript(Script::Hiragana),
            ofScript(Script::Katakana),
            ofScript(Script::Digit),
            ofScript(Script::Upper),
            ofScript(Script::Lower),
            ofMarks(U",、・·"),
            ofMarks(U".。"),
            ofMarks(U"*†‡"),
            ofMarks(U"()"),
            2 * static_cast<float>(text.size() - packed.size()) / length,
            std::log1p(static_cast<float>(packed.size())) / 3,
            ofWords([](const auto& word) { return scriptOf(word[0]) == Script::Upper; }),
            ofWords([](const auto& word) { return word.size() == 1 && scriptOf(word[0]) == Script::Upper; }),
            ofWords([&](const auto& word) { return word.size() > 1 && frequencyOf(word) > CommonFrequency; }),
            ofWords([&](const auto& word) { return frequencyOf(word) == 0; }),
            hasWord({U"of", U"for", U"the", U"in", U"on", U"with", U"to"}),
            hasWord({U"and"}),
            countInNames(packed, language.names) / length,
            flag(text.ends_with(U'.') || text.ends_with(U'。'))};
}

/// The em of the median character.
float bodySizeOf(const std::vector<TextRow>& rows, const std::vector<std::u32string>& texts)
{
    std::vector<float> sizes;
    for (std::size_t i = 0; i < rows.size(); ++i)
        sizes.insert(sizes.end(), std::max<std::size_t>(texts[i].size(), 1), rows[i].box.height);
    std::ranges::sort(sizes);
    return sizes[sizes.size() / 2];
}

void addRow(cv::Mat1f& matrix, const std::vector<float>& values)
{
    matrix.push_back(cv::Mat1f(cv::Mat1f(values).t()));
}

} // namespace

std::string spacedText(const Line& line)
{
    constexpr float LeastGap = 0.3F;
    std::string text;
    cv::Rect2f last;
    for (const Character& character : line.characters) {
        const cv::Rect2f box = oriented(cv::Rect2f(character.box), line.direction);
        const bool apart =
            scriptOf(firstCodePoint(character.text)) <= Script::Katakana && box.x - last.br().x > LeastGap * box.height;
        text += (!text.empty() && (character.afterSpace || apart) ? " " : "") + character.text;
        last = box;
    }
    return text;
}

FeatureGraph rowGraphOf(const std::vector<TextRow>& rows, cv::Size2f page,
                        const std::vector<std::vector<std::string>>& cues, const Language& language)
{
    const auto count = static_cast<int>(rows.size());
    std::vector<std::u32string> texts;
    texts.reserve(rows.size());
    for (const TextRow& row : rows)
        texts.push_back(toUtf32(row.text));
    const float body = bodySizeOf(rows, texts);
    std::vector<int> largest(rows.size());
    std::iota(largest.begin(), largest.end(), 0);
    std::ranges::stable_sort(largest, std::greater(),
                             [&](int i) { return texts[i].size() > 3 ? rows[i].box.height : 0; });
    largest.resize(LargestRows);

    FeatureGraph graph;
    float before = 0;
    for (int i = 0; i < count; ++i) {
        const cv::Rect2f& box = rows[i].box;
        std::vector<float> values{box.x / page.width,
                                  box.br().x / page.width,
                                  2 * std::abs(centreOf(box).x / page.width - 0.5F),
                                  box.y / page.height,
                                  2 * std::log(box.height / body),
                                  2 * std::log(box.height / rows[largest[0]].box.height),
                                  std::log1p(static_cast<float>(i)) / 3,
                                  std::log1p(before) / 6,
                                  std::log1p(static_cast<float>(count)) / 4};
        before += static_cast<float>(texts[i].size());
        std::ranges::copy(textFeatures(texts[i], language), std::back_inserter(values));
        const std::string plain = toUtf8(folded(texts[i]));
        for (const std::vector<std::string>& group : cues)
            values.push_back(
                flag(std::ranges::any_of(group, [&](const auto& cue) { return plain.find(cue) != plain.npos; })));
        addRow(graph.nodes, values);

        for (int j = 0; j < count; ++j) {
            if (j == i ||
                (std::abs(j - i) > NearRows && std::ranges::count(largest, i) + std::ranges::count(largest, j) == 0))
                continue;
            const cv::Rect2f& other = rows[j].box;
            const auto inEms = [body](const cv::Rect2f& one) { return cv::Rect2f(one.tl() / body, one.size() / body); };
            values = relativePosition(inEms(box), inEms(other));
            values.insert(values.end(),
                          {3 * std::log(other.height / box.height),
                           std::log1p(std::abs(centreOf(other).x - centreOf(box).x) / body) / 2,
                           static_cast<float>(std::clamp(j - i, -NearRows - 1, NearRows + 1)) / NearRows});
            graph.pairs.emplace_back(i, j);
            addRow(graph.pairFeatures, values);
        }
    }
    return graph;
}

} // namespace midashi
