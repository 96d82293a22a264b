#include "core/compat/corrections.h"
#include "core/io/project_file.h"
#include "core/project/regions.h"
#include "tests/support/support.h"

#include <QRegularExpression>

using namespace midashi;
using namespace midashi::test;

namespace {

Region regionOf(const std::vector<std::string>& labels)
{
    return {{}, {lineOf(labels)}, {}, 1};
}

} // namespace

class CorrectionsTest : public QObject {
    Q_OBJECT

private slots:
    void typingOverKeepsTheBoxAndTheOldReading()
    {
        Region region = regionOf({"新", "駅", "開"});
        retype(region, 0, "新訳開");
        const Character& typed = region.lines[0].characters[1];
        QVERIFY(typed.confirmed && typed.box == cv::Rect(60, 10, 40, 40) && typed.alternatives.front().text == "駅");
        QVERIFY(!region.lines[0].characters[0].confirmed);
    }

    void anyRetypingGivesThatTextAndSurvivesReadingAgain()
    {
        const std::vector<std::string> alphabet = {"a", "b", "駅", "𠮷", "葛\U000E0100", "a b"};
        std::mt19937 random(11);
        for (int round = 0; round < 300; ++round) {
            const Direction direction = round % 2 == 0 ? Direction::Horizontal : Direction::Vertical;
            const Line machine = lineOf({"一", "二", "三", "四"}, direction, {200, 200});
            Region region{{}, {machine}, {}};
            std::vector<std::string> parts = {"一", "二", "三", "四"};
            const auto at = parts.begin() + static_cast<int>(random() % 4);
            auto next = parts.erase(at, at + static_cast<int>(random() % 2));
            for (auto count = random() % 3; count > 0; --count)
                next = parts.insert(next, alphabet[random() % alphabet.size()]);
            const std::string text = std::accumulate(parts.begin(), parts.end(), std::string());
            retype(region, 0, text);
            COMPARE_TEXT(textOf(region.lines), text);
            mergeReading(region, {machine});
            COMPARE_TEXT(textOf(region.lines), text);
        }
    }

    void readingAgainUpdatesOnlyWhatWasNotConfirmed()
    {
        Region region = regionOf({"a", "b", "c", "d"});
        correct(region.lines[0].characters[1], "B");
        removeCharacter(region, 0, 2);
        mergeReading(region, {lineOf({"1", "2", "3", "4", "5"}, Direction::Horizontal, {12, 8})});
        COMPARE_TEXT(textOf(region.lines), "1B45");
        mergeReading(region, {});
        COMPARE_TEXT(textOf(region.lines), "B");
    }

    void boxesJoinTheirLineOrStartOne()
    {
        Region region = regionOf({"a", "b"});
        QVERIFY(insertCharacter(region, {"c", {200, 12, 30, 30}}, Direction::Horizontal) == std::pair(0, 2));
        QVERIFY(insertCharacter(region, {"d", {10, 90, 30, 30}}, Direction::Horizontal) == std::pair(1, 0));
        QVERIFY(moveCharacter(region, 0, 0, {120, 10, 40, 40}) == std::pair(0, 1));
        COMPARE_TEXT(textOf(region.lines), "bac\nd");
    }

    void theFirstRegionLosesNoCorrection()
    {
        Scan scan;
        scan.regions[0].lines = {lineOf({"a", "b"}), lineOf({"c"}, Direction::Horizontal, {10, 200})};
        Scan untouched = scan;
        QCOMPARE(addRegion(untouched, {0, 0, 150, 60}), 0);
        scan.regions[0].lines[1].characters[0].confirmed = true;
        QCOMPARE(addRegion(scan, {0, 0, 150, 60}), 1);
        COMPARE_TEXT(textOf(scan.lines()), "c\nab");
        removeRegion(untouched, 0);
        QVERIFY(untouched.regions.size() == 1 && !untouched.regions[0].settings.box);
    }

    void statusAndSearchFollowTheCharacters()
    {
        Scan scan;
        QVERIFY(scan.status() == Status::Unread);
        scan.regions[0] = regionOf({"a", "b"});
        const auto sure = std::make_shared<Scan>(scan);
        scan.regions[0].lines[0].characters[1].confidence = 0.3F;
        const Project project{{std::make_shared<Scan>(scan), sure, std::make_shared<Scan>(scan)}};
        QVERIFY(sure->status() == Status::Read && scan.status() == Status::Doubtful);
        const auto doubtful = [](const Line& line, std::size_t index) { return line.characters[index].isDoubtful(); };
        QVERIFY((findCharacter(project, {0, 0, 0, 1}, false, doubtful) == Place{2, 0, 0, 1}));
        QVERIFY((findCharacter(project, {2, 0, 0, 1}, false, doubtful) == Place{0, 0, 0, 1}));
        QVERIFY((findCharacter(project, {1}, true, doubtful) == Place{0, 0, 0, 1}));
        QVERIFY(!findCharacter({{sure}}, {0}, false, doubtful));
    }

    void aProjectMovesWithItsFolder()
    {
        const Scratch scratch;
        Scan scan{scratch / "a" / "画像" / "\x8c\xa9.png", 2, Fingerprint{5, 6}, {300, 200}, {regionOf({"𠮷", "\""})}};
        scan.regions[0].settings = {cv::Rect(1, 2, 3, 4),
                                    Mode::Headline,
                                    Direction::RightToLeft,
                                    99,
                                    50,
                                    {{{{{0.1F, 2}, {3, 4}}}}, {{1, 1, 2, 2}}}};
        scan.regions[0].erased = {{5, 6, 7, 8}};
        scan.regions[0].lines[0].characters[1].evidence = {0.123456F, 0.7F, -1.5F, true};
        correct(scan.regions[0].lines[0].characters[1], "<");
        makeFolder(scratch / "a");
        saveProject({{{std::make_shared<Scan>(scan)}, Engine::Csm}, {}}, scratch / "a" / "p.midashi");
        std::filesystem::rename(scratch / "a", scratch / "b");
        const Project loaded = loadProject(scratch / "b" / "p.midashi").project;
        scan.file = scratch / "b" / "画像" / "\x8c\xa9.png";
        QVERIFY(*loaded.scans.at(0) == scan && loaded.engine == Engine::Csm);
    }

    void version1Opens()
    {
        const Project project = loadProject(fixture("version1.midashi")).project;
        QCOMPARE(project.scans.size(), 2U);
        const Scan& scan = *project.scans[0];
        QVERIFY(scan.file.filename() == "page.tif" && scan.page == 1 && scan.fingerprint->bytes == 1234);
        COMPARE_TEXT(textOf(scan.lines()), "𠮷田");
        const Region& region = scan.regions[0];
        QVERIFY(region.settings.level == 120 && region.settings.direction == Direction::Vertical &&
                region.erased.size() == 1);
        QVERIFY(region.lines[0].characters[0].confirmed && region.lines[0].characters[0].alternatives[0].text == "吉");
        QVERIFY(project.scans[1]->status() == Status::Unread);
        const RegionSettings& numerals = project.scans[1]->regions[0].settings;
        QVERIFY(numerals.mode == Mode::Numerals && numerals.guidance.cuts->at(0).first.x == 1.5F &&
                numerals.guidance.pinned.at(0).y == 6);
    }

    void version1LinesGetTheirUsualRoles()
    {
        for (const auto& scan : loadProject(fixture("version1-pages.midashi")).project.scans)
            for (const Region& region : scan->regions)
                for (const Line& line : region.lines)
                    QCOMPARE(line.role, region.settings.mode == Mode::Form ? TextRole::Other : TextRole::Headline);
    }

    void version2OpensAndIsSavedAsItWas()
    {
        const Scratch scratch;
        const auto copy = scratch.write("a.midashi", readFile(fixture("version2.midashi")));
        const StoredProject stored = loadProject(copy);
        const Scan& scan = *stored.project.scans.at(0);
        const Region& page = scan.regions.at(0);
        QVERIFY(scan.rotation == Rotation::ThreeQuarters && page.settings.mode == Mode::Auto);
        QVERIFY((page.settings.roles == std::vector<GivenRole>{{{10, 60, 40, 40}, TextRole::Caption}}));
        const Line& line = page.lines.at(0);
        QVERIFY(line.role == TextRole::Caption && line.block == 3 && line.article == 2 && line.continues);
        QVERIFY(page.kept && line.characters.at(0).drawn && scan.grid.value().orientation.mirrored);
        QVERIFY(scan.decoding != Decoding::Current);
        saveProject(stored, copy);
        QVERIFY(*loadProject(copy).project.scans.at(0) == scan);
    }

    void correctionsTurnWithTheirScan()
    {
        Scan scan{.size = {200, 100},
                  .regions = {{{}, {lineOf({"新", "駅"}), lineOf({"春"}, Direction::Horizontal, {10, 55})}}}};
        correct(scan.regions[0].lines[0].characters[0], "親");
        turn(scan, Rotation::Quarter);
        QVERIFY(scan.size == cv::Size(100, 200) && scan.rotation == Rotation::Quarter);
        COMPARE_TEXT(textOf(scan.lines()), "親駅");
        QVERIFY(scan.lines()[0].characters[0].box == cv::Rect(50, 10, 40, 40));
    }

    void badProjectsAreRefused()
    {
        const Scratch scratch;
        const QString good = toQString(readFile(fixture("version1.midashi")));
        const auto causeFor = [&](const QString& text) {
            return causeOf([&] { loadProject(scratch.write("p.midashi", text.toStdString())); });
        };
        QCOMPARE(causeFor(good.left(300)), because(Cause::Damaged));
        QCOMPARE(causeFor(QString(good).replace("\"page\":2", "\"page\":-2")), because(Cause::Damaged));
        QCOMPARE(causeFor(QString(good).replace("\"version\":1", "\"version\":99")), because(Cause::Newer));
        for (const char* key : {"\"fingerprint\":[", "\"confidence\":"})
            QCOMPARE(causeFor(QString(good).replace(QRegularExpression(QRegularExpression::escape(key) + "[0-9.]+"),
                                                    key + QString("1e99"))),
                     because(Cause::Damaged));
        QCOMPARE(causeFor("{}"), because(Cause::Foreign));
    }
};

QTEST_GUILESS_MAIN(CorrectionsTest)
#include "test_corrections.moc"
