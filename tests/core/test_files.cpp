#include "core/dictionary/storage.h"
#include "core/io/project_file.h"
#include "core/io/score.h"
#include "core/io/text_file.h"
#include "core/io/truth.h"
#include "tests/support/support.h"

#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

using namespace midashi;
using namespace midashi::test;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void aKilledSaveLeavesTheOldOrTheNewFile()
    {
        const Scratch scratch;
        const auto projectOf = [](std::size_t count) {
            const auto scan =
                std::make_shared<const Scan>(Scan{"a.png", 0, {}, {}, {{{}, {lineOf({"見", "出", "し"})}, {}, 1}}});
            return StoredProject{{std::vector(count, scan)}, {}};
        };
        const std::array projects = {projectOf(20), projectOf(60)};
        const std::array dictionaries = {encodeDictionary(Dictionary::fromLearned(randomPatterns(1, 2000))),
                                         encodeDictionary(Dictionary::fromLearned(randomPatterns(2, 4000)))};
        const auto save = [&](int version) {
            saveProject(projects[version], scratch / "p.midashi");
            writeFileAtomically(scratch / "d.mdict", dictionaries[version]);
        };
        save(0);
        std::mt19937 random(5);
        for (int round = 0; round < 40; ++round) {
            const pid_t child = fork();
            QVERIFY(child >= 0);
            if (child == 0)
                for (int version = 1;; version = 1 - version)
                    save(version);
            std::this_thread::sleep_for(std::chrono::microseconds(random() % 20000));
            kill(child, SIGKILL);
            waitpid(child, nullptr, 0);
            const std::size_t scans = loadProject(scratch / "p.midashi").project.scans.size();
            const std::size_t patterns = loadDictionary(scratch / "d.mdict").patterns().size();
            QVERIFY((scans == 20 || scans == 60) && (patterns == 2000 || patterns == 4000));
        }
    }

    void aFullDiskKeepsTheOldFile()
    {
        const Scratch scratch;
        const auto path = scratch.write("a.txt", "old");
        // A limit on file size fails a write in the middle, as a full disk does.
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit tight{1000, before.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tight);
        const QString cause = causeOf([&] { writeFileAtomically(path, std::string(5000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &before);
        QCOMPARE(cause, because(Cause::Unwritable));
        COMPARE_TEXT(readFile(path), "old");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
    }

    void aReadOnlyFolderIsRefused()
    {
        const Scratch scratch;
        const auto path = scratch.write("locked/a.txt", "old");
        std::filesystem::permissions(path.parent_path(), std::filesystem::perms(0555));
        // Root may write anywhere.
        const bool root = geteuid() == 0;
        QVERIFY(!root || seteuid(65534) == 0);
        const QString cause = causeOf([&] { writeFileAtomically(path, "new"); });
        QVERIFY(!root || seteuid(0) == 0);
        std::filesystem::permissions(path.parent_path(), std::filesystem::perms::owner_all);
        QCOMPARE(cause, because(Cause::Unwritable));
        COMPARE_TEXT(readFile(path), "old");
    }

    void savingKeepsLinksModeAndOwner()
    {
        const Scratch scratch;
        const auto path = scratch.write("a.txt", "old");
        std::filesystem::permissions(path, std::filesystem::perms(0640));
        // Only root can give a file away.
        const uid_t owner = geteuid() == 0 ? 1234 : geteuid();
        QCOMPARE(chown(path.c_str(), owner, -1), 0);
        std::filesystem::create_symlink(path, scratch / "link");
        writeFileAtomically(scratch / "link", "new");
        COMPARE_TEXT(readFile(path), "new");
        QVERIFY(std::filesystem::status(path).permissions() == std::filesystem::perms(0640));
        struct stat saved {};
        QVERIFY(stat(path.c_str(), &saved) == 0 && saved.st_uid == owner);
    }

    void aLogThatIsOpenForAppendingIsAppendedTo()
    {
        const Scratch scratch;
        const auto log = scratch.write("log", "earlier\n");
        const int opened = open(log.c_str(), O_WRONLY | O_APPEND);
        std::filesystem::create_symlink("/dev/fd/" + std::to_string(opened), scratch / "stdout");
        writeFileAtomically(scratch / "stdout", "later\n");
        close(opened);
        COMPARE_TEXT(readFile(log), "earlier\nlater\n");
    }

    void tablesReadAlikeInAnyEncoding()
    {
        const Scratch scratch;
        const std::u16string wide = u"\uFEFFfile\ttext\r\na.png\tが見\r\n";
        for (const std::string& bytes : {std::string("file\ttext\na.png\tが見"),
                                         std::string("\uFEFFTitle\r\r File \tText\r\t\ra.png\t\"か\u3099見\"\r"),
                                         std::string("file\ttext\r\na.png\t\x82\xAA\x8C\xA9\r\n"),
                                         std::string(reinterpret_cast<const char*>(wide.data()), 2 * wide.size())}) {
            const std::vector<TruthRow> rows = readTruth(scratch.write("truth.tsv", bytes));
            QCOMPARE(rows.size(), 1U);
            QVERIFY(rows[0].text == "が見" && rows[0].file == scratch / "a.png");
        }
        QCOMPARE(causeOf([&] { readTruth(scratch.write("truth.tsv", "name,label")); }), because(Cause::MissingColumns));
        QCOMPARE(causeOf([&] { readLines(scratch.write("a.txt", "\x81\x20\xFF")); }), because(Cause::UnknownEncoding));
    }

    void scoreCountsEditsAfterNormalising()
    {
        Score score;
        QVERIFY(score.add("ＡＢ 1\n2", {lineOf({"A", "B", "12"})}));
        Line wrong = lineOf({"見", "し", "語", "だ"});
        wrong.characters.back().confidence = 0.2F;
        QVERIFY(!score.add("見出し語", {wrong}));
        QCOMPARE(score.percentFoundAmongLeastSure(0.125), 100.0);
        QCOMPARE(score.percentCharacters(), 75.0);
        QCOMPARE(score.percentExact(), 50.0);
    }

    void anOmissionIsFoundWithADoubtfulNeighbour()
    {
        Line read = lineOf({"一", "三", "四", "六"});
        read.characters[1].confidence = 0.2F;
        Score score;
        score.add("一二三四五六", {read});
        QCOMPARE(score.percentOfErrorsAmongLeastSure(0.25), 50.0);
        score.add("七八", {});
        QCOMPARE(score.percentOfErrorsAmongLeastSure(1), 50.0);
    }

    void textWhereThereIsNoneCounts()
    {
        Score score;
        QVERIFY(score.add("", {}) && !score.add("", {lineOf({"一", "。"})}));
        QVERIFY(score.falseCharacters == 2 && score.percentCharacters() == 0);
        score.add("見出し語", {lineOf({"見", "出", "し", "語"})});
        QCOMPARE(score.percentCharacters(), 50.0);
    }
};

QTEST_GUILESS_MAIN(FilesTest)
#include "test_files.moc"
