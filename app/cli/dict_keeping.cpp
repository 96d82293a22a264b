// The subcommands that show, change and move existing patterns.

#include "app/cli/dict.h"
#include "core/dictionary/thresholds.h"
#include "core/io/pattern_folder.h"
#include "core/io/text_file.h"
#include "core/project/names.h"

#include <set>

namespace midashi::cli {
namespace {

namespace fs = std::filesystem;

/// Patterns picked by label, or by their number in `info --list`.
struct Selection {
    std::vector<std::string> labels;
    std::vector<std::size_t> numbers;

    bool empty() const { return labels.empty() && numbers.empty(); }

    void addOptions(CLI::App& command)
    {
        command.add_option("--label", labels, "The patterns with this label; may be repeated")->allow_extra_args(false);
        command.add_option("--number", numbers, "The pattern with this number in info --list; may be repeated")
            ->allow_extra_args(false);
    }

    std::vector<Pattern> of(const Dictionary& dictionary, const fs::path& path) const
    {
        if (empty())
            throw CLI::RequiredError("--label or --number");
        std::vector<Pattern> picked;
        std::size_t number = 0;
        for (const Pattern& pattern : dictionary.patterns())
            if (std::ranges::count(numbers, ++number) + std::ranges::count(labels, pattern.label) > 0)
                picked.push_back(pattern);
        if (picked.empty())
            throw std::runtime_error(path.string() + ": no such pattern");
        return picked;
    }
};

void printSummary(const Dictionary& dictionary)
{
    std::set<std::string> labels;
    std::map<std::string, std::size_t> counts;
    for (const Pattern& pattern : dictionary.patterns()) {
        labels.insert(pattern.label);
        ++counts["direction " + nameOf(pattern.usage)];
        ++counts["origin " + nameOf(pattern.origin)];
        if (!pattern.style.empty())
            ++counts["style " + pattern.style];
    }
    std::cout << "patterns: " << dictionary.patterns().size() << "\nlabels: " << labels.size() << '\n';
    if (!dictionary.words().empty())
        counts["words"] = dictionary.words().size();
    for (const auto& [what, count] : counts)
        std::cout << what << ": " << count << '\n';
}

void printList(const Dictionary& dictionary)
{
    std::cout << tableRow({"number", "label", "direction", "style", "origin", "source"});
    std::size_t number = 0;
    for (const Pattern& pattern : dictionary.patterns())
        std::cout << tableRow({std::to_string(++number), pattern.label, nameOf(pattern.usage), pattern.style,
                               nameOf(pattern.origin), pattern.source});
}

void printDetails(const Pattern& pattern, const Library& library)
{
    std::cout << pattern.label << " (" << nameOf(pattern.usage) << ", " << nameOf(pattern.origin) << ", "
              << pattern.source << ")\n";
    constexpr std::array Blocks = {" ", "▀", "▄", "█"};
    for (int y = 0; y < BitPattern::Side; y += 2) {
        for (int x = 0; x < BitPattern::Side; ++x)
            std::cout << Blocks[(pattern.bits.at(x, y) ? 1 : 0) + (pattern.bits.at(x, y + 1) ? 2 : 0)];
        std::cout << '\n';
    }
    std::cout << "Z\town |Sc|\tthreshold\n";
    const auto own = ownSimilarities(pattern.bits);
    for (int level = 0; level < Thresholds::Count; ++level)
        std::cout << level * Thresholds::Step << '\t' << std::lround(own[level]) << '\t'
                  << std::lround(pattern.thresholds.at(level * Thresholds::Step)) << '\n';
    std::cout << "rivals:";
    for (const Match& rival : library.rivalsOf(pattern, 5))
        std::cout << ' ' << rival.pattern->label << " (" << std::lround(rival.score) << ')';
    std::cout << "\n\n";
}

struct Info {
    fs::path dictionary;
    bool list = false;
    Selection selection;

    void run() const
    {
        Library library;
        library.add(loadDictionary(dictionary == "builtin" ? builtInDictionaryPath() : dictionary));
        const Dictionary& loaded = library.volumes().front()->dictionary();
        if (!selection.empty())
            for (const Pattern& pattern : selection.of(loaded, dictionary))
                printDetails(pattern, library);
        else if (list)
            printList(loaded);
        else
            printSummary(loaded);
    }
};

struct Remove {
    fs::path dictionary;
    Selection selection;

    void run() const { applyAndReport(dictionary, {selection.of(loadDictionary(dictionary), dictionary), {}}); }
};

struct Relabel {
    fs::path dictionary;
    Selection selection;
    std::string label;

    void run() const
    {
        applyAndReport(dictionary,
                       DictionaryEdit::relabelling(selection.of(loadDictionary(dictionary), dictionary), label));
    }
};

struct Merge {
    fs::path dictionary;
    std::vector<fs::path> others;

    void run() const
    {
        DictionaryEdit edit;
        for (const fs::path& other : others)
            edit.append(loadDictionary(other).contents());
        applyAndReport(dictionary, edit);
    }
};

struct Export {
    fs::path dictionary;
    fs::path folder;

    void run() const { exportPatterns(loadDictionary(dictionary).patterns(), folder, {.warn = tell}); }
};

struct Import {
    fs::path dictionary;
    fs::path folder;

    void run() const { applyAndReport(dictionary, {{}, importPatterns(folder)}); }
};

} // namespace

void addDictKeeping(CLI::App& dict)
{
    {
        const auto [command, info] = addDictCommand<Info>(
            dict, "info", "Describe a dictionary (or \"builtin\"), or show patterns with their thresholds and rivals");
        command->add_flag("--list", info->list, "List every pattern");
        info->selection.addOptions(*command);
    }
    {
        const auto [command, remove] = addDictCommand<Remove>(dict, "remove", "Remove patterns");
        remove->selection.addOptions(*command);
    }
    {
        const auto [command, relabel] = addDictCommand<Relabel>(dict, "relabel", "Give patterns another label");
        relabel->selection.addOptions(*command);
        command->add_option("--to", relabel->label, "The new label")->required()->check(notEmpty);
    }
    {
        const auto [command, merge] = addDictCommand<Merge>(dict, "merge", "Add the patterns of other dictionaries");
        command->add_option("others", merge->others, "The dictionaries to take them from")
            ->required()
            ->type_name("FILE");
    }
    {
        const auto [command, target] =
            addDictCommand<Export>(dict, "export", "Write the patterns as PNGs with a patterns.tsv");
        command->add_option("folder", target->folder, "Where to write them")->required()->type_name("FOLDER");
    }
    {
        const auto [command, source] =
            addDictCommand<Import>(dict, "import", "Add patterns from PNGs with a patterns.tsv");
        command->add_option("folder", source->folder, "Where they are")->required()->type_name("FOLDER");
    }
}

} // namespace midashi::cli
