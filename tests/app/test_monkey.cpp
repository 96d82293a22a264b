// MIDASHI_MONKEY_ACTIONS asks for a long run, which does not wait for background work; MIDASHI_MONKEY_SEED varies it.

#include "core/io/project_file.h"
#include "tests/support/monkey.h"
#include "tests/support/pages.h"

#include <QDesktopServices>
#include <QScrollBar>

using namespace midashi;
using namespace midashi::test;

namespace {

/// All that undo must bring back. What the machine has read meanwhile is no edit, and stays.
QString usersWorkIn(const Project& project)
{
    QString work;
    QDebug out(&work);
    const auto add = [&](const cv::Rect& box) { out << toQRect(box); };
    out << static_cast<int>(project.engine) << project.removedPages.size();
    for (const SharedScan& listed : project.scans) {
        const SharedScan scan = whole(listed);
        out << '\n' << pathToQString(scan->file.filename()) << degreesOf(scan->turn());
        for (const Region& region : scan->regions) {
            out << traitsOf(region.settings.mode).name
                << (region.settings == RegionSettings{.mode = region.settings.mode});
            std::ranges::for_each(region.erased, add);
            for (const Line& line : region.lines)
                for (const Character& character : line.characters)
                    if (character.isUsers())
                        add(character.box), out << toQString(character.text);
        }
    }
    return work;
}

/// Leaves p.midashi, read and with a correction: a page that is longer than the text view, and two headlines.
void makeProject(const Scratch& scratch)
{
    scratch.write("scans/1.png", encodeImage(tieredArticle({.count = 3, .lines = 9, .characters = 6}).image));
    scratch.writeHeadline("scans/2.png", "新駅が開業");
    scratch.writeHeadline("scans/3.png", "市の祭り12日");
    Driver driver({scratch / "scans"});
    driver.press(Qt::Key_F5);
    driver.click(driver.centreOf(0, 0));
    driver.type("X");
    driver.answerFileDialog(scratch / "p.midashi");
    driver.press(QKeySequence::Save);
    driver.window.close();
}

} // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

public slots:
    void ignoreLink(const QUrl& /*link*/) {}

private slots:
    void initTestCase() { QDesktopServices::setUrlHandler("file", this, "ignoreLink"); }
    void cleanupTestCase() { QDesktopServices::unsetUrlHandler("file"); }

    void aShortTextFollowsAPageThatWasScrolledDown()
    {
        std::vector<Line> lines;
        for (int row = 0; row < 120; ++row) {
            lines.push_back(lineOf({"一", "二", "三", "四"}, Direction::Horizontal, {10, 50 * row}));
            lines.back().characters[1].confidence = lines.back().characters[3].confidence = 0.5F;
        }
        const auto page = std::make_shared<Scan>(Scan{.regions = {{.lines = lines}}});
        const auto headline = std::make_shared<Scan>(Scan{.regions = {{.lines = {lines.front()}}}});
        widgets::TextView view;
        view.resize(300, 300);
        view.show();
        // Marks that are replaced in the middle of an edit free cursors that Qt still lists.
        bool replacing = false;
        bool markedMeanwhile = false;
        connect(view.document(), &QTextDocument::contentsChange, this,
                [&] { markedMeanwhile |= replacing && !view.extraSelections().isEmpty(); });
        for (const SharedScan& next : {SharedScan(), SharedScan(headline)}) {
            view.setScan(page, {0, 0, 110, 1});
            QCoreApplication::processEvents();
            QVERIFY(view.verticalScrollBar()->value() > 90 && !view.extraSelections().isEmpty());
            replacing = true;
            view.setScan(next, {1});
            replacing = false;
        }
        QVERIFY(!markedMeanwhile);
        QCOMPARE(view.extraSelections().size(), 2);
    }

    void whateverIsDoneCanBeUndone()
    {
        const int asked = qEnvironmentVariableIntValue("MIDASHI_MONKEY_ACTIONS");
        const int total = asked > 0 ? asked : 240;
        const FreshUser user;
        const Scratch scratch;
        makeProject(scratch);
        const std::filesystem::path path = scratch / "p.midashi";
        Driver driver({path});
        gui::Document& document = driver.bench.document;
        const QString original = usersWorkIn(document.project());
        Monkey monkey(driver, qEnvironmentVariableIntValue("MIDASHI_MONKEY_SEED"), asked > 0);
        int edits = 0;
        for (int done = 0; done < total;) {
            for (int left = 40 + monkey.below(80); left > 0; --left, ++done)
                monkey.act();
            driver.settle();
            QVERIFY2(usersWorkIn(loadProject(path).project) == usersWorkIn(document.project()),
                     qPrintable(monkey.history()));
            for (; document.undoStack().canUndo(); ++edits)
                document.undoStack().undo();
            driver.settle();
            QCOMPARE(usersWorkIn(document.project()), original);
            QCOMPARE(usersWorkIn(loadProject(path).project), original);

            // Then from the foot of the page to a project without a name, and back.
            driver.press(Qt::Key_Escape);
            driver.bench.document.select(
                {0, 0, static_cast<int>(whole(document.project().scans[0])->lines().size()) - 1, 0});
            driver.trigger("new");
            driver.bench.importer.addScans({scratch / "scans" / (monkey.below(2) == 0 ? "2.png" : "3.png")});
            for (int left = monkey.below(30); left > 0; --left, ++done)
                monkey.act();
            driver.window.start({path});
            driver.settle();
            QCOMPARE(usersWorkIn(document.project()), original);
        }
        QVERIFY2(edits > total / 40, "the actions hardly changed anything");
    }
};

QTEST_MAIN(MonkeyTest)
#include "test_monkey.moc"
