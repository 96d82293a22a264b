#include "core/dictionary/storage.h"

#include "core/support/files.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_file.h"

MIDASHI_PLAIN_SERIALIZATION(midashi::Pattern)
MIDASHI_PLAIN_SERIALIZATION(midashi::Sample)

namespace midashi {

template <class Archive>
void serialize(Archive& archive, Pattern& pattern, unsigned /*version*/)
{
    // clang-format off
    archive & pattern.label & pattern.bits.rows & pattern.usage & pattern.span & pattern.style & pattern.origin
            & pattern.source & pattern.thresholds.units;
    // clang-format on
}

template <class Archive>
void serialize(Archive& archive, Sample& sample, unsigned /*version*/)
{
    CachedEmbedding& seen = sample.impression;
    std::uint8_t flags = (sample.inVerticalLine ? 1 : 0) | (seen.sure ? 2 : 0);
    // clang-format off
    archive & sample.grey & flags & seen.reader & seen.embedding & seen.lookalike;
    // clang-format on
    if constexpr (Archive::is_loading::value) {
        sample.inVerticalLine = (flags & 1) != 0;
        seen.sure = (flags & 2) != 0;
    }
}

namespace {

/// Version 2 appends each pattern's samples, and the words, after the patterns.
constexpr FileKind DictionaryFile{"MIDADICT", 2};
constexpr std::uintmax_t MaxFileBytes = 512 << 20;

bool isValid(const Pattern& pattern)
{
    const auto isWhole = [](const Sample& sample) {
        return std::ssize(sample.grey) == std::ptrdiff_t{Sample::Side} * Sample::Side;
    };
    return std::ranges::all_of(pattern.samples, isWhole) && !pattern.label.empty() &&
           pattern.usage <= Usage::Vertical && pattern.origin <= Origin::Learned &&
           std::ranges::find(Spans, pattern.span) != Spans.end();
}

} // namespace

std::string encodeDictionary(const Dictionary& dictionary)
{
    PortableWriter archive;
    archive << dictionary.patterns();
    const auto isBare = [](const Pattern& pattern) { return pattern.samples.empty(); };
    // Write version 1 where that suffices, so that the first release can open the file.
    if (dictionary.words().empty() && std::ranges::all_of(dictionary.patterns(), isBare))
        return seal({DictionaryFile.magic, 1}, archive.bytes());
    archive << static_cast<std::uint32_t>(dictionary.patterns().size());
    for (const Pattern& pattern : dictionary.patterns())
        archive << pattern.samples;
    archive << std::vector(dictionary.words().begin(), dictionary.words().end());
    return seal(DictionaryFile, archive.bytes());
}

Dictionary decodeDictionary(std::string bytes, const std::filesystem::path& path)
{
    const Unsealed file = unseal(DictionaryFile, std::move(bytes), path);
    std::vector<Pattern> patterns;
    std::vector<std::vector<Sample>> samples;
    std::vector<std::string> words;
    if (file.version < 2)
        readArchive(file.payload, path, patterns);
    else
        readArchive(file.payload, path, patterns, samples, words);
    if (file.version >= 2 && samples.size() != patterns.size())
        throw FileError(path, Cause::Damaged);
    for (std::size_t i = 0; i < samples.size(); ++i)
        patterns[i].samples = std::move(samples[i]);
    if (!std::ranges::all_of(patterns, isValid))
        throw FileError(path, Cause::Damaged);
    return Dictionary::fromLearned(std::move(patterns), {words.begin(), words.end()});
}

Dictionary loadDictionary(const std::filesystem::path& path)
{
    return decodeDictionary(readFile(path, MaxFileBytes), path);
}

EditedDictionary editDictionary(const std::filesystem::path& path, const DictionaryEdit& edit, const Progress& progress)
{
    return editDictionary(path, edit, std::nullopt, progress);
}

EditedDictionary editDictionary(const std::filesystem::path& path, const DictionaryEdit& edit,
                                const std::optional<SampleReader>& reader, const Progress& progress)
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
    const bool shown = reader && result.dictionary.showTo(*reader, progress);
    if (!exists || shown || !result.done.empty()) {
        const std::string bytes = encodeDictionary(result.dictionary);
        if (bytes.size() > MaxFileBytes)
            throw FileError(path, Cause::TooLarge, "> " + std::to_string(MaxFileBytes) + " bytes");
        writeFileAtomically(path, bytes);
    }
    return result;
}

} // namespace midashi
