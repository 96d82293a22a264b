#include "core/io/pdf/picture_damage.h"

#include "core/io/jpeg2000.h"
#include "core/io/scans/byte_order.h"
#include "core/io/scans/damage.h"

#include <qpdf/Pl_Count.hh>
#include <qpdf/Pl_Discard.hh>
#include <qpdf/Pl_String.hh>

namespace midashi {
namespace {

int integerAt(const PdfObject& holder, const char* key, int otherwise)
{
    PdfObject value = entryOf(holder, key);
    return value.isInteger() ? value.getIntValueAsInt() : otherwise;
}

/// False if qpdf does not know the stream's filters. Damaged data is piped as far as it goes.
bool pipeDecoded(PdfObject stream, Pipeline& sink)
{
    bool known = false;
    stream.pipeStreamData(nullptr, &known, 0, qpdf_dl_specialized, true);
    if (known)
        stream.pipeStreamData(&sink, nullptr, 0, qpdf_dl_specialized, true);
    return known;
}

/// The input of the image's last filter. Nothing if qpdf does not support the earlier filters.
std::optional<std::string> codedData(PdfObject picture, std::vector<PdfObject> filters,
                                     std::vector<PdfObject> parameters)
{
    std::string data;
    Pl_String raw("raw", nullptr, data);
    picture.pipeStreamData(&raw, nullptr, 0, qpdf_dl_none, true);
    filters.pop_back();
    parameters.pop_back();
    if (filters.empty())
        return data;
    const std::shared_ptr<QPDF> scratch = quietPdf();
    const auto copyOf = [&](const std::vector<PdfObject>& items) {
        PdfObject array = PdfObject::newArray();
        for (PdfObject item : items)
            array.appendItem(PdfObject::parse(item.unparseResolved()));
        return array;
    };
    PdfObject outer = PdfObject::newStream(scratch.get());
    outer.replaceStreamData(std::exchange(data, {}), copyOf(filters), copyOf(parameters));
    Pl_String decoded("decoded", nullptr, data);
    return pipeDecoded(outer, decoded) ? std::optional(data) : std::nullopt;
}

/// Like viewers, it skips bytes before the start marker, needs no end marker, and trusts the PDF's height: a scanner
/// that learns the height only at the end of the sheet writes zero or its maximum into the JPEG.
bool isDamagedJpegPicture(std::string data, int height)
{
    constexpr std::size_t HeightOffset = 5;
    data.erase(0, data.find("\xFF\xD8")).append("\xFF\xD9");
    for (std::size_t at = 2; at + HeightOffset + 2 < data.size() && data[at] == '\xFF';
         at += 2 + bigEndianAt(data, at + 2, 2)) {
        if (const auto marker = static_cast<uchar>(data[at + 1]); marker < 0xC0 || marker > 0xC2)
            continue;
        if (const auto stated = static_cast<int>(bigEndianAt(data, at + HeightOffset, 2));
            stated == 0 || stated > height)
            data.replace(at + HeightOffset, 2, {static_cast<char>(height >> 8), static_cast<char>(height)});
        break;
    }
    return isDamagedJpeg(data);
}

bool isDamagedFaxPicture(const std::string& data, const PdfObject& parameters, int height)
{
    constexpr int UsualColumns = 1728;
    const int k = integerAt(parameters, "/K", 0);
    const int rows = integerAt(parameters, "/Rows", 0);
    PdfObject aligned = entryOf(parameters, "/EncodedByteAlign");
    const bool marksLineEnds = data.size() > 1 && data[0] == 0 && static_cast<uchar>(data[1]) < 0x20;
    // libtiff has neither Group 4 with padded rows, nor Group 3 without line ends.
    if (k < 0 ? aligned.isBool() && aligned.getBoolValue() : !marksLineEnds)
        return false;
    return isDamagedFax(data,
                        {integerAt(parameters, "/Columns", UsualColumns), rows > 0 ? std::min(rows, height) : height},
                        k < 0    ? FaxCoding::Group4
                        : k == 0 ? FaxCoding::Group3
                                 : FaxCoding::Group3TwoDimensional);
}

/// A lower bound for colour spaces that are not parsed.
int channelsIn(PdfObject space)
{
    if (const std::vector<PdfObject> parts = itemsOf(space); parts.size() == 2)
        return std::clamp(integerAt(parts[1], "/N", 1), 1, 4);
    return space.isNameAndEquals("/DeviceRGB") ? 3 : space.isNameAndEquals("/DeviceCMYK") ? 4 : 1;
}

bool lacksSamples(const PdfObject& picture, int height)
{
    Pl_Discard nowhere;
    Pl_Count count("samples", &nowhere);
    const double bytes = 1.0 * integerAt(picture, "/Width", 0) * height * channelsIn(entryOf(picture, "/ColorSpace")) *
                         integerAt(picture, "/BitsPerComponent", 1) / 8;
    return pipeDecoded(picture, count) && static_cast<double>(count.getCount()) < (1 - MostLostRows) * bytes;
}

bool hasDamagedData(PdfObject picture)
{
    const int height = integerAt(picture, "/Height", 0);
    if (!picture.isStream() || height <= 0)
        return false;
    const std::vector<PdfObject> filters = oneOrMore(entryOf(picture, "/Filter"));
    std::vector<PdfObject> parameters = oneOrMore(entryOf(picture, "/DecodeParms"));
    parameters.resize(filters.size(), PdfObject::newNull());
    const auto endsIn = [&](const char* name) {
        return !filters.empty() && PdfObject(filters.back()).isNameAndEquals(name);
    };
    if (!endsIn("/DCTDecode") && !endsIn("/CCITTFaxDecode") && !endsIn("/JPXDecode"))
        return lacksSamples(picture, height);
    const std::optional<std::string> data = codedData(picture, filters, parameters);
    if (!data)
        return false;
    if (endsIn("/JPXDecode"))
        return !isJpeg2000(*data) || data->rfind("\xFF\xD9") == std::string::npos;
    return endsIn("/DCTDecode") ? isDamagedJpegPicture(*data, height)
                                : isDamagedFaxPicture(*data, parameters.back(), height);
}

} // namespace

bool isDamagedPicture(const PdfObject& picture)
{
    return hasDamagedData(picture) || hasDamagedData(entryOf(picture, "/Mask")) ||
           hasDamagedData(entryOf(picture, "/SMask"));
}

} // namespace midashi
