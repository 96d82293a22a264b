// The experiment of Omachi, Inoue & Aso, section IV-B: A to Z in eight textures and eight other decorations.
// The reader of plain print stands in for their OCR. Prints a Markdown table.

#include "core/dictionary/font.h"
#include "core/image/resample.h"
#include "core/recognition/recogniser.h"
#include "core/structure/structure.h"
#include "core/structure/thinning.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

#include <cstdio>

using namespace midashi;
using namespace midashi::test;

namespace {

/// Takes and gives ink as 255.
using Decorate = std::function<cv::Mat1b(const cv::Mat1b&)>;

cv::Mat1b widened(const cv::Mat1b& ink, int pixels)
{
    const int side = 2 * std::abs(pixels) + 1;
    cv::Mat1b result;
    cv::morphologyEx(ink, result, pixels > 0 ? cv::MORPH_DILATE : cv::MORPH_ERODE,
                     cv::getStructuringElement(cv::MORPH_ELLIPSE, {side, side}));
    return result;
}

cv::Mat1b moved(const cv::Mat1b& ink, int pixels)
{
    cv::Mat1b result;
    cv::warpAffine(ink, result, cv::Matx23d(1, 0, pixels, 0, 1, pixels), ink.size());
    return result;
}

/// With a mean of 0 and a deviation of 1, in grains of about this size.
cv::Mat1f grainOf(cv::Size size, double grain)
{
    cv::Mat1f noise(size);
    cv::RNG(7).fill(noise, cv::RNG::NORMAL, 0, 1);
    cv::GaussianBlur(noise, noise, {}, grain);
    return noise / (cv::norm(noise) / std::sqrt(size.area()));
}

Decorate textured(Screen screen, double period)
{
    return [=](const cv::Mat1b& ink) -> cv::Mat1b { return ink & screenOf(ink.size(), screen, period); };
}

std::vector<std::pair<const char*, Decorate>> decorations()
{
    using Ink = const cv::Mat1b&;
    return {
        {"level stripes", textured(Screen::StripesAlong, 8)},
        {"upright stripes", textured(Screen::StripesAcross, 7)},
        {"diagonal stripes", textured(Screen::Diagonal, 7)},
        {"checker", textured(Screen::Checker, 10)},
        {"dots", textured(Screen::Dots, 7)},
        {"grid",
         [](Ink ink) -> cv::Mat1b {
             return textured(Screen::StripesAlong, 7)(ink) ^ textured(Screen::StripesAcross, 11)(ink);
         }},
        {"speckle", [](Ink ink) -> cv::Mat1b { return ink & (grainOf(ink.size(), 0.8) > 0); }},
        {"blotches", [](Ink ink) -> cv::Mat1b { return ink & (grainOf(ink.size(), 1.6) > -0.3); }},
        {"outline", [](Ink ink) -> cv::Mat1b { return ink & ~widened(ink, -3); }},
        {"double outline",
         [](Ink ink) -> cv::Mat1b { return widened(ink, 2) ^ ink ^ widened(ink, -4) ^ widened(ink, -6); }},
        {"inline", [](Ink ink) -> cv::Mat1b { return ink & ~widened(thinned(ink), 2); }},
        {"contour", [](Ink ink) -> cv::Mat1b { return widened(ink, 3) ^ widened(ink, 1) ^ widened(ink, -3); }},
        {"shadow", [](Ink ink) -> cv::Mat1b { return (ink | moved(ink, 4)) & ~widened(ink, -2); }},
        {"echo", [](Ink ink) -> cv::Mat1b { return ink | (moved(ink, 6) & ~moved(ink, 3)); }},
        {"torn edge", [](Ink ink) -> cv::Mat1b { return blurredTo(ink, 16) + 45 * grainOf(ink.size(), 1.2) > 150; }},
        {"beads",
         [](Ink ink) -> cv::Mat1b {
             return widened(ink, -2) & ~widened(widened(ink, -7) & screenOf(ink.size(), Screen::Dots, 12, 0.15), 1);
         }},
    };
}

cv::Mat1b letterOf(const Font& font, char32_t letter)
{
    constexpr int Margin = 24;
    cv::Mat1b ink;
    cv::copyMakeBorder(font.glyph(letter).value().ink > 127, ink, Margin, Margin, Margin, Margin, cv::BORDER_CONSTANT,
                       0);
    return ink;
}

/// As in the paper, case does not count where only size tells it.
bool readsAs(const cv::Mat& image, char32_t letter)
{
    const std::u32string text = toUtf32(readHeadline(image, builtIn(), {.direction = Direction::Horizontal}).text());
    const bool sameShape = std::u32string_view(U"COPSUVWXYZ").find(letter) != std::u32string_view::npos;
    return text.size() == 1 && (text[0] == letter || (sameShape && text[0] == letter - U'A' + U'a'));
}

} // namespace

int main()
try {
    // Capitals are then about 128 pixels high.
    const Font font(fonts::Gothic, 166);
    int right = 0;
    int total = 0;
    std::printf("| Decoration | Structures read right, of 26 |\n|---|--:|\n");
    for (const auto& [name, decorate] : decorations()) {
        int count = 0;
        for (char32_t letter = U'A'; letter <= U'Z'; ++letter, ++total) {
            const Structure structure =
                extractStructure(~decorate(letterOf(font, letter)), builtIn(), {.engine = Engine::Paper});
            count += readsAs(structure.result(), letter) ? 1 : 0;
        }
        std::printf("| %s | %d |\n", name, count);
        right += count;
    }
    std::printf("| all, %% | %.1f |\n", 100.0 * right / total);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
