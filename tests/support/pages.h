#pragma once

// Whole pages with known text: a newspaper, a title page, and the means to spoil them as a scanner does.

#include "core/dictionary/font.h"
#include "tests/support/typesetter.h"

namespace midashi::test {

/// Prints one line in `shade`, from its top left corner, with `spacing` more pixels after each character.
/// Returns the box of its ems.
cv::Rect print(cv::Mat1b& page, std::string_view text, const Font& font, cv::Point corner, bool vertical = false,
               int spacing = 0, int shade = 0);

/// Turned clockwise about its middle, moved, and scaled, on white.
cv::Matx23d misplacement(cv::Size page, double degrees, cv::Point2d shift = {}, double scale = 1);
cv::Mat1b misplaced(const cv::Mat1b& page, double degrees, cv::Point2d shift = {}, double scale = 1);

/// 1400 by 1900 pixels of vertical body type, with a photograph and NewspaperHeadlines.
cv::Mat1b newspaper();
/// In reading order. The first is on a screen, the second vertical.
inline const std::vector<std::string> NewspaperHeadlines = {"新駅の開業で街に活気", "春の観光客が増加",
                                                            "港町で伝統の夏祭り"};

struct Tiers {
    int count = 3;
    /// In each tier, and in each line.
    int lines = 14;
    int characters = 11;
    int em = 28;
    /// From tier to tier, in ems.
    double gutter = 1.2;
    bool ruled = true;
};

struct Article {
    cv::Mat1b image;
    std::string headline;
    std::string body;
};

/// One article in vertical type, with its headline across the top.
Article tieredArticle(const Tiers& tiers = {});

/// A square block with a white capital of this share of its side among curls, in a double frame.
cv::Mat1b woodcut(std::string_view letter, int side, double share);

/// The first page of a paper by made-up authors, in Japanese or in English.
cv::Mat1b titlePage(bool japanese);

} // namespace midashi::test
