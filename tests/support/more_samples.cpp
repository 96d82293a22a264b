// Draws the samples of the modes other than headlines and pages; see resources/recipes/build.

#include "tests/support/drawn_forms.h"
#include "tests/support/support.h"

using namespace midashi;
using namespace midashi::test;

int main(int argc, char** argv)
try {
    const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
    makeFolder(folder);
    const auto save = [&](const char* name, const cv::Mat1b& picture) {
        // Sixteen shades make the files a third of the size.
        writeFileAtomically(folder / name, encodeImage(cv::Mat1b(picture / 17) * 17, "png", 0));
    };
    save("1-numerals.png", handwritten("25003", 30));
    save("2-letters.png",
         typeset("R", {.design = Design::Textured, .screen = Screen::Diagonal, .em = 160, .period = 0.07}).image);
    save("4-title-page.png", titlePage(true));
    const DrawnForm& form = drawnForms()[2];
    const cv::Rect upperPart(0, 100, 2480, 1900);
    cv::Mat1b page = blankOf(form);
    save("5-blank-form.png", page(upperPart).clone());
    std::mt19937 random(5);
    fill(page, form, fonts::OtherMincho, random);
    save("6-filled-form.png", misplaced(page(upperPart).clone(), -1.2));
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
