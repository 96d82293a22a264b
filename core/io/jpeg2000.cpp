#include "core/io/jpeg2000.h"

#include <openjpeg.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <memory>
#include <span>

namespace midashi {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view FileSignature = "\0\0\0\x0CjP  \r\n\x87\n"sv;
constexpr std::string_view StreamSignature = "\xFF\x4F\xFF\x51"sv;

struct Source {
    std::string_view bytes;
    std::size_t position = 0;
};

using Stream = std::unique_ptr<opj_stream_t, decltype(&opj_stream_destroy)>;

Stream streamOver(Source& source)
{
    Stream stream(opj_stream_default_create(OPJ_TRUE), opj_stream_destroy);
    opj_stream_set_user_data(stream.get(), &source, nullptr);
    opj_stream_set_user_data_length(stream.get(), source.bytes.size());
    opj_stream_set_read_function(stream.get(), [](void* buffer, OPJ_SIZE_T count, void* data) {
        Source& from = *static_cast<Source*>(data);
        if (from.position >= from.bytes.size())
            return static_cast<OPJ_SIZE_T>(-1);
        count = from.bytes.copy(static_cast<char*>(buffer), count, from.position);
        from.position += count;
        return count;
    });
    opj_stream_set_skip_function(stream.get(), [](OPJ_OFF_T count, void* data) {
        static_cast<Source*>(data)->position += count;
        return count;
    });
    opj_stream_set_seek_function(stream.get(), [](OPJ_OFF_T position, void* data) {
        static_cast<Source*>(data)->position = position;
        return OPJ_TRUE;
    });
    return stream;
}

/// From 0 to 255. A component may be subsampled.
int sampleAt(const opj_image_comp_t& component, QSize size, int x, int y)
{
    const std::int64_t row = std::int64_t{y} * component.h / size.height();
    const std::int64_t column = std::int64_t{x} * component.w / size.width();
    const std::int64_t range = std::int64_t{1} << component.prec;
    const std::int64_t value = component.data[row * component.w + column] + (component.sgnd != 0 ? range / 2 : 0);
    return static_cast<int>(std::clamp<std::int64_t>(value * 255 / (range - 1), 0, 255));
}

QRgb colourOf(std::array<int, 4> samples, std::size_t count, OPJ_COLOR_SPACE space)
{
    const auto [first, second, third, fourth] = samples;
    const auto byte = [](double value) { return std::clamp(qRound(value), 0, 255); };
    if (count == 2)
        return qRgba(first, first, first, second);
    if (space == OPJ_CLRSPC_CMYK)
        return qRgb((255 - first) * (255 - fourth) / 255, (255 - second) * (255 - fourth) / 255,
                    (255 - third) * (255 - fourth) / 255);
    if (space == OPJ_CLRSPC_SYCC)
        return qRgb(byte(first + 1.402 * (third - 128)), byte(first - 0.344 * (second - 128) - 0.714 * (third - 128)),
                    byte(first + 1.772 * (second - 128)));
    return qRgba(first, second, third, count == 4 ? fourth : 255);
}

QImage pictureOf(const opj_image_t& decoded)
{
    const std::span components(decoded.comps, std::min(decoded.numcomps, 4U));
    const auto unusable = [](const opj_image_comp_t& part) {
        return part.data == nullptr || part.w == 0 || part.h == 0 || part.prec == 0 || part.prec > 31;
    };
    if (components.empty() || std::ranges::any_of(components, unusable))
        return {};
    const QSize size(static_cast<int>(components[0].w), static_cast<int>(components[0].h));
    const std::size_t count = components.size();
    QImage picture(size, count == 1   ? QImage::Format_Grayscale8
                         : count == 3 ? QImage::Format_RGB32
                                      : QImage::Format_ARGB32);
    for (int y = 0; y < picture.height(); ++y) {
        uchar* const row = picture.scanLine(y);
        for (int x = 0; x < size.width(); ++x) {
            std::array<int, 4> samples{};
            for (std::size_t i = 0; i < count; ++i)
                samples[i] = sampleAt(components[i], size, x, y);
            if (count == 1)
                row[x] = static_cast<uchar>(samples[0]);
            else
                reinterpret_cast<QRgb*>(row)[x] = colourOf(samples, count, decoded.color_space);
        }
    }
    return picture;
}

} // namespace

bool isJpeg2000(std::string_view bytes)
{
    return bytes.starts_with(FileSignature) || bytes.starts_with(StreamSignature);
}

QImage decodeJpeg2000(std::string_view bytes, const std::function<void(QSize)>& checkSize)
{
    Source source{bytes};
    const Stream stream = streamOver(source);
    const std::unique_ptr<opj_codec_t, decltype(&opj_destroy_codec)> codec(
        opj_create_decompress(bytes.starts_with(FileSignature) ? OPJ_CODEC_JP2 : OPJ_CODEC_J2K), opj_destroy_codec);
    opj_dparameters_t parameters;
    opj_set_default_decoder_parameters(&parameters);
    opj_image_t* header = nullptr;
    const bool known =
        opj_setup_decoder(codec.get(), &parameters) != 0 && opj_read_header(stream.get(), codec.get(), &header) != 0;
    const std::unique_ptr<opj_image_t, decltype(&opj_image_destroy)> image(header, opj_image_destroy);
    constexpr unsigned MostComponents = 5;
    if (!known || image->numcomps > MostComponents)
        return {};
    const auto side = [](OPJ_UINT32 length) {
        return static_cast<int>(std::min<OPJ_UINT32>(length, std::numeric_limits<int>::max()));
    };
    checkSize({side(image->x1 - image->x0), side(image->y1 - image->y0)});
    if (opj_decode(codec.get(), stream.get(), image.get()) == 0 || opj_end_decompress(codec.get(), stream.get()) == 0)
        return {};
    return pictureOf(*image);
}

} // namespace midashi
