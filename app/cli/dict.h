#pragma once

// What the dict subcommands share.

#include "app/cli/commands.h"
#include "core/dictionary/storage.h"
#include "core/io/resources.h"
#include "core/network/line_model.h"
#include "core/recognition/neural/samples.h"

#include <iostream>

namespace midashi::cli {

/// Adds a subcommand whose first argument is the dictionary. `Arguments` has that path and a `run()`.
template <class Arguments>
std::pair<CLI::App*, Arguments*> addDictCommand(CLI::App& dict, const std::string& name, const std::string& help)
{
    const auto arguments = std::make_shared<Arguments>();
    CLI::App* command = dict.add_subcommand(name, help);
    command->add_option("dictionary", arguments->dictionary, "The dictionary")->required()->type_name("DICT.mdict");
    command->callback([arguments] { arguments->run(); });
    return {command, arguments.get()};
}

inline void applyAndReport(const std::filesystem::path& path, const DictionaryEdit& edit)
{
    refuseBuiltIn(path);
    std::shared_ptr<const Networks> networks;
    try {
        networks = loadBuiltInNetworks();
    } catch (const FileError&) {
        // Without the networks, dictionaries still work for Sc.
    }
    const auto [dictionary, done] = editDictionary(
        path, edit, networks ? std::optional(sampleReaderOf(networks->defaultLineModel().reader)) : std::nullopt, {});
    std::cout << path.string() << ": " << done.added.size() << " added, " << done.removed.size() << " removed, "
              << dictionary.patterns().size() << " in all\n";
}

inline std::string notEmpty(const std::string& text)
{
    return text.empty() ? "must not be empty" : "";
}

} // namespace midashi::cli
