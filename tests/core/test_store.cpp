#include "core/io/project_file.h"
#include "core/io/project_store.h"
#include "core/io/text_search.h"
#include "core/project/corrections.h"
#include "core/project/merging.h"
#include "core/project/regions.h"
#include "core/project/text_rows.h"
#include "core/support/unicode.h"
#include "tests/support/support.h"

#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

using namespace midashi;
using namespace midashi::test;
using enum ProjectStore::Opening;

namespace {

Scan scanOf(const std::filesystem::path& file, const std::vector<std::u32string>& texts)
{
    Scan scan{.file = file, .size = {3000, 1000}, .regions = {{.readAt = 1}}};
    for (const std::u32string& text : texts) {
        std::vector<std::string> labels;
        std::ranges::transform(text, std::back_inserter(labels), [](char32_t point) { return toUtf8(point); });
        scan.regions[0].lines.push_back(
            lineOf(labels, Direction::Horizontal, {10, 10 + 60 * static_cast<int>(scan.regions[0].lines.size())}));
    }
    return scan;
}

Character& letterOf(Scan& scan, int line, int index)
{
    return scan.regions[0].lines.at(line).characters.at(index);
}

Scan corrected(Scan scan, int line, int index, const std::string& text)
{
    correct(letterOf(scan, line, index), text);
    return scan;
}

Project projectOf(const std::vector<Scan>& scans)
{
    Project project;
    for (const Scan& scan : scans)
        project.scans.push_back(std::make_shared<Scan>(scan));
    return project;
}

/// Corrects one character after another, each from what it last wrote itself, and reports each that is saved.
[[noreturn]] void correctInTurn(const std::filesystem::path& path, int line, int count, int report = -1)
{
    ProjectStore store(path, ToEdit);
    SharedScan before = whole(store.project().scans.at(0));
    for (int index = 0; index < count; ++index) {
        const auto after = std::make_shared<Scan>(corrected(*before, line, index, "正"));
        store.apply(std::array{ProjectStore::Change{std::exchange(before, after), after}});
        if (report >= 0 && write(report, "x", 1) != 1)
            _exit(1);
    }
    _exit(0);
}

std::string hitsFor(const std::string& text, const Project& project)
{
    std::string found;
    for (const Occurrence& hit : findText(text, project, *builtIn().language))
        found.append(hit.text).append(hit.exact ? " " : "? ");
    return found;
}

} // namespace

class StoreTest : public QObject {
    Q_OBJECT

private slots:
    void whatWasSavedOutlivesAKill()
    {
        constexpr int Length = 55;
        std::mt19937 random(3);
        for (int round = 0; round < 12; ++round) {
            const Scratch scratch;
            saveProject({projectOf({scanOf("a.png", {std::u32string(Length, U'誤')})})}, scratch / "p.midashi");
            std::array<int, 2> ends{};
            QCOMPARE(pipe(ends.data()), 0);
            const pid_t child = fork();
            if (child == 0)
                correctInTurn(scratch / "p.midashi", 0, Length, ends[1]);
            close(ends[1]);
            int saved = 0;
            const auto wanted = static_cast<int>(random() % Length);
            for (char mark = 0; read(ends[0], &mark, 1) == 1;)
                if (saved++ == wanted)
                    kill(child, SIGKILL);
            waitpid(child, nullptr, 0);
            close(ends[0]);
            const auto kept = std::ranges::count(
                toUtf32(textOf(loadProject(scratch / "p.midashi").project.scans.at(0)->lines())), U'正');
            QVERIFY(saved > wanted && (kept == saved || kept == saved + 1));
        }
    }

    void twoProgramsCorrectOneScan()
    {
        constexpr int Length = 40;
        const Scratch scratch;
        saveProject({projectOf({scanOf("a.png", {std::u32string(Length, U'誤'), std::u32string(Length, U'誤')})})},
                    scratch / "p.midashi");
        for (const int line : {0, 1})
            if (fork() == 0)
                correctInTurn(scratch / "p.midashi", line, Length);
        for (int status = 0; wait(&status) > 0;)
            QCOMPARE(status, 0);
        const std::string line = toUtf8(std::u32string(Length, U'正'));
        COMPARE_TEXT(textOf(loadProject(scratch / "p.midashi").project.scans.at(0)->lines()), line + '\n' + line);
    }

    void newsTellWhatOthersDid()
    {
        const Scratch scratch;
        const Project scans = projectOf({scanOf(scratch / "a.png", {U"甲"}), scanOf(scratch / "b.png", {U"乙"}),
                                         scanOf(scratch / "c.png", {U"丙"})});
        saveProject({{{scans.scans[0], scans.scans[1]}}}, scratch / "p.midashi");
        ProjectStore ours(scratch / "p.midashi", ToEdit);
        const SharedScan shelved = ours.project().scans.at(0);
        QVERIFY(shelved->lines().empty() && shelved->status() == Status::Read && openingOf(*shelved) == "甲");
        ProjectStore(scratch / "p.midashi", ToEdit)
            .apply(std::vector<ProjectStore::Change>{
                {scans.scans[0], std::make_shared<Scan>(corrected(*scans.scans[0], 0, 0, "申"))},
                {scans.scans[1], nullptr},
                {nullptr, scans.scans[2]}});
        const ProjectStore::News news = ours.news();
        QVERIFY(news.scans.size() == 2 && news.removed.size() == 1 && news.removed[0]->file == scratch / "b.png");
        COMPARE_TEXT(textOf(whole(shelved)->lines()), "申");
        QVERIFY(ours.news().scans.empty());
    }

    void changesMergeAndDisputesBecomeDoubtful()
    {
        const Scan base = scanOf("a.png", {U"新駅開業", U"街活気"});
        Scan theirs = corrected(corrected(base, 0, 0, "親"), 0, 1, "訳");
        removeCharacter(theirs.regions[0], 1, 2);
        theirs.regions[0].settings.level = 99;
        Scan both = merged(base, corrected(corrected(base, 0, 1, "沢"), 1, 0, "町"), theirs);
        COMPARE_TEXT(textOf(both.lines()), "親沢開業\n町活");
        QVERIFY(letterOf(both, 0, 1).isDoubtful() && letterOf(both, 0, 1).alternatives.at(0).text == "訳");
        QVERIFY(both.regions[0].settings.level == 99 && both.regions[0].readAt == 0);

        // A new reading keeps the other's correction and erasure, and a turn takes them along.
        Scan reread = scanOf("a.png", {U"薪駅開業日", U"術活汽"});
        COMPARE_TEXT(textOf(merged(base, reread, theirs).lines()), "親訳開業日\n術活");
        Scan lying = base;
        turn(lying, Rotation::Half);
        both = merged(base, lying, corrected(base, 0, 0, "親"));
        QVERIFY(letterOf(both, 0, 0).text == "親" && letterOf(both, 0, 0).box == cv::Rect(2950, 950, 40, 40));
    }

    void version1IsConvertedWholeAndKept()
    {
        const Scratch scratch;
        for (const char* name : {"version1.midashi", "version1-pages.midashi"}) {
            const auto path = scratch.write(name, readFile(fixture(name)));
            const Project old = loadProject(path).project;
            ProjectStore store(path, ToEdit);
            QCOMPARE(readFile(store.keptOldFile()), readFile(fixture(name)));
            const Project now = store.project();
            QVERIFY(now.engine == old.engine && old.scans[0]->decoding == Decoding::FirstRelease);
            QVERIFY(std::ranges::equal(old.scans, now.scans,
                                       [](const auto& first, const auto& second) { return *first == *whole(second); }));
        }
    }

    void badDatabasesAreRefused()
    {
        const std::string good = readFile(fixture("version2.midashi"));
        const auto causeWith = [&](std::size_t place, char byte) {
            return causeOf([&] { decodeProject(std::string(good).replace(place, 1, 1, byte), "p.midashi"); });
        };
        QCOMPARE(causeWith(63, 4), because(Cause::Newer));
        QCOMPARE(causeWith(68, 'X'), because(Cause::Foreign));
        QCOMPARE(causeWith(good.rfind("\x78\x01") + 12, 0), because(Cause::Damaged));
        QCOMPARE(causeOf([&] { decodeProject(good.substr(0, good.size() / 2), "p.midashi"); }),
                 because(Cause::Damaged));
    }

    void searchSeesThroughFormsLineEndsAndMisreadings()
    {
        Scan scan = scanOf("a.png", {U"大學のキヤン", U"ふり", U"パスでＮew", U"事故と末来都市を開発㈱"});
        scan.regions[0].lines[1].role = TextRole::Ruby;
        letterOf(scan, 3, 3).confidence = letterOf(scan, 3, 8).confidence = 0.4F;
        letterOf(scan, 3, 3).alternatives = {{"未", 0.3F}};
        const Scratch scratch;
        saveProject({projectOf({scan})}, scratch / "p.midashi");
        const Project project = ProjectStore(scratch / "p.midashi", ToRead).project();
        for (const auto& [text, hits] : std::vector<std::pair<std::string, std::string>>{{"大学", "大學 "},
                                                                                         {"ｷｬﾝﾊﾟｽ", "キヤンパス "},
                                                                                         {"n EW", "Ｎew "},
                                                                                         {"未来", "末来? "},
                                                                                         {"都市を再発", "都市を開発? "},
                                                                                         {"(株)", "㈱ "},
                                                                                         {"再発", ""},
                                                                                         {"事件と末来", ""}})
            COMPARE_TEXT(hitsFor(text, project), hits);
    }

    void occurrencesAreOverwrittenAcrossLines()
    {
        Scan scan = scanOf("a.png", {U"山の山田", U"太郎の山"});
        letterOf(scan, 1, 3).confidence = 0.4F;
        const Project project = projectOf({scan});
        const std::vector<Occurrence> mountains = occurrencesOf(U'山', project, 2);
        QVERIFY(mountains.size() == 2 && (mountains[0].first == Place{0, 0, 1, 3}));
        QVERIFY(countLabels(project).front().label == "山" && countLabels(project).front().all == 3);
        QVERIFY(overwrite(scan, findText("山田太郎", project, *builtIn().language).at(0), "川田次郎氏"));
        QVERIFY(overwrite(scan, mountains[0], "丘") && !overwrite(scan, mountains[0], "岡"));
        COMPARE_TEXT(textOf(scan.lines()), "山の川田次\n郎氏の丘");
        QVERIFY(letterOf(scan, 0, 3).confirmed && !letterOf(scan, 0, 1).confirmed);
    }
};

QTEST_GUILESS_MAIN(StoreTest)
#include "test_store.moc"
