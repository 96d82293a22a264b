// What happens to a project file from outside: copies, renames, backups, links, full disks and flipped bits.

#include "core/io/project_file.h"
#include "core/io/project_store.h"
#include "core/project/corrections.h"
#include "core/project/removed_pages.h"
#include "tests/support/support.h"

#include <sqlite3.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

using namespace midashi;
using namespace midashi::test;
using enum ProjectStore::Opening;
namespace fs = std::filesystem;

namespace {

SharedScan scanOf(const fs::path& file, const std::vector<std::string>& labels, int page = 0)
{
    return std::make_shared<Scan>(
        Scan{.file = file, .page = page, .size = {400, 100}, .regions = {{.lines = {lineOf(labels)}, .readAt = 1}}});
}

void correctFirst(ProjectStore& store, const std::string& text)
{
    const SharedScan before = whole(store.project().scans.at(0));
    const auto after = std::make_shared<Scan>(*before);
    correct(after->regions[0].lines[0].characters[0], text);
    store.apply(std::array{ProjectStore::Change{before, after}});
}

std::string textIn(const fs::path& project, int scan = 0)
{
    return textOf(whole(ProjectStore(project, ToRead).project().scans.at(scan))->lines());
}

/// Whether `work` returns true in a process of its own, which ends without closing anything.
bool holdsInChild(const std::function<bool()>& work)
{
    const pid_t child = fork();
    if (child == 0) {
        try {
            _exit(work() ? 0 : 1);
        } catch (const std::exception& error) {
            qWarning("%s", error.what());
            _exit(2);
        }
    }
    int status = -1;
    waitpid(child, &status, 0);
    return status == 0;
}

/// As a program that then crashes, so that a write-ahead log stays behind.
bool runSql(const fs::path& project, const char* sql)
{
    return holdsInChild([&] {
        sqlite3* database = nullptr;
        return sqlite3_open(project.c_str(), &database) == SQLITE_OK &&
               sqlite3_exec(database, sql, nullptr, nullptr, nullptr) == SQLITE_OK;
    });
}

/// A project of version 2 whose engine is "paper" only in its log.
fs::path projectWithLog(const Scratch& scratch)
{
    fs::path path = scratch.write("old.midashi", readFile(fixture("version2.midashi")));
    if (!runSql(path, "REPLACE INTO settings VALUES (CAST('engine' AS BLOB), CAST('paper' AS BLOB))"))
        qFatal("no log was written");
    fs::remove(path.string() + "-shm");
    return path;
}

/// Flips a bit in the file, in the middle of the blob that the query gives.
void flipBitOf(const fs::path& project, const std::string& query)
{
    sqlite3* database = nullptr;
    sqlite3_stmt* statement = nullptr;
    sqlite3_open(project.c_str(), &database);
    sqlite3_prepare_v2(database, query.c_str(), -1, &statement, nullptr);
    sqlite3_step(statement);
    const std::string stored(static_cast<const char*>(sqlite3_column_blob(statement, 0)),
                             sqlite3_column_bytes(statement, 0));
    sqlite3_finalize(statement);
    sqlite3_close(database);
    std::string bytes = readFile(project);
    bytes.at(bytes.find(stored) + stored.size() / 2) ^= 4;
    writeFileAtomically(project, bytes);
}

} // namespace

class StoreSafetyTest : public QObject {
    Q_OBJECT

private slots:
    void init()
    {
        m_scratch.emplace();
        m_path = scratch() / "p.midashi";
        saveProject({{{scanOf(scratch() / "a.png", {"親", "駅"}), scanOf(scratch() / "b.png", {"港", "町"})}}}, m_path);
    }

    void aCopyOfAnOpenProjectIsWhole()
    {
        ProjectStore store(m_path, ToEdit);
        correctFirst(store, "新");
        QCOMPARE(std::distance(fs::directory_iterator(scratch().path()), {}), 1);
        fs::copy_file(m_path, scratch() / "copy.midashi");
        COMPARE_TEXT(textIn(scratch() / "copy.midashi"), "新駅");
    }

    void aRenamedProjectKeepsItsWorkAndIsNoticed()
    {
        ProjectStore store(m_path, ToEdit);
        correctFirst(store, "新");
        fs::rename(m_path, scratch() / "q.midashi");
        QCOMPARE(causeOf([&] { store.news(); }), because(Cause::Replaced));
        QCOMPARE(causeOf([&] { store.setEngine(Engine::Csm); }), because(Cause::Replaced));
        COMPARE_TEXT(textIn(scratch() / "q.midashi"), "新駅");
    }

    void aBackupRestoredWhileItIsOpenStaysSound()
    {
        const std::string backup = readFile(m_path);
        ProjectStore store(m_path, ToEdit);
        correctFirst(store, "新");
        // Copied over it, as cp does, and then moved into its place.
        fs::copy_file(scratch().write("backup", backup), m_path, fs::copy_options::overwrite_existing);
        COMPARE_TEXT(textOf(whole(store.news().scans.at(0))->lines()), "親駅");
        fs::rename(scratch() / "backup", m_path);
        QCOMPARE(causeOf([&] { correctFirst(store, "薪"); }), because(Cause::Replaced));
        QCOMPARE(readFile(m_path), backup);
    }

    void anOldLogIsNotPlayedIntoABackup()
    {
        fs::rename(projectWithLog(scratch()).string() + "-wal", m_path.string() + "-wal");
        QVERIFY(ProjectStore(m_path, ToEdit).project().engine == Engine::Auto);
        COMPARE_TEXT(textIn(m_path, 1), "港町");
        QVERIFY(exists(scratch() / "p.midashi-wal.stale"));
    }

    void version2IsUpgradedWithItsLogAndKept()
    {
        const fs::path path = projectWithLog(scratch());
        const Scan old =
            *loadProject(scratch().write("v2.midashi", readFile(fixture("version2.midashi")))).project.scans.at(0);
        ProjectStore store(path, ToEdit);
        QVERIFY(store.keptOldFile() == scratch() / "old.v2.midashi" && !exists(scratch() / "old.midashi-wal"));
        QCOMPARE(readFile(store.keptOldFile()).at(63), 2);
        QVERIFY(loadProject(store.keptOldFile()).project.engine == Engine::Paper);
        const SharedScan before = whole(store.project().scans.at(0));
        QVERIFY(store.project().engine == Engine::Paper && *before == old);

        const auto after = std::make_shared<Scan>(*before);
        correct(after->regions[0].lines[0].characters[0], "正");
        QVERIFY(store.apply(std::array{ProjectStore::Change{before, after}}).empty());
        QVERIFY(*loadProject(path).project.scans.at(0) == *after);
        QVERIFY(ProjectStore(path, ToEdit).keptOldFile().empty());
    }

    void projectsOpenInAReadOnlyFolder()
    {
        constexpr uid_t Nobody = 65534;
        const fs::path old = projectWithLog(scratch());
        const fs::path plain = scratch().write("plain.midashi", readFile(fixture("version2.midashi")));
        fs::permissions(scratch().path(), static_cast<fs::perms>(0555));
        const bool opened = holdsInChild([&] {
            return (getuid() != 0 || setuid(Nobody) == 0) && textIn(m_path) == "親駅" && textIn(old) == textIn(plain) &&
                   loadProject(old).project.engine == Engine::Paper;
        });
        fs::permissions(scratch().path(), fs::perms::owner_all);
        QVERIFY(opened);
    }

    void projectsOpenOnAFullDisk()
    {
        const fs::path old = projectWithLog(scratch());
        const fs::path plain = scratch().write("plain.midashi", readFile(fixture("version2.midashi")));
        QVERIFY(holdsInChild([&] {
            const rlimit nothing{0, 0};
            std::signal(SIGXFSZ, SIG_IGN);
            return setrlimit(RLIMIT_FSIZE, &nothing) == 0 && textIn(m_path) == "親駅" && textIn(old) == textIn(plain) &&
                   loadProject(old).project.engine == Engine::Paper &&
                   causeOf([&] { ProjectStore(old, ToEdit); }) == because(Cause::Unwritable);
        }));
        QVERIFY(loadProject(old).project.engine == Engine::Paper);
    }

    void linksAreFollowed()
    {
        const fs::path link = scratch() / "elsewhere" / "link.midashi";
        makeFolder(link.parent_path());
        fs::create_symlink("../p.midashi", link);
        ProjectStore store(link, ToEdit);
        QVERIFY(store.project().scans.at(0)->file == scratch() / "a.png");
        correctFirst(store, "新");
        store.apply(std::array{ProjectStore::Change{nullptr, scanOf(scratch() / "elsewhere" / "c.png", {"丙"})}});
        COMPARE_TEXT(textIn(m_path), "新駅");
        QVERIFY(is_symlink(link) && loadProject(m_path).project.scans.at(2)->file == scratch() / "elsewhere" / "c.png");
    }

    void namesStoredThroughALinkStillLeadToTheirImages()
    {
        const fs::path link = scratch().write("elsewhere/a.png", "picture").replace_filename("link.midashi");
        fs::create_symlink("../p.midashi", link);
        ProjectStore store(link, ToEdit);
        QVERIFY(store.project().scans.at(0)->file == scratch() / "elsewhere" / "a.png");
        correctFirst(store, "新");
        QCOMPARE(store.project().scans.size(), 2U);
        COMPARE_TEXT(textIn(link), "新駅");
    }

    void aDamagedScanIsNamedAndReadAnewWithItsCorrections()
    {
        {
            ProjectStore store(m_path, ToEdit);
            correctFirst(store, "新");
        }
        flipBitOf(m_path, "SELECT bytes FROM parts WHERE id = 1 AND part = 0");
        ProjectStore store(m_path, ToEdit);
        const Project project = store.project();
        try {
            whole(project.scans[0]);
            QFAIL("the damage went unnoticed");
        } catch (const FileError& error) {
            QVERIFY(error.cause() == Cause::DamagedScan && error.path() == scratch() / "a.png");
        }
        COMPARE_TEXT(textOf(whole(project.scans[1])->lines()), "港町");

        // It can be removed and brought back, and a copy is no better and no worse.
        store.apply(std::array{ProjectStore::Change{project.scans[0], nullptr}});
        store.apply(std::array{ProjectStore::Change{nullptr, project.scans[0]}});
        saveProject({project}, scratch() / "copy.midashi");
        for (const fs::path& path : {m_path, scratch() / "copy.midashi"}) {
            QCOMPARE(causeOf([&] { textIn(path); }), because(Cause::DamagedScan));
            ProjectStore(path, ToEdit).update({scanOf(scratch() / "a.png", {"親", "駅"}).get(), 1}, {});
            COMPARE_TEXT(textIn(path), "新駅");
        }
    }

    void aDamagedSummaryOrIndexIsMadeAgain()
    {
        flipBitOf(m_path, "SELECT outline FROM scans WHERE id = 1");
        flipBitOf(m_path, "SELECT bytes FROM parts WHERE id = 1 AND part = 2");
        for (const SharedScan& scan : ProjectStore(m_path, ToRead).project().scans)
            QVERIFY(scan->size == cv::Size(400, 100) && locationsOf(*scan).at(1).box == cv::Rect(60, 10, 40, 40));
    }

    void removedPagesAreRemembered()
    {
        const fs::path book = scratch() / "book.pdf";
        const std::array pages = {scanOf(book, {"一"}, 0), scanOf(book, {"秘"}, 1), scanOf(book, {"三"}, 2)};
        {
            ProjectStore store(m_path, ToEdit);
            for (const SharedScan& page : pages)
                store.apply(std::array{ProjectStore::Change{nullptr, page}});
            store.apply(std::array{ProjectStore::Change{pages[1], nullptr}});
            store.withdraw(std::array{pages[2]});
        }
        QVERIFY(readFile(m_path).find("秘") == std::string::npos);
        ProjectStore store(m_path, ToEdit);
        QVERIFY((store.project().removedPages == RemovedPages{{book, 1}}));
        const SharedScan relinked = scanOf(scratch() / "moved.pdf", {"一"}, 0);
        store.apply(std::array{ProjectStore::Change{pages[0], relinked}});
        QVERIFY((loadProject(m_path).project.removedPages == RemovedPages{{relinked->file, 1}}));
        store.apply(std::array{ProjectStore::Change{nullptr, scanOf(relinked->file, {"秘"}, 1)}});
        QVERIFY(store.project().removedPages.empty());
    }

    void whatAnOldProjectsPdfLacksWasRemoved()
    {
        const auto imported = std::make_shared<Scan>(*scanOf(scratch() / "imported.pdf", {"二"}, 1));
        imported->regions[0].kept = true;
        saveProject({{{scanOf(scratch() / "read.pdf", {"二"}, 1), imported, scanOf(scratch() / "a.png", {"一"})}}},
                    m_path);
        QVERIFY(runSql(m_path, "DROP TABLE removed_pages; PRAGMA user_version = 2"));
        for (const ProjectStore::Opening opening : {ToRead, ToEdit, ToRead})
            QVERIFY(ProjectStore(m_path, opening).project().removedPages ==
                    (RemovedPages{{scratch() / "read.pdf", AllMissingPages}}));
    }

private:
    const Scratch& scratch() const { return m_scratch.value(); }

    std::optional<Scratch> m_scratch;
    fs::path m_path;
};

QTEST_GUILESS_MAIN(StoreSafetyTest)
#include "test_store_safety.moc"
