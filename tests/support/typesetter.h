#pragma once

// Headlines with known text and boxes, for tests and benchmarks.

#include "core/image/direction.h"

#include <opencv2/core/mat.hpp>

#include <filesystem>
#include <optional>
#include <string>

namespace midashi::test {

namespace fonts {
inline const std::filesystem::path Gothic = "/usr/share/fonts/opentype/noto/NotoSansCJK-Bold.ttc";
inline const std::filesystem::path Mincho = "/usr/share/fonts/opentype/noto/NotoSerifCJK-Bold.ttc";
inline const std::filesystem::path OtherGothic = "/usr/share/fonts/opentype/ipaexfont-gothic/ipaexg.ttf";
inline const std::filesystem::path OtherMincho = "/usr/share/fonts/opentype/ipaexfont-mincho/ipaexm.ttf";
inline const std::filesystem::path Brush = "/usr/share/fonts/truetype/kouzan-mouhitsu/kouzan-mouhitsu.ttf";
} // namespace fonts

/// Table 1 of Sawaki & Hagita 1998. Mixed turns from black to white halfway along.
enum class Design { Plain, Reversed, BlackOnScreen, WhiteOnScreen, MixedOnScreen, Textured, Outlined };
/// Stripes are named by how they lie to a horizontal line.
enum class Screen { Dots, StripesAcross, StripesAlong, Diagonal, Checker };

struct Style {
    std::filesystem::path font = fonts::Gothic;
    Direction direction = Direction::Horizontal;
    Design design = Design::Plain;
    Screen screen = Screen::Dots;
    int em = 72;
    /// Of every line but the first.
    double laterLineScale = 1;
    /// Extra stroke width and the screen's period, as shares of the em.
    float weight = 0;
    double period = 0.1;
    /// Scales the picture along the lines.
    double aspect = 1;
    double degrees = 0;
    /// Seeds the scanner's noise; 0 for a clean print.
    unsigned noiseSeed = 0;
    /// The screen's share of ink, if that is not a half, and the level at which a noisy print is binarised.
    std::optional<double> tone;
    int level = 127;
};

struct Headline {
    cv::Mat1b image;
    /// Each character's cell, in reading order and before any rotation.
    std::vector<cv::Rect> cells;
};

/// Lines are separated by newlines.
Headline typeset(std::string_view text, const Style& style = {});

/// Black on white with a pen, 50 pixels high. Each digit starts `pitch` pixels after the last; at 30 they touch.
/// Knows 0, 2, 3, 5, 7, 8, the full stop and the dash.
cv::Mat1b handwritten(std::string_view text, int pitch, int pen = 4);

/// A field full of tangled pen strokes.
cv::Mat1b scribble();

/// 255 where the screen has ink, which is about half of it unless a tone is given.
cv::Mat1b screenOf(cv::Size size, Screen screen, double period, std::optional<double> tone = {});

} // namespace midashi::test
