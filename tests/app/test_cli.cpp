#include "core/dictionary/storage.h"
#include "core/io/project_file.h"
#include "tests/support/pages.h"
#include "tests/support/process.h"

#include <QJsonDocument>

using namespace midashi;
using namespace midashi::test;

class CliTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        m_scratch.writeHeadline("scans/1.png", "吉田町の新駅");
        m_scratch.writeHeadline("scans/見出し 2.png", "春の観光客", {.direction = Direction::Vertical});
    }

    void readsFoldersInOrderWithAnyNumberOfJobs()
    {
        QCOMPARE(run({"read", "scans"}).out, "吉田町の新駅\n春の観光客\n");
        QCOMPARE(run({"read", "--format", "jsonl", "--jobs", "1", "scans"}).out,
                 run({"read", "--format", "jsonl", "--jobs", "2", "scans"}).out);
    }

    void aPageNeedsNoModeAndMayLieOnItsSide()
    {
        const Article article = tieredArticle({.count = 2});
        m_scratch.write("lying.png", encodeImage(turned(article.image, Rotation::Quarter)));
        QVERIFY(run({"read", "lying.png"}).out.startsWith("駅前に広場を整備\n市は十日、駅前の広場を整備する"));
        const auto rotation = [this](const QString& asked) {
            const Run result = run({"read", "--format", "jsonl", "--rotate", asked, "lying.png"});
            return QJsonDocument::fromJson(result.out.toUtf8())["rotation"].toInt(-1);
        };
        QCOMPARE(rotation("auto"), 270);
        QCOMPARE(rotation("90"), 90);
        QCOMPARE(run({"read", "--rotate", "45", "lying.png"}).code, 2);
    }

    void inkWithoutTextIsReported()
    {
        m_scratch.write("screen.png", encodeImage(screenOf({600, 600}, Screen::Dots, 8)));
        m_scratch.write("blank.png", encodeImage(cv::Mat1b(600, 600, 255)));
        const Run result = run({"read", "screen.png", "blank.png"});
        QCOMPARE(result.code, 0);
        QCOMPARE(result.err, "midashi-cli: screen.png: page 1 is not blank, but no text was found on it\n");
    }

    void olderProcessorsReadTheSame()
    {
        const QStringList words = {"read", pathToQString(resourceFolder() / "samples"),
                                   pathToQString(fixture("newspaper.png"))};
        const QString best = run(words).out;
        QVERIFY(best.size() > 1000);
        for (const char* instructions : {"AVX2", "SSE41"}) {
            qputenv("ONEDNN_MAX_CPU_ISA", instructions);
            const QString text = run(words).out;
            qunsetenv("ONEDNN_MAX_CPU_ISA");
            QCOMPARE(text, best);
        }
    }

    void badFilesAreNamedAndTheRestAreRead()
    {
        m_scratch.write("empty.png", "");
        m_scratch.write("notes.png", "notes");
        const Run result = run({"read", "--format", "jsonl", "none.png", "empty.png", "scans/1.png", "notes.png"});
        QCOMPARE(result.code, 1);
        QCOMPARE(result.err, "midashi-cli: none.png: no such file\nmidashi-cli: empty.png: the file is "
                             "empty\nmidashi-cli: notes.png: not an image in a known format\n");
        const QStringList lines = result.out.split(u'\n');
        QCOMPARE(lines[0], R"({"file":"none.png","error":"no such file"})");
        QCOMPARE(QJsonDocument::fromJson(lines[2].toUtf8())["text"].toString(), "吉田町の新駅");
    }

    void misuseExitsWithTwo()
    {
        for (const QStringList& words : {QStringList{},
                                         {"read"},
                                         {"read", "--engine", "x", "scans"},
                                         {"read", "--reject", "2", "scans"},
                                         {"read", "--format", "page", "scans"},
                                         {"dict", "add", "a.mdict", "scans/1.png", "--box", "1,2", "--label", "x"}})
            QCOMPARE(run(words).code, 2);
        QCOMPARE(run({"--help"}).code, 0);
    }

    void aFailedRunSparesEarlierOutputAndItsInputs()
    {
        const auto earlier = m_scratch.write("out.txt", "earlier");
        QCOMPARE(run({"read", "-o", "out.txt", "none.png"}).code, 1);
        COMPARE_TEXT(readFile(earlier), "earlier");
        QCOMPARE(run({"read", "-o", "scans/1.png", "scans"}).code, 1);
        QCOMPARE(run({"read", "-o", "texts/", "scans"}).code, 0);
        COMPARE_TEXT(readFile(m_scratch / "texts" / "1.txt"), "吉田町の新駅\n");
    }

    void aMissingOrDamagedModelNamesTheWayOn()
    {
        makeFolder(m_scratch / "broken" / "models");
        std::filesystem::create_symlink(resourceFolder() / "dictionaries", m_scratch / "broken" / "dictionaries");
        std::filesystem::create_symlink(resourceFolder() / "models" / "language.mlang",
                                        m_scratch / "broken" / "models" / "language.mlang");
        for (int round = 0; round < 2; ++round) {
            const Run result = run({"read", "scans/1.png"}, m_scratch / "broken");
            QVERIFY2(result.code == 1 && result.err.contains("networks.mnet") && result.err.contains("--engine csm"),
                     qPrintable(result.err));
            m_scratch.write("broken/models/networks.mnet",
                            readFile(resourceFolder() / "models" / "networks.mnet").substr(0, 99999));
        }
        QCOMPARE(run({"read", "--engine", "csm", "scans/1.png"}, m_scratch / "broken").out, "吉田町の新駅\n");
    }

    void dictionariesAreMadeAndManaged()
    {
        QCOMPARE(run({"dict", "add", "a.mdict", "scans/1.png", "--box", "24,24,72,72", "--label", "𠮷"}).code, 0);
        QCOMPARE(run({"read", "--dict", "a.mdict", "scans/1.png"}).out, "𠮷田町の新駅\n");
        QVERIFY(run({"dict", "add", "a.mdict", "scans/1.png", "--box", "900,0,72,72", "--label", "x"})
                    .err.contains("not inside the image"));
        m_scratch.write("chars.txt", "\x8C\xA9\r\n\x8F\x6F\r\n");
        QCOMPARE(run({"dict", "build", "b.mdict", "--font", pathToQString(fonts::Mincho), "--chars", "chars.txt",
                      "--style", "Mincho"})
                     .code,
                 0);
        QCOMPARE(run({"dict", "merge", "a.mdict", "b.mdict"}).out, "a.mdict: 2 added, 0 removed, 3 in all\n");
        QVERIFY(run({"dict", "info", "a.mdict"}).out.contains("style Mincho: 2"));
        QVERIFY(run({"dict", "info", "a.mdict", "--label", "見"}).out.contains("rivals: "));
        QCOMPARE(run({"dict", "relabel", "a.mdict", "--number", "2", "--to", "視"}).code, 0);
        QCOMPARE(run({"dict", "remove", "a.mdict", "--label", "出"}).code, 0);
        QCOMPARE(run({"dict", "export", "a.mdict", "pngs"}).code, 0);
        QCOMPARE(run({"dict", "import", "c.mdict", "pngs"}).code, 0);
        QVERIFY(readFile(m_scratch / "c.mdict") == readFile(m_scratch / "a.mdict"));
        QVERIFY(run({"dict", "info", "c.mdict", "--list"}).out.contains("2\t視\tboth\tMincho"));
        QVERIFY(
            run({"dict", "remove", pathToQString(builtInDictionaryPath()), "--label", "見"}).err.contains("read-only"));
    }

    void groundTruthFeedsEvalAndLearn()
    {
        QCOMPARE(run({"read", "--format", "truth", "-o", "truth", "scans"}).code, 0);
        QCOMPARE(run({"eval", "truth/truth.tsv"}).out,
                 "2 images, 11 characters: 100.0 % of characters right, 100.0 % of images exact\n");
        QVERIFY(run({"dict", "learn", "learned.mdict", "truth/truth.tsv"}).out.startsWith("11 samples"));
        QCOMPARE(loadDictionary(m_scratch / "learned.mdict").patterns().size(), 10U);
        m_scratch.write("wrong.tsv", "file\ttext\nscans/1.png\t吉田村の新駅\n");
        QVERIFY(run({"eval", "wrong.tsv", "--errors"})
                    .out.startsWith("1.png\t吉田村の新駅\t吉田町の新駅\n1 images, 6 characters: 83.3 %"));
    }

    void altoPageAndConfirmedPagesAreTruth()
    {
        const Scratch scratch;
        scratch.writeHeadline("a.png", "新駅が開業\n街に活気");
        const Run made =
            runShell("midashi-cli read --format alto -o alto.xml a.png; midashi-cli read -o p.midashi a.png;"
                     "midashi-cli read --format page a.png | sed s/駅/港/g > page.xml",
                     scratch.path());
        QVERIFY2(made.code == 0, qPrintable(made.err));
        const auto eval = [&](const QStringList& arguments) {
            return runProgram(cliPath(), QStringList{"eval"} + arguments, scratch.path());
        };
        const QString right = "1 pages, 2 lines, 9 characters: 100.0 % of characters right, 100.0 % of lines exact\n"
                              "Reading order: 100.0 % of lines are followed by the right one\n";
        QCOMPARE(eval({"alto.xml"}).out, right);
        QVERIFY(eval({"page.xml", "alto.xml", "--errors"})
                    .out.startsWith("a.png\t新港が開業\t新駅が開業\n2 pages, 4 lines, 18 characters: 94.4 %"));
        QVERIFY(eval({"p.midashi"}).err.contains("no page is wholly confirmed"));

        Scan scan = *loadProject(scratch / "p.midashi").project.scans.at(0);
        std::vector<Line>& lines = scan.regions[0].lines;
        std::swap(lines.at(0), lines.at(1));
        for (Line& line : lines)
            for (Character& character : line.characters)
                character.confirmed = true;
        saveProject({{{std::make_shared<Scan>(scan)}}}, scratch / "p.midashi");
        QCOMPARE(eval({"p.midashi"}).out, QString(right).replace("order: 100.0", "order: 0.0"));
        scratch.writeHeadline("a.png", "港町の祭り");
        const Run changed = eval({"p.midashi"});
        QVERIFY(changed.code == 1 && changed.err.contains("has changed") && changed.out.isEmpty());
    }

    void numeralsAreReadAndRejected()
    {
        m_scratch.write("amount.png", encodeImage(handwritten("2500", 30)));
        m_scratch.write("scribble.png", encodeImage(scribble()));
        QCOMPARE(run({"read", "--mode", "numerals", "amount.png"}).out, "2500\n");
        QVERIFY(run({"read", "--mode", "numerals", "scribble.png"}).out.contains(QChar::ReplacementCharacter));
    }

    void projectsExportWithTheirCorrections()
    {
        QCOMPARE(run({"export", pathToQString(fixture("version1.midashi"))}).out, "𠮷田\n");
    }

private:
    Run run(const QStringList& arguments, const std::filesystem::path& resources = {}) const
    {
        return runProgram(cliPath(), arguments, m_scratch.path(), {"MIDASHI_RESOURCES=" + pathToQString(resources)});
    }

    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(CliTest)
#include "test_cli.moc"
