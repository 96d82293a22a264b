// The experiment of Fujisawa, Nakano & Kurino, section IV-A, on four drawn forms.
// Usage: bench_forms [COPIES [HANDWRITING-STYLE-FONT]]. With a font, only entries in it are measured.

#include "core/forms/read/form_reader.h"
#include "core/io/export/page_text.h"
#include "core/io/vocabulary_file.h"
#include "tests/support/drawn_forms.h"
#include "tests/support/support.h"

#include <opencv2/core/utility.hpp>

#include <chrono>

using namespace midashi;
using namespace midashi::test;

namespace {

struct Tally {
    int copies = 0;
    int copiesRight = 0;
    int fields = 0;
    int right = 0;
    int wrongUnmarked = 0;
    int marked = 0;
    int worded = 0;
    int wordedRight = 0;
    double seconds = 0;
    double slowest = 0;

    template <class Work>
    auto timed(const Work& work)
    {
        const auto start = std::chrono::steady_clock::now();
        auto result = work();
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        ++copies;
        seconds += taken.count();
        slowest = std::max(slowest, taken.count());
        return result;
    }

    void report(const char* title, const char* verdict) const
    {
        std::printf("%s: %d of %d copies %s; %.2f s each, at most %.2f\n", title, copiesRight, copies, verdict,
                    seconds / copies, slowest);
        if (fields > 0)
            std::printf("  %.2f %% of %d filled or misread fields right (names and addresses %.2f %% of %d); %d marked "
                        "for review; %d wrong and not marked\n",
                        100.0 * right / fields, fields, 100.0 * wordedRight / worded, worded, marked, wrongUnmarked);
    }
};

void registerCopies(const DrawnForm& form, int copies, const Knowledge& knowledge, Tally& tally)
{
    const cv::Mat1b blank = blankOf(form);
    for (int seed = 0; seed < copies; ++seed) {
        std::mt19937 random(seed);
        const Copy copy = copyOf(blank, form, random);
        const std::string faults =
            faultsOf(tally.timed([&] { return registerForm(copy.image, knowledge); }), form, copy.transform);
        tally.copiesRight += faults.empty() ? 1 : 0;
        if (!faults.empty())
            std::fprintf(stderr, "%s %d: %s\n", form.name.c_str(), seed, faults.c_str());
    }
}

void readCopies(const DrawnForm& form, int copies, const std::filesystem::path& font, const Knowledge& knowledge,
                Tally& tally, Neatness neatness = Neatness::Neat)
{
    const cv::Mat1b blank = blankOf(form);
    const std::array faces = {fonts::OtherGothic, fonts::OtherMincho, fonts::Mincho};
    for (int seed = 0; seed < copies; ++seed) {
        std::mt19937 random(1000 + seed);
        cv::Mat1b page = blank.clone();
        const std::vector<std::string> entries =
            fill(page, form, font.empty() ? faces[seed % faces.size()] : font, random, neatness);
        const cv::Mat1b scan = copyOf(page, form, random).image;
        const Reading reading = tally.timed([&] { return readForm(scan, knowledge); });
        const Filing filing = reading.filing.value_or(Filing());
        const bool identified = filing.documentClass == form.name && filing.fields.size() == entries.size();
        tally.copiesRight += identified ? 1 : 0;
        const PageText text{{}, 0, {}, blocksOf(reading.lines, false)};
        for (std::size_t i = 0; i < entries.size(); ++i) {
            const std::string field = identified ? filing.fields[i] : "";
            const std::string read = text.textOfField(field);
            if (read.empty() && entries[i].empty())
                continue;
            const int right = read == entries[i] ? 1 : 0;
            const auto marked = static_cast<int>(std::ranges::count(text.fieldsToReview(), field));
            const int worded =
                field.find("氏名") != std::string::npos || field.find("住所") != std::string::npos ? 1 : 0;
            ++tally.fields;
            tally.right += right;
            tally.marked += marked;
            tally.wrongUnmarked += (1 - right) * (1 - marked);
            tally.worded += worded;
            tally.wordedRight += worded * right;
            if (right == 0)
                std::fprintf(stderr, "%s %d %s: %s read as %s\n", form.name.c_str(), seed, field.c_str(),
                             entries[i].c_str(), read.c_str());
        }
    }
}

/// The same kinds of field, without word lists.
std::shared_ptr<const Vocabulary> vocabularyWithoutWords()
{
    const Scratch scratch;
    return loadVocabulary({scratch.write("plain.tsv", "text\tkind\n氏名\tname\n住所\taddress\n")});
}

} // namespace

int main(int argc, char** argv)
try {
    cv::setNumThreads(0);
    const int copies = argc > 1 ? std::stoi(argv[1]) : 100;
    const std::filesystem::path font = argc > 2 ? argv[2] : "";
    Knowledge knowledge = loadKnowledge({.mode = Mode::Form});
    for (const DrawnForm& drawn : drawnForms()) {
        Form form = registerForm(blankOf(drawn), knowledge).form;
        form.name = drawn.name;
        knowledge.forms.push_back(std::make_shared<Form>(std::move(form)));
    }
    Knowledge wordless = knowledge;
    wordless.vocabulary = vocabularyWithoutWords();
    Tally first;
    Tally second;
    Tally careless;
    for (const DrawnForm& form : drawnForms()) {
        if (font.empty())
            registerCopies(form, copies, knowledge, first);
        else
            readCopies(form, copies, font, wordless, first);
        readCopies(form, copies, font, knowledge, second);
        readCopies(form, copies, font, knowledge, careless, Neatness::Careless);
    }
    first.report(font.empty() ? "Registration" : "Without word matching",
                 font.empty() ? "with every frame, link and kind right" : "identified");
    second.report(font.empty() ? "Printed entries" : "With word matching", "identified");
    careless.report("Entries across a rule", "identified");
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
