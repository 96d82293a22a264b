#include "core/io/scan_file.h"
#include "tests/support/process.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <csignal>

using namespace midashi;
using namespace midashi::test;
namespace fs = std::filesystem;

namespace {

/// Every file below a folder, hidden ones too, with its content.
std::map<std::string, std::string> treeOf(const fs::path& folder)
{
    std::map<std::string, std::string> files;
    std::error_code missing;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder, missing))
        if (entry.is_regular_file())
            files[entry.path().lexically_relative(folder)] = readFile(entry.path());
    return files;
}

} // namespace

class ArchiveTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase()
    {
        m_scratch.writeHeadline("scans/1950/1.png", "新駅の開業");
        m_scratch.writeHeadline("scans/1951/1.png", "春の観光客");
        m_scratch.write("scans/1951/1.jpg", encodeImage(typeset("夏祭り").image, "jpg"));
        m_scratch.writeHeadline("scans/1951/見出し 2.png", "図書館");
    }

    void theOutputFolderRepeatsTheTree()
    {
        QCOMPARE(shell("midashi-cli read -o text/ scans").code, 0);
        const std::map<std::string, std::string> expected = {{"1950/1.txt", "新駅の開業\n"},
                                                             {"1951/1.jpg.txt", "夏祭り\n"},
                                                             {"1951/1.png.txt", "春の観光客\n"},
                                                             {"1951/見出し 2.txt", "図書館\n"}};
        QVERIFY(treeOf(m_scratch / "text") == expected);

        m_scratch.write("text/1950/1.txt", "corrected");
        fs::remove(m_scratch / "text/1951/1.jpg.txt");
        QCOMPARE(shell("midashi-cli read --skip-existing -o text scans").code, 0);
        COMPARE_TEXT(readFile(m_scratch / "text/1950/1.txt") + readFile(m_scratch / "text/1951/1.jpg.txt"),
                     "corrected夏祭り\n");
        QCOMPARE(shell("midashi-cli read --skip-existing scans").code, 2);
        QCOMPARE(shell("midashi-cli read --root scans/1950 -o text/ scans").code, 2);
    }

    void aScanWithPagesIsOneOutput()
    {
        const QString scan = pathToQString(fixture("two-pages.tif"));
        QCOMPARE(shell("for f in jsonl page; do midashi-cli read --format $f -o pages/ '" + scan +
                       "'; done; ls pages; wc -l <pages/*.jsonl")
                     .out,
                 "two-pages-p2.xml\ntwo-pages.jsonl\ntwo-pages.xml\n2\n");
    }

    void linkedFoldersAreFollowedOnce()
    {
        QCOMPARE(
            shell(
                "mkdir links; cd links; ln -s ../scans/1950 a; ln -s ../scans/1950 b; ln -s .. up; midashi-cli read .")
                .out,
            "新駅の開業\n");
    }

    void inputsAreSparedAndTheOthersStillWritten()
    {
        const Run inPlace = shell("mkdir q; cp scans/1950/1.png q/b.png; midashi-cli read -o a.pdf q/b.png; (echo; cat "
                                  "a.pdf) >q/a.pdf; midashi-cli read --format pdf -o q/ q");
        QVERIFY2(inPlace.code == 1 && inPlace.err.contains("a.pdf: this is an input"), qPrintable(inPlace.err));
        QCOMPARE(shell("midashi-cli read q/a.pdf q/b.pdf").out, "新駅の開業\n新駅の開業\n");
        QCOMPARE(shell("echo 駅 >words; midashi-cli read --words words -o words q/b.png || cat words").out, "駅\n");
    }

    void listsNameTheFiles()
    {
        QCOMPARE(shell("find scans/1950 -type f | midashi-cli read --files-from -").out, "新駅の開業\n");
        QCOMPARE(shell("midashi-cli read --files-from - </dev/null").code, 0);
        for (const char* encoding : {"UTF-16", "SHIFT_JIS", "UTF-8"})
            QCOMPARE(shell(QString("printf '\"scans/1951/見出し 2.png\"\\r\\n\\r\\nscans/1950\\r\\n' | iconv -f UTF-8 "
                                   "-t %1 >list; midashi-cli read --files-from list")
                               .arg(encoding))
                         .out,
                     "図書館\n新駅の開業\n");
    }

    void theDocumentedParallelRunEqualsASingleOne()
    {
        const QString page = toQString(readFile(MIDASHI_SOURCE_DIR "/docs/archives.md"));
        const QString command = QRegularExpression("```sh\n(find [^`]*parallel [^`]*)```").match(page).captured(1);
        QVERIFY(command.contains("-n 200"));
        const Run result =
            shell("mkdir -p split; cd split; ln -s ../scans .; " + QString(command).replace("-n 200", "-n 1") +
                  "midashi-cli read --format jsonl -o single/ scans/");
        QVERIFY2(result.code == 0, qPrintable(result.err));
        QCOMPARE(treeOf(m_scratch / "split/text").size(), 4U);
        QVERIFY(treeOf(m_scratch / "split/text") == treeOf(m_scratch / "split/single"));
    }

    void aTerminalGetsAProgressBar()
    {
        QVERIFY(shell("script -qec 'midashi-cli read -o bar/ scans' /dev/null")
                    .out.contains("[###############---------------] 2/4"));
        QCOMPARE(shell("midashi-cli read -o bar/ scans").err, "");
    }

    void ctrlCLeavesOnlyWholeFiles()
    {
        makeFolder(m_scratch / "many");
        for (int i = 0; i < 3000; ++i)
            fs::create_symlink(m_scratch / "scans/1950/1.png", m_scratch / "many" / std::to_string(i).append(".png"));
        m_scratch.write("one/all.txt", "the earlier result");
        for (const std::string output : {"each/", "one/all.txt"}) {
            const fs::path folder = (m_scratch / output).parent_path();
            QProcess process;
            process.setChildProcessModifier([] { std::signal(SIGINT, SIG_DFL); });
            start(process, cliPath(), {"read", "-o", toQString(output), "many"}, m_scratch.path());
            const auto underWay = [&] {
                std::error_code vanished;
                return std::ranges::count_if(
                           fs::directory_iterator(folder, vanished),
                           [&](const fs::directory_entry& entry) { return entry.file_size(vanished) > 0; }) > 1;
            };
            QVERIFY(QTest::qWaitFor(underWay, 120'000));
            kill(static_cast<pid_t>(process.processId()), SIGINT);
            QVERIFY(process.waitForFinished(-1) && process.exitStatus() == QProcess::CrashExit);
        }
        QVERIFY((treeOf(m_scratch / "one") == std::map<std::string, std::string>{{"all.txt", "the earlier result"}}));
        for (const auto& [name, content] : treeOf(m_scratch / "each"))
            QVERIFY(name.ends_with(".txt") && content == "新駅の開業\n");
    }

    void everyModeWorksOnItsSample()
    {
        fs::create_directory_symlink(resourceFolder() / "more-samples", m_scratch / "s");
        QCOMPARE(shell("midashi-cli read --mode numerals s/1*; midashi-cli read --mode letters s/2*; midashi-cli read "
                       "--mode page s/3* | head -1")
                     .out,
                 "25003\nR\n新駅の開業で街に活気\n");
        QCOMPARE(
            shell("midashi-cli structure s/2* -o r.png --stages stages; midashi-cli read r.png; ls stages | wc -l").out,
            "R\n9\n");
        const QJsonDocument title =
            QJsonDocument::fromJson(shell("midashi-cli read --mode title --format jsonl s/4*").out.toUtf8());
        QCOMPARE(title["authors"].toArray(), (QJsonArray{"山田太郎", "山田花子"}));
        QCOMPARE(title["class"].toString(), "Japanese paper");

        const QJsonDocument form = QJsonDocument::fromJson(
            shell("midashi-cli form register s/5* -o forms/a.mform --format jsonl").out.toUtf8());
        QCOMPARE(form["fields"][2]["labels"].toArray(), (QJsonArray{"申請者", "連絡先", "住所"}));
        const Run rows = shell("midashi-cli form read --forms forms s/6* s/4*");
        QVERIFY2(rows.out.contains("\"s/6-filled-form.png\",1,\"a\",\"岡本恵美\",\"79\","), qPrintable(rows.out));
        QCOMPARE(rows.err, "midashi-cli: s/4-title-page.png: page 1 is none of the registered forms\n");
        const Run noTable = shell("midashi-cli form register s/4* -o none.mform");
        QVERIFY(noTable.code == 1 && noTable.err.contains("4-title-page.png: no field") &&
                !fs::exists(m_scratch / "none.mform"));
    }

    void jpeg2000OpensAndItsFaultsAreRefused()
    {
        const cv::Mat image = loadImage(fixture("two-colours.jp2"));
        QCOMPARE(image.size(), cv::Size(32, 16));
        QVERIFY(image.at<cv::Vec3b>(8, 4) == cv::Vec3b(200, 30, 10) &&
                image.at<cv::Vec3b>(8, 28) == cv::Vec3b(0, 90, 255));
        const std::string bytes = readFile(fixture("two-colours.jp2"));
        QCOMPARE(causeOf([&] { loadImage(m_scratch.write("cut.jp2", bytes.substr(0, bytes.size() - 30))); }),
                 because(Cause::Damaged));
    }

    void whatEndsADecoderEndsNoBatch()
    {
        // Qt 6.4's pdfium traps on an object that is said to lie before the file's start. A later one gets as far
        // as the picture, which is damaged too, so that the file has to be refused with either.
        std::string pdf = readFile(MIDASHI_SOURCE_DIR "/tests/fuzz/scans/a.pdf");
        m_scratch.write("damaged/2.pdf", pdf);
        pdf[pdf.find("0000000015")] = '-';
        pdf.replace(pdf.find("stream\n", pdf.find("/CCITTFaxDecode")) + 12, 20, 20, '\0');
        m_scratch.write("damaged/1.pdf", pdf);
        m_scratch.writeHeadline("damaged/3.png", "図書館");
        const Run result = shell("midashi-cli read -j1 damaged");
        QVERIFY(result.code == 1 && result.out.endsWith("図書館\n"));
        QVERIFY2(result.err.contains("1.pdf: the file is damaged") && !result.err.contains("2.pdf: the file"),
                 qPrintable(result.err));
    }

    void theHeicDecoderPrintsNothing()
    {
        const std::string whole = readFile(fixture("two-colours.heic"));
        const std::size_t parameters = whole.find("hvcC");
        for (std::size_t place = parameters + 60; place < parameters + 100; ++place) {
            std::string damaged = whole;
            damaged[place] ^= 0x28;
            m_scratch.write("phone/" + std::to_string(place) + ".heic", damaged);
        }
        const QStringList said = shell("midashi-cli read --mode numerals phone").err.split('\n', Qt::SkipEmptyParts);
        QVERIFY(!said.isEmpty());
        QCOMPARE(said.filter(QRegularExpression("^(?!midashi-cli: )")), QStringList());
    }

    void aFileThatBrokeOffIsTakenUpAgain()
    {
        const std::string whole = readFile(fixture("two-pages.tif"));
        m_scratch.write("book/a.tif", whole.substr(0, whole.size() - 40));
        QCOMPARE(shell("midashi-cli read book -o book.midashi").code, 1);
        QCOMPARE(shell("midashi-cli read book -o book.midashi --skip-existing").code, 1);
        m_scratch.write("book/a.tif", whole);
        QCOMPARE(shell("midashi-cli read book -o book.midashi --skip-existing").code, 0);
        QCOMPARE(shell("midashi-cli export book.midashi --format jsonl | wc -l").out, "2\n");
    }

    void evidenceGivesEachLineItsCurve()
    {
        const Run result = shell("midashi-cli read --evidence --format jsonl scans/1950/1.png");
        const QJsonObject line = QJsonDocument::fromJson(result.out.toUtf8())["lines"][0].toObject();
        QString passing;
        for (const auto& entry : line["curve"].toArray()) {
            const QJsonObject point = entry.toObject();
            if (point["sc"].toDouble() > point["threshold"].toDouble() &&
                !passing.endsWith(point["pattern"].toString()))
                passing += point["pattern"].toString();
        }
        QCOMPARE(passing, "新駅の開業");
        QCOMPARE(shell("midashi-cli read --evidence scans/1950/1.png").code, 2);
    }

    void aProjectIsReadIntoSearchedAndImportedInto()
    {
        m_scratch.writeHeadline("new/1.png", "大學の新駅");
        QCOMPARE(shell("midashi-cli read new/1.png -o a.midashi && midashi-cli export a.midashi").out, "大學の新駅\n");
        m_scratch.writeHeadline("new/2.png", "街の大学");
        m_scratch.write("new/notes.txt", "notes");
        QCOMPARE(shell("midashi-cli read new --format project -o a.midashi --skip-existing").err,
                 "midashi-cli: passed over 1 file that is no image or PDF\n");
        QCOMPARE(shell("midashi-cli find a.midashi 大学 | cut -f2,4").out, "1\t[大學]の新駅\n1\t街の[大学]\n");
        QCOMPARE(shell("midashi-cli export a.midashi --format page -o xml/ && sed -i s/街/町/ xml/2.xml && "
                       "midashi-cli import xml/2.xml -o a.midashi && midashi-cli export a.midashi")
                     .out,
                 "大學の新駅\n町の大学\n");
        QCOMPARE(shell("ls a.midashi*").out, "a.midashi\n");
    }

private:
    Run shell(const QString& script) const { return runShell("export LC_ALL=C.UTF-8; " + script, m_scratch.path()); }

    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(ArchiveTest)
#include "test_archive.moc"
