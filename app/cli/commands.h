#pragma once

#include "core/support/progress.h"

#include <CLI/CLI.hpp>

namespace midashi::cli {

enum ExitCode { Success = 0, SomeFileFailed = 1, Misuse = 2 };

// Each adds a subcommand whose callback does the work. It throws FileError, or CLI::RuntimeError for an exit code.
void addRead(CLI::App& parent);
void addExport(CLI::App& parent);
void addImport(CLI::App& parent);
void addMerge(CLI::App& parent);
void addFind(CLI::App& parent);
void addEval(CLI::App& parent);
void addTrain(CLI::App& parent);
void addStructure(CLI::App& parent);
void addFigure(CLI::App& parent);
void addForm(CLI::App& parent);
void addDictMaking(CLI::App& dict);
void addDictKeeping(CLI::App& dict);

/// Adds --manual, from which the build makes the manual page.
void addManual(CLI::App& app);

/// An option that takes one of an enumeration's names.
template <class Enum, std::invocable<Enum> Take>
CLI::Option* addChoice(CLI::App& command, const std::string& flag, const std::map<std::string, Enum>& names, Take take,
                       const std::string& help)
{
    std::vector<std::string> words;
    words.reserve(names.size());
    for (const auto& [word, value] : names)
        words.push_back(word);
    const auto assign = [take, names](const std::string& word) { take(names.at(word)); };
    return command.add_option_function<std::string>(flag, assign, help)->check(CLI::IsMember(words))->type_name("");
}

template <class Target, class Enum>
CLI::Option* addChoice(CLI::App& command, const std::string& flag, Target& target,
                       const std::map<std::string, Enum>& names, const std::string& help)
{
    return addChoice(
        command, flag, names, [&target](const Enum& value) { target = value; }, help);
}

/// An option that names one file each time it is given.
inline CLI::Option* addFiles(CLI::App& command, const std::string& flag, std::vector<std::filesystem::path>& target,
                             const std::string& help)
{
    return command.add_option(flag, target, help + "; may be repeated")->allow_extra_args(false)->type_name("FILE");
}

/// Asks for huge pages, where the system has them. Page faults are otherwise more than half of the start-up.
void prepareHeap();

void complain(const std::exception& error);
/// Prints a warning on standard error. Thread-safe.
void tell(const Warning& warning);

/// A Progress that prints its warnings.
inline Progress printingProgress()
{
    return {.warn = tell};
}

} // namespace midashi::cli
