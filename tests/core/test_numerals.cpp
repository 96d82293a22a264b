#include "core/io/truth.h"
#include "core/numerals/character_boxes.h"
#include "core/numerals/numeral_reader.h"
#include "core/numerals/numeral_trace.h"
#include "tests/support/support.h"

#include <opencv2/imgproc.hpp>

using namespace midashi;
using namespace midashi::test;

namespace {

cv::Mat1b drawn(const std::vector<cv::Rect>& bars)
{
    cv::Mat1b ink = cv::Mat1b::zeros(70, 100);
    for (const cv::Rect& bar : bars)
        ink(bar) = 255;
    return ink;
}

TouchAnalysis analysed(const cv::Mat1b& ink)
{
    return analyseTouching(componentsOf(ink).at(0), Gauge(50, 5));
}

} // namespace

class NumeralsTest : public QObject {
    Q_OBJECT

private slots:
    void type1CutsWhereABarMeetsAStem()
    {
        const TouchAnalysis analysis = analysed(drawn({{10, 20, 45, 5}, {55, 10, 6, 50}, {55, 55, 25, 5}}));
        QCOMPARE(analysis.widths[20], 5);
        QCOMPARE(analysis.widths[47], 50);
        QVERIFY(analysis.searchStart == 20 && analysis.searchEnd == 69);
        QCOMPARE(analysis.cuts.size(), 2U);
        // In the stem's first column the contours are at 19 and 25, so H is 7 there and jumps to 50 in the next.
        QVERIFY(analysis.cuts[0].upper == cv::Point2f(55, 19) && analysis.cuts[0].lower == cv::Point2f(55, 25));
        QVERIFY(analysis.cuts[0].origin == Cut::Origin::Crossing);
    }

    void step5MovesEachEndAlongItsOwnContour()
    {
        // The bar meets a stem that leans to the right, so the upper corner lies further right than the lower.
        cv::Mat1b ink = drawn({{10, 30, 50, 7}});
        cv::line(ink, {73, 10}, {45, 58}, 255, 7);
        const std::vector<Cut> cuts = analyseTouching(componentsOf(ink).front(), Gauge(50, 6).alone()).cuts;
        QVERIFY(std::ranges::any_of(cuts, [](const Cut& cut) {
            return cv::norm(cut.upper - cv::Point2f(57, 29)) < 2.5 && cv::norm(cut.lower - cv::Point2f(53, 37)) < 2.5 &&
                   cut.upper.x > cut.lower.x;
        }));
    }

    void type2CutsAtTheWaistBetweenTwoBodies()
    {
        cv::Mat1b ink = drawn({{40, 33, 12, 4}});
        cv::circle(ink, {24, 35}, 20, 255, cv::FILLED);
        cv::circle(ink, {68, 35}, 20, 255, cv::FILLED);
        const std::vector<Cut> cuts = analysed(ink).cuts;
        QVERIFY(!cuts.empty() &&
                std::ranges::all_of(cuts, [](const Cut& cut) { return std::abs(cut.upper.x - 46) <= 3; }));
        const std::vector<Piece> pieces = separate(ink, {cuts.front()});
        QCOMPARE(pieces.size(), 2U);
        QCOMPARE(static_cast<int>(pieces[0].pixels.size() + pieces[1].pixels.size()), cv::countNonZero(ink));
    }

    void type3CutsBetweenTouchingLoops()
    {
        const cv::Mat1b ink = handwritten("00", 30) < 128;
        const std::vector<Cut> cuts = analysed(ink).cuts;
        QCOMPARE(cuts.size(), 1U);
        QVERIFY(cuts[0].origin == Cut::Origin::Loops && std::abs(cuts[0].upper.x - 48) <= 1 &&
                std::abs(cuts[0].lower.x - 48) <= 1);
        QCOMPARE(separate(ink, cuts).size(), 2U);
    }

    void type4CutsAThinStretchInTheMiddle()
    {
        const std::vector<Cut> cuts = analysed(drawn({{10, 10, 5, 50}, {10, 55, 61, 5}, {66, 10, 5, 50}})).cuts;
        QCOMPARE(cuts.size(), 1U);
        QVERIFY(cuts[0].origin == Cut::Origin::ThinStretch && cuts[0].upper.x == 40);
    }

    void aLoneEightIsNotCut()
    {
        // Wider than t_w2, so that it reaches Part II.
        cv::Mat1b ink;
        cv::resize(handwritten("8", 30) < 128, ink, {}, 1.5, 1, cv::INTER_NEAREST);
        const TouchAnalysis analysis = analysed(ink);
        QVERIFY(analysis.searchEnd > analysis.searchStart && analysis.cuts.empty());
        COMPARE_TEXT(readNumerals(~ink, builtIn()).text(), "8");
    }

    void componentsComeSortedWithTheirLoops()
    {
        const std::vector<Component> components = componentsOf(handwritten("807", 45) < 128);
        QCOMPARE(components.size(), 3U);
        QVERIFY(components[0].loops.size() == 2 && components[1].loops.size() == 1 && components[2].loops.empty());
    }

    void groupingIsUnanimous()
    {
        const Gauge gauge(50, 5);
        QVERIFY(analyseGrouping({0, 0, 30, 50}, {60, 0, 30, 50}, gauge) == Grouping::Separate);
        QVERIFY(analyseGrouping({0, 0, 30, 50}, {25, 0, 20, 5}, gauge) == Grouping::Undetermined);
        QVERIFY(analyseGrouping({0, 0, 12, 25}, {2, 28, 12, 22}, gauge) == Grouping::Group);
    }

    void boxesDecideWhichComponentsBelongTogether()
    {
        const CharacterBoxes boxes{10, 40};
        QVERIFY(boxesOf({15, 0, 20, 50}, boxes) == cv::Range(0, 1) &&
                boxesOf({42, 0, 20, 5}, boxes) == cv::Range(0, 2));
        // Two strokes that read as well apart as together, first in one box and then in two.
        const auto pathWith = [&](int secondAt) {
            const std::vector<Piece> pieces = {{std::vector<cv::Point>(50), {20, 0, 4, 50}},
                                               {std::vector<cv::Point>(50), {secondAt, 0, 4, 50}}};
            std::vector<Hypothesis> network = {{0, 1, pieces[0].box, {}, -1},
                                               {0, 2, pieces[0].box | pieces[1].box, {}, -2},
                                               {1, 2, pieces[1].box, {}, -1}};
            weighByBoxes(network, pieces, boxes);
            return bestPathThrough(network, 2);
        };
        QCOMPARE(pathWith(36).size(), 1U);
        QCOMPARE(pathWith(60).size(), 2U);
    }

    void theBestPathHasTheHighestSum()
    {
        const std::vector<Hypothesis> network = {
            {0, 1, {}, {}, -1}, {0, 2, {}, {}, -3}, {1, 2, {}, {}, -5}, {1, 3, {}, {}, -4}, {2, 3, {}, {}, -1}};
        QVERIFY((bestPathThrough(network, 3) == std::vector<std::size_t>{1, 4}));
    }

    void fieldsAreRead_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<cv::Mat1b>("field");
        const auto row = [](const char* name, const char* text, const cv::Mat1b& field) {
            QTest::newRow(name) << QString(text) << field;
        };
        row("apart", "20738", handwritten("20738", 44));
        row("all touching", "25003", handwritten("25003", 30));
        row("separators", "7.500-", handwritten("7.500-", 38));
        row("white on black", "385", ~handwritten("385", 40));
        cv::Mat1b field;
        cv::warpAffine(handwritten("3820", 32), field, cv::Matx23f(1, -0.4F, 25, 0, 1, 0), {210, 80}, cv::INTER_LINEAR,
                       cv::BORDER_CONSTANT, 255);
        row("slanted", "3820", field);
        cv::copyMakeBorder(handwritten("5270", 40), field, 150, 200, 100, 100, cv::BORDER_CONSTANT, 255);
        row("wide margins", "5270", field.clone());
        field = handwritten("8053", 40);
        field.rowRange(30, 33) = 255;
        row("broken strokes", "8053", field);
        field = handwritten("7302", 48);
        for (int x = 9; x < 190; x += 48)
            cv::rectangle(field, cv::Rect(x, 6, 49, 66), 60);
        row("character boxes", "7302", field);
        field = handwritten("2850", 38) * 0.6 + 60 - screenOf({197, 80}, Screen::Diagonal, 7) * 0.12;
        cv::line(field, {0, 64}, {197, 65}, 90);
        row("underline and security print", "2850", field);
        row("blank", "", cv::Mat1b(60, 200, 230));
        row("tiny", "", cv::Mat1b(1, 1, 230));
    }

    void fieldsAreRead()
    {
        QFETCH(QString, text);
        QFETCH(cv::Mat1b, field);
        QCOMPARE(toQString(readNumerals(field, builtIn()).text()), text);
    }

    void theTraceKeepsTheCutsOrigins()
    {
        const auto origins = [](Engine engine) {
            const Reading reading = readNumerals(handwritten("00", 30), builtIn(), {.engine = engine, .trace = true});
            std::vector<Cut::Origin> found;
            for (const TracedCut& traced : reading.numerals->cuts)
                found.push_back(traced.cut.origin);
            return found;
        };
        QVERIFY(origins(Engine::Paper) == std::vector{Cut::Origin::Loops});
        QVERIFY(std::ranges::count(origins(Engine::Auto), Cut::Origin::Learned) > 0);
    }

    void pairsAndScribblesAreRejected()
    {
        NumeralOptions options{.reject = UsualNumeralReject};
        QVERIFY(readNumerals(scribble(), builtIn(), options).text().find_first_of("0123456789") == std::string::npos);
        options.guidance.cuts.emplace();
        COMPARE_TEXT(readNumerals(handwritten("30", 30), builtIn(), options).text(), "\uFFFD");
    }

    void aWritersOwnDigitCanBeTaught()
    {
        const cv::Mat1b field = handwritten("273", 48);
        Dictionary dictionary;
        dictionary.add({croppedPattern(field, {60, 10, 46, 60}, "1", "a")});
        Knowledge knowledge = builtIn();
        knowledge.library.add(dictionary);
        COMPARE_TEXT(readNumerals(handwritten("752", 48), knowledge).text(), "152");
    }
};

QTEST_GUILESS_MAIN(NumeralsTest)
#include "test_numerals.moc"
