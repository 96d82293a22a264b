// The subcommands that make patterns: add, build and learn.

#include "app/cli/dict.h"
#include "core/dictionary/font_patterns.h"
#include "core/dictionary/learning.h"
#include "core/io/scan_file.h"
#include "core/io/text_file.h"
#include "core/io/truth.h"
#include "core/project/names.h"
#include "core/support/unicode.h"

namespace midashi::cli {
namespace {

namespace fs = std::filesystem;

struct Add {
    fs::path dictionary;
    fs::path image;
    int page = 1;
    std::vector<int> box;
    std::string label;
    std::string style;
    Usage usage = Usage::Both;

    void run() const
    {
        Pattern pattern =
            croppedPattern(loadImage(image, page - 1), {box[0], box[1], box[2], box[3]}, toUtf8(toUtf32(label)), image);
        pattern.style = style;
        pattern.usage = usage;
        applyAndReport(dictionary, {{}, {pattern}});
    }
};

struct Build {
    fs::path dictionary;
    FontOptions font;
    fs::path list;
    std::string text;

    void run() const
    {
        if (list.empty() && text.empty())
            throw CLI::RequiredError("--chars or --text");
        std::string characters = text;
        if (!list.empty())
            for (const std::string& line : readLines(list))
                characters += trimmed(line);
        const auto [patterns, missing] = renderPatterns(font, toUtf32(characters));
        if (!missing.empty())
            std::cerr << "midashi-cli: " << font.file.string() << " lacks " << missing.size()
                      << " of the characters: " << toUtf8(missing.substr(0, 40)) << '\n';
        if (patterns.empty())
            throw CLI::RuntimeError(SomeFileFailed);
        applyAndReport(dictionary, {{}, patterns});
    }
};

struct Learn {
    fs::path dictionary;
    fs::path table;

    void run() const
    {
        const auto [samples, words, shortfalls] = readLessons(table, loadKnowledge({.builtInDictionary = false}));
        for (const auto& [file, placed, total] : shortfalls)
            std::cerr << "midashi-cli: " << file.string() << ": skipped " << total - placed << " of " << total
                      << " characters, which do not fit the picture\n";
        if (samples.empty())
            throw std::runtime_error(table.string() + ": nothing could be learned");
        const Learned learned = learnByErrorCorrection(samples);
        std::cout << samples.size() << " samples, " << learned.cycles << " cycles, " << learned.errors
                  << " still misread\n";
        applyAndReport(dictionary, {.added = learned.patterns, .addedWords = words});
    }
};

} // namespace

void addDictMaking(CLI::App& dict)
{
    {
        const auto [command, add] = addDictCommand<Add>(dict, "add", "Teach one character cropped from a scan");
        command->add_option("image", add->image, "The scan")->required()->type_name("IMAGE");
        command->add_option("--box", add->box, "The character's box in pixels")
            ->required()
            ->delimiter(',')
            ->expected(4)
            ->allow_extra_args(false)
            ->type_name("X,Y,W,H");
        command->add_option("--label", add->label, "Its text")->required()->check(notEmpty);
        command->add_option("--page", add->page, "The page of a TIFF or PDF (default: 1)")->check(CLI::PositiveNumber);
        command->add_option("--style", add->style, "Its font style");
        addChoice(*command, "--direction", add->usage, namesOf(Usage{}), "The lines to use it in (default: both)");
    }
    {
        const auto [command, build] = addDictCommand<Build>(dict, "build", "Add patterns rendered from a font");
        command->add_option("--font", build->font.file, "A TrueType or OpenType file")->required()->type_name("FILE");
        command->add_option("--chars", build->list, "A text file with the characters")->type_name("FILE");
        command->add_option("--text", build->text, "The characters themselves");
        command->add_option("--face", build->font.faceIndex, "Which face of a collection (default: 0)")
            ->check(CLI::NonNegativeNumber);
        command->add_option("--weight", build->font.weight, "Thicken strokes by this share of the em")
            ->check(CLI::Range(0.0, 0.1));
        command->add_option("--style", build->font.style, "The font style that results report");
    }
    {
        const auto [command, learn] =
            addDictCommand<Learn>(dict, "learn", "Learn from transcribed lines or labelled characters");
        command->add_option("truth", learn->table, "A table with the columns file and text")
            ->required()
            ->type_name("TRUTH.tsv");
    }
}

} // namespace midashi::cli
