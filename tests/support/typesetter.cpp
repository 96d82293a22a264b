#include "tests/support/typesetter.h"

#include "core/dictionary/font.h"
#include "core/image/resample.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

#include <map>
#include <sstream>

namespace midashi::test {
namespace {

/// Sets one line with its corner at `corner`, and returns its cells.
std::vector<cv::Rect> setLine(cv::Mat1b& ink, const std::u32string& text, const Font& font, cv::Point corner,
                              bool vertical)
{
    const int em = font.em();
    std::vector<cv::Rect> cells;
    for (const char32_t character : text) {
        const auto glyph = vertical ? font.verticalGlyph(character) : font.glyph(character);
        const int advance = glyph ? cvRound(glyph->advance) : em / 3;
        if (glyph) {
            const cv::Mat target =
                ink(cv::Rect(corner + cv::Point(glyph->corner) + cv::Point(0, em / 2), glyph->ink.size()));
            target |= glyph->ink;
            cells.emplace_back(corner, cv::Size(advance, em));
        }
        corner += vertical ? cv::Point(0, advance + em / 24) : cv::Point(advance + em / 24, 0);
    }
    return cells;
}

/// 255 is black.
cv::Mat1b designed(const cv::Mat1b& ink, const std::vector<cv::Rect>& cells, const Style& style)
{
    const cv::Mat1b screen = screenOf(ink.size(), style.screen, style.em * style.period, style.tone);
    switch (style.design) {
    case Design::Plain:
        return ink;
    case Design::Reversed:
        return ~ink;
    case Design::BlackOnScreen:
        return screen | ink;
    case Design::WhiteOnScreen:
        return screen & ~ink;
    case Design::Textured:
        return screen & ink;
    case Design::MixedOnScreen: {
        cv::Mat1b page = screen | ink;
        for (std::size_t i = cells.size() / 2; i < cells.size(); ++i)
            page(cells[i]).setTo(0, ink(cells[i]) > 127);
        return page;
    }
    case Design::Outlined: {
        cv::Mat1b rim;
        cv::dilate(ink, rim, cv::getStructuringElement(cv::MORPH_ELLIPSE, {style.em / 12 | 1, style.em / 12 | 1}));
        return (screen | rim) & ~ink;
    }
    }
    return ink;
}

} // namespace

cv::Mat1b screenOf(cv::Size size, Screen screen, double period, std::optional<double> tone)
{
    cv::Mat1f heights(size);
    for (int row = 0; row < size.height; ++row) {
        for (int column = 0; column < size.width; ++column) {
            const double x = 2 * CV_PI * column / period;
            const double y = 2 * CV_PI * row / period;
            const auto wave = [&] {
                switch (screen) {
                case Screen::Dots:
                    return std::cos((x + y) * 0.7) + std::cos((x - y) * 0.7) - 0.1;
                case Screen::StripesAcross:
                    return std::sin(x + 0.3);
                case Screen::StripesAlong:
                    return std::sin(y + 0.3);
                case Screen::Diagonal:
                    return std::sin((x + y) * 0.7);
                default:
                    return std::sin(x + 0.3) * std::sin(y + 0.3);
                }
            };
            heights(row, column) = static_cast<float>(wave());
        }
    }
    return heights > (tone ? quantile({heights.begin(), heights.end()}, static_cast<float>(1 - *tone)) : 0);
}

cv::Mat1b handwritten(std::string_view text, int pitch, int pen)
{
    cv::Mat1b field(80, static_cast<int>(text.size()) * pitch + 45, 255);
    cv::Point corner(18, 15);
    const auto stroke = [&](std::vector<cv::Point> points) {
        for (cv::Point& point : points)
            point += corner;
        cv::polylines(field, points, false, 0, pen, cv::LINE_AA);
    };
    const auto arc = [&](cv::Point centre, cv::Size radii, int from, int to) {
        cv::ellipse(field, corner + centre, radii, 0, from, to, 0, pen, cv::LINE_AA);
    };
    const std::map<char, std::function<void()>> shapes = {{'0',
                                                           [&] {
                                                               arc({15, 25}, {15, 25}, 0, 360);
                                                           }},
                                                          {'2',
                                                           [&] {
                                                               arc({14, 12}, {13, 12}, 180, 400);
                                                               stroke({{24, 20}, {0, 50}, {32, 50}});
                                                           }},
                                                          {'3',
                                                           [&] {
                                                               arc({13, 12}, {14, 12}, 200, 450);
                                                               arc({13, 37}, {17, 13}, 270, 520);
                                                           }},
                                                          {'5',
                                                           [&] {
                                                               stroke({{33, 0}, {5, 0}, {2, 23}});
                                                               arc({12, 35}, {16, 15}, 230, 500);
                                                           }},
                                                          {'7',
                                                           [&] {
                                                               stroke({{0, 0}, {31, 0}, {12, 50}});
                                                               stroke({{9, 26}, {33, 26}});
                                                           }},
                                                          {'8',
                                                           [&] {
                                                               arc({15, 11}, {12, 11}, 0, 360);
                                                               arc({15, 36}, {15, 14}, 0, 360);
                                                           }},
                                                          {'.',
                                                           [&] {
                                                               stroke({{14, 48}, {16, 49}});
                                                           }},
                                                          {'-', [&] {
                                                               stroke({{3, 30}, {27, 29}});
                                                           }}};
    for (const char character : text) {
        shapes.at(character)();
        corner.x += pitch;
    }
    return field;
}

cv::Mat1b scribble()
{
    cv::Mat1b field(80, 400, 255);
    cv::RNG random(1);
    for (int x = 20; x < 380; x += 5)
        cv::line(field, {x + random.uniform(-25, 25), random.uniform(10, 70)},
                 {x + random.uniform(-25, 25), random.uniform(10, 70)}, 0, 3);
    return field;
}

Headline typeset(std::string_view text, const Style& style)
{
    const bool vertical = isVertical(style.direction);
    const int em = style.em;
    const int length = static_cast<int>(toUtf32(text).size() + 4) * em * 9 / 8;
    const int breadth = static_cast<int>(std::ranges::count(text, '\n') + 3) * em * 3 / 2;
    cv::Mat1b ink = cv::Mat1b::zeros(vertical ? cv::Size(breadth, length) : cv::Size(length, breadth));
    std::vector<cv::Rect> cells;
    std::istringstream lines{std::string(text)};
    int across = 3 * em / 2;
    for (std::string line; std::getline(lines, line);) {
        const Font font(style.font, cells.empty() ? em : cvRound(em * style.laterLineScale), style.weight);
        const cv::Point corner = vertical ? cv::Point(breadth - across - font.em(), em) : cv::Point(em, across);
        std::ranges::copy(setLine(ink, toUtf32(line), font, corner, vertical), std::back_inserter(cells));
        across += font.em() + em / 4;
    }

    cv::Rect used;
    for (const cv::Rect& cell : cells)
        used |= cell;
    used = grown(used, style.degrees != 0 ? em * 9 / 10 : em / 3) & boundsOf(ink);
    const cv::Point2d scale = vertical ? cv::Point2d(1, style.aspect) : cv::Point2d(style.aspect, 1);
    ink = resampled(ink(used), scaledSize(used.size(), scale.x, scale.y)).clone();
    for (cv::Rect& cell : cells)
        cell = cv::Rect2d((cell.x - used.x) * scale.x, (cell.y - used.y) * scale.y, cell.width * scale.x,
                          cell.height * scale.y);
    cv::warpAffine(ink.clone(), ink, cv::getRotationMatrix2D(centreOf(boundsOf(ink)), style.degrees, 1), ink.size());

    cv::Mat1b image = ~designed(ink, cells, style);
    if (style.noiseSeed != 0) {
        cv::Mat1f grain(image.size());
        cv::RNG(style.noiseSeed).fill(grain, cv::RNG::NORMAL, 0, 14);
        cv::GaussianBlur(image, image, {}, 0.7);
        image = cv::Mat1f(image) + grain > style.level;
    }
    return {image, cells};
}

} // namespace midashi::test
