// Repeats the experiments of Sawaki & Hagita 1996 and 1998 on samples that it typesets, and prints Markdown tables.

#include "core/dictionary/font.h"
#include "core/dictionary/learning.h"
#include "core/image/noise.h"
#include "core/image/normalise.h"
#include "core/image/resample.h"
#include "core/image/similarity.h"
#include "core/io/truth.h"
#include "core/recognition/paper/displacement.h"
#include "core/recognition/recogniser.h"
#include "core/recognition/sc/band_finder.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

#include <cstdio>

using namespace midashi;
using namespace midashi::test;

namespace {

using Measure = float (*)(const Overlap&);
using Degrade = std::function<BitPattern(const BitPattern&)>;

float absoluteSc(const Overlap& counts)
{
    return std::abs(complementarySimilarity(counts));
}

/// The full-size hiragana, then level 1 kanji drawn at random.
std::u32string categories(std::size_t count)
{
    std::u32string all;
    for (char32_t kana = U'あ'; kana <= U'ん'; ++kana)
        if (!isSmallKana(kana))
            all += kana;
    // The built-in dictionary begins with level 1 in JIS order.
    std::u32string kanji;
    for (const Pattern& pattern : builtIn().library.volumes().front()->dictionary().patterns())
        if (const char32_t point = firstCodePoint(pattern.label);
            point >= U'一' && point <= 0x9FFF && kanji.size() < 2965)
            kanji += point;
    cv::RNG random(1);
    while (all.size() < count) {
        const auto index = static_cast<std::size_t>(random.uniform(0, static_cast<int>(kanji.size())));
        all += kanji[index];
        kanji.erase(index, 1);
    }
    return all;
}

/// As in ETL-2: a 60×60 grey scan of one printed character, binarised and normalised. Each differs in its place,
/// inking and grain.
BitPattern scannedSample(const Glyph& glyph, cv::RNG& random)
{
    constexpr int Side = 60;
    cv::Mat1b large = cv::Mat1b::zeros(3 * Side, 3 * Side);
    const cv::Point corner((large.cols - glyph.ink.cols) / 2 + random.uniform(-3, 4),
                           (large.rows - glyph.ink.rows) / 2 + random.uniform(-3, 4));
    glyph.ink.copyTo(large(cv::Rect(corner, glyph.ink.size())));
    cv::Mat1f grey = resampled(large, {Side, Side});
    cv::GaussianBlur(grey, grey, {}, 0.6);
    cv::Mat1f grain(grey.size());
    random.fill(grain, cv::RNG::NORMAL, 0, 12);
    return normalised(grey + grain > random.uniform(95, 145));
}

struct Samples {
    std::vector<Pattern> learning;
    std::vector<Pattern> test;
};

/// Five of each for every category.
Samples samplesOf(const std::filesystem::path& file, const std::string& style, const std::u32string& characters)
{
    const Font font(file, 156);
    cv::RNG random(2);
    Samples samples;
    for (const char32_t character : characters)
        for (int i = 0; i < 10; ++i)
            (i < 5 ? samples.learning : samples.test)
                .push_back({toUtf8(character), scannedSample(font.glyph(character).value(), random), Usage::Both,
                            FullSpan, style});
    return samples;
}

/// The percentage of samples whose category and style are both recognised.
double recognitionRate(const std::vector<Pattern>& samples, const std::vector<Pattern>& references, Measure measure,
                       const Degrade& degrade)
{
    std::vector<int> black;
    std::ranges::transform(references, std::back_inserter(black),
                           [](const Pattern& reference) { return reference.bits.blackCount(); });
    int right = 0;
    for (const Pattern& sample : samples) {
        const BitPattern input = degrade(sample.bits);
        const int inputBlack = input.blackCount();
        std::pair<float, const Pattern*> best{-1e9F, references.data()};
        for (std::size_t i = 0; i < references.size(); ++i)
            best =
                std::max(best, {measure(Overlap::fromCounts(BitPattern::Pixels, input.commonCount(references[i].bits),
                                                            inputBlack, black[i])),
                                &references[i]});
        right += best.second->label == sample.label && best.second->style == sample.style ? 1 : 0;
    }
    return 100.0 * right / static_cast<double>(samples.size());
}

Degrade noise(int percent)
{
    static const std::vector<RandomDots> dots = {RandomDots(1), RandomDots(2), RandomDots(3), RandomDots(4),
                                                 RandomDots(5), RandomDots(6), RandomDots(7)};
    return [percent, next = std::size_t{0}](const BitPattern& bits) mutable {
        return dots[next++ % dots.size()].withNoise(bits, percent);
    };
}

void noiseAndStyles(const std::vector<Samples>& styles)
{
    const Samples& gothic = styles.front();
    const Learned bySc = learnByErrorCorrection(gothic.learning);
    const Learned byS = learnByErrorCorrection(gothic.learning, {.measure = conventionalSimilarity});
    std::printf("Learning: %zu patterns after %d cycles.\n\n", bySc.patterns.size(), bySc.cycles);
    std::vector<Pattern> allReferences;
    std::vector<Pattern> allTests;
    for (const Samples& style : styles) {
        std::ranges::copy(learnByErrorCorrection(style.learning).patterns, std::back_inserter(allReferences));
        std::ranges::copy(style.test, std::back_inserter(allTests));
    }
    std::printf("| Noise %% | Sc | S | Sc, category and style |\n|--:|--:|--:|--:|\n");
    for (int percent = -90; percent <= 90; percent += 10)
        std::printf("| %d | %.1f | %.1f | %.1f |\n", percent,
                    recognitionRate(gothic.test, bySc.patterns, complementarySimilarity, noise(percent)),
                    recognitionRate(gothic.test, byS.patterns, conventionalSimilarity, noise(percent)),
                    recognitionRate(allTests, allReferences, complementarySimilarity, noise(percent)));
}

void designs(const Samples& gothic)
{
    const std::vector<Pattern> references = learnByErrorCorrection(gothic.learning).patterns;
    const auto row = [&](const std::string& name, const Degrade& degrade) {
        std::printf("| %s | %.1f | %.1f |\n", name.c_str(),
                    recognitionRate(gothic.test, references, absoluteSc, degrade),
                    recognitionRate(gothic.test, references, absoluteSc,
                                    [&](const BitPattern& bits) { return ~degrade(bits); }));
    };
    std::printf("\n| Design | As is | Reversed |\n|---|--:|--:|\n");
    row("plain", std::identity());
    row("outline", outlineOf);
    const std::array<std::string, 5> names = {"dots", "upright stripes", "level stripes", "diagonal stripes",
                                              "checker"};
    for (std::size_t i = 0; i < names.size(); ++i) {
        const BitPattern texture =
            BitPattern::fromMask(screenOf({BitPattern::Side, BitPattern::Side}, static_cast<Screen>(i), 4));
        row("letters of " + names[i], [&](const BitPattern& bits) { return bits & texture; });
        row("ground of " + names[i], [&](const BitPattern& bits) { return bits | texture; });
    }
}

/// Crops of the characters from clean print, as high as the line's ink.
void addCrops(std::vector<Pattern>& patterns, std::u32string text, Direction direction, int em)
{
    const Headline clean = typeset(toUtf8(text), {.direction = direction, .em = em, .noiseSeed = 9});
    std::erase(text, U'\n');
    for (std::size_t i = 0; i < text.size(); ++i) {
        patterns.push_back(croppedPattern(clean.image, grown(clean.cells[i], -em / 24), toUtf8(text[i]), "clean"));
        patterns.back().usage = isVertical(direction) ? Usage::Vertical : Usage::Horizontal;
    }
}

std::size_t commonLength(const std::u32string& truth, const std::u32string& answer)
{
    std::vector<std::size_t> row(answer.size() + 1);
    for (const char32_t character : truth)
        for (std::size_t j = 1, diagonal = 0; j < row.size(); ++j)
            diagonal = std::exchange(row[j], character == answer[j - 1] ? diagonal + 1 : std::max(row[j], row[j - 1]));
    return row.back();
}

/// Displacement matching along the lines where they really are, with or without thresholds.
std::string readTrueLines(const Headline& headline, const Style& style, const Library& library, bool thresholds)
{
    std::vector<Line> lines;
    float last = -1;
    for (const cv::Rect& cell : headline.cells) {
        const cv::Rect2f box = oriented(cv::Rect2f(grown(cell, -style.em / 24)), style.direction);
        if (std::exchange(last, box.y) == box.y)
            continue;
        TracedLine windows = slideWindow(
            headline.image, frameOfBand({box.y, box.br().y}, headline.image.size(), style.direction), library, {});
        for (TracedWindow& window : windows)
            for (TracedMatch& match : window.matches)
                match.threshold = thresholds ? match.threshold : 0;
        lines.push_back(acceptedCharacters(windows, style.direction));
    }
    return textOf(lines);
}

/// Why right matches fall under their thresholds. Each character is matched where its window suits it best.
struct ThresholdTally {
    /// For characters whose nearest rival reaches this share of their own |Sc| in clean print, and for the others.
    static constexpr float CloseRival = 0.75F;
    std::array<int, 2> characters{};
    std::array<int, 2> under{};
    /// Of those under their threshold: how many are still, if the window holds random dots of the same count instead of
    /// the screen.
    int underWithRandomDots = 0;

    void add(const Headline& headline, std::u32string text, const Style& style, const Library& library)
    {
        std::erase(text, U'\n');
        for (std::size_t i = 0; i < text.size(); ++i) {
            const cv::Rect2f box = oriented(cv::Rect2f(grown(headline.cells[i], -style.em / 24)), style.direction);
            const auto at = [&](float along) { return oriented(cv::Point2f(along, centreOf(box).y), style.direction); };
            const TracedLine windows = slideWindow(
                headline.image, LineFrame{style.direction, at(box.x), at(box.br().x), box.height}.extended(0.15F),
                library, {});
            const auto heightOf = [&](const TracedWindow& window) {
                return !window.matches.empty() && window.matches.front().label == toUtf8(text[i])
                           ? window.matches.front().similarity
                           : 0;
            };
            const TracedWindow& best = *std::ranges::max_element(windows, {}, heightOf);
            if (heightOf(best) == 0)
                continue;
            const TracedMatch& match = best.matches.front();
            const Pattern pattern{match.label, match.bits,
                                  isVertical(style.direction) ? Usage::Vertical : Usage::Horizontal};
            const bool close =
                library.rivalsOf(pattern, 1).front().score > CloseRival * absoluteSc(overlap(match.bits, match.bits));
            ++characters.at(close ? 0 : 1);
            if (match.similarity > match.threshold)
                continue;
            ++under.at(close ? 0 : 1);
            const bool reversed = complementarySimilarity(overlap(best.bits, match.bits)) < 0;
            const BitPattern dotted =
                RandomDots(7).withBlackCount(match.bits, (reversed ? ~best.bits : best.bits).blackCount());
            underWithRandomDots += absoluteSc(overlap(dotted, match.bits)) <= match.threshold ? 1 : 0;
        }
    }

    void print() const
    {
        std::printf("\nRight matches under their threshold: %d of %d with a close rival, %d of %d others; %d of these "
                    "with random dots.\n",
                    under[0], characters[0], under[1], characters[1], underWithRandomDots);
    }
};

/// The paper counts characters recognised, and extra candidates apart from them.
struct Tally {
    double characters = 0;
    /// As published; given the true lines; and then also without thresholds.
    std::array<double, 3> recognised{};
    std::size_t extra = 0;

    void add(std::u32string text, const std::array<std::string, 3>& answers)
    {
        std::erase(text, U'\n');
        characters += static_cast<double>(text.size());
        for (std::size_t i = 0; i < answers.size(); ++i) {
            std::u32string answer = toUtf32(answers[i]);
            std::erase(answer, U'\n');
            const std::size_t common = commonLength(text, answer);
            recognised[i] += static_cast<double>(common);
            extra += i == 0 ? answer.size() - common : 0;
        }
    }

    void print(const char* name) const
    {
        std::printf("| %s | %.0f | %.1f | %zu | %.1f | %.1f |\n", name, characters, 100 * recognised[0] / characters,
                    extra, 100 * recognised[1] / characters, 100 * recognised[2] / characters);
    }
};

struct Conditions {
    const char* name;
    /// How many headlines there are of each design.
    std::array<unsigned, 5> counts;
    /// Screens of varied tone, and references from the test headlines too.
    bool asInThePaper;
    int level;
};

constexpr std::array<const char*, 5> DesignNames = {"black on a screen", "white on a screen",
                                                    "black and white on a screen", "textured", "outlined on a screen"};

struct Trial {
    std::size_t kind;
    std::u32string text;
    Style style;
};

std::vector<Trial> trialsUnder(const Conditions& conditions, const std::u32string& characters)
{
    constexpr std::array Designs = {Design::BlackOnScreen, Design::WhiteOnScreen, Design::MixedOnScreen,
                                    Design::Textured, Design::Outlined};
    // The share of ink that a designer gives each one's screen, so that the letters stand out.
    constexpr std::array<std::pair<double, double>, 5> Tones = {
        {{0.15, 0.5}, {0.5, 0.85}, {0.45, 0.55}, {0.5, 0.85}, {0.3, 0.7}}};
    cv::RNG random(3);
    std::vector<Trial> trials;
    for (std::size_t kind = 0; kind < Designs.size(); ++kind) {
        for (unsigned i = 0; i < conditions.counts[kind]; ++i) {
            std::u32string text;
            for (int length = i % 4 == 3 ? 15 : random.uniform(7, 13); length > 0; --length)
                text += i % 4 == 3 && length == 8 ? U'\n' : characters[random.uniform(0, 500)];
            Style style{.direction = i % 2 == 0 ? Direction::Horizontal : Direction::Vertical,
                        .design = Designs[kind],
                        .screen = static_cast<Screen>(i / 2 % 5),
                        .em = random.uniform(60, 100),
                        .period = 0.06,
                        .noiseSeed = i + 1,
                        .level = conditions.level};
            if (conditions.asInThePaper)
                style.tone = random.uniform(Tones[kind].first, Tones[kind].second);
            trials.push_back({kind, text, style});
        }
    }
    return trials;
}

/// About two crops of each category for each direction. The paper's came in part from its test headlines.
Knowledge referencesFor(const Conditions& conditions, const std::vector<Trial>& trials,
                        const std::u32string& characters)
{
    constexpr std::size_t PerLine = 25;
    std::vector<Pattern> patterns;
    for (const Direction direction : {Direction::Horizontal, Direction::Vertical})
        for (const int em : conditions.asInThePaper ? std::vector{72} : std::vector{64, 84})
            for (std::size_t first = 0; first < characters.size(); first += PerLine)
                addCrops(patterns, characters.substr(first, PerLine), direction, em);
    for (const Trial& trial : conditions.asInThePaper ? std::span(trials) : std::span<const Trial>())
        addCrops(patterns, trial.text, trial.style.direction, trial.style.em);
    Dictionary dictionary;
    dictionary.add(std::move(patterns));
    Knowledge knowledge;
    knowledge.library.add(std::move(dictionary));
    return knowledge;
}

void headlinesUnder(const Conditions& conditions)
{
    const std::u32string characters = categories(500);
    const std::vector<Trial> trials = trialsUnder(conditions, characters);
    const Knowledge knowledge = referencesFor(conditions, trials, characters);
    std::array<Tally, DesignNames.size()> tallies;
    Tally all;
    ThresholdTally thresholds;
    for (const auto& [kind, text, style] : trials) {
        const Headline headline = typeset(toUtf8(text), style);
        const std::array answers = {readHeadline(headline.image, knowledge, {.engine = Engine::Paper}).text(),
                                    readTrueLines(headline, style, knowledge.library, true),
                                    readTrueLines(headline, style, knowledge.library, false)};
        tallies[kind].add(text, answers);
        all.add(text, answers);
        thresholds.add(headline, text, style, knowledge.library);
    }
    std::printf("\n| %s | Characters | Recognised %% | Wrong or extra | True lines %% | No thresholds %% "
                "|\n|---|--:|--:|--:|--:|--:|\n",
                conditions.name);
    for (std::size_t kind = 0; kind < tallies.size(); ++kind)
        tallies[kind].print(DesignNames[kind]);
    all.print("all");
    thresholds.print();
}

void headlines()
{
    // Types II to IV of the paper's Table 1.
    constexpr std::array<unsigned, 5> Newspapers = {16, 22, 2, 8, 2};
    for (const Conditions& conditions : {Conditions{"The paper's conditions, level 2", Newspapers, true, 127},
                                         {"Level 1 (low)", Newspapers, true, 75},
                                         {"Level 3 (high)", Newspapers, true, 180},
                                         {"Every screen half black", {10, 10, 10, 10, 10}, false, 127}})
        headlinesUnder(conditions);
}

} // namespace

int main(int argc, char** /*argv*/)
try {
    // With any argument, only the headlines.
    if (argc == 1) {
        const std::u32string characters = categories(571);
        const std::vector styles = {
            samplesOf(fonts::Gothic, "Gothic 1", characters), samplesOf(fonts::OtherGothic, "Gothic 2", characters),
            samplesOf(fonts::Mincho, "Mincho 1", characters), samplesOf(fonts::OtherMincho, "Mincho 2", characters)};
        noiseAndStyles(styles);
        designs(styles.front());
    }
    headlines();
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
