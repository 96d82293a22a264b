#include "core/io/scans/tiff_memory.h"

#include "core/io/scans/byte_order.h"

namespace midashi {

MemoryTiff::MemoryTiff(std::string_view bytes) : m_bytes(bytes)
{
    open("rm");
}

MemoryTiff::MemoryTiff()
{
    open("w");
}

void MemoryTiff::open(const char* mode)
{
    static constexpr auto of = [](void* handle) -> MemoryTiff& { return *static_cast<MemoryTiff*>(handle); };
    const auto read = [](thandle_t handle, void* target, tmsize_t count) {
        MemoryTiff& self = of(handle);
        const std::size_t copied = bytesAt(self.m_bytes, self.m_position).copy(static_cast<char*>(target), count);
        self.m_position += copied;
        return static_cast<tmsize_t>(copied);
    };
    const auto write = [](thandle_t handle, void* source, tmsize_t count) {
        MemoryTiff& self = of(handle);
        self.m_written.resize(std::max<std::size_t>(self.m_written.size(), self.m_position));
        self.m_bytes = self.m_written.replace(self.m_position, count, static_cast<char*>(source), count);
        self.m_position += count;
        return count;
    };
    const auto seek = [](thandle_t handle, toff_t offset, int from) -> toff_t {
        MemoryTiff& self = of(handle);
        return self.m_position = offset + (from == SEEK_CUR   ? self.m_position
                                           : from == SEEK_END ? self.m_bytes.size()
                                                              : 0);
    };
    static constexpr auto note = [](TIFF* /*tiff*/, void* handle, const char* module, const char* format,
                                    va_list values) {
        // Enough to assess the damage of the longest fax.
        constexpr std::size_t MostMessages = 100'000;
        std::array<char, 128> text{};
        std::vsnprintf(text.data(), text.size(), format, values);
        if (of(handle).m_messages.size() < MostMessages)
            of(handle).m_messages.push_back({module != nullptr ? module : "", text.data()});
        return 1;
    };
    const auto noteError = [](TIFF* tiff, void* handle, const char* module, const char* format, va_list values) {
        ++of(handle).m_errors;
        return note(tiff, handle, module, format, values);
    };
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(TIFFOpenOptionsAlloc(),
                                                                                   TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), noteError, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), note, this);
    // A few of libtiff's messages bypass the per-file handlers.
    [[maybe_unused]] static const auto silenced =
        std::pair(TIFFSetErrorHandler(nullptr), TIFFSetWarningHandler(nullptr));
    m_tiff.reset(TIFFClientOpenExt(
        "", mode, this, read, write, seek, [](thandle_t /*handle*/) { return 0; },
        [](thandle_t handle) -> toff_t { return of(handle).m_bytes.size(); }, nullptr, nullptr, options.get()));
}

std::string_view MemoryTiff::storedChunk(std::uint32_t index) const
{
    return bytesAt(m_bytes, TIFFGetStrileOffset(get(), index), TIFFGetStrileByteCount(get(), index));
}

std::string MemoryTiff::jpegOfChunk(std::uint32_t index) const
{
    constexpr std::size_t MarkerLength = 2;
    std::string jpeg = "\xFF\xD8";
    // Adobe's marker, to say that the three channels are not YCbCr.
    if (field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_RGB)
        jpeg.append("\xFF\xEE\0\016Adobe\0\x64\0\0\0\0\0", 16);
    std::uint32_t length = 0;
    const char* tables = nullptr;
    if (TIFFGetField(get(), TIFFTAG_JPEGTABLES, &length, &tables) != 0 && length > 2 * MarkerLength)
        jpeg.append(tables + MarkerLength, length - 2 * MarkerLength);
    return jpeg.append(bytesAt(storedChunk(index), MarkerLength));
}

void setFaxFields(const MemoryTiff& tiff, cv::Size size, int compression)
{
    for (const auto& [tag, value] : {std::pair{TIFFTAG_IMAGEWIDTH, size.width},
                                     {TIFFTAG_IMAGELENGTH, size.height},
                                     {TIFFTAG_ROWSPERSTRIP, size.height},
                                     {TIFFTAG_BITSPERSAMPLE, 1},
                                     {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISWHITE},
                                     {TIFFTAG_COMPRESSION, compression}})
        TIFFSetField(tiff.get(), tag, value);
}

CodedPiece faxCoded(const cv::Mat1b& picture)
{
    const MemoryTiff tiff;
    setFaxFields(tiff, picture.size(), COMPRESSION_CCITTFAX4);
    const int rowBytes = (picture.cols + 7) / 8;
    cv::Mat1b bits = cv::Mat1b::zeros(picture.rows, rowBytes);
    for (int y = 0; y < picture.rows; ++y)
        for (int x = 0; x < picture.cols; ++x)
            bits(y, x / 8) |= picture(y, x) == 0 ? 0x80 >> x % 8 : 0;
    if (TIFFWriteEncodedStrip(tiff.get(), 0, bits.data, static_cast<tmsize_t>(bits.total())) < 0)
        throw std::runtime_error("cannot encode an image in CCITT Group 4");
    return {CodedPiece::Coding::Fax, {{}, picture.size()}, std::string(tiff.storedChunk(0)), 1, 1};
}

} // namespace midashi
