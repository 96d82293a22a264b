#pragma once

// .mdict files; see docs/formats.md. Every function throws FileError.

#include "core/dictionary/dictionary.h"

#include <filesystem>
#include <optional>

namespace midashi {

std::string encodeDictionary(const Dictionary& dictionary);
/// `path` is only for the error message.
Dictionary decodeDictionary(std::string bytes, const std::filesystem::path& path);

Dictionary loadDictionary(const std::filesystem::path& path);

struct EditedDictionary {
    Dictionary dictionary;
    DictionaryEdit done;
};

/// Applies the edit to what the file holds now, under a lock, and saves atomically. Creates the file if it is missing.
/// A file that cannot be loaded is never overwritten.
EditedDictionary editDictionary(const std::filesystem::path& path, const DictionaryEdit& edit,
                                const Progress& progress = {});
/// Also caches the samples' embeddings in the file; otherwise they are computed whenever the dictionary is used.
EditedDictionary editDictionary(const std::filesystem::path& path, const DictionaryEdit& edit,
                                const std::optional<SampleReader>& reader, const Progress& progress);

} // namespace midashi
