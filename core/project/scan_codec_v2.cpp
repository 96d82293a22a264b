#include "core/project/scan_codec_v2.h"

#include "core/support/portable_archive.h"

namespace midashi {
namespace {

/// This format is frozen: the last value of each enumeration is the last that version 2 knew.
class Version2Reader {
public:
    explicit Version2Reader(PortableReader& archive) : m_archive(archive) {}

    template <class... Values>
    void operator()(Values&... values)
    {
        (field(values), ...);
    }

private:
    static constexpr int MostCoordinate = 1 << 20;

    static void require(bool holds)
    {
        if (!holds)
            throw boost::archive::archive_exception(boost::archive::archive_exception::input_stream_error);
    }

    template <class Stored>
    Stored next()
    {
        Stored stored = 0;
        m_archive.load(stored);
        return stored;
    }

    template <class Enum>
    void choice(Enum& value, Enum last)
    {
        const auto stored = next<std::uint8_t>();
        require(stored <= static_cast<std::uint8_t>(last));
        value = static_cast<Enum>(stored);
    }

    void field(bool& value) { choice(value, true); }
    void field(Mode& value) { choice(value, Mode::Handwriting); }
    void field(Direction& value) { choice(value, Direction::RightToLeft); }
    void field(TextRole& value) { choice(value, TextRole::Other); }
    void field(Rotation& value) { choice(value, Rotation::ThreeQuarters); }
    void field(Decoding& value)
    {
        choice(value, Decoding::FirstRelease);
        value = value == Decoding::Current ? Decoding::SecondRelease : value;
    }
    void field(std::string& text) { m_archive >> text; }

    void field(int& value)
    {
        value = next<std::int32_t>();
        require(value >= -MostCoordinate && value <= MostCoordinate);
    }

    void field(float& value)
    {
        value = std::bit_cast<float>(next<std::uint32_t>());
        require(std::abs(value) <= MostCoordinate);
    }

    template <class Value>
    void field(std::optional<Value>& value)
    {
        if (next<std::uint8_t>() != 0)
            field(value.emplace());
    }

    /// Grows as its items are read, so that a corrupt count cannot exhaust memory.
    template <class Item>
    void field(std::vector<Item>& items)
    {
        const auto count = next<std::uint32_t>();
        for (std::size_t index = 0; index < count; ++index)
            field(items.emplace_back());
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
        region.readAt = next<std::uint8_t>() != 0 ? 1 : 0;
        (*this)(region.settings, region.kept, region.filing, region.erased, region.lines);
        region.layout = layoutFromLineNumbers(region.lines);
    }

    void field(Fingerprint& sums) { m_archive >> sums.bytes >> sums.checksum; }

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

    PortableReader& m_archive;
};

} // namespace

std::optional<Scan> scanOfVersion2(std::string_view bytes)
{
    Scan scan{.regions = {}};
    try {
        PortableReader archive(bytes);
        Version2Reader{archive}(scan);
        return archive.atEnd() ? std::optional(std::move(scan)) : std::nullopt;
    } catch (const boost::archive::archive_exception&) {
        return {};
    }
}

} // namespace midashi
