// Takes the pictures of the user guide; see scripts/screenshots.

#include "app/gui/appearance.h"
#include "tests/support/driver.h"
#include "tests/support/tables.h"
#include "widgets/forms/form_view.h"
#include "widgets/ridges/ridge_view.h"

#include <opencv2/imgproc.hpp>

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QSlider>

using namespace midashi;
using namespace midashi::test;

namespace {

cv::Mat1b wornHeadline()
{
    Headline headline =
        typeset("春の観光客が増加\n各地で記録を更新",
                {.font = fonts::Mincho, .design = Design::BlackOnScreen, .screen = Screen::Diagonal, .noiseSeed = 1});
    const cv::Rect cell = headline.cells[11];
    cv::circle(headline.image, cell.tl() + cv::Point(50, 30), 24, 0, cv::FILLED);
    return headline.image;
}

void showPages(Driver& driver, const std::function<void(const char*)>& take)
{
    const auto open = [&](const char* name) {
        driver.bench.importer.addScans({resourceFolder() / "more-samples" / name});
        driver.settle();
    };
    open("2-letters.png");
    driver.choose("mode", "Letters");
    driver.showTab("Ridges");
    driver.find<QSlider>("scale").setValue(40);
    QTest::mouseMove(&driver.find<widgets::RidgeView>(),
                     driver.find<widgets::RidgeView>().imageToView().map(QPoint(38, 100)));
    take("ridges.png");

    open("3-page.png");
    driver.showTab("Scan");
    driver.click(driver.centreOf(0, 3));
    take("page.png");
    driver.press(Qt::CTRL | Qt::Key_K);
    driver.find<QLineEdit>("reviewedCharacter").setFocus();
    driver.compose("の", "の");
    take("characters.png");
    driver.showTab("Index");
    take("index.png");
    driver.showTab("Scan");

    const Scratch scratch;
    driver.bench.importer.addScans({scratch.write("table.png", encodeImage(printedTable({}).image))});
    driver.settle();
    driver.choose("mode", "Table");
    driver.click(driver.centreOf(5, 0));
    take("table.png");

    open("5-blank-form.png");
    driver.trigger("register-form");
    open("6-filled-form.png");
    driver.clickButton("Read as Form");
    driver.showTab("Form");
    driver.find<widgets::FormView>().select(9);
    take("form.png");
    driver.showTab("Entries");
    take("entries.png");
}

} // namespace

int main(int argc, char** argv)
try {
    const QApplication application(argc, argv);
    const FreshUser user;
    gui::Appearance::setUp();
    const Scratch scratch;
    const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
    makeFolder(folder);
    Driver driver;
    const auto take = [&](const char* name) {
        // Thumbnails and the status bar follow a moment after the work.
        QTest::qWait(500);
        writeFileAtomically(folder / name, encodeImage(toMat(driver.window.grab().toImage())));
    };

    driver.press(Qt::Key_F5);
    driver.click(driver.centreOf(0, 4));
    driver.hover(driver.centreOf(0, 4));
    take("window.png");

    driver.press(Qt::CTRL | Qt::Key_PageDown);
    driver.press(Qt::CTRL | Qt::Key_4);
    driver.drag({38, 48}, {152, 162});
    take("teach.png");
    driver.press(Qt::Key_Escape);
    driver.press(Qt::CTRL | Qt::Key_1);

    driver.bench.importer.addScans(
        {resourceFolder() / "samples", scratch.write("4-worn.png", encodeImage(wornHeadline()))});
    driver.settle();
    driver.press(Qt::Key_F5);
    driver.bench.document.select({3, 0, 0, 0});
    driver.press(Qt::CTRL | Qt::Key_Return);
    driver.press(Qt::Key_Tab);
    take("review.png");

    driver.bench.importer.addScans({resourceFolder() / "more-samples" / "1-numerals.png"});
    driver.settle();
    driver.choose("mode", "Numerals");
    driver.showTab("Numerals");
    take("numerals.png");

    showPages(driver, take);

    driver.press(Qt::CTRL | Qt::Key_D);
    QTest::keyClick(&driver.find<QComboBox>("shownDictionary"), Qt::Key_Home);
    driver.find<QLineEdit>("patternSearch").setText("報道新聞見出記事社説号外政治経済文化地域天気写真特集連載");
    take("dictionary.png");
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
