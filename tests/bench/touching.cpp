// The experiment of Fujisawa, Nakano & Kurino, section III-E, on 920 drawn pairs that touch in the ways and the
// proportions of their Fig. 6. Prints a Markdown table.

#include "core/numerals/numeral_reader.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

#include <cstdio>
#include <map>

using namespace midashi;
using namespace midashi::test;

namespace {

using Stroke = std::vector<cv::Point2f>;

/// In a box 60 wide and 100 high. Where a digit ends in a level stroke to the right, that comes last.
std::vector<Stroke> strokesOf(char digit)
{
    static const std::map<char, std::vector<Stroke>> digits = {
        {'0', {{{32, 0}, {5, 10}, {-3, 55}, {8, 102}, {48, 102}, {62, 50}, {54, 4}, {28, 0}}}},
        {'1', {{{32, 0}, {30, 50}, {27, 100}}}},
        {'2', {{{4, 24}, {16, -4}, {56, -2}, {56, 44}, {0, 100}}, {{0, 100}, {28, 96}, {60, 96}}}},
        {'3', {{{4, 12}, {30, -6}, {60, 14}, {46, 42}, {22, 47}}, {{22, 47}, {58, 50}, {62, 92}, {26, 106}, {0, 86}}}},
        {'4', {{{44, 8}, {42, 55}, {40, 100}}, {{26, 0}, {14, 34}, {0, 66}}, {{0, 66}, {30, 66}, {62, 64}}}},
        {'5',
         {{{12, 2}, {8, 24}, {4, 48}},
          {{4, 48}, {34, 32}, {58, 56}, {50, 98}, {20, 104}, {0, 88}},
          {{11, 8}, {36, 7}, {60, 5}}}},
        {'6', {{{44, 0}, {12, 22}, {-4, 70}, {14, 106}, {54, 98}, {60, 58}, {26, 48}, {2, 72}}}},
        {'7', {{{3, 28}, {3, 14}, {3, 2}}, {{3, 2}, {30, 2}, {58, 0}}, {{58, 0}, {38, 46}, {26, 100}}}},
        {'8', {{{52, 14}, {36, -4}, {4, 4}, {4, 36}, {56, 60}, {56, 100}, {10, 104}, {0, 68}, {44, 38}, {52, 14}}}},
        {'9', {{{54, 10}, {30, -6}, {0, 10}, {0, 48}, {34, 50}, {56, 8}}, {{56, 8}, {48, 54}, {40, 100}}}},
    };
    return digits.at(digit);
}

/// Chaikin's corner cutting.
Stroke smoothed(Stroke stroke)
{
    for (int round = 0; round < 3; ++round) {
        Stroke finer{stroke.front()};
        for (std::size_t i = 1; i < stroke.size(); ++i)
            for (const float share : {0.25F, 0.75F})
                finer.push_back(stroke[i - 1] + (stroke[i] - stroke[i - 1]) * share);
        finer.push_back(stroke.back());
        stroke = std::move(finer);
    }
    return stroke;
}

/// Ink is 255. The last stroke runs on to the right by `flourish`.
cv::Mat1b written(char digit, float flourish, int pen, float slant, cv::RNG& random)
{
    constexpr int Subpixels = 16;
    std::vector<Stroke> strokes = strokesOf(digit);
    strokes.back().back().x += flourish;
    const cv::Point2f scale(random.uniform(0.42F, 0.56F), random.uniform(0.46F, 0.54F));
    const float top = random.uniform(14.F, 24.F);
    // A smooth wobble, so that strokes which met still do.
    const cv::Vec4f phases(random.uniform(0.F, 7.F), random.uniform(0.F, 7.F), random.uniform(0.F, 7.F),
                           random.uniform(0.F, 7.F));
    cv::Mat1b ink = cv::Mat1b::zeros(90, 160);
    for (const Stroke& stroke : strokes) {
        std::vector<cv::Point> points;
        for (const cv::Point2f at : smoothed(stroke)) {
            const float x = at.x + 3 * std::sin(at.y / 25 + phases[0]) + 2 * std::sin(at.x / 20 + phases[1]);
            const float y = at.y + 3 * std::sin(at.y / 22 + phases[2]) + 2 * std::sin(at.x / 25 + phases[3]);
            points.emplace_back(Subpixels *
                                cv::Point2f(24 + scale.x * x + slant * (50 - y) * scale.y, top + scale.y * y));
        }
        cv::polylines(ink, points, false, 255, pen, cv::LINE_AA, 4);
    }
    return ink;
}

/// The second digit is pushed in from the right until it touches. Where a flourish is to do that, the pair is drawn
/// again until it is the flourish's end, and that alone.
cv::Mat1b touchingPair(const std::string& text, bool flourished, cv::RNG& random)
{
    for (;;) {
        const int pen = random.uniform(2, 5);
        const float slant = random.uniform(-0.05F, 0.25F);
        const cv::Mat1b first = written(text[0], flourished ? random.uniform(10.F, 40.F) : 0, pen, slant, random);
        const cv::Mat1b second = written(text[1], 0, pen, slant, random);
        cv::Mat1b placed;
        cv::Rect contact;
        for (int shift = 80; shift > 0 && contact.empty(); --shift) {
            cv::warpAffine(second, placed, cv::Matx23d(1, 0, shift, 0, 1, 0), second.size());
            contact = cv::boundingRect((first > 60) & (placed > 60));
        }
        const bool atTheEnd = contact.x > cv::boundingRect(first).br().x - 2 * pen && contact.height <= 2 * pen;
        if (atTheEnd || !flourished) {
            cv::warpAffine(placed.clone(), placed, cv::Matx23d(1, 0, -1, 0, 1, 0), placed.size());
            return ~cv::Mat1b(cv::max(first, placed));
        }
    }
}

struct Kind {
    const char* name;
    int count;
    bool flourished;
    std::vector<std::string> pairs;
};

} // namespace

int main()
try {
    const std::array<Kind, 4> kinds = {{
        {"a level stroke reaches the next digit", 690, true, {"50", "50", "51", "52", "53", "54", "56", "56",
                                                              "58", "59", "50", "58", "20", "20", "21", "26",
                                                              "28", "24", "40", "46", "48", "45", "41"}},
        {"a bow meets a tip or a stem", 147, false, {"35", "32", "34", "37", "85", "94", "05", "64", "70", "74"}},
        {"two loops", 55, false, {"00", "09", "80", "60", "88", "06"}},
        {"two level strokes", 28, true, {"23", "22", "55", "57"}},
    }};
    cv::RNG random(1);
    std::array<int, 3> all{};
    int total = 0;
    const auto print = [](const char* name, int count, const std::array<int, 3>& tally) {
        std::printf("| %s | %d | %.1f | %.1f | %.1f |\n", name, count, 100.0 * tally[0] / count,
                    100.0 * tally[1] / count, 100.0 * tally[2] / count);
    };
    std::printf(
        "| Touch | Pairs | Right %% | Right, with rejection %% | Wrong, with rejection %% |\n|---|--:|--:|--:|--:|\n");
    for (const Kind& kind : kinds) {
        std::array<int, 3> tally{};
        for (int i = 0; i < kind.count; ++i, ++total) {
            const std::string& text = kind.pairs[i % kind.pairs.size()];
            const cv::Mat1b pair = touchingPair(text, kind.flourished, random);
            const std::string careful = readNumerals(pair, builtIn(), {Engine::Paper, UsualNumeralReject}).text();
            tally[0] += readNumerals(pair, builtIn(), {Engine::Paper}).text() == text ? 1 : 0;
            tally[1] += careful == text ? 1 : 0;
            tally[2] += careful != text && careful.find(ReplacementCharacter) == std::string::npos ? 1 : 0;
        }
        print(kind.name, kind.count, tally);
        std::ranges::transform(all, tally, all.begin(), std::plus());
    }
    print("all", total, all);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
