#include "core/io/scans/byte_order.h"
#include "core/io/scans/exif.h"
#include "core/io/scans/samples.h"

#include <png.h>

#include <bit>

namespace midashi {
namespace {

/// One run of libpng over the file.
class PngDecoder {
public:
    explicit PngDecoder(const ScanBytes& file)
        : m_file(file), m_unread(file.bytes),
          m_png(png_create_read_struct(
              PNG_LIBPNG_VER_STRING, this,
              [](png_structp png, png_const_charp /*message*/) { of(png).m_file.require(false); },
              [](png_structp /*png*/, png_const_charp /*warning*/) {})),
          m_info(png_create_info_struct(m_png))
    {
    }
    ~PngDecoder() { png_destroy_read_struct(&m_png, &m_info, nullptr); }
    PngDecoder(const PngDecoder&) = delete;
    PngDecoder& operator=(const PngDecoder&) = delete;

    cv::Mat decode()
    {
        png_set_read_fn(m_png, nullptr, [](png_structp png, png_bytep target, std::size_t count) {
            PngDecoder& self = of(png);
            self.m_file.require(count <= self.m_unread.size());
            self.m_unread.remove_prefix(self.m_unread.copy(reinterpret_cast<char*>(target), count));
        });
        // Text chunks and colour profiles are not needed, and can be decompression bombs.
        png_set_keep_unknown_chunks(m_png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
        png_read_info(m_png, m_info);
        completePalette();
        png_set_expand(m_png);
        if constexpr (std::endian::native == std::endian::little)
            png_set_swap(m_png);
        const int passes = png_set_interlace_handling(m_png);
        png_read_update_info(m_png, m_info);
        cv::Mat samples(
            m_file.checkedSize(png_get_image_width(m_png, m_info), png_get_image_height(m_png, m_info)),
            CV_MAKETYPE(png_get_bit_depth(m_png, m_info) == 16 ? CV_16U : CV_8U, png_get_channels(m_png, m_info)));
        for (int pass = 0; pass < passes; ++pass)
            for (int y = 0; y < samples.rows; ++y)
                png_read_row(m_png, samples.ptr(y), nullptr);
        return plainPicture(samples);
    }

private:
    static PngDecoder& of(png_structp png) { return *static_cast<PngDecoder*>(png_get_error_ptr(png)); }

    /// Some programs give a two-colour image a palette with one entry. libpng would make the other black, like the
    /// first.
    void completePalette()
    {
        png_colorp colours = nullptr;
        int count = 0;
        if (png_get_PLTE(m_png, m_info, &colours, &count) == 0 || count != 1)
            return;
        const png_byte opposite = colours->green < 128 ? 255 : 0;
        const std::array<png_color, 2> both = {*colours, {opposite, opposite, opposite}};
        png_set_PLTE(m_png, m_info, both.data(), both.size());
    }

    const ScanBytes& m_file;
    std::string_view m_unread;
    png_structp m_png;
    png_infop m_info;
};

class PngSource : public PageSource {
public:
    explicit PngSource(ScanBytes file) : m_file(std::move(file)) {}

    Framing framing(int /*page*/) override
    {
        constexpr int Metres = 1;
        const std::string header = chunks("IHDR");
        Framing framing{m_file.checkedSize(bigEndianAt(header, 0), bigEndianAt(header, 4))};
        if (const std::string physical = chunks("pHYs"); bigEndianAt(physical, 8, 1) == Metres)
            framing.dotsPerInch = cv::Size2d(bigEndianAt(physical, 0), bigEndianAt(physical, 4)) * 0.0254;
        if (const std::string exif = chunks("eXIf"); !exif.empty() && m_file.decoding != Decoding::FirstRelease)
            applyExif(exif, framing);
        return framing;
    }

    cv::Mat pixels(int /*page*/) override { return PngDecoder(m_file).decode(); }

    std::vector<CodedPiece> coded(int page) override
    {
        const std::string header = chunks("IHDR");
        const auto bits = static_cast<int>(bigEndianAt(header, 8, 1));
        const std::uint32_t type = bigEndianAt(header, 9, 1);
        const bool transparent = (type & PNG_COLOR_MASK_ALPHA) != 0 || !chunks("tRNS").empty();
        if (bits > 8 || transparent || chunks("PLTE").size() == 3 || bigEndianAt(header, 12, 1) != PNG_INTERLACE_NONE)
            return {};
        return {{.coding = CodedPiece::Coding::PngRows,
                 .place = {{}, framing(page).size},
                 .data = chunks("IDAT"),
                 .channels = type == PNG_COLOR_TYPE_RGB ? 3 : 1,
                 .bits = bits,
                 .palette = type == PNG_COLOR_TYPE_PALETTE ? chunks("PLTE") : ""}};
    }

private:
    /// The contents of all chunks of this type, joined. libpng reports those after the pixel data only after decoding.
    std::string chunks(std::string_view type) const
    {
        constexpr std::size_t Signature = 8;
        constexpr std::size_t LengthTypeAndSum = 12;
        std::string joined;
        for (std::string_view rest = bytesAt(m_file.bytes, Signature); !rest.empty() && bytesAt(rest, 4, 4) != "IEND";
             rest = bytesAt(rest, LengthTypeAndSum + bigEndianAt(rest, 0)))
            if (bytesAt(rest, 4, 4) == type)
                joined += bytesAt(rest, 8, bigEndianAt(rest, 0));
        return joined;
    }

    ScanBytes m_file;
};

} // namespace

std::unique_ptr<PageSource> openPng(const ScanBytes& file)
{
    return std::make_unique<PngSource>(file);
}

} // namespace midashi
