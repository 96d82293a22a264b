// Pages that do not lie level and upright, and print that is not to be read as it lies.

#include "core/image/resample.h"
#include "core/io/score.h"
#include "core/layout/geometry/perspective.h"
#include "core/layout/geometry/sheets.h"
#include "core/pipeline/pipeline.h"
#include "tests/support/pages.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

using namespace midashi;
using namespace midashi::test;

namespace {

cv::Point2f through(const cv::Matx33d& homography, cv::Point2f point)
{
    const cv::Vec3d result = homography * cv::Vec3d(point.x, point.y, 1);
    return cv::Point2d(result[0] / result[2], result[1] / result[2]);
}

/// Turns a page clockwise, and puts its middle at this point.
cv::Matx33d placement(cv::Size page, double degrees, cv::Point2d middle)
{
    const cv::Matx23d turn = misplacement(page, degrees, middle - cv::Point2d(page) / 2);
    return {turn(0, 0), turn(0, 1), turn(0, 2), turn(1, 0), turn(1, 1), turn(1, 2), 0, 0, 1};
}

cv::Mat1b onBed(const cv::Mat1b& page, const cv::Matx33d& homography, cv::Size bed, int shade = 255)
{
    cv::Mat1b scan;
    cv::warpPerspective(page, scan, homography, bed, cv::INTER_CUBIC, cv::BORDER_CONSTANT, shade);
    return scan;
}

double percentRight(const Reading& reading, const std::string& printed)
{
    Score score;
    score.add(printed, reading.lines);
    return score.percentCharacters();
}

Reading read(const cv::Mat& image)
{
    return readAs(Mode::Auto, image, builtIn(), {});
}

cv::Mat1b notice(const std::vector<std::string>& lines, int shade = 0)
{
    cv::Mat1b page(520, 900, 255);
    for (int i = 0; i < std::ssize(lines); ++i)
        print(page, lines[i], Font(fonts::OtherMincho, 32), {50, 50 + 58 * i}, false, 0, shade);
    return page;
}

const std::vector<std::string>& noticeLines()
{
    static const std::vector<std::string> lines = {
        "来月の清掃は第二日曜日の朝に行います。", "軍手と袋は自治会のほうで用意します。",
        "雨が降った場合は次の週に延期します。",   "集合する場所は公園の南側の入口です。",
        "終わったあとに温かいお茶を配ります。",   "多くの方の参加をお待ちしています。"};
    return lines;
}

std::string joined(const std::vector<std::string>& lines)
{
    return std::accumulate(lines.begin(), lines.end(), std::string());
}

} // namespace

class PageGeometryTest : public QObject {
    Q_OBJECT

private slots:
    void aSkewedPageIsReadWithItsBoxesOnThePrint_data()
    {
        QTest::addColumn<double>("degrees");
        for (const double degrees : {-38.0, 12.0, 29.0})
            QTest::addRow("%g", degrees) << degrees;
    }

    void aSkewedPageIsReadWithItsBoxesOnThePrint()
    {
        QFETCH(double, degrees);
        const Article article = tieredArticle({.count = 2});
        const cv::Matx33d homography = placement(article.image.size(), degrees, {650, 650});
        const cv::Mat1b scan = onBed(article.image, homography, {1300, 1300});
        QVERIFY(std::abs(sheetsOn(scan).at(0).degrees - degrees) < 0.3);
        const Reading reading = read(scan);
        QVERIFY2(percentRight(reading, article.headline + article.body) >= 99, reading.text().c_str());
        const cv::Point2f level = centreOf(read(article.image).lines.back().characters.front().box);
        QVERIFY(cv::norm(centreOf(reading.lines.back().characters.front().box) - through(homography, level)) < 4);
    }

    void aPhotographIsReadInOrder()
    {
        const Article article = tieredArticle();
        const cv::Size2f size = article.image.size();
        const std::vector<cv::Point2f> corners = {{0, 0}, {size.width, 0}, {size.width, size.height}, {0, size.height}};
        const std::vector<cv::Point2f> seen = {{260, 90}, {880, 150}, {960, 1300}, {90, 1230}};
        const Reading reading =
            read(onBed(article.image, cv::getPerspectiveTransform(corners, seen), {1050, 1400}, 70));
        QVERIFY2(percentRight(reading, article.headline + article.body) >= 99, reading.text().c_str());
    }

    void vanishingPointsGiveThePerspective()
    {
        const auto linesThrough = [](const cv::Matx33d& homography) {
            std::vector<LineFrame> lines;
            for (int row = 0; row < 40; ++row) {
                const auto y = static_cast<float>(100 + 30 * row);
                // Every fifth is indented, and the one before it ends its paragraph.
                lines.push_back({Direction::Horizontal, through(homography, {row % 5 == 0 ? 140.F : 100.F, y}),
                                 through(homography, {row % 5 == 4 ? 500.F : 900.F, y}), 20});
            }
            return lines;
        };
        QVERIFY(!perspectiveCorrection(linesThrough(cv::Matx33d::eye())));
        const cv::Matx33d distortion(1, 0.06, 0, -0.03, 1, 0, 1.2e-4, -1e-4, 1);
        const std::vector<LineFrame> corrected =
            linesThrough(cv::Matx33d(perspectiveCorrection(linesThrough(distortion)).value()) * distortion);
        for (const LineFrame& line : corrected)
            QVERIFY(std::abs(line.along().y) < 0.006);
        QVERIFY(std::abs(corrected[1].start.x - corrected[38].start.x) < 10);
        QVERIFY(std::abs(corrected[1].end.x - corrected[38].end.x) < 10);
    }

    void clippingsOnOneBedAreLevelledEachByItself()
    {
        const Article article = tieredArticle({.count = 2});
        const cv::Size bed(2000, 1200);
        const cv::Mat1b scan = cv::min(onBed(article.image, placement(article.image.size(), -9, {500, 600}), bed),
                                       onBed(article.image, placement(article.image.size(), 14, {1480, 600}), bed));
        QCOMPARE(sheetsOn(scan).size(), 2U);
        const Reading reading = read(scan);
        const std::string one = article.headline + article.body;
        QVERIFY2(percentRight(reading, one + one) >= 99, reading.text().c_str());
        QVERIFY(std::ranges::is_partitioned(reading.lines, [](const Line& line) { return line.box().x > 1000; }));
        QCOMPARE(reading.layout.value().articles.size(), 2U);
    }

    void headlineRegionsLieOnTheHeadlinesOfASkewedPage()
    {
        const Article article = tieredArticle({.count = 2});
        const cv::Mat1b scan = onBed(article.image, placement(article.image.size(), 17, {650, 650}), {1300, 1300});
        const std::vector<RegionSettings> regions = headlineRegions(scan, builtIn());
        QCOMPARE(regions.size(), 1U);
        COMPARE_TEXT(readAs(Mode::Page, scan, builtIn(), {}).text(), article.headline);
        COMPARE_TEXT(readRegion(scan, regions.front(), builtIn(), Engine::Auto, false).text(), article.headline);
    }

    void aLabelOnItsSideIsRead()
    {
        for (const Rotation rotation : {Rotation::Quarter, Rotation::ThreeQuarters}) {
            cv::Mat1b page = notice(noticeLines());
            cv::Mat1b label(50, 280, 255);
            print(label, "参加者数の変化", Font(fonts::OtherMincho, 32), {20, 8});
            turned(label, rotation).copyTo(page(cv::Rect(800, 60, 50, 280)));
            const std::string text = read(page).text();
            QVERIFY2(text.find("参加者数の変化") != std::string::npos, text.c_str());
        }
    }

    void showThroughGivesNoText()
    {
        cv::Mat1b back;
        cv::flip(notice(noticeLines(), 195), back, 1);
        cv::GaussianBlur(back, back, {}, 1.5);
        COMPARE_TEXT(read(back).text(), "");
        const std::vector<std::string> front(noticeLines().begin(), noticeLines().begin() + 3);
        const Reading reading = read(cv::Mat(cv::min(back, notice(front))));
        QVERIFY2(percentRight(reading, joined(front)) >= 98, reading.text().c_str());
        QVERIFY(reading.layout && reading.layout->quality > PoorQuality);
    }

    void faintPrintIsStillRead()
    {
        QCOMPARE(percentRight(read(notice(noticeLines(), 195)), joined(noticeLines())), 100.0);
    }
};

QTEST_GUILESS_MAIN(PageGeometryTest)
#include "test_page_geometry.moc"
