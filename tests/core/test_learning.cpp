#include "core/dictionary/learning.h"
#include "core/dictionary/storage.h"
#include "core/image/resample.h"
#include "core/io/truth.h"
#include "core/network/line_model.h"
#include "core/pipeline/curves.h"
#include "core/project/corrections.h"
#include "core/project/lessons.h"
#include "core/project/self_teaching.h"
#include "core/recognition/decode/decoder.h"
#include "core/recognition/neural/lesson_votes.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/recognition/neural/samples.h"
#include "core/recognition/recogniser.h"
#include "core/recognition/sc/sc_curve.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"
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

/// What confirming every character of the picture as this text teaches.
Dictionary lessonsOf(const cv::Mat& image, std::u32string_view text)
{
    const Scan read = scanOf(image);
    Scan confirmed = read;
    for (std::size_t i = 0; i < text.size(); ++i)
        confirmed = corrected(std::move(confirmed), i, toUtf8(text[i]));
    Dictionary dictionary;
    dictionary.apply(lessonsBetween(read, confirmed, dictionary, [&] { return image; }));
    return dictionary;
}

/// The text after the window has applied the lessons to what it had read without them.
std::string improvedBy(const Dictionary& dictionary, const cv::Mat& image)
{
    Scan scan = scanOf(image);
    Reach reach;
    reach.add(dictionary.contents(), sampleReaderOf(builtIn().lineModel().reader));
    improve(scan, improvementsOf(scan, reach, knowing(dictionary), [&] { return image; }));
    return textOf(scan.lines());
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
        const SampleReader reader = sampleReaderOf(builtIn().lineModel().reader);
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

    void aLessonCountsOnlyOnPrintLikeItsSource()
    {
        const Dictionary lessons =
            lessonsOf(typeset("吉田の町の人は大吉を見に行く", {.noiseSeed = 1}).image, U"𠮷田の町の人は大𠮷を見に行く");
        const std::string text = "町の人は吉報を見に行く";
        const cv::Mat same = typeset(text, {.noiseSeed = 2}).image;
        COMPARE_TEXT(readHeadline(same, knowing(lessons)).text(), "町の人は𠮷報を見に行く");
        COMPARE_TEXT(improvedBy(lessons, same), "町の人は𠮷報を見に行く");
        const cv::Mat other = typeset(text, {.font = fonts::OtherMincho}).image;
        COMPARE_TEXT(readHeadline(other, knowing(lessons)).text(), text);
        COMPARE_TEXT(improvedBy(lessons, other), text);
    }

    void theSureCharactersOfALineShowWhetherItIsInTheLessonsPrint()
    {
        const std::string text = "町の人は村の話を見に行く";
        Style brush{.font = fonts::Brush, .em = 36, .noiseSeed = 1};
        const Knowledge knowledge = knowing(lessonsOf(typeset(text, brush).image, toUtf32(text)));
        const auto weightIn = [&](const Style& style) {
            const cv::Mat image = typeset(text, style).image;
            const LineFrame frame = frameOf(readHeadline(image, builtIn()).lines.at(0));
            const MatchedLine line = matchByNetwork(image, frame, {}, knowledge.lineModel().reader, {});
            std::vector<float> weights;
            for (const std::vector<LessonMatch>& matches : matchLessons(line, knowledge.library, knowledge.lineModel()))
                if (!matches.empty())
                    weights.push_back(matches.front().weight);
            return weights.empty() ? -1 : quantile(weights, 0.5F);
        };
        brush.noiseSeed = 2;
        QCOMPARE_GT(weightIn(brush), 0.5F);
        QCOMPARE(weightIn({}), 0.F);
    }

    void aCropCountsOnlyOnPrintLikeItsSource()
    {
        const Headline source =
            typeset("運勤の会", {.font = fonts::OtherMincho, .em = 30, .weight = 0.03F, .noiseSeed = 4});
        Dictionary dictionary;
        dictionary.add({croppedPattern(source.image, source.cells[1], "動", "a")});
        COMPARE_TEXT(readHeadline(source.image, knowing(dictionary)).text(), "運動の会");
        for (const std::filesystem::path& font : {fonts::Gothic, fonts::OtherGothic, fonts::Mincho})
            COMPARE_TEXT(readHeadline(typeset("勤務の時間", {.font = font}).image, knowing(dictionary)).text(),
                         "勤務の時間");
    }

    void aCropNeedsTheContextToOverturnASureReading()
    {
        const Style worn{.font = fonts::OtherMincho, .em = 30, .weight = 0.03F, .noiseSeed = 4};
        const Headline source = typeset("日の会", worn);
        Pattern crop = croppedPattern(source.image, source.cells[0], "目", "a");
        // Version 1 kept no samples.
        for (const bool bare : {false, true}) {
            if (bare)
                crop.samples.clear();
            Dictionary dictionary;
            dictionary.add({crop});
            COMPARE_TEXT(
                readHeadline(typeset("日本の休日", {.font = fonts::OtherGothic}).image, knowing(dictionary)).text(),
                "日本の休日");
        }
    }

    void lessonsLeaveHomoglyphsToTheContext()
    {
        // The printer had one sort for both.
        const Headline source = typeset("エ場のカとエ事のカと二〇〇");
        Dictionary crops;
        crops.add({croppedPattern(source.image, source.cells[0], "工", "a"),
                   croppedPattern(source.image, source.cells[3], "力", "a")});
        const std::string text = "アメリカのエンジン工場と電力";
        const cv::Mat image = typeset(text).image;
        for (const Dictionary& dictionary : {lessonsOf(source.image, U"工場の力と工事の力と二〇〇"), crops}) {
            COMPARE_TEXT(readHeadline(image, knowing(dictionary)).text(), text);
            COMPARE_TEXT(improvedBy(dictionary, image), text);
        }
    }

    void aSureReadingYieldsOnlyToLessonsThatWereMisreadAlike()
    {
        const auto readingAfter = [](const std::u32string& samplesReadAs) {
            const Pattern pattern{.label = "動"};
            const Prototype prototype{.label = "動", .patterns = {&pattern}, .lookalikes = samplesReadAs};
            Candidate candidate{.choices = {{"勤", 0, {0.975F}}, {"動", -3.7F, {0.025F}}}};
            addVotes(std::array{LessonMatch{&prototype, 0.85F}}, candidate, builtIn().lineModel().reader,
                     *builtIn().language);
            return candidate.choices.front().text;
        };
        COMPARE_TEXT(readingAfter(U"動動"), "勤");
        COMPARE_TEXT(readingAfter(U"動勤"), "勤");
        COMPARE_TEXT(readingAfter(U"動動動動動動動勤勤"), "勤");
        COMPARE_TEXT(readingAfter(U"動勤勤"), "動");
    }

    void lessonsChooseBetweenAKanjisFormsOnlyWhereTheNetworkErred()
    {
        const auto leadOfOldForm = [](const std::string& read, const std::u32string& samplesReadAs) {
            const Pattern pattern{.label = "內"};
            const Prototype prototype{.label = "內", .patterns = {&pattern}, .lookalikes = samplesReadAs};
            Candidate candidate{.choices = {{read, 0, {0.7F}}, {read == "內" ? "内" : "內", -1, {0.26F}}}};
            addVotes(std::array{LessonMatch{&prototype, 0.85F}}, candidate, builtIn().lineModel().reader,
                     *builtIn().language);
            const auto scoreOf = [&](const char* text) {
                return std::ranges::find(candidate.choices, text, &Choice::text)->score;
            };
            return scoreOf("內") - scoreOf("内");
        };
        QCOMPARE(leadOfOldForm("內", U"內內"), 1.F);
        QCOMPARE(leadOfOldForm("内", U"內內"), -1.F);
        QCOMPARE_GT(leadOfOldForm("内", U"内内"), 5.F);
    }

    void aLearnedWordIsALessonLikeTheOthers()
    {
        const WordList words("專門\n工ン");
        const auto readingOf = [&](const char* first, const char* rival, const char* second, float familiarity) {
            const std::vector<Candidate> candidates = {
                {.end = 1, .choices = {{first, 12}, {rival, 10}}, .familiarity = familiarity},
                {.start = 1, .end = 2, .choices = {{second, 12}}}};
            return decode(candidates, Direction::Horizontal, {*builtIn().language, {}, {}, &words}).line.text();
        };
        COMPARE_TEXT(readingOf("専", "專", "門", 1), "專門");
        COMPARE_TEXT(readingOf("専", "專", "門", 0), "専門");
        COMPARE_TEXT(readingOf("エ", "工", "ン", 1), "エン");
    }

    void aSampleSaysLittleAgainstASimilarCharacter()
    {
        const ReaderNetwork& reader = builtIn().lineModel().reader;
        QCOMPARE_GT(reader.similarityOf(U'か', U'が'), 0.6F);
        QCOMPARE_LT(reader.similarityOf(U'か', U'木'), 0.2F);
        QCOMPARE(reader.similarityOf(U'丈', U'𠀋'), 0.F);

        const Prototype taught{.label = "か", .lookalikes = U"か"};
        const auto readingAgainst = [&](const std::string& rival) {
            const Pattern pattern{.label = "か"};
            Prototype prototype = taught;
            prototype.patterns = {&pattern};
            Candidate candidate{.choices = {{rival, 0, {0.9F}}, {"か", -3, {0.05F}}}};
            addVotes(std::array{LessonMatch{&prototype, 0.7F}}, candidate, reader, *builtIn().language);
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
                      sampleReaderOf(builtIn().lineModel().reader));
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
