#pragma once

// The files that ship with Midashi. Every loader throws FileError.

#include "core/project/project.h"

#include <filesystem>

namespace midashi {

/// $MIDASHI_RESOURCES if set; otherwise share/midashi beside the shared library that holds this code, ../share/midashi
/// from the running program, or midashi in $XDG_DATA_DIRS.
std::filesystem::path resourceFolder();

std::filesystem::path builtInDictionaryPath();
/// Throws if `path` is the built-in dictionary.
void refuseBuiltIn(const std::filesystem::path& path);

std::shared_ptr<const Language> loadBuiltInLanguage();
std::shared_ptr<const Networks> loadBuiltInNetworks();
/// The built-in networks, with a reader that the user has trained in the place of its own.
std::shared_ptr<const Networks> loadNetworksWith(const std::filesystem::path& trainedReader);
/// One word a line; anything after a tab is a comment.
std::shared_ptr<const WordList> loadWordLists(const std::vector<std::filesystem::path>& paths);
/// The classes in these files, then the built-in ones.
std::vector<std::shared_ptr<const LayoutClass>> loadLayouts(std::vector<std::filesystem::path> paths);

struct KnowledgeSources {
    Engine engine = Engine::Auto;
    Mode mode = Mode::Headline;
    bool builtInDictionary = true;
    std::vector<std::filesystem::path> dictionaries;
    std::vector<std::filesystem::path> wordLists;
    std::vector<std::filesystem::path> layouts;
    /// .mform files, or folders of them.
    std::vector<std::filesystem::path> forms;
    std::vector<std::filesystem::path> vocabularies;
    /// A reader that the user has trained; empty for none.
    std::filesystem::path model;
};

/// Loads what the engine and mode need, and no more.
Knowledge loadKnowledge(const KnowledgeSources& sources = {});

} // namespace midashi
