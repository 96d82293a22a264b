// Times the real window: a folder of 2,000 scans, a batch over it, teaching, and a dictionary of 50,000 patterns.
// With the argument "archive", a project of 1,000 pages of 3,000 characters; with "learning", corrections on a page.

#include "app/gui/appearance.h"
#include "app/gui/model/index_model.h"
#include "app/gui/model/pattern_list_model.h"
#include "core/dictionary/storage.h"
#include "core/io/project_store.h"
#include "core/project/corrections.h"
#include "core/support/unicode.h"
#include "tests/support/driver.h"

#include <sys/resource.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QLineEdit>
#include <QListView>
#include <QScrollBar>

using namespace midashi;
using namespace midashi::test;

namespace {

struct Timing {
    qint64 totalMs = 0;
    /// The longest that the event loop went without a turn.
    qint64 longestStallMs = 0;
};

Timing measure(const std::function<void()>& start, const std::function<bool()>& isDone)
{
    Timing timing;
    QEventLoop loop;
    QElapsedTimer clock;
    QTimer heartbeat;
    QObject::connect(&heartbeat, &QTimer::timeout, &loop, [&] {
        timing.longestStallMs = std::max(timing.longestStallMs, clock.elapsed() - timing.totalMs);
        timing.totalMs = clock.elapsed();
        if (isDone())
            loop.quit();
    });
    clock.start();
    heartbeat.start(2);
    start();
    loop.exec();
    return timing;
}

void report(const char* what, const Timing& timing)
{
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("%-44s %7lld ms, longest stall %3lld ms, peak memory %ld MB\n", what, timing.totalMs,
                timing.longestStallMs, usage.ru_maxrss / 1024);
}

void largeDictionary(Driver& driver, const Scratch& scratch)
{
    const auto path = scratch.write("large.mdict", encodeDictionary(Dictionary::fromLearned(randomPatterns(1, 50000))));
    const auto& model = driver.find<gui::PatternListModel>();
    driver.press(Qt::CTRL | Qt::Key_D);
    report("opening 50,000 patterns",
           measure([&] { driver.bench.dictionaries.open(path); }, [&] { return model.rowCount() == 50000; }));
    QScrollBar* bar = driver.find<QListView>("patterns").verticalScrollBar();
    int steps = 0;
    report("scrolling 300 pages of them",
           measure([] {},
                   [&] {
                       bar->setValue((bar->value() + bar->pageStep()) % (bar->maximum() + 1));
                       return ++steps == 300;
                   }));
}

/// A hundred lines of thirty kanji, of which one in twenty is doubtful and has eight alternatives, and the others one.
Scan pageOfText(const std::filesystem::path& file, std::mt19937& random)
{
    const auto kanji = [&] { return toUtf8(static_cast<char32_t>(0x4E00 + random() % 60 * (random() % 50))); };
    const auto share = [&] { return static_cast<float>(random() % 1000) / 1000; };
    Scan scan{.file = file, .size = {2600, 3600}, .regions = {{.settings = {.mode = Mode::Text}, .readAt = 1}}};
    for (int row = 0; row < 100; ++row) {
        Line line{.role = TextRole::Body, .block = 1 + row / 10, .article = 1};
        for (int column = 0; column < 30; ++column) {
            const bool doubtful = random() % 20 == 0;
            line.characters.push_back({kanji(),
                                       {50 + row / 50 * 1250 + 40 * column, 50 + row % 50 * 70, 40, 40},
                                       doubtful ? share() : 1 - share() / 100});
            for (int other = 0; other < (doubtful ? 8 : 1); ++other)
                line.characters.back().alternatives.push_back({kanji(), share() / 200, {share(), {}, share()}});
        }
        scan.regions[0].lines.push_back(std::move(line));
    }
    PageLayout& layout = scan.regions[0].layout.emplace();
    for (std::size_t first = 0; first < 100; first += 10)
        layout.add({BlockKind::Paragraph}, 1, std::span(scan.regions[0].lines).subspan(first, 10));
    return scan;
}

/// Two corrections on a page of print, of which the second spreads.
void learningOnAPage()
{
    Driver driver({fixture("newspaper.png")});
    gui::Workbench& bench = driver.bench;
    const auto count = [&](const char* text) { return driver.text().count(text); };
    std::map<std::string, int> kanji;
    for (const Line& line : bench.document.currentScan()->lines())
        for (const Character& character : line.characters)
            kanji[character.text] += scriptOf(firstCodePoint(character.text)) == Script::Kanji ? 1 : 0;
    const auto commonest = *std::ranges::max_element(kanji, {}, &decltype(kanji)::value_type::second);
    for (int round = 0; round < 2; ++round) {
        driver.settle();
        bench.document.select(findCharacter(bench.document.project(), bench.document.selection(), false,
                                            [&](const Line& line, std::size_t index) {
                                                return line.role == TextRole::Body &&
                                                       line.characters[index].text == commonest.first;
                                            })
                                  .value());
        driver.settle();
        const Timing timing = measure(
            [&] {
                bench.document.editScan({}, [](Scan& scan, const Place& at) {
                    correct(scan.regions[at.region].lines[at.line].characters[at.character], "𠀋");
                });
            },
            [&] { return !bench.learner.jobs().isBusy() && !bench.learner.isImproving(); });
        report(("a correction changes " + std::to_string(count("𠀋")) + " of " + std::to_string(commonest.second) +
                " on a page")
                   .c_str(),
               timing);
    }
}

void largeProject(const Scratch& scratch)
{
    std::mt19937 random(1);
    const auto picture = scratch.write("page.png", encodeImage(cv::Mat1b(3600, 2600, 255)));
    {
        ProjectStore store(scratch / "p.midashi", ProjectStore::Opening::OrCreate);
        for (int page = 0; page < 1000; ++page) {
            const Scan scan = pageOfText(scratch / (std::to_string(page) + ".png"), random);
            std::filesystem::create_hard_link(picture, scan.file);
            store.update({&scan, 1}, {});
        }
    }
    std::printf("the file has %ju MB\n", file_size(scratch / "p.midashi") >> 20);
    Driver driver;
    gui::Workbench& bench = driver.bench;
    const auto idle = [&] { return !bench.isBusy(); };
    report("opening 1,000 pages", measure([&] { bench.session.openProject(scratch / "p.midashi"); },
                                          [&] { return bench.document.scanCount() == 1000; }));
    // The tab is hidden until an article is known.
    report("their summaries", measure([] {}, [&] { return !bench.summaries.isBusy(); }));
    report(
        "the index of their 1,000 articles",
        measure([&] { driver.showTab("Index"); }, [&] { return driver.find<gui::IndexModel>().rowCount() == 1000; }));
    driver.showTab("Scan");
    for (int round = 0; round < 3; ++round) {
        report("going to another page", measure([&] { bench.document.select({500 + round, 0, 40, 7}); }, idle));
        report("a correction, until it is on the disk",
               measure([&] { QTest::keyClick(&driver.find<widgets::TextView>(), Qt::Key_X); },
                       [&] { return !bench.session.writer().isBusy(); }));
        driver.settle();
    }
    auto& find = driver.find<QLineEdit>("find");
    for (const char* text : {"見出し", "丁丂丄丆丈", "一"}) {
        find.setText(text);
        report((std::string("searching for ") + text).c_str(),
               measure([&] { QTest::keyClick(&find, Qt::Key_Return); }, [&] { return !bench.hitSearches.isBusy(); }));
        driver.settle();
    }
    report("review by character", measure([&] { driver.find<QAction>("by-character").trigger(); }, idle));
}

} // namespace

int main(int argc, char** argv)
try {
    const QApplication application(argc, argv);
    cv::setNumThreads(0);
    const FreshUser user;
    // With the program's own style and fonts.
    gui::Appearance::setUp();
    const Scratch scratch;
    if (QApplication::arguments().contains("archive")) {
        largeProject(scratch);
        return 0;
    }
    if (QApplication::arguments().contains("learning")) {
        cv::setNumThreads(-1);
        learningOnAPage();
        return 0;
    }
    const std::array images = {
        encodeImage(typeset("吉田町の新駅が開業した", {.design = Design::WhiteOnScreen, .noiseSeed = 1}).image),
        encodeImage(
            typeset("春の観光客が増加\n各地で記録を更新", {.direction = Direction::Vertical, .noiseSeed = 2}).image)};
    for (std::size_t i = 0; i < 2000; ++i)
        scratch.write("scans/" + std::to_string(i) + ".png", images[i % 2]);

    Driver driver;
    gui::Workbench& bench = driver.bench;
    const auto shows = [&](const char* text) { return [&driver, text] { return driver.text().startsWith(text); }; };
    report("2,000 scans listed, the first shown and read",
           measure([&] { bench.importer.addScans({scratch / "scans"}); }, shows("吉田")));
    report("reading all of them", measure([&] { bench.reading.readAll(); }, [&] { return !bench.isBusy(); }));
    bench.teacher.startCrop({24, 24, 72, 72});
    report("taught crop to updated text", measure([&] { bench.teacher.teachCrop("𠮷", Usage::Both); }, shows("𠮷田")));
    bench.reading.cancel();
    bench.session.newProject();
    largeDictionary(driver, scratch);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
