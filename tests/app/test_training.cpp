// Training a reader, from the alignment to the window. Those that train need PyTorch, and are skipped without it.

#include "core/io/project_file.h"
#include "core/io/training/trainer_process.h"
#include "core/io/training/training.h"
#include "core/io/training/truth_lines.h"
#include "core/network/latin_network.h"
#include "core/support/unicode.h"
#include "core/training/alignment.h"
#include "tests/support/driver.h"
#include "tests/support/process.h"

#include <QMessageBox>

using namespace midashi;
using namespace midashi::test;

namespace {

/// Each letter of `read` is a sure candidate 10 pixels long, and a space leaves that much room.
QString aligned(std::u32string_view text, std::u32string_view read)
{
    const cv::Mat1b blank(40, 400, 255);
    const Strip strip(blank, {Direction::Horizontal, {0, 20}, {400, 20}, 20}, 20, 40);
    std::vector<Candidate> candidates;
    for (std::size_t i = 0; i < read.size(); ++i)
        if (read[i] != U' ')
            candidates.push_back(
                {0, 0, {10.F * static_cast<float>(i), 10, 10, 20}, 0.99F, {}, {{toUtf8(read[i]), 0, {0.9F}}}});
    QStringList runs;
    for (const PlacedRun& run : alignedRuns(text, candidates, strip)) {
        QStringList places;
        for (const PlacedCharacter& each : run)
            places << (each.afterSpace ? "_" : "") + toQString(toUtf8(each.label)) +
                          QString::number(qRound(each.centre));
        runs << places.join(' ');
    }
    return runs.join(" | ");
}

bool hasPyTorch()
{
    return causeOf(pythonWithTorch).isEmpty();
}

/// Lines in which each printed k is transcribed as ĸ, for which no reader has a class.
constexpr std::array PrintedLines = {"make a kite",   "the black book",   "keep the key",    "take a walk",
                                     "a dark lake",   "thank you kindly", "look at the sky", "bake the cake",
                                     "a quick knock", "work all week"};

std::string transcribed(const char* printed)
{
    return QString(printed).replace('k', u'ĸ').toStdString();
}

} // namespace

class TrainingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        std::string table = "file\ttext\n";
        for (std::size_t i = 0; i < PrintedLines.size(); ++i) {
            const std::string name = std::to_string(i) + ".png";
            m_scratch.writeHeadline(name, PrintedLines.at(i), {.font = fonts::Mincho, .em = 36});
            table += name + '\t' + transcribed(PrintedLines.at(i)) + '\n';
        }
        m_scratch.write("truth.tsv", table);
    }

    void charactersAreAlignedWithWhatWasRead()
    {
        QCOMPARE(aligned(U"ab c", U"ab c"), "a5 b15 _c35");
        QCOMPARE(aligned(U"aXc", U"abc"), "a5 X15 c25");
        QCOMPARE(aligned(U"ama", U"arna"), "a5 m20 a35");
        QCOMPARE(aligned(U"abc", U"a c"), "a5 b15 c25");
        QCOMPARE(aligned(U"ac", U"abc"), "a5 c25");
        QCOMPARE(aligned(U"atzb", U"azb"), "a5 t12 z17 b25");
        QCOMPARE(aligned(U"aVWXYZb", U"aoob"), "a5 | b35");
    }

    void aTranscriptionFindsItsLinesInAnyOrder()
    {
        const cv::Mat1b image(200, 300, 255);
        const std::vector<TrueLine> lines = trueLinesOf(
            image, "春の雨\n無関係\n新駅開く",
            {lineOf({"新", "駅", "閉", "く"}), lineOf({"春", "の", "雨"}, Direction::Horizontal, {10, 100})});
        QCOMPARE(lines.size(), 2U);
        COMPARE_TEXT(lines[0].text, "春の雨");
        QCOMPARE(lines[0].frame.length(), 140.F);
        QCOMPARE(lines[1].frame.length(), 190.F);
    }

    void onlyWhollyConfirmedLinesOfAProjectCount()
    {
        Scan scan{.file = m_scratch.write("page.png", encodeImage(cv::Mat1b(200, 300, 255))), .size = {300, 200}};
        scan.regions[0].lines = {lineOf({"新", "駅"}), lineOf({"春", "雨"}, Direction::Horizontal, {10, 100})};
        scan.regions[0].readAt = 1;
        for (Character& character : scan.regions[0].lines[1].characters)
            character.confirmed = true;
        scan.regions[0].lines[0].characters[0].confirmed = true;
        const std::vector<TrueLine> lines = confirmedLinesOf({{std::make_shared<Scan>(scan)}}, {});
        QCOMPARE(lines.size(), 1U);
        COMPARE_TEXT(lines[0].text, "春雨");
    }

    void aReaderOfVersion1Opens()
    {
        // Its layers give 10 everywhere, then 8 · 16 · 10 / 80, and then 16 · 16 / 2 plus the output's index.
        const std::shared_ptr<const Networks> networks = loadNetworksWith(fixture("version1.mreader"));
        const auto& latin = networks->get<LatinNetwork>();
        QVERIFY(latin.labels() == U"Aſ");
        const cv::Mat1f outputs = latin.run(cv::Mat1b(32, 64, 255));
        QCOMPARE(latin.classLogits(outputs, 0)[0], 135.F);
        QCOMPARE(latin.classLogits(outputs, 1)[1], 145.F);
        QVERIFY(networks->fileOf(ReaderKind::Print) == networks->path());
    }

    void aBadReaderIsNamed()
    {
        std::string bytes = readFile(fixture("version1.mreader"));
        bytes[100] ^= 1;
        m_scratch.write("bad.mreader", bytes);
        const Run damaged = run({"read", "0.png", "--model", "bad.mreader"});
        QCOMPARE(damaged.code, 1);
        QVERIFY(damaged.err.contains("bad.mreader: " + because(Cause::Damaged)));
        QVERIFY(run({"read", "0.png", "--model", "0.png"}).err.contains("0.png: " + because(Cause::Foreign)));
    }

    void withoutPyTorchTheErrorSaysSo()
    {
        const Run result = runProgram(cliPath(), {"train", "truth.tsv", "-o", "a.mreader"}, m_scratch.path(),
                                      {"MIDASHI_PYTHON=false"});
        QCOMPARE(result.code, 1);
        QVERIFY(result.err.contains("sudo apt install python3-torch"));
    }

    void aNewCharacterIsLearntAndOtherTextStays()
    {
        if (!hasPyTorch())
            QSKIP("needs python3-torch");
        m_scratch.write("few.tsv", "file\ttext\n0.png\tmake a kite\n");
        QVERIFY(run({"train", "few.tsv", "-o", "a.mreader"}).err.contains(because(Cause::TooFewLines)));
        const Run result = run({"train", "truth.tsv", "-o", "a.mreader", "--steps", "40"});
        QVERIFY2(result.code == 0, qPrintable(result.err));
        QVERIFY2(result.out.contains("New characters: ĸ") && result.out.contains("4 errors before"),
                 qPrintable(result.out));
        QVERIFY(!isThere(trainingFolderOf(m_scratch / "a.mreader")));
        m_scratch.writeHeadline("new.png", "a drink of milk", {.font = fonts::Mincho, .em = 36});
        m_scratch.writeHeadline("other.png", "History of the Harbour, 1926");
        const QString text = run({"read", "new.png", "other.png", "--model", "a.mreader"}).out;
        QVERIFY2(text.contains("a drinĸ of milĸ") && text.contains("History of the Harbour, 1926"), qPrintable(text));
    }

    void aStoppedTrainingResumes()
    {
        if (!hasPyTorch())
            QSKIP("needs python3-torch");
        const std::vector<TrueLine> lines = readTrueLines(m_scratch / "truth.tsv", builtIn(), {});
        const TrainingOptions options{.output = m_scratch / "b.mreader", .steps = 10};
        const std::stop_source stopping;
        const auto stopHalfway = [&](std::size_t done, std::size_t total) {
            if (2 * done > total)
                stopping.request_stop();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 trainReader(lines, builtIn(), options, {stopping.get_token(), stopHalfway}));
        QVERIFY(!isThere(options.output) && isThere(trainingFolderOf(options.output) / "checkpoint.pt"));
        bool beganAgain = false;
        const auto watch = [&](std::size_t done, std::size_t total) {
            beganAgain = beganAgain || (20 * done > total && 2 * done < total);
        };
        QCOMPARE(trainReader(lines, builtIn(), options, {{}, watch}).heldBackLines, 2U);
        QVERIFY(!beganAgain);
    }

    void aWorseReaderIsNotWritten()
    {
        if (!hasPyTorch())
            QSKIP("needs python3-torch");
        // Only the lines that are held back have their true text.
        std::vector<TrueLine> lines = readTrueLines(m_scratch / "truth.tsv", builtIn(), {});
        lines[4].text = PrintedLines[4];
        lines[9].text = PrintedLines[9];
        const TrainingReport report =
            trainReader(lines, builtIn(), {.output = m_scratch / "c.mreader", .steps = 40}, {});
        QVERIFY(report.errorsBefore == 0 && report.isWorse() && !isThere(m_scratch / "c.mreader"));
    }

    void aProjectKeepsItsReaderAndTheChoiceIsUndone()
    {
        const FreshUser user;
        Driver driver({m_scratch / "0.png"});
        const auto labels = [&] {
            return driver.bench.dictionaries.knowledge().networks->get<LatinNetwork>().labels().size();
        };
        const auto reader = m_scratch.write("own.mreader", readFile(fixture("version1.mreader")));
        driver.bench.session.saveAs(m_scratch / "p.midashi");
        driver.answerFileDialog(reader);
        driver.trigger("use-reader");
        QCOMPARE(labels(), 2U);
        driver.press(QKeySequence::Undo);
        QVERIFY(labels() > 200);
        driver.press(QKeySequence::Redo);
        driver.bench.session.newProject();
        driver.settle();
        QVERIFY(labels() > 200);
        driver.bench.session.openProject(m_scratch / "p.midashi");
        driver.settle();
        QCOMPARE(labels(), 2U);
    }

    void theWindowTrainsAndOffersTheReader()
    {
        if (!hasPyTorch())
            QSKIP("needs python3-torch");
        const FreshUser user;
        Driver driver({m_scratch / "4.png"});
        driver.bench.training.start(
            {false, {m_scratch / "truth.tsv"}, {.output = m_scratch / "d.mreader", .steps = 40}});
        QTRY_VERIFY_WITH_TIMEOUT(!driver.bench.isBusy(), 600'000);
        auto& report = driver.find<QMessageBox>("trainingReport");
        QVERIFY(report.text().contains("before: 4."));
        driver.clickButton("Use in This Project");
        QCOMPARE(driver.text(), "a darĸ laĸe");
    }

private:
    Run run(const QStringList& arguments) const { return runProgram(cliPath(), arguments, m_scratch.path()); }

    Scratch m_scratch;
};

QTEST_MAIN(TrainingTest)
#include "test_training.moc"
