// Times the real window: a folder of 2,000 scans, a batch over it, teaching, and a dictionary of 50,000 patterns.

#include "app/gui/model/pattern_list_model.h"
#include "core/dictionary/storage.h"
#include "tests/support/driver.h"

#include <sys/resource.h>

#include <QApplication>
#include <QElapsedTimer>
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
           measure([&] { driver.bench.shelf.open(path); }, [&] { return model.rowCount() == 50000; }));
    QScrollBar* bar = driver.find<QListView>("patterns").verticalScrollBar();
    int steps = 0;
    report("scrolling 300 pages of them",
           measure([] {},
                   [&] {
                       bar->setValue((bar->value() + bar->pageStep()) % (bar->maximum() + 1));
                       return ++steps == 300;
                   }));
}

} // namespace

int main(int argc, char** argv)
try {
    const QApplication application(argc, argv);
    cv::setNumThreads(0);
    const FreshUser user;
    const Scratch scratch;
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
           measure([&] { bench.keeper.addScans({scratch / "scans"}); }, shows("吉田")));
    report("reading all of them", measure([&] { bench.reading.readAll(); }, [&] { return !bench.isBusy(); }));
    bench.teacher.startCrop({24, 24, 72, 72});
    report("taught crop to updated text", measure([&] { bench.teacher.teachCrop("𠮷", Usage::Both); }, shows("𠮷田")));
    bench.reading.cancel();
    bench.keeper.newProject();
    largeDictionary(driver, scratch);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
