#include "core/io/scans/damage.h"

#include "core/io/scan_file.h"
#include "core/io/scans/tiff_memory.h"

#include <QRegularExpression>

#include <set>

namespace midashi {
namespace {

bool reportedFaxDamage(const MemoryTiff& tiff, bool group4)
{
    // Some encoders end a row or two early.
    constexpr std::uint32_t MostMissingRows = 2;
    // Line noise corrupts single rows of a fax, and Group 3 resynchronises after them.
    constexpr double MostBadRows = 0.02;
    static const QRegularExpression place(QStringLiteral(R"(at line (\d+) of (strip|tile) (\d+))"));
    const auto height = tiff.field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
    const std::uint64_t stripHeight = std::min(tiff.field(TIFFTAG_ROWSPERSTRIP, height), height);
    std::set<std::uint64_t> badRows;
    for (const MemoryTiff::Message& message : tiff.messages()) {
        if (!message.module.starts_with("Fax"))
            continue;
        const QRegularExpressionMatch match = place.match(QString::fromStdString(message.text));
        const std::uint64_t row = match.captured(3).toUInt() * stripHeight + match.captured(1).toUInt();
        if (match.captured(2) != u"strip")
            return true;
        if (row + MostMissingRows >= height)
            continue;
        if (group4 || message.text.starts_with("Premature EOF"))
            return true;
        badRows.insert(row);
    }
    return static_cast<double>(badRows.size()) > MostBadRows * height;
}

bool reportedJpegDamage(const MemoryTiff& tiff)
{
    for (const auto& [module, text] : tiff.messages())
        if (text.starts_with("Premature end of JPEG") ||
            (text.starts_with("Corrupt JPEG data") && text.find("extraneous bytes") == std::string::npos))
            return true;
    const std::uint32_t chunks = (TIFFIsTiled(tiff.get()) != 0 ? TIFFNumberOfTiles : TIFFNumberOfStrips)(tiff.get());
    for (std::uint32_t index = 0; index < chunks; ++index)
        if (hasZeroedStretch(tiff.storedChunk(index)) && isDamagedJpeg(tiff.jpegOfChunk(index)))
            return true;
    return false;
}

} // namespace

bool hasZeroedStretch(std::string_view data)
{
    constexpr std::size_t LeastLength = 128;
    const std::string zeros(LeastLength, '\0');
    for (std::size_t at = 0; (at = data.find(zeros, at)) != std::string_view::npos;) {
        at = data.find_first_not_of('\0', at);
        // Zeros before a marker are padding.
        if (at != std::string_view::npos && data[at] != '\xFF')
            return true;
    }
    return false;
}

bool isDamagedFax(std::string_view data, cv::Size size, FaxCoding coding)
{
    if (size.empty() || std::int64_t{size.width} * size.height > MaxPixels || size.width > MaxSide)
        return false;
    const MemoryTiff wrapped;
    setFaxFields(wrapped, size, coding == FaxCoding::Group4 ? COMPRESSION_CCITTFAX4 : COMPRESSION_CCITTFAX3);
    if (coding == FaxCoding::Group3TwoDimensional)
        TIFFSetField(wrapped.get(), TIFFTAG_GROUP3OPTIONS, GROUP3OPT_2DENCODING);
    std::string buffer(data);
    TIFFWriteRawStrip(wrapped.get(), 0, buffer.data(), std::ssize(buffer));
    TIFFWriteDirectory(wrapped.get());
    MemoryTiff tiff(wrapped.bytes());
    if (data.empty() || tiff.get() == nullptr)
        return true;
    buffer.resize(TIFFStripSize(tiff.get()));
    tiff.forgetMessages();
    const bool failed = TIFFReadEncodedStrip(tiff.get(), 0, buffer.data(), std::ssize(buffer)) < 0;
    return (failed && tiff.messages().empty()) || reportedDamage(tiff);
}

bool reportedDamage(const MemoryTiff& tiff)
{
    switch (const auto compression = tiff.field<std::uint16_t>(TIFFTAG_COMPRESSION)) {
    case COMPRESSION_CCITTRLE:
    case COMPRESSION_CCITTRLEW:
    case COMPRESSION_CCITTFAX3:
    case COMPRESSION_CCITTFAX4:
        return reportedFaxDamage(tiff, compression != COMPRESSION_CCITTFAX3);
    case COMPRESSION_JPEG:
        return reportedJpegDamage(tiff);
    default:
        return false;
    }
}

} // namespace midashi
