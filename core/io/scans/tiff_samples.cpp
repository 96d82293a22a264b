#include "core/io/scans/tiff_samples.h"

#include "core/io/scans/samples.h"
#include "core/support/error.h"

#include <opencv2/imgproc.hpp>

#include <cstring>

namespace midashi {
namespace {

/// How the current directory lays out its samples.
struct SampleLayout {
    int bits = 1;
    int format = SAMPLEFORMAT_UINT;
    int samples = 1;
    bool planar = false;

    explicit SampleLayout(const MemoryTiff& tiff)
        : bits(tiff.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1)),
          format(tiff.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT)),
          samples(tiff.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1)),
          planar(tiff.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE)
    {
    }

    /// OpenCV's depth for samples of whole bytes.
    std::optional<int> wholeDepth() const
    {
        if (format == SAMPLEFORMAT_IEEEFP)
            return bits == 16 ? CV_16F : bits == 32 ? CV_32F : bits == 64 ? std::optional(CV_64F) : std::nullopt;
        if (format == SAMPLEFORMAT_INT && bits == 16)
            return CV_16S;
        return bits == 8 ? CV_8U : bits == 16 ? CV_16U : bits == 32 ? std::optional(CV_32S) : std::nullopt;
    }
    bool isPacked() const { return !wholeDepth() && format != SAMPLEFORMAT_IEEEFP && bits > 0 && bits < 16; }
    /// The OpenCV depth of the decoded samples.
    int depth() const { return bits <= 8 ? CV_8U : isPacked() || wholeDepth() == CV_16U ? CV_16U : CV_32F; }
};

/// Unpacks the samples of each row, scaled to the full range of `Sample`.
template <class Sample>
void unpack(const cv::Mat1b& packed, int bits, cv::Mat& samples)
{
    const unsigned highest = (1U << bits) - 1;
    std::vector<Sample> levels(highest + 1);
    for (unsigned level = 0; level <= highest; ++level)
        levels[level] = static_cast<Sample>(level * std::numeric_limits<Sample>::max() / highest);
    for (int y = 0; y < samples.rows; ++y) {
        const uchar* next = packed[y];
        unsigned held = 0;
        int heldBits = 0;
        std::generate_n(samples.ptr<Sample>(y), samples.cols * samples.channels(), [&] {
            for (; heldBits < bits; heldBits += 8)
                held = held << 8 | *next++;
            return levels[held >> (heldBits -= bits) & highest];
        });
    }
}

cv::Mat samplesIn(const cv::Mat1b& rows, int width, const SampleLayout& layout)
{
    const int channels = layout.planar ? 1 : layout.samples;
    cv::Mat samples;
    if (const std::optional<int> depth = layout.wholeDepth()) {
        cv::Mat stored(rows.rows, width, CV_MAKETYPE(*depth, channels), rows.data, rows.step);
        if (*depth == layout.depth())
            return stored;
        stored.convertTo(samples, CV_32F);
        // OpenCV has no unsigned integers of 32 bits.
        if (*depth == CV_32S && layout.format != SAMPLEFORMAT_INT)
            cv::add(samples.reshape(1), 0x1p32, samples.reshape(1), samples.reshape(1) < 0);
        return samples;
    }
    samples.create(rows.rows, width, CV_MAKETYPE(layout.depth(), channels));
    (layout.bits < 8 ? unpack<uchar> : unpack<ushort>)(rows, layout.bits, samples);
    return samples;
}

/// Decodes the first `channels` samples of each pixel.
cv::Mat gather(const MemoryTiff& tiff, cv::Size size, int channels, const ScanBytes& file)
{
    constexpr std::uint64_t MostChunkBytes = std::uint64_t{1} << 31;
    const SampleLayout layout(tiff);
    const bool tiled = TIFFIsTiled(tiff.get()) != 0;
    const std::vector<cv::Rect> chunks = tiffChunks(tiff, size, file);
    const std::uint64_t rowBytes =
        (std::uint64_t{1} * chunks.front().width * (layout.planar ? 1 : layout.samples) * layout.bits + 7) / 8;
    if (rowBytes * chunks.front().height >= MostChunkBytes)
        throw FileError(file.path, Cause::TooLarge, "a strip or tile of 2 GiB");
    // Zeroed, since some codecs skip damaged data; calloc leaves the pages untouched, since the file may not hold that
    // much.
    const std::unique_ptr<void, decltype(&std::free)> buffer(std::calloc(chunks.front().height, rowBytes), std::free);
    if (!buffer)
        throw std::bad_alloc();
    cv::Mat samples(size, CV_MAKETYPE(layout.depth(), channels));
    std::uint32_t index = 0;
    for (int plane = 0; plane < (layout.planar ? channels : 1); ++plane) {
        std::vector<int> pairs;
        for (int channel = 0; channel < (layout.planar ? 1 : channels); ++channel)
            pairs.insert(pairs.end(), {channel, plane + channel});
        for (const cv::Rect& chunk : chunks) {
            const auto length = static_cast<tmsize_t>(rowBytes * chunk.height);
            // Data that a codec skips must not show the previous chunk's pixels.
            if (index > 0)
                std::memset(buffer.get(), 0, length);
            file.require((tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff.get(), index++, buffer.get(),
                                                                              length) == length);
            cv::Mat target = samples(chunk & cv::Rect({}, size));
            const cv::Mat1b rows(target.rows, static_cast<int>(rowBytes), static_cast<uchar*>(buffer.get()));
            cv::mixChannels(samplesIn(rows, target.cols, layout), target, pairs);
        }
    }
    return samples;
}

cv::Mat throughPalette(const MemoryTiff& tiff, cv::Size size, const ScanBytes& file)
{
    std::array<std::uint16_t*, 3> map{};
    file.require(TIFFGetField(tiff.get(), TIFFTAG_COLORMAP, map.data(), &map[1], &map[2]) != 0);
    const int highest = (1 << SampleLayout(tiff).bits) - 1;
    cv::Mat3w colours(1, 256);
    for (int level = 0; level < colours.cols; ++level)
        for (int channel = 0; channel < 3; ++channel)
            colours(level)[channel] = map[channel][(level * highest + 127) / 255];
    const cv::Mat shades = plainPicture(colours);
    cv::Mat picture = gather(tiff, size, 1, file);
    if (shades.channels() == 3)
        cv::cvtColor(picture, picture, cv::COLOR_GRAY2RGB);
    cv::LUT(picture, shades, picture);
    return picture;
}

/// For rare 8-bit formats, such as Lab and subsampled YCbCr.
cv::Mat convertedByLibtiff(const MemoryTiff& tiff, cv::Size size, const ScanBytes& file)
{
    std::array<char, 1024> reason{};
    if (TIFFRGBAImageOK(tiff.get(), reason.data()) == 0)
        throw FileError(file.path, Cause::Unsupported, reason.data());
    tiffChunks(tiff, size, file);
    cv::Mat4b pixels(size);
    // Requesting the image's own orientation leaves the pixels as stored.
    file.require(TIFFReadRGBAImageOriented(tiff.get(), size.width, size.height, pixels.ptr<std::uint32_t>(),
                                           tiff.field<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT),
                                           1) != 0);
    return plainPicture(pixels, Colours::Rgb, Alpha::Premultiplied);
}

std::optional<Colours> coloursOf(const MemoryTiff& tiff, int photometric)
{
    switch (photometric) {
    case PHOTOMETRIC_MINISWHITE:
        return Colours::InvertedGrey;
    case PHOTOMETRIC_MINISBLACK:
        return Colours::Grey;
    case PHOTOMETRIC_RGB:
        return Colours::Rgb;
    case PHOTOMETRIC_SEPARATED:
        return Colours::Cmyk;
    case PHOTOMETRIC_YCBCR:
        if (tiff.field<std::uint16_t>(TIFFTAG_COMPRESSION) != COMPRESSION_JPEG || SampleLayout(tiff).planar)
            return {};
        TIFFSetField(tiff.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        return Colours::Rgb;
    default:
        return {};
    }
}

Alpha alphaOf(const MemoryTiff& tiff)
{
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    if (TIFFGetField(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds) == 0 || count == 0 ||
        kinds[0] == EXTRASAMPLE_UNSPECIFIED)
        return Alpha::None;
    return kinds[0] == EXTRASAMPLE_ASSOCALPHA ? Alpha::Premultiplied : Alpha::Straight;
}

} // namespace

std::vector<cv::Rect> tiffChunks(const MemoryTiff& tiff, cv::Size size, const ScanBytes& file)
{
    const bool tiled = TIFFIsTiled(tiff.get()) != 0;
    const auto field = [&](std::uint32_t tag) -> double { return tiff.field<std::uint32_t>(tag, size.height); };
    const cv::Size chunk =
        tiled ? file.checkedSize(field(TIFFTAG_TILEWIDTH), field(TIFFTAG_TILELENGTH))
              : file.checkedSize(size.width, std::min<double>(field(TIFFTAG_ROWSPERSTRIP), size.height));
    // The file needs an offset for each chunk, so its size bounds their number.
    file.require(static_cast<std::size_t>(size.area() / chunk.area()) <= file.bytes.size());
    std::vector<cv::Rect> chunks;
    for (int y = 0; y < size.height; y += chunk.height)
        for (int x = 0; x < size.width; x += chunk.width)
            chunks.emplace_back(x, y, chunk.width, tiled ? chunk.height : std::min(chunk.height, size.height - y));
    return chunks;
}

cv::Mat tiffPicture(const MemoryTiff& tiff, cv::Size size, const ScanBytes& file)
{
    constexpr int MostSamples = 16;
    if (const auto compression = tiff.field<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE);
        TIFFIsCODECConfigured(compression) == 0)
        throw FileError(file.path, Cause::Unsupported, "compression " + std::to_string(compression));
    const SampleLayout layout(tiff);
    file.require(layout.samples <= MostSamples);
    // Faxes often omit this tag.
    const int photometric = tiff.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, layout.bits == 1 ? PHOTOMETRIC_MINISWHITE
                                                                                            : PHOTOMETRIC_MINISBLACK);
    const bool gatherable = layout.wholeDepth() || layout.isPacked();
    if (photometric == PHOTOMETRIC_PALETTE && gatherable && layout.bits <= 8)
        return throughPalette(tiff, size, file);
    const std::optional<Colours> colours = coloursOf(tiff, photometric);
    if (!colours || !gatherable || layout.samples < channelsOf(*colours))
        return convertedByLibtiff(tiff, size, file);
    const Alpha alpha = layout.samples > channelsOf(*colours) ? alphaOf(tiff) : Alpha::None;
    return plainPicture(gather(tiff, size, channelsOf(*colours) + (alpha != Alpha::None ? 1 : 0), file), *colours,
                        alpha);
}

} // namespace midashi
