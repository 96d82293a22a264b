#include "core/language/language.h"

#include "core/language/lexicon.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_view.h"
#include "core/support/unicode.h"

namespace midashi {

Language loadLanguage(const std::filesystem::path& path)
{
    const SealedView file({"MIDALANG", 2}, path);
    std::vector<std::uint64_t> entries;
    std::string english;
    std::string forms;
    if (file.version() == 1)
        readArchive(file.payload(), path, entries, english);
    else
        readArchive(file.payload(), path, entries, english, forms);
    Language language{CharacterModel(std::move(entries)), WordList(std::move(english))};
    const std::u32string pairs = toUtf32(forms);
    for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
        language.newFormOf[pairs[i]] = pairs[i + 1];
        language.oldFormOf[pairs[i + 1]] = pairs[i];
    }
    const std::filesystem::path words = path.parent_path() / "words.mlex";
    if (std::error_code ignored; std::filesystem::exists(words, ignored))
        language.lexicon = std::make_shared<Lexicon>(words);
    return language;
}

} // namespace midashi
