#include "core/dictionary/storage.h"

#include "core/support/files.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_file.h"

MIDASHI_PLAIN_SERIALIZATION(midashi::Pattern)

namespace midashi {

template <class Archive>
void serialize(Archive& archive, Pattern& pattern, unsigned /*version*/)
{
    // clang-format off
    archive & pattern.label & pattern.bits.rows & pattern.usage & pattern.span & pattern.style & pattern.origin
            & pattern.source & pattern.thresholds.units;
    // clang-format on
}

namespace {

constexpr FileKind DictionaryFile{"MIDADICT", 1};
constexpr std::uintmax_t MaxFileBytes = 512 << 20;

bool isValid(const Pattern& pattern)
{
    return !pattern.label.empty() && pattern.usage <= Usage::Vertical && pattern.origin <= Origin::Learned &&
           std::ranges::find(Spans, pattern.span) != Spans.end();
}

} // namespace

std::string encodeDictionary(const Dictionary& dictionary)
{
    PortableWriter archive;
    archive << dictionary.patterns();
    return seal(DictionaryFile, archive.bytes());
}

Dictionary decodeDictionary(std::string bytes, const std::filesystem::path& path)
{
    const Unsealed file = unseal(DictionaryFile, std::move(bytes), path);
    std::vector<Pattern> patterns;
    readArchive(file.payload, path, patterns);
    if (!std::ranges::all_of(patterns, isValid))
        throw FileError(path, Cause::Damaged);
    return Dictionary::fromLearned(std::move(patterns));
}

Dictionary loadDictionary(const std::filesystem::path& path)
{
    return decodeDictionary(readFile(path, MaxFileBytes), path);
}

EditedDictionary editDictionary(const std::filesystem::path& path, const DictionaryEdit& edit, const Progress& progress)
{
    if (!std::ranges::all_of(edit.added, isValid))
        throw std::invalid_argument("a pattern needs a label and a known span");
    const EditLock lock(path);
    std::error_code ignored;
    const bool exists = std::filesystem::exists(path, ignored);
    EditedDictionary result{exists ? loadDictionary(path) : Dictionary(), {}};
    if (result.dictionary.patterns().size() + edit.added.size() > Dictionary::MaxPatterns + edit.removed.size())
        throw FileError(path, Cause::TooLarge, "> " + std::to_string(Dictionary::MaxPatterns) + " patterns");
    result.done = result.dictionary.apply(edit, progress);
    if (!exists || !result.done.empty()) {
        const std::string bytes = encodeDictionary(result.dictionary);
        if (bytes.size() > MaxFileBytes)
            throw FileError(path, Cause::TooLarge, "> " + std::to_string(MaxFileBytes) + " bytes");
        writeFileAtomically(path, bytes);
    }
    return result;
}

} // namespace midashi
