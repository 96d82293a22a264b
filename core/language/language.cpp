#include "core/language/language.h"

#include "core/support/files.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_file.h"

namespace midashi {

Language loadLanguage(const std::filesystem::path& path)
{
    const Unsealed file = unseal({"MIDALANG", 1}, readFile(path), path);
    std::vector<std::uint64_t> entries;
    std::string english;
    readArchive(file.payload, path, entries, english);
    return {CharacterModel(std::move(entries)), WordList(std::move(english))};
}

} // namespace midashi
