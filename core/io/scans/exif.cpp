#include "core/io/scans/exif.h"

#include <libexif/exif-data.h>

namespace midashi {
namespace {

std::optional<double> numberIn(ExifData& data, ExifTag tag)
{
    const ExifEntry* entry = exif_content_get_entry(data.ifd[EXIF_IFD_0], tag);
    if (entry == nullptr || entry->size < exif_format_get_size(entry->format))
        return {};
    const ExifByteOrder order = exif_data_get_byte_order(&data);
    switch (entry->format) {
    case EXIF_FORMAT_SHORT:
        return exif_get_short(entry->data, order);
    case EXIF_FORMAT_LONG:
        return exif_get_long(entry->data, order);
    case EXIF_FORMAT_RATIONAL: {
        const ExifRational ratio = exif_get_rational(entry->data, order);
        return ratio.numerator / std::max<double>(ratio.denominator, 1);
    }
    default:
        return {};
    }
}

} // namespace

StoredOrientation orientationNumbered(int number)
{
    using enum Rotation;
    constexpr std::array<StoredOrientation, 8> Orientations = {{{None},
                                                                {None, true},
                                                                {Half},
                                                                {Half, true},
                                                                {ThreeQuarters, true},
                                                                {Quarter},
                                                                {Quarter, true},
                                                                {ThreeQuarters}}};
    return number >= 1 && number <= std::ssize(Orientations) ? Orientations[number - 1] : StoredOrientation();
}

void applyExif(std::string_view block, Framing& framing)
{
    constexpr double Centimetres = 3;
    // The standard's default of 72 dpi, which cameras write since they cannot know the page's size.
    constexpr double Unknown = 72;
    const std::string marked = std::string(block.starts_with(ExifMark) ? "" : ExifMark).append(block);
    const std::unique_ptr<ExifData, decltype(&exif_data_unref)> data(exif_data_new(), exif_data_unref);
    // libexif would otherwise add defaults for missing tags.
    exif_data_unset_option(data.get(), EXIF_DATA_OPTION_FOLLOW_SPECIFICATION);
    exif_data_load_data(data.get(), reinterpret_cast<const unsigned char*>(marked.data()), marked.size());
    framing.orientation =
        orientationNumbered(cv::saturate_cast<int>(numberIn(*data, EXIF_TAG_ORIENTATION).value_or(1)));
    const double across = numberIn(*data, EXIF_TAG_X_RESOLUTION).value_or(0);
    const cv::Size2d stated(across, numberIn(*data, EXIF_TAG_Y_RESOLUTION).value_or(across));
    const double perInch = numberIn(*data, EXIF_TAG_RESOLUTION_UNIT) == Centimetres ? 2.54 : 1;
    if (across * perInch > Unknown)
        framing.dotsPerInch = stated * perInch;
    else if (across == Unknown && framing.dotsPerInch == cv::Size2d(Unknown, Unknown))
        framing.dotsPerInch.reset();
}

} // namespace midashi
