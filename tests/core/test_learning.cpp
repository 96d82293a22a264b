#include "core/dictionary/learning.h"
#include "core/dictionary/storage.h"
#include "core/headline/network/samples.h"
#include "core/image/resample.h"
#include "core/io/truth.h"
#include "core/project/corrections.h"
#include "core/project/curves.h"
#include "core/project/lessons.h"
#include "core/project/self_teaching.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

namespace {

Knowledge knowing(const Dictionary& dictionary)
{
    Knowledge knowledge = builtIn();
    knowledge.library.add(dictionary);
    knowledge.learnedWords = wordsOf(knowledge.library);
    return knowledge;
}

/// The confirmed characters, with a dot for each of the others.
QString confirmedIn(const Alignment& alignment)
{
    QString text;
    for (const Line& line : alignment.lines)
        for (const Character& character : line.characters)
            text += character.confirmed ? toQString(character.text) : ".";
    return text;
}

Scan scanOf(const cv::Mat& image)
{
    return {.file = "a.png", .size = image.size(), .regions = {{.lines = readHeadline(image, builtIn()).lines}}};
}

Scan corrected(Scan scan, std::size_t index, const std::string& text)
{
    correct(scan.regions[0].lines[0].characters.at(index), text);
    return scan;
}

} // namespace

class LearningTest : public QObject {
    Q_OBJECT

private slots:
    void aTranscriptionIsLaidOverTheReading()
    {
        const std::vector read = {lineOf({"新", "聞", "力", "紙"}), lineOf({"食", "欠", "店", "の", "話"})};
        const Alignment alignment = aligned(read, "新聞カ紙\n飲店 の話");
        QCOMPARE(confirmedIn(alignment), "新聞カ紙..店の話");
        QVERIFY(alignment.placed == 7 && alignment.total == 8);
        QCOMPARE(confirmedIn(aligned(read, "春の観光客が増加")), ".........");
        QCOMPARE(aligned({}, "春").placed, 0U);
    }

    void wordsAreRunsOfOneScript()
    {
        const std::vector<std::string> words = {"阿久根市", "コーヒー", "Midashi"};
        QCOMPARE(wordsIn("阿久根市のコーヒーと茶、Midashi is 12"), words);
    }

    void linesTeachWithoutBoxesAndSayWhatTheySkip()
    {
        const Scratch scratch;
        scratch.writeHeadline("1.png", "吉田町の新駅");
        scratch.writeHeadline("2.png", "今年は大吉だ", {.direction = Direction::Vertical, .em = 50});
        scratch.writeHeadline("3.png", "春の観光客");
        const Lessons lessons = readLessons(
            scratch.write("t.tsv", "file\ttext\n1.png\t𠮷田町の新駅\n2.png\t今年は大𠮷だ\n3.png\t全然違う文章\n"),
            builtIn());
        QCOMPARE(lessons.samples.size(), 12U);
        QVERIFY(lessons.shortfalls.size() == 1 && lessons.shortfalls[0].file.filename() == "3.png");
        QVERIFY(std::ranges::count(lessons.words, "新駅") == 1 && std::ranges::count(lessons.words, "文章") == 0);
        Dictionary dictionary;
        dictionary.add(learnByErrorCorrection(lessons.samples).patterns);
        const Reading reading =
            readHeadline(typeset("古里の吉報と告知", {.em = 40, .noiseSeed = 2}).image, knowing(dictionary));
        COMPARE_TEXT(reading.text(), "古里の𠮷報と告知");
    }

    void samplesAndWordsAreStoredAndSeenAnewByAnotherReader()
    {
        const Scratch scratch;
        const Headline headline = typeset("吉田町");
        const Pattern crop = croppedPattern(headline.image, headline.cells[0], "𠮷", "a");
        const SampleReader reader = sampleReaderOf(*builtIn().networks);
        editDictionary(scratch / "a.mdict", {.added = {crop}, .addedWords = {"田町"}}, reader, {});
        Dictionary stored = loadDictionary(scratch / "a.mdict");
        const Sample& sample = stored.patterns().at(0).samples.at(0);
        QVERIFY(sample.grey == crop.samples[0].grey && sample.impression.lookalike == U'吉');
        QVERIFY(stored.words().contains("田町") && !stored.showTo(reader));

        // The fixture's impressions are those of a reader that never was.
        const Dictionary old = loadDictionary(fixture("version2.mdict"));
        QVERIFY(old.words().contains("田町") && old.patterns().at(0).samples.at(0).impression.reader == 2);
        COMPARE_TEXT(readHeadline(typeset("今年は大吉").image, knowing(old)).text(), "今年は大𠮷");
    }

    void oneWrongCorrectionDoesNotSpread()
    {
        cv::Mat image = typeset("日本の休日と祝日").image;
        const Scan read = scanOf(image);
        Dictionary dictionary;
        const DictionaryEdit edit = lessonsBetween(read, corrected(read, 0, "目"), dictionary, [&] { return image; });
        QCOMPARE(dictionary.apply(edit).added.size(), 1U);
        COMPARE_TEXT(readHeadline(typeset("休日と祝日の朝日", {.noiseSeed = 1}).image, knowing(dictionary)).text(),
                     "休日と祝日の朝日");
    }

    void aSampleSaysLittleAgainstItsKin()
    {
        const Networks& networks = *builtIn().networks;
        QCOMPARE_GT(networks.kinshipOf(U'か', U'が'), 0.6F);
        QCOMPARE_LT(networks.kinshipOf(U'か', U'木'), 0.2F);
        QCOMPARE(networks.kinshipOf(U'丈', U'𠀋'), 0.F);

        const Prototype taught{.label = "か", .lookalikes = U"か"};
        const auto readingAgainst = [&](const std::string& rival) {
            const Pattern pattern{.label = "か"};
            Prototype prototype = taught;
            prototype.patterns = {&pattern};
            Candidate candidate{.choices = {{rival, 0, {0.9F}}, {"か", -3, {0.05F}}}};
            weighIn(std::array{Resemblance{&prototype, 0.7F}}, candidate, networks);
            return candidate.choices.front().text;
        };
        COMPARE_TEXT(readingAgainst("が"), "が");
        COMPARE_TEXT(readingAgainst("木"), "か");
    }

    void aCropIsReadBackWhateverItsInkIsTakenToBe()
    {
        const Headline headline =
            typeset("子供の日", {.design = Design::Outlined, .screen = Screen::StripesAlong, .noiseSeed = 2});
        Pattern crop = croppedPattern(headline.image, headline.cells[0], "𠀋", "a");
        crop.bits = ~crop.bits;
        Dictionary dictionary;
        dictionary.add({crop});
        COMPARE_TEXT(readHeadline(headline.image, knowing(dictionary)).text(), "𠀋供の日");
    }

    void twoCorrectionsSpreadAndTheirUndoingTakesThatBack()
    {
        cv::Mat image = typeset("吉田の大吉と吉報", {.noiseSeed = 1}).image;
        const auto picture = [&] { return image; };
        const Scan read = scanOf(image);
        Dictionary dictionary;
        const auto follow = [&](const Scan& before, Scan after) {
            Reach reach;
            reach.add(dictionary.apply(lessonsBetween(before, after, dictionary, picture)),
                      sampleReaderOf(*builtIn().networks));
            improve(after, improvementsOf(after, reach, knowing(dictionary), picture));
            return after;
        };
        const Scan once = follow(read, corrected(read, 0, "𠮷"));
        COMPARE_TEXT(textOf(once.lines()), "𠮷田の大吉と吉報");
        const Scan twice = follow(once, corrected(once, 4, "𠮷"));
        COMPARE_TEXT(textOf(twice.lines()), "𠮷田の大𠮷と𠮷報");
        Scan undone = twice;
        undone.regions[0].lines[0].characters[4] = once.regions[0].lines[0].characters[4];
        COMPARE_TEXT(textOf(follow(twice, undone).lines()), "𠮷田の大吉と吉報");
        QCOMPARE(dictionary.patterns().size(), 1U);
    }

    void theCurvePassesAtTheCharactersAlone()
    {
        for (const Direction direction : {Direction::Horizontal, Direction::Vertical}) {
            const Headline headline = typeset("情報公開の日", {.direction = direction,
                                                               .design = Design::WhiteOnScreen,

                                                               .aspect = 0.85,
                                                               .noiseSeed = 4});
            Reading reading = readHeadline(headline.image, builtIn());
            // Sc must not learn of the text.
            for (Character& character : reading.lines.at(0).characters)
                character.text = "鬱";
            addCurves(reading, headline.image, builtIn());
            QString passing;
            for (const CurvePoint& point : reading.lines[0].curve)
                if (point.similarity > point.threshold && !passing.endsWith(toQString(point.pattern)))
                    passing += toQString(point.pattern);
            QCOMPARE(passing, "情報公開の日");
        }
    }

    void theCurveNamesTheCommonerOfTwins()
    {
        const Headline headline = typeset("東京へ向かう");
        Reading reading = readHeadline(headline.image, builtIn());
        addCurves(reading, headline.image, builtIn());
        const auto passes = [&](std::string_view label) {
            return std::ranges::any_of(reading.lines.at(0).curve, [&](const CurvePoint& point) {
                return point.similarity > point.threshold && point.pattern == label;
            });
        };
        QVERIFY(passes("へ") && !passes("ヘ"));
    }

    void disagreementLowersAConfidence()
    {
        const Headline headline = typeset("情報公開");
        Reading reading = readHeadline(headline.image, builtIn());
        for (Character& character : reading.lines.at(0).characters)
            character.confidence = 0.75F;
        reading.lines[0].characters.at(1).text = "鬱";
        addCurves(reading, headline.image, builtIn());
        QCOMPARE(reading.lines[0].characters[0].confidence, 0.75F);
        QCOMPARE(reading.lines[0].characters[1].confidence, 2.F / 3);
    }

    void nothingPassesOnABareScreen()
    {
        for (const Screen screen : {Screen::Dots, Screen::Diagonal, Screen::Checker}) {
            Reading reading{{lineOf({"日", "本", "国", "語"})}};
            addCurves(reading, screenOf({220, 60}, screen, 4.5), builtIn());
            QVERIFY(std::ranges::none_of(reading.lines[0].curve,
                                         [](const CurvePoint& point) { return point.similarity > point.threshold; }));
        }
    }
};

QTEST_GUILESS_MAIN(LearningTest)
#include "test_learning.moc"
