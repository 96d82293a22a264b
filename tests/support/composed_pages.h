#pragma once

// Pages as they might have been read, made without reading.

#include "core/project/project.h"
#include "core/support/unicode.h"

namespace midashi::test {

/// A line of sure characters, each a square of `em` pixels.
inline Line spelled(std::string_view text, cv::Point corner, int em = 30)
{
    Line line;
    bool afterSpace = false;
    for (const char32_t point : toUtf32(text)) {
        if (point != U' ')
            line.characters.push_back(
                {.text = toUtf8(point), .box = {corner, cv::Size(em, em)}, .confidence = 1, .afterSpace = afterSpace});
        afterSpace = point == U' ';
        corner.x += em;
    }
    return line;
}

inline const cv::Size FrontPageSize(900, 1000);

/// Two articles: one with ruby, two paragraphs, a picture and its caption, and one with a table, whose 007 is doubtful.
/// Then a running head and a page number.
inline Scan frontPage(std::filesystem::path file)
{
    Region region{.settings = {.mode = Mode::Auto}, .readAt = 1, .layout = PageLayout()};
    const auto add = [&](PageBlock block, int article, std::vector<Line> lines) {
        region.layout->add(std::move(block), article, lines);
        std::ranges::move(lines, std::back_inserter(region.lines));
    };
    add({BlockKind::Heading}, 1, {spelled("縣廳の新館", {20, 60}, 60)});
    std::vector body = {spelled("新館が完", {20, 160}), spelled("成した。", {20, 210}),
                        spelled("<b>*二段*", {20, 260})};
    body[1].continues = true;
    add({BlockKind::Paragraph}, 1, body);
    add({BlockKind::Ruby}, 1, {spelled("しんかん", {20, 143}, 15)});
    add({BlockKind::Picture, cornersOf({500, 150, 300, 200})}, 1, {});
    add({BlockKind::Caption}, 1, {spelled("写真", {500, 360}, 20)});
    add({BlockKind::Heading}, 2, {spelled("予算", {20, 600}, 60)});
    std::vector cells = {spelled("=1+1", {30, 690}), spelled("007", {30, 740}), spelled("△1,250", {230, 740})};
    for (int cell = 0; cell < 3; ++cell)
        cells[cell].cell = cell + 1;
    cells[1].characters[0].confidence = 0.5F;
    const TableGrid grid{
        2, 2, {{0, 0, 1, 2, {20, 680, 420, 50}}, {1, 0, 1, 1, {20, 730, 200, 50}}, {1, 1, 1, 1, {220, 730, 220, 50}}}};
    add({BlockKind::Table, cornersOf({20, 680, 420, 100}), grid}, 2, cells);
    add({BlockKind::RunningHead}, 0, {spelled("港町新報 昭和29年7月20日", {20, 10}, 20)});
    add({BlockKind::PageNumber}, 0, {spelled("7", {440, 960}, 20)});
    return {.file = std::move(file), .size = FrontPageSize, .regions = {region}, .rotation = Rotation::None};
}

} // namespace midashi::test
