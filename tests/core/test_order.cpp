// From lines to articles: joining, blocks, the order model, running text, and accounting for what was not read.

#include "core/image/resample.h"
#include "core/io/export/records.h"
#include "core/io/score.h"
#include "core/layout/detect/coarse_layout.h"
#include "core/layout/detect/joining.h"
#include "core/layout/detect/unread.h"
#include "core/layout/geometry/frame_geometry.h"
#include "core/layout/order/articles.h"
#include "core/layout/order/block_graph.h"
#include "core/layout/order/linking.h"
#include "core/layout/order/paragraphs.h"
#include "core/network/page_network.h"
#include "core/pipeline/pipeline.h"
#include "core/support/unicode.h"
#include "tests/support/features.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace midashi;
using namespace midashi::test;

namespace {

/// A horizontal line of 20-pixel cells.
PageLine lineAt(std::u32string_view text, int x, int y)
{
    Line line;
    for (const char32_t character : text) {
        if (character != U' ')
            line.characters.push_back({toUtf8(character), {x, y, 20, 20}, 1});
        x += 20;
    }
    for (std::size_t i = 1; i < line.characters.size(); ++i)
        line.characters[i].afterSpace = line.characters[i].box.x > line.characters[i - 1].box.br().x;
    return {frameAround(line.box(), Direction::Horizontal), line, certainly(BlockKind::Paragraph)};
}

std::string textAfterJoining(std::vector<PageLine> lines)
{
    joinPieces(lines, {});
    std::string text;
    for (const PageLine& line : lines)
        text += line.line.text() + '|';
    return text;
}

std::string runningText(const std::vector<std::u32string>& rows)
{
    std::vector<Block> blocks{{.size = 20}};
    for (const std::u32string& row : rows)
        blocks[0].lines.push_back(lineAt(row, 0, 30 * static_cast<int>(blocks[0].lines.size())));
    markParagraphs(blocks, {std::nullopt}, *builtIn().language);
    PageText page{.blocks = {{}}};
    std::ranges::transform(blocks[0].lines, std::back_inserter(page.blocks[0]), &PageLine::line);
    return page.paragraphs();
}

struct ComposedPage {
    cv::Mat1b image;
    /// The headline and the body of each article.
    std::vector<std::pair<std::string, std::string>> articles;
    std::string caption = "完成した広場の様子";
    std::string ruby = "えきまえ";
    std::string number;
};

/// Two articles in tiers, one beside the other. The first runs around a picture, and has ruby.
ComposedPage composedPage(unsigned seed)
{
    cv::RNG random(seed);
    const int em = random.uniform(20, 30);
    const int pitch = em * random.uniform(17, 20) / 10;
    const Tiers tiers{
        .count = random.uniform(2, 5), .lines = random.uniform(11, 15), .characters = random.uniform(10, 15)};
    const int step = (tiers.characters + 2) * em;
    const int width = tiers.lines * pitch + 4 * em;
    ComposedPage page{cv::Mat1b(tiers.count * step + 8 * em, 2 * width + 6 * em, 255)};
    const std::u32string prose = toUtf32(tieredArticle({.count = 12}).body);
    const Font body(fonts::OtherMincho, em);
    std::size_t printed = 0;
    for (const char* headline : {"駅前に広場を整備", "春の観光客が増加"}) {
        const bool first = page.articles.empty();
        const int right = page.image.cols - 2 * em - (first ? 0 : width + 2 * em);
        print(page.image, headline, Font(fonts::Gothic, 5 * em / 2), {right - 5 * em / 2, 3 * em}, true);
        std::string& text = page.articles.emplace_back(headline, "").second;
        for (int tier = 0; tier < tiers.count; ++tier) {
            const bool besidePicture = first && tier == 1;
            const int lines = besidePicture ? tiers.lines - 7 : tiers.lines;
            for (int line = 0; line < lines; ++line, printed += tiers.characters) {
                const bool last = tier + 1 == tiers.count && line + 1 == lines;
                const std::string words = last ? "という。" : toUtf8(prose.substr(printed, tiers.characters));
                print(page.image, words, body, {right - 5 * em - line * pitch, 3 * em + tier * step}, true);
                text += words;
            }
            if (!besidePicture)
                continue;
            const cv::Rect place(right - width + em / 2, 3 * em + step, 7 * pitch - em, (tiers.characters - 2) * em);
            cv::Mat1b blotches(9, 9);
            random.fill(blotches, cv::RNG::UNIFORM, 20, 200);
            cv::resize(blotches, page.image(place), place.size(), 0, 0, cv::INTER_CUBIC);
            print(page.image, page.caption, Font(fonts::Gothic, 4 * em / 5), {place.x + em, place.br().y + em / 2});
        }
        if (first) {
            print(page.image, page.ruby, Font(fonts::OtherMincho, em / 2), {right - 4 * em - 2 * pitch + 1, 6 * em},
                  true);
            page.image(cv::Rect(right - width - em, 3 * em, 2, tiers.count * step - 2 * em)) = 0;
        }
    }
    page.number = std::to_string(random.uniform(12, 99));
    print(page.image, page.number, body, {2 * em, page.image.rows - 3 * em});
    return page;
}

std::string textOfKind(const Reading& reading, BlockKind kind, std::optional<int> article = {})
{
    std::string text;
    for (const Line& line : reading.lines)
        if (reading.layout.value().block(line.block)->kind == kind && line.article == article.value_or(line.article))
            text += line.text();
    return text;
}

bool isNearly(const std::string& read, const std::string& printed)
{
    Score score;
    score.add(printed, {lineOf({read})});
    return score.percentCharacters() >= 98;
}

} // namespace

class OrderTest : public QObject {
    Q_OBJECT

private slots:
    void piecesAreJoinedWhereALineSpansTheGap()
    {
        const PageLine left = lineAt(U"一位", 0, 30);
        const PageLine right = lineAt(U"六十点", 140, 30);
        COMPARE_TEXT(textAfterJoining({left, right}), "一位|六十点|");
        COMPARE_TEXT(textAfterJoining({lineAt(U"大会の成績は次の通り", 0, 0), left, right}),
                     "大会の成績は次の通り|一位六十点|");
    }

    void columnsUnderOneLongLineStayApart()
    {
        std::vector lines{lineAt(U"一二三四五六七八九十一二三四五六", 0, 0)};
        for (const int y : {30, 60})
            lines.insert(lines.end(), {lineAt(U"あいうえおかき", 0, y), lineAt(U"さしすせそたち", 180, y)});
        QCOMPARE(std::ranges::count(textAfterJoining(lines), '|'), 5);
    }

    void aLineAcrossAGutterIsCutThere()
    {
        std::vector lines{lineAt(U"あいうえおかき さしすせそたち", 0, 0)};
        for (const int y : {30, 60})
            lines.insert(lines.end(), {lineAt(U"あいうえおかき", 0, y), lineAt(U"さしすせそたち", 160, y)});
        splitAtGutters(lines);
        QCOMPARE(lines.size(), 6U);
        COMPARE_TEXT(lines[1].line.text(), "さしすせそたち");
    }

    void piecesThatOverlapShareNoCharacter()
    {
        COMPARE_TEXT(textAfterJoining({lineAt(U"The gy", 0, 0), lineAt(U"ym is shut", 100, 3)}), "The gym is shut|");
    }

    /// The recipe's tests hold its features to the same file.
    void theFeaturesAreThoseOfTheTraining()
    {
        const FeatureFixture fixture("order-features.json");
        const cv::Mat1f values = fixture.matrix("values");
        cv::Mat1f kinds;
        cv::log(fixture.matrix("kinds"), kinds);
        PageFacts page{{},
                       true,
                       false,
                       [](cv::Point2f from, cv::Point2f to) { return (from.y < 20) != (to.y < 20); },
                       [](int from, int to) { return static_cast<float>(from - to); }};
        for (int i = 0; i < values.rows; ++i)
            page.blocks.push_back({fixture.box(i), values(i, 0), values(i, 1) > 0, cvRound(values(i, 2)), values(i, 3),
                                   values(i, 4), values(i, 5) > 0, values(i, 6) > 0, values(i, 7), values(i, 8),
                                   values(i, 9), values(i, 10), KindOdds(kinds[i]), fixture.box(i).y > 40 ? 1 : 0});
        fixture.verify(graphOf(page));
    }

    /// The page network leans the wrong way for both.
    void bodyTypeIsNoHeadlineAndTwiceItsSizeIsOne()
    {
        const auto kindOfFirstLine = [](int em, BlockKind detected) {
            std::vector lines{lineAt(U"工事が始まる", 0, 0)};
            for (Character& character : lines[0].line.characters)
                character.box = {character.box.x * em / 20, 20 - em, em, em};
            lines[0].frame = frameAround(lines[0].line.box(), Direction::Horizontal);
            lines[0].kinds = KindOdds::all(-20);
            lines[0].kinds[indexOf(BlockKind::Heading)] = lines[0].kinds[indexOf(BlockKind::Paragraph)] = -1;
            lines[0].kinds[indexOf(detected)] = 0;
            lines[0].kinds = normalised(lines[0].kinds);
            for (int i = 1; i < 12; ++i)
                lines.push_back(lineAt(U"駅の前には新しい広場ができる", 0, 32 * i));
            return inArticles(blocksFrom(lines, {}, noGivenRoles), {-40, -60, 400, 500}, {}, *builtIn().language,
                              builtIn().networks->get<OrderNetwork>())
                .front()
                .kind;
        };
        QCOMPARE(kindOfFirstLine(20, BlockKind::Heading), BlockKind::Paragraph);
        QCOMPARE(kindOfFirstLine(40, BlockKind::Paragraph), BlockKind::Heading);
    }

    void linksNeitherBranchNorLoop()
    {
        using enum Membership;
        const LinkedBlocks linked = linkBlocks(
            {InFlow, InFlow, InFlow, InFlow, Aside, None},
            {{2, 0, 5, 5}, {2, 1, 4, 5}, {0, 1, 3, 5}, {1, 2, 2, 5}, {1, 3, -6, -4}, {3, 4, 9, 3}, {1, 5, 9, 9}});
        QCOMPARE(linked.articles, (std::vector<std::vector<std::size_t>>{{2, 0, 1}, {3, 4}}));
    }

    void aHeadingWithoutATextJoinsTheOneAfterIt()
    {
        const std::vector blocks(3, Membership::InFlow);
        const auto articlesWith = [&](float sameAsNext) {
            return linkBlocks(blocks, {{1, 0, -9, -1, -3}, {1, 2, -2, sameAsNext, 3}}, {false, true, false}).articles;
        };
        QCOMPARE(articlesWith(-2), (std::vector<std::vector<std::size_t>>{{0}, {1, 2}}));
        QCOMPARE(articlesWith(-8).size(), 3U);
    }

    void unlinkedPartsOfAnArticleComeInTheLikeliestOrder()
    {
        const std::vector blocks(3, Membership::InFlow);
        QCOMPARE(linkBlocks(blocks, {{2, 0, -9, 4, 3}, {0, 1, -9, 4, 0}}).articles.at(0),
                 (std::vector<std::size_t>{1, 2, 0}));
    }

    void dividedWordsAreJoined()
    {
        COMPARE_TEXT(runningText({U"the new con-", U"struction is"}), "the new construction is");
        COMPARE_TEXT(runningText({U"a very well-", U"known street"}), "a very well-known street");
        COMPARE_TEXT(runningText({U"to the Anglo-", U"Saxon kingdom"}), "to the Anglo-Saxon kingdom");
    }

    void noSpaceEntersANumberAtTheEndOfALine()
    {
        COMPARE_TEXT(runningText({U"開館したのは2", U"006年だった"}), "開館したのは2006年だった");
        COMPARE_TEXT(runningText({U"in the year 19", U"20 people came"}), "in the year 19 20 people came");
    }

    void composedPagesComeAsTheirArticles()
    {
        constexpr int Pages = 8;
        int whole = 0;
        int captions = 0;
        int ruby = 0;
        int numbers = 0;
        std::size_t unread = 0;
        for (unsigned seed = 1; seed <= Pages; ++seed) {
            const ComposedPage page = composedPage(seed);
            const Reading reading = readAs(Mode::Text, page.image, builtIn(), {});
            for (int number = 1; number <= 2; ++number) {
                const auto& [headline, body] = page.articles[number - 1];
                whole += textOfKind(reading, BlockKind::Heading, number) == headline &&
                         isNearly(textOfKind(reading, BlockKind::Paragraph, number), body);
            }
            captions += textOfKind(reading, BlockKind::Caption, 1) == page.caption;
            ruby +=
                !textOfKind(reading, BlockKind::Ruby).empty() && reading.text().find(page.ruby) == std::string::npos;
            numbers += textOfKind(reading, BlockKind::PageNumber) == page.number;
            unread += reading.layout.value().unread.size();
            QVERIFY(reading.layout.value().quality > PoorQuality);
        }
        qInfo() << "articles" << whole << "captions" << captions << "ruby" << ruby << "numbers" << numbers;
        QVERIFY(whole >= 2 * Pages - 2);
        QVERIFY(std::min({captions, ruby, numbers}) >= Pages - 1);
        QVERIFY(unread <= Pages / 2);
    }

    void bodyTypeThatTheFirstPassMissedSetsTheScale()
    {
        const Tiers tiers;
        const auto em = static_cast<float>(tiers.em);
        CoarseLayout coarse{tieredArticle(tiers).image, 4 / em};
        const LineFrame crosshead{Direction::Horizontal, {0, em}, {16 * em, em}, 2 * em};
        coarse.detected.lines = {{crosshead, {0, 0}, {}, 8}};
        const DetectedLines detected = detectLinesOfAllSizes(coarse, builtIn().networks->get<PageNetwork>(), {});
        QCOMPARE_GT(em * MapStride / detected.regions.cell, 12.F);
        QCOMPARE_LT(std::abs(bodySizeOf(detected.lines) / em - 1), 0.15F);
    }

    void aRejectedPageNumberIsReportedUnlessItIsInAPicture()
    {
        constexpr float Em = 16;
        const cv::Size cells(30, 30);
        DetectedLines detected{
            {{{Direction::Horizontal, {40, 48}, {50, 48}, Em}, {0, 0}, certainly(BlockKind::PageNumber), 0.4F}},
            {},
            {cv::Mat1b::zeros(cells), cv::Mat1b::zeros(cells), cv::Mat1b::zeros(cells), 4}};
        detected.regions.text(cv::Rect(10, 11, 2, 2)) = 170;
        QCOMPARE(unexplainedText(detected, {}, Em, WorthReporting).size(), 1U);
        detected.regions.picture = 200;
        QVERIFY(unexplainedText(detected, {}, Em, WorthReporting).empty());
    }

    void textThatCannotBeReadIsReported()
    {
        cv::Mat1b page = tieredArticle().image;
        const cv::Rect spoilt(200, 490, 400, 320);
        // Each character keeps its ink and its place, and loses its shape.
        cv::Mat2f sources(spoilt.size());
        cv::Mat2f noise(spoilt.size() / 4);
        cv::RNG(1).fill(noise, cv::RNG::NORMAL, 0, 4);
        cv::resize(noise, sources, spoilt.size());
        sources.forEach([](cv::Vec2f& source, const int* at) { source += cv::Vec2f(cv::Vec2i(at[1], at[0])); });
        cv::remap(page(spoilt).clone(), page(spoilt), sources, {}, cv::INTER_LINEAR, cv::BORDER_REPLICATE);
        const Reading reading = readAs(Mode::Text, page, builtIn(), {});
        const PageLayout& layout = reading.layout.value();
        QVERIFY(!layout.unread.empty() && layout.quality < PoorQuality);
        for (const cv::Rect& box : layout.unread)
            QVERIFY(grown(spoilt, 10).contains(centreOf(box)));
        const QJsonObject record =
            QJsonDocument::fromJson(QByteArray::fromStdString(jsonRecord(PageText{.layout = layout}))).object();
        QCOMPARE(record["unread"].toArray().size(), std::ssize(layout.unread));
        QVERIFY(record["quality"].toDouble(1) < PoorQuality);
    }
};

QTEST_GUILESS_MAIN(OrderTest)
#include "test_order.moc"
