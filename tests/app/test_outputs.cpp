// Outputs destroy nothing, and a run that broke off or met damage loses nothing else.

#include "core/io/project_file.h"
#include "core/io/project_store.h"
#include "core/io/text_search.h"
#include "core/support/warning.h"
#include "tests/support/driver.h"
#include "tests/support/process.h"
#include "tests/support/scan_files.h"

#include <sqlite3.h>
#include <sys/xattr.h>
#include <tiffio.h>

#include <csignal>

using namespace midashi;
using namespace midashi::test;
namespace fs = std::filesystem;

namespace {

class DamagedShelf : public Shelf {
public:
    Scan load(const Scan& scan) const override { throw FileError(scan.file, Cause::DamagedScan); }
    Letters letters(const Scan& scan) const override { return lettersOf(load(scan)); }
    std::vector<CharacterLocation> whereabouts(const Scan& scan) const override { return locationsOf(load(scan)); }
    bool isSnapshot() const override { return true; }
};

Scan scanWith(const fs::path& file, const std::vector<std::string>& characters)
{
    Line line = lineOf(characters);
    for (Character& character : line.characters)
        character.confirmed = true;
    return {file, 0, {}, {400, 100}, {{.lines = {line}, .readAt = 1, .filing = Filing{"form"}}}};
}

std::string bookOf(const std::vector<std::string>& texts)
{
    std::vector<TiffPage> pages;
    pages.reserve(texts.size());
    for (const std::string& text : texts)
        pages.push_back({typeset(text).image});
    return tiffOf(pages);
}

} // namespace

class OutputsTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        m_scratch->writeHeadline("1.png", "新駅の開業");
        m_scratch->writeHeadline("2.png", "図書館");
    }

    void aForgottenNameCostsNoScan()
    {
        const std::string scan = contentOf("1.png");
        const Run result = shell("midashi-cli read -o *.png");
        QCOMPARE(result.err, "midashi-cli: 1.png: replaced; the old file is kept beside it (1.old.png)\n");
        QVERIFY(result.code == 0 && contentOf("1.old.png") == scan && contentOf("1.png") == "図書館\n");

        m_scratch->writeHeadline("1.png", "夏祭り");
        const std::string next = contentOf("1.png");
        shell("ln -s 1.png link; midashi-cli read --format alto -o link 2.png");
        QVERIFY(contentOf("1.old.png") == scan && contentOf("1.old-2.png") == next);
    }

    void everyCommandKeepsWhatItReplaces_data()
    {
        QTest::addColumn<QString>("setUp");
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("command");
        const QString project = "midashi-cli read -o p.midashi 2.png; ";
        const QString ours = "midashi-cli read -o a.pdf 1.png; ";
        QTest::newRow("a project") << project << "p.midashi"
                                   << "read --format txt -o p.midashi 2.png";
        QTest::newRow("a renamed project") << project + "cp p.midashi copy.bak"
                                           << "copy.bak"
                                           << "export p.midashi -o copy.bak";
        QTest::newRow("a dictionary") << "midashi-cli dict add a.mdict 1.png --box 24,24,72,72 --label x"
                                      << "a.mdict"
                                      << "read -o a.mdict 2.png";
        QTest::newRow("a PDF saved by another program") << ours + "mutool clean a.pdf b.pdf"
                                                        << "b.pdf"
                                                        << "read -o b.pdf 2.png";
        QTest::newRow("a PDF that another program added to")
            << ours + R"(at=$(wc -c <a.pdf); trailer=$(grep -ao '/Root.*/Size [0-9]*' a.pdf); printf 'xref\n0 1\n)"
                      R"(0000000000 65535 f \ntrailer <<%s /Prev %s>>\nstartxref\n%s\n%%%%EOF\n' "$trailer" )"
                      R"($(tail -n2 a.pdf | sed 1q) $at >>a.pdf)"
            << "a.pdf"
            << "read -o a.pdf 2.png";
        QTest::newRow("read into a folder") << ours + "mkdir out; mutool clean a.pdf out/2.pdf"
                                            << "out/2.pdf"
                                            << "read --format pdf -o out 2.png";
        QTest::newRow("export into a folder") << project + ours + "mkdir out; mutool clean a.pdf out/2.pdf"
                                              << "out/2.pdf"
                                              << "export p.midashi --format pdf -o out";
        QTest::newRow("structure") << ""
                                   << "1.png"
                                   << "structure --engine csm -o 1.png 2.png";
    }

    void everyCommandKeepsWhatItReplaces()
    {
        QFETCH(QString, setUp);
        QFETCH(QString, file);
        QFETCH(QString, command);
        QCOMPARE(shell("true\n" + setUp).code, 0);
        const std::string before = contentOf(toPath(file));
        const Run result = shell("midashi-cli " + command);
        QVERIFY2(result.code == 0 && result.err.contains(file + ": replaced; the old"), qPrintable(result.err));
        QVERIFY(contentOf(toPath(file)) != before && contentOf(toPath(file.replace(".", ".old."))) == before);
    }

    void anOpenProjectIsKeptWithItsLatestWork()
    {
        ProjectStore store(*m_scratch / "p.midashi", ProjectStore::Opening::OrCreate);
        store.update(std::array{scanWith(*m_scratch / "1.png", {"新"})}, {});
        QCOMPARE(shell("midashi-cli read --format txt -o p.midashi 2.png; ls p.midashi*").out, "p.midashi\n");
        QCOMPARE(shell("midashi-cli export p.old.midashi").out, "新\n");
    }

    void anEarlierExportIsReplacedSilently()
    {
        const Run result = shell("for scan in 1.png 2.png; do for f in txt pdf pdfa alto; do midashi-cli read --format "
                                 "$f -o out.$f $scan; done; for f in png jpg; do midashi-cli structure --engine csm -o "
                                 "out.$f $scan; done; done; ls -A | wc -l");
        QCOMPARE(result.err + result.out, "8\n");
    }

    void theWindowSaysWhatItKept()
    {
        const FreshUser user;
        Driver driver;
        const std::string scan = contentOf("2.png");
        const Project project{{std::make_shared<Scan>(scanWith(*m_scratch / "1.png", {"新"}))}};
        driver.bench.exports.exportTo(project, Format::Text, *m_scratch / "2.png");
        driver.settle();
        QVERIFY2(driver.banner("failure").contains("2.png: replaced; the old file is kept beside it (2.old.png)"),
                 qPrintable(driver.banner("failure")));
        QVERIFY(contentOf("2.old.png") == scan);
    }

    void aDamagedScanIsNamedAndTheOthersExported()
    {
        const Project project{{shelvedOn(std::make_shared<DamagedShelf>(), scanWith(*m_scratch / "1.png", {"新"})),
                               std::make_shared<Scan>(scanWith(*m_scratch / "2.png", {"図"}))}};
        for (const auto& [name, format] : namesOf(Format{})) {
            for (const std::string& target : {name + ".out", name + "/"}) {
                std::vector<FileError> leftOut;
                try {
                    exportProject(project, {format}, *m_scratch / target);
                } catch (const IncompleteExport& incomplete) {
                    leftOut = incomplete.leftOut();
                }
                QVERIFY2(leftOut.size() == 1 && leftOut.front().path().filename() == "1.png", target.c_str());
                QVERIFY2(!fs::is_empty(*m_scratch / target), target.c_str());
            }
        }
        COMPARE_TEXT(contentOf("txt.out") + contentOf("txt/2.txt"), "図\n図\n");

        std::vector<fs::path> unsearched;
        const Progress progress{.warn = [&](const Warning& warning) { unsearched.push_back(warning.path); }};
        QCOMPARE(findText("図", project, *builtIn().language, 9, progress).size(), 1U);
        QVERIFY(unsearched == std::vector{*m_scratch / "1.png"});
    }

    void aDamagedScanIsMendedByReadingIt()
    {
        const QString read = "midashi-cli read --skip-existing -o p.midashi 1.png 2.png";
        QCOMPARE(shell(read).code, 0);
        sqlite3* database = nullptr;
        sqlite3_open((*m_scratch / "p.midashi").c_str(), &database);
        const int outcome =
            sqlite3_exec(database, "UPDATE parts SET bytes = x'FFFFFF' WHERE id = 1", nullptr, nullptr, nullptr);
        sqlite3_close(database);
        QCOMPARE(outcome, SQLITE_OK);
        for (const QString command : {"export p.midashi", "find p.midashi 図書館"}) {
            const Run result = shell("midashi-cli " + command);
            QVERIFY2(result.code == 1 && result.err.contains("1.png: ") && result.out.contains("図書館"),
                     qPrintable(result.err));
        }
        const Run result = shell(read + "; midashi-cli export p.midashi");
        QCOMPARE(result.err + result.out, "新駅の開業\n図書館\n");
    }

    void resumingBringsNoRemovedPageBack()
    {
        const QString read = "midashi-cli read --skip-existing -o p.midashi book.tif; midashi-cli export p.midashi";
        m_scratch->write("book.tif", bookOf({"新駅", "図書館"}));
        QCOMPARE(shell(read).code, 0);
        {
            ProjectStore store(*m_scratch / "p.midashi", ProjectStore::Opening::ToEdit);
            store.apply(std::array{ProjectStore::Change{whole(store.project().scans.back()), nullptr}});
        }
        m_scratch->write("book.tif", bookOf({"夏祭り", "図書館"}));
        QCOMPARE(shell(read).out, "夏祭り\n");
    }

    void ctrlCKeepsThePagesOfALongFile()
    {
        constexpr int Pages = 150;
        m_scratch->write("book.tif", tiffOf(std::vector<TiffPage>(Pages, {typeset("図書館").image})));
        const fs::path path = *m_scratch / "p.midashi";
        const auto pagesRead = [&] {
            const Project project = ProjectStore(path, ProjectStore::Opening::ToRead).project();
            return std::ssize(project.scans) - std::ranges::count(project.scans, Status::Unread, &Scan::status);
        };
        saveProject({}, path);
        QProcess process;
        process.setChildProcessModifier([] { std::signal(SIGINT, SIG_DFL); });
        start(process, cliPath(), {"read", "-j2", "-o", "p.midashi", "book.tif", "1.png"}, m_scratch->path());
        QVERIFY(QTest::qWaitFor([&] { return pagesRead() >= 5; }, 120'000));
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QVERIFY(process.waitForFinished(-1) && process.exitStatus() == QProcess::CrashExit);
        const auto kept = pagesRead();
        QVERIFY(kept >= 5 && kept < Pages);

        // Only the pages that are read again would show the other option.
        QCOMPARE(shell("midashi-cli read --skip-existing --rotate 180 -o p.midashi book.tif 1.png").code, 0);
        const std::vector<SharedScan> scans = ProjectStore(path, ProjectStore::Opening::ToRead).project().scans;
        QCOMPARE(pagesRead(), Pages + 1);
        QCOMPARE(std::ranges::count(scans, Rotation::None, &Scan::turn), kept);
        for (int page = 0; page < Pages; ++page)
            QVERIFY(scans[page]->file.filename() == "book.tif" && scans[page]->page == page);
    }

    void aDamagedPageCostsNoOtherPage()
    {
        const cv::Mat ink = (typeset("図書館").image < 128) / 255;
        const TiffPage fax{
            ink, 1, {{TIFFTAG_COMPRESSION, COMPRESSION_CCITTFAX4}, {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE}}};
        m_scratch->write("a.tif", tiffOf({fax, {typeset("夏祭り").image}}).replace(60, 40, 40, '\0'));
        const Run result = shell("midashi-cli read a.tif");
        QCOMPARE(result.err + result.out, "midashi-cli: a.tif: the file is damaged or cut short (page 1)\n夏祭り\n");
        QCOMPARE(result.code, 1);
    }

    void aProjectNoticesAChangedImage()
    {
        const QString read = "midashi-cli read --skip-existing --mode headline -o p.midashi 1.png 2.png book.tif; ";
        m_scratch->write("book.tif", bookOf({"春の観光客", "新駅"}));
        QCOMPARE(shell(read).code, 0);
        ProjectStore(*m_scratch / "p.midashi", ProjectStore::Opening::ToEdit)
            .update(std::array{Scan{*m_scratch / "2.png"}}, [](Scan& stored, const Scan& /*fresh*/) {
                stored.regions.front().lines.front().characters.front().confirmed = true;
            });
        m_scratch->writeHeadline("1.png", "夏祭り");
        m_scratch->writeHeadline("2.png", "夏祭り");
        m_scratch->write("book.tif", bookOf({"街の大学"}));
        const Run result = shell(read + "midashi-cli export p.midashi");
        QCOMPARE(result.out, "夏祭り\n図書館\n街の大学\n新駅\n");
        const QString stale = "midashi-cli: %1: the image has changed, but the project keeps the old text of this page";
        QCOMPARE(result.err, stale.arg("2.png") + " (1)\n" + stale.arg("book.tif") + " (2)\n");
    }

    void aFolderNoticesAChangedImage()
    {
        const QString read = "midashi-cli read --skip-existing -o text/ 1.png 2.png; cat text/*";
        QCOMPARE(shell(read).out, "新駅の開業\n図書館\n");
        // An editor's save leaves only the times to go by.
        m_scratch->write("text/2.txt", "corrected\n");
        QCOMPARE(shell(read).out, "新駅の開業\ncorrected\n");
        m_scratch->writeHeadline("2.png", "夏祭り");
        const Run result = shell("touch -d yesterday text/2.txt; " + read);
        QCOMPARE(result.out, "新駅の開業\ncorrected\n夏祭り\n");
        QVERIFY(result.err.contains("2.old.txt"));

        if (setxattr((*m_scratch / "2.png").c_str(), "user.test", "1", 1, 0) != 0)
            QSKIP("The temporary folder has no extended attributes.");
        m_scratch->writeHeadline("1.png", "街の大学");
        QCOMPARE(shell("rm text/2.old.txt; echo edited >text/2.txt; touch -d yesterday 1.png text/2.txt; " + read).out,
                 "街の大学\nedited\n");
    }

    void aTableNamesFilesInAnyForm()
    {
        m_scratch->write("か\u3099く/は\u309Aん.png", contentOf("1.png"));
        m_scratch->write("\x95\x5C\x8E\x86.png", contentOf("2.png"));
        const char* table =
            "file\ttext\nがく/ぱん.png\t新駅の開業\nか\u3099く/は\u309Aん.png\t新駅の開業\n表紙.png\t図書館\n";
        m_scratch->write("truth.tsv", table);
        const Run result = shell("iconv -f UTF-8 -t SHIFT_JIS <(sed 3d truth.tsv) >old.tsv; rm 1.png 2.png; "
                                 "midashi-cli read --format truth -o crops *.png */*.png; "
                                 "for t in truth.tsv old.tsv crops/truth.tsv; do midashi-cli eval $t | cut -d% -f1; "
                                 "done; midashi-cli dict learn a.mdict crops/truth.tsv | sed -n 1p | cut -c1-9; "
                                 "echo がく/ぱん.png | midashi-cli read --files-from -");
        // Qt cannot delete what it cannot name.
        fs::remove(*m_scratch / "\x95\x5C\x8E\x86.png");
        QCOMPARE(result.err + result.out, "3 images, 13 characters: 100.0 \n2 images, 8 characters: 100.0 \n"
                                          "2 images, 8 characters: 100.0 \n8 samples\n新駅の開業\n");
    }

    void findKeepsItsColumnsAndJoinsMarks()
    {
        Project project;
        for (const auto& [name, characters] :
             std::map<std::string, std::vector<std::string>>{{"a\tb\n.png", {"\t", "え", "い", "が", "\r\n"}},
                                                             {"c.png", {"え", "い", "か\u3099"}},
                                                             {"d.png", {"え", "い", "か", "\u3099", "を"}},
                                                             {"e.png", {"え", "い", "か"}}})
            project.scans.push_back(std::make_shared<Scan>(scanWith(*m_scratch / name, characters)));
        saveProject({project}, *m_scratch / "p.midashi");
        for (const QString text : {"いが", "いか\u3099"})
            QCOMPARE(shell("midashi-cli find p.midashi " + text + " | cut -f1,4- | sed 's|.*/||'").out,
                     "a␉b␊.png\t␉え[いが]␍␊\nc.png\tえ[いか\u3099]\nd.png\tえ[いか\u3099]を\n");
        QCOMPARE(shell("midashi-cli find p.midashi いか | cut -f4").out, "え[いか]\n");
    }

private:
    Run shell(const QString& script) const { return runShell("export LC_ALL=C.UTF-8; " + script, m_scratch->path()); }
    std::string contentOf(const fs::path& name) const { return readFile(*m_scratch / name); }

    std::optional<Scratch> m_scratch;
};

QTEST_MAIN(OutputsTest)
#include "test_outputs.moc"
