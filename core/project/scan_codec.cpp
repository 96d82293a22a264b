#include "core/project/scan_codec.h"

#include "core/project/scan_codec_v2.h"
#include "core/project/scan_schema.h"
#include "core/support/portable_archive.h"
#include "core/support/tagged_fields.h"

#include <zlib.h>

namespace midashi {
namespace {

/// Set in the length word if the payload is in the tagged-field format.
constexpr std::uint32_t TaggedFlag = 1U << 31;

/// The length with these flags, and then a zlib stream, which has a checksum.
std::string deflated(std::string_view bytes, std::uint32_t flags = 0)
{
    PortableWriter length;
    length.save(static_cast<std::uint32_t>(bytes.size()) | flags);
    uLongf size = compressBound(bytes.size());
    std::string stream(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(stream.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                  bytes.size(), Z_BEST_SPEED) != Z_OK)
        throw std::bad_alloc();
    return length.bytes() + stream.substr(0, size);
}

struct Inflated {
    std::string bytes;
    bool tagged = false;
};

Inflated inflated(std::string_view stored, const std::filesystem::path& path)
{
    constexpr std::size_t MostExpansion = 1032;
    constexpr std::size_t MostBytes = 128 << 20;
    std::uint32_t header = 0;
    readArchive(stored.substr(0, sizeof header), path, header);
    stored.remove_prefix(sizeof header);
    uLongf size = header & ~TaggedFlag;
    if (size > std::min(MostBytes, MostExpansion * stored.size()))
        throw FileError(path, Cause::Damaged);
    Inflated result{std::string(size, '\0'), (header & TaggedFlag) != 0};
    if (uncompress(reinterpret_cast<Bytef*>(result.bytes.data()), &size, reinterpret_cast<const Bytef*>(stored.data()),
                   stored.size()) != Z_OK)
        throw FileError(path, Cause::Damaged);
    result.bytes.resize(size);
    return result;
}

/// The numbers of one character's place and box, in the order in which they are stored.
template <class Location>
auto numbersOf(Location& where)
{
    return std::array{&where.place.region, &where.place.line, &where.place.character, &where.box.x,
                      &where.box.y,        &where.box.width,  &where.box.height};
}

} // namespace

std::string encodeScan(const Scan& scan)
{
    return deflated(TaggedWriter<ScanSchema>::bytesOf(scan), TaggedFlag);
}

Scan decodeScan(std::string_view bytes, const std::filesystem::path& path)
{
    const Inflated fields = inflated(bytes, path);
    if (!fields.tagged) {
        if (std::optional<Scan> scan = scanOfVersion2(fields.bytes))
            return std::move(*scan);
        throw FileError(path, Cause::Damaged);
    }
    try {
        Scan scan{.regions = {}};
        TaggedReader<ScanSchema>::read(fields.bytes, scan);
        return scan;
    } catch (const protozero::exception&) {
        throw FileError(path, Cause::Damaged);
    }
}

std::string encodeLetters(const Letters& letters)
{
    PortableWriter writer;
    writer << letters;
    return writer.bytes();
}

Letters decodeLetters(std::string_view bytes, const std::filesystem::path& path)
{
    Letters letters;
    readArchive(bytes, path, letters);
    return letters;
}

std::string encodeLocations(const std::vector<CharacterLocation>& all)
{
    PortableWriter writer;
    writer.save(static_cast<std::uint32_t>(all.size()));
    for (const CharacterLocation& where : all)
        for (const int* number : numbersOf(where))
            writer.save(*number);
    return deflated(writer.bytes());
}

std::vector<CharacterLocation> decodeLocations(std::string_view bytes, const std::filesystem::path& path)
{
    constexpr std::size_t BytesEach = 7 * sizeof(std::int32_t);
    const std::string numbers = inflated(bytes, path).bytes;
    if (numbers.size() % BytesEach != sizeof(std::uint32_t))
        throw FileError(path, Cause::Damaged);
    PortableReader reader(std::string_view(numbers).substr(sizeof(std::uint32_t)));
    std::vector<CharacterLocation> all(numbers.size() / BytesEach);
    for (CharacterLocation& where : all) {
        for (int* number : numbersOf(where))
            reader.load(*number);
        const auto isValid = [](const int* number) { return ScanSchema::isValid(*number); };
        if (!std::ranges::all_of(numbersOf(where), isValid) || !ScanSchema::isValid(where.box))
            throw FileError(path, Cause::Damaged);
    }
    return all;
}

} // namespace midashi
