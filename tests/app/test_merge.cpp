#include "core/io/project_file.h"
#include "core/project/corrections.h"
#include "core/project/merging.h"
#include "core/project/structure_edits.h"
#include "tests/support/composed_pages.h"
#include "tests/support/process.h"

using namespace midashi;
using namespace midashi::test;

namespace {

Scan retyped(Scan scan, int line, std::string_view text)
{
    retype(scan.regions[0], line, text);
    return scan;
}

std::string linesOf(const Scan& scan, std::size_t count)
{
    std::vector<Line> lines = scan.lines();
    lines.resize(count);
    return textOf(lines);
}

} // namespace

class MergeTest : public QObject {
    Q_OBJECT

private slots:
    void bothSidesCorrectionsAreKept()
    {
        const Scan read = frontPage("a.png");
        const Scan mine = retyped(retyped(read, 0, "県廳の新館"), 2, "成した");
        const Scan theirs = retyped(retyped(read, 0, "縣庁の新館"), 1, "新館が今完");
        COMPARE_TEXT(linesOf(joined(mine, theirs), 3), "県庁の新館\n新館が今完\n成した");
        COMPARE_TEXT(linesOf(joined(theirs, mine), 3), "県庁の新館\n新館が今完\n成した");
        QVERIFY(joined(mine, mine).lines() == mine.lines() && joined(read, mine) == mine && joined(mine, read) == mine);
    }

    void readingsThatDifferLoseNothing()
    {
        const Scan mine = retyped(frontPage("a.png"), 0, "県廳の新館");
        Scan theirs = frontPage("a.png");
        for (Line& line : theirs.regions[0].lines)
            for (Character& character : line.characters)
                character.box += cv::Point(1, 0);
        theirs = retyped(theirs, 1, "本館が完");
        const Scan both = joined(mine, theirs);
        COMPARE_TEXT(textOf(both.lines()), textOf(retyped(mine, 1, "本館が完").lines()));
    }

    void anArrangementMeetsTheOthersCorrections()
    {
        Scan mine = frontPage("a.png");
        startArticle(mine.regions[0], 3);
        const Scan theirs = retyped(frontPage("a.png"), 0, "県庁の本館");
        for (const Scan& both : {joined(mine, theirs), joined(theirs, mine)}) {
            COMPARE_TEXT(linesOf(both, 1), "県庁の本館");
            QCOMPARE(both.lines()[3].article, 2);
        }
    }

    void projectsOfTwoMachinesAreJoined()
    {
        const Scratch scratch;
        const auto save = [&](const char* name, const std::vector<Scan>& scans) {
            Project project;
            for (Scan scan : scans) {
                scan.fingerprint = Fingerprint{scan.file.filename() == "a.png" ? 1U : 2U, 7};
                project.scans.push_back(std::make_shared<Scan>(scan));
            }
            saveProject({project}, scratch / name);
        };
        save("mine.midashi", {retyped(retyped(frontPage(scratch / "here/a.png"), 0, "県廳の新館"), 0, "県廳の旧館")});
        save("theirs.midashi", {retyped(retyped(frontPage(scratch / "there/a.png"), 0, "縣庁の新館"), 0, "縣庁の本館"),
                                frontPage(scratch / "there/b.png")});
        const Run run = runProgram(cliPath(), {"merge", "mine.midashi", "theirs.midashi"}, scratch.path());
        QVERIFY2(run.code == 0 && run.err.contains("here/a.png: characters that the projects correct differently"),
                 qPrintable(run.err));
        const Project project = loadProject(scratch / "mine.midashi").project;
        QCOMPARE(project.scans.size(), 2U);
        COMPARE_TEXT(linesOf(*project.scans[0], 1), "県庁の旧館");
        const Character disputed = project.scans[0]->lines()[0].characters[3];
        QVERIFY(disputed.isDoubtful() && disputed.alternatives.at(0).text == "本");

        QCOMPARE(runProgram(cliPath(), {"merge", "mine.midashi", "mine.midashi"}, scratch.path()).code, 2);
        const Run missing = runProgram(cliPath(), {"merge", "new.midashi", "gone.midashi"}, scratch.path());
        QVERIFY(missing.code == 1 && missing.err.contains("gone.midashi") && !isThere(scratch / "new.midashi"));
    }
};

QTEST_GUILESS_MAIN(MergeTest)
#include "test_merge.moc"
