#include "core/project/scan_codec.h"

#include "core/support/portable_archive.h"

#include <zlib.h>

namespace midashi {
namespace {

constexpr int MostCoordinate = 1 << 20;

/// Goes through a scan's fields in the order of the format, writing them or reading and checking them.
template <class Archive>
class ScanFields {
public:
    explicit ScanFields(Archive& archive) : m_archive(archive) {}

    template <class... Values>
    void operator()(Values&... values)
    {
        (field(values), ...);
    }

private:
    static constexpr bool Reading = std::is_same_v<Archive, PortableReader>;

    /// What the program itself made is written as it is.
    static void require(bool holds)
    {
        if (Reading && !holds)
            throw boost::archive::archive_exception(boost::archive::archive_exception::input_stream_error);
    }

    /// Never assigns while writing, since other threads may be reading the scan.
    template <class Stored, class Value>
    Stored storedAs(const Value& value)
    {
        auto stored = static_cast<Stored>(value);
        if constexpr (Reading)
            m_archive.load(stored);
        else
            m_archive.save(stored);
        return stored;
    }

    template <class Value, class Read>
    static void take(Value& value, const Read& read)
    {
        if constexpr (Reading)
            value = static_cast<Value>(read);
    }

    template <class Enum>
    void choice(Enum& value, Enum last)
    {
        const auto stored = storedAs<std::uint8_t>(value);
        require(stored <= static_cast<std::uint8_t>(last));
        take(value, stored);
    }

    void field(bool& value) { choice(value, true); }
    void field(Mode& value) { choice(value, Mode::Handwriting); }
    void field(Direction& value) { choice(value, Direction::RightToLeft); }
    void field(TextRole& value) { choice(value, TextRole::Other); }
    void field(Rotation& value) { choice(value, Rotation::ThreeQuarters); }
    void field(Decoding& value) { choice(value, Decoding::FirstRelease); }
    void field(std::string& text) { m_archive& text; }

    void field(int& value)
    {
        take(value, storedAs<std::int32_t>(value));
        require(value >= -MostCoordinate && value <= MostCoordinate);
    }

    void field(float& value)
    {
        take(value, std::bit_cast<float>(
                        storedAs<std::uint32_t>(std::bit_cast<std::uint32_t>(std::isfinite(value) ? value : 0))));
        require(std::abs(value) <= MostCoordinate);
    }

    template <class Value>
    void field(std::optional<Value>& value)
    {
        if (storedAs<std::uint8_t>(value.has_value()) != 0)
            field(value ? *value : value.emplace());
    }

    /// It grows only as its items are read, whatever the count claims.
    template <class Item>
    void field(std::vector<Item>& items)
    {
        const auto count = storedAs<std::uint32_t>(items.size());
        for (std::size_t index = 0; index < count; ++index)
            field(index < items.size() ? items[index] : items.emplace_back());
    }

    template <class Number>
    void field(cv::Point_<Number>& point)
    {
        (*this)(point.x, point.y);
    }

    void field(std::pair<cv::Point2f, cv::Point2f>& cut) { (*this)(cut.first, cut.second); }
    void field(std::array<cv::Point, 4>& outline) { (*this)(outline[0], outline[1], outline[2], outline[3]); }
    void field(cv::Size& size)
    {
        (*this)(size.width, size.height);
        require(size.width >= 0 && size.height >= 0);
    }
    void field(cv::Rect& box)
    {
        (*this)(box.x, box.y, box.width, box.height);
        require(box.width >= 0 && box.height >= 0);
    }
    void field(Evidence& evidence)
    {
        (*this)(evidence.network, evidence.similarity, evidence.context, evidence.taught);
    }
    void field(GivenRole& given) { (*this)(given.box, given.role); }
    void field(Whereabouts& where) { (*this)(where.place.region, where.place.line, where.place.character, where.box); }

    void field(Alternative& other)
    {
        (*this)(other.text, other.confidence, other.evidence);
        require(!other.text.empty());
    }

    void field(Character& character)
    {
        (*this)(character.text, character.box, character.confidence, character.evidence, character.style,
                character.afterSpace, character.confirmed, character.drawn, character.alternatives);
        require(!character.text.empty());
    }

    void field(Line& line)
    {
        (*this)(line.direction, line.field, line.role, line.block, line.article, line.continues, line.characters);
        require(!line.characters.empty() && line.block >= 0 && line.article >= 0);
    }

    void field(Filing& filing)
    {
        (*this)(filing.documentClass, filing.fields, filing.titlePage, filing.outlines);
        require(filing.outlines.size() <= filing.fields.size());
    }

    void field(RegionSettings& settings)
    {
        (*this)(settings.box, settings.mode, settings.direction, settings.level, settings.windowWidth,
                settings.guidance.cuts, settings.guidance.pinned, settings.structure, settings.theta, settings.slope,
                settings.roles);
        require(settings.level.value_or(0) >= 0 && settings.level.value_or(0) <= 255 && settings.windowWidth >= 0);
        require(settings.theta.value_or(1) > 0 && settings.theta.value_or(1) <= 1 && std::abs(settings.slope) < 1);
    }

    void field(Region& region)
    {
        take(region.readAt, storedAs<std::uint8_t>(region.readAt != 0) != 0);
        (*this)(region.settings, region.kept, region.filing, region.erased, region.lines);
    }

    void field(Fingerprint& sums) { m_archive& sums.bytes& sums.checksum; }

    void field(SourceGrid& grid)
    {
        (*this)(grid.size, grid.orientation.turn, grid.orientation.mirrored);
        require(!grid.size.empty());
    }

    void field(Scan& scan)
    {
        (*this)(scan.fingerprint, scan.size, scan.rotation, scan.grid, scan.decoding, scan.regions);
        require(!scan.regions.empty());
    }

    Archive& m_archive;
};

/// Its length, and then a zlib stream, which has a checksum.
template <class Value>
std::string deflatedFields(const Value& value)
{
    PortableWriter fields;
    // Writing changes nothing.
    ScanFields<PortableWriter>{fields}(const_cast<Value&>(value));
    PortableWriter length;
    length.save(static_cast<std::uint32_t>(fields.bytes().size()));
    uLongf size = compressBound(fields.bytes().size());
    std::string stream(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(stream.data()), &size, reinterpret_cast<const Bytef*>(fields.bytes().data()),
                  fields.bytes().size(), Z_BEST_SPEED) != Z_OK)
        throw std::bad_alloc();
    return length.bytes() + stream.substr(0, size);
}

template <class Value>
Value inflatedFields(std::string_view bytes, const std::filesystem::path& path, Value value)
{
    constexpr std::size_t MostExpansion = 1032;
    constexpr std::size_t MostBytes = 128 << 20;
    std::uint32_t length = 0;
    readArchive(bytes.substr(0, sizeof length), path, length);
    bytes.remove_prefix(sizeof length);
    if (length > std::min(MostBytes, MostExpansion * bytes.size()))
        throw FileError(path, Cause::Damaged);
    std::string fields(length, '\0');
    uLongf size = length;
    if (uncompress(reinterpret_cast<Bytef*>(fields.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                   bytes.size()) != Z_OK)
        throw FileError(path, Cause::Damaged);
    try {
        PortableReader reader(std::string_view(fields).substr(0, size));
        ScanFields<PortableReader>{reader}(value);
        if (reader.atEnd())
            return value;
    } catch (const boost::archive::archive_exception&) {
        throw FileError(path, Cause::Damaged);
    }
    throw FileError(path, Cause::Damaged);
}

} // namespace

std::string encodeScan(const Scan& scan)
{
    return deflatedFields(scan);
}

Scan decodeScan(std::string_view bytes, const std::filesystem::path& path)
{
    return inflatedFields(bytes, path, Scan{.regions = {}});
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

std::string encodeWhereabouts(const std::vector<Whereabouts>& all)
{
    return deflatedFields(all);
}

std::vector<Whereabouts> decodeWhereabouts(std::string_view bytes, const std::filesystem::path& path)
{
    return inflatedFields(bytes, path, std::vector<Whereabouts>());
}

} // namespace midashi
