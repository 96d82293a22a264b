#include "tests/support/pages.h"

#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi::test {
namespace {

constexpr std::u32string_view Prose = U"市は十日、駅前の広場を整備する計画を発表した。来年の春までに工事を終え、住民が"
                                      U"集まる場所として開放する。商店街では期待の声が上がっている。";

std::string proseFrom(std::size_t start, std::size_t length)
{
    std::u32string text;
    for (std::size_t i = 0; i < length; ++i)
        text += Prose[(start + i) % Prose.size()];
    return toUtf8(text);
}

/// Goes on with the prose after `printed` characters, and adds to that count.
void printColumns(cv::Mat1b& page, const cv::Rect& area, const Font& font, std::size_t& printed)
{
    const std::size_t length = area.height / font.em();
    for (int x = area.br().x - font.em(); x >= area.x; x -= 3 * font.em() / 2, printed += length)
        print(page, proseFrom(printed, length), font, {x, area.y}, true);
}

void printCentred(cv::Mat1b& page, std::string_view text, int em, int y,
                  const std::filesystem::path& face = fonts::OtherMincho)
{
    const Font font(face, em);
    cv::Mat1b trial(3 * em, page.cols, 255);
    print(page, text, font, {(page.cols - print(trial, text, font, {0, em}).width) / 2, y});
}

} // namespace

cv::Rect print(cv::Mat1b& page, std::string_view text, const Font& font, cv::Point corner, bool vertical, int spacing,
               int shade)
{
    const int em = font.em();
    cv::Point2f pen = corner;
    for (const char32_t character : toUtf32(text)) {
        const auto glyph = vertical ? font.verticalGlyph(character) : font.glyph(character);
        if (glyph) {
            const cv::Rect place(cv::Point(pen + glyph->corner) + cv::Point(0, em / 2), glyph->ink.size());
            if ((place & boundsOf(page)) == place) {
                cv::Mat1f cover;
                cv::Mat1f paper;
                glyph->ink.convertTo(cover, CV_32F, 1 / 255.0);
                page(place).convertTo(paper, CV_32F);
                cv::Mat(paper + cover.mul(shade - paper)).convertTo(page(place), CV_8U);
            }
        }
        const auto blank = static_cast<float>(character == U' ' ? em / 3 : em);
        (vertical ? pen.y : pen.x) += (glyph ? glyph->advance : blank) + static_cast<float>(spacing);
    }
    return {corner, cv::Point(pen) + (vertical ? cv::Point(em, -spacing) : cv::Point(-spacing, em))};
}

cv::Matx23d misplacement(cv::Size page, double degrees, cv::Point2d shift, double scale)
{
    cv::Matx23d transform = cv::getRotationMatrix2D(cv::Point2f(page) / 2, -degrees, 1);
    transform(0, 2) += shift.x;
    transform(1, 2) += shift.y;
    return transform * scale;
}

cv::Mat1b misplaced(const cv::Mat1b& page, double degrees, cv::Point2d shift, double scale)
{
    cv::Mat1b turned;
    cv::warpAffine(page, turned, misplacement(page.size(), degrees, shift), page.size(), cv::INTER_LINEAR,
                   cv::BORDER_CONSTANT, 255);
    return resampled(turned, scaledSize(page.size(), scale, scale));
}

cv::Mat1b newspaper()
{
    cv::Mat1b page(1900, 1400, 255);
    const cv::Mat1b banner =
        typeset(NewspaperHeadlines[0], {.design = Design::WhiteOnScreen, .em = 104, .period = 0.07}).image;
    banner.copyTo(page(cv::Rect({(page.cols - banner.cols) / 2, 60}, banner.size())));
    print(page, NewspaperHeadlines[1], Font(fonts::Mincho, 76), {1230, 340}, true, 3);
    print(page, NewspaperHeadlines[2], Font(fonts::Gothic, 56), {130, 1340}, false, 2);
    const Font body(fonts::OtherMincho, 24);
    std::size_t printed = 0;
    for (const cv::Rect& area : {cv::Rect(660, 340, 510, 290), cv::Rect(660, 660, 510, 290),
                                 cv::Rect(90, 1000, 1080, 290), cv::Rect(90, 1450, 1220, 380)})
        printColumns(page, area, body, printed);
    cv::Mat1b blotches(12, 11);
    cv::RNG(3).fill(blotches, cv::RNG::UNIFORM, 20, 230);
    cv::resize(blotches, page(cv::Rect(90, 340, 530, 600)), {530, 600}, 0, 0, cv::INTER_CUBIC);
    return page;
}

Article tieredArticle(const Tiers& tiers)
{
    const int em = tiers.em;
    const int pitch = 8 * em / 5;
    const int gutter = cvRound(tiers.gutter * em);
    const int step = tiers.characters * em + gutter;
    Article article{cv::Mat1b(7 * em + tiers.count * step, 4 * em + tiers.lines * pitch, 255), "駅前に広場を整備",
                    proseFrom(0, static_cast<std::size_t>(tiers.count) * tiers.lines * tiers.characters)};
    print(article.image, article.headline, Font(fonts::Gothic, 5 * em / 2), {2 * em, 3 * em / 2});
    const Font body(fonts::OtherMincho, em);
    std::size_t printed = 0;
    for (int tier = 0; tier < tiers.count; ++tier) {
        const int top = 11 * em / 2 + tier * step;
        if (tiers.ruled && tier > 0)
            article.image(cv::Rect(2 * em, top - gutter / 2, tiers.lines * pitch, 1 + em / 20)) = 0;
        for (int line = 0; line < tiers.lines; ++line, printed += tiers.characters)
            print(article.image, proseFrom(printed, tiers.characters), body,
                  {article.image.cols - 3 * em - line * pitch, top}, true);
    }
    return article;
}

cv::Mat1b woodcut(std::string_view letter, int side, double share)
{
    cv::Mat1b block(side, side, 255);
    cv::RNG random(3);
    for (int curl = 0; curl < 130; ++curl) {
        const cv::Point middle(random.uniform(0, side), random.uniform(0, side));
        const int radius = random.uniform(side / 30, side / 7);
        const int start = random.uniform(0, 360);
        cv::ellipse(block, middle, {radius, radius * 2 / 3}, start, start, start + 220, 0, 1 + side / 70);
    }
    cv::Mat1b sheet(3 * side, 3 * side, 255);
    print(sheet, letter, Font(fonts::Mincho, cvRound(side * share / 0.73)), {side / 2, side / 2});
    const cv::Mat1b ink = sheet < 128;
    const cv::Rect bounds = cv::boundingRect(ink);
    const cv::Mat1b body = ink(cv::Rect((bounds.tl() + bounds.br() - cv::Point(side, side)) / 2, block.size())).clone();
    cv::Mat1b rim;
    cv::dilate(body, rim, cv::Mat1b::ones(side / 22, side / 22));
    block.setTo(0, rim).setTo(255, body);
    cv::rectangle(block, {0, 0, side, side}, 255, side / 9);
    for (const int inset : {0, side / 20})
        cv::rectangle(block, {inset, inset, side - 2 * inset, side - 2 * inset}, 0, 1 + side / 60);
    return block;
}

cv::Mat1b titlePage(bool japanese)
{
    cv::Mat1b page(2339, 1654, 255);
    printCentred(page, japanese ? "古い新聞の見出しを読むための" : "Reading the Headlines of Old", 50, 260,
                 fonts::Mincho);
    printCentred(page, japanese ? "文字認識の方法" : "Newspapers by Machine", 50, 330, fonts::Mincho);
    printCentred(page, japanese ? "山田太郎　　　山田花子" : "Jane Doe, John Doe and Richard Roe", 32, 460);
    printCentred(page, japanese ? "見本大学工学部" : "Department of Samples, Example University", 25, 530);
    const Font body(fonts::OtherMincho, 27);
    const std::string english =
        "The method finds each line of the page and reads it with a small network that was trained on many faces.";
    print(page,
          japanese ? "概要:本稿では装飾された見出しを読む方法を提案し、実際の紙面を使ってその効果を確かめる。"
                   : "Abstract. We describe a method that reads decorated headlines, and we test it on real pages.",
          body, {200, 660});
    for (int y = 820; y < 2050; y += 44)
        print(page, japanese ? proseFrom(y, 48) : english, body, {160, y});
    printCentred(page, "127", 27, 2180);
    return page;
}

} // namespace midashi::test
