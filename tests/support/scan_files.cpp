#include "tests/support/scan_files.h"

#include "tests/support/support.h"

#include <tiffio.h>
#include <zlib.h>

namespace midashi::test {
namespace {

std::string littleEndian(std::uint64_t value, int bytes)
{
    std::string text = bigEndian(value, bytes);
    std::ranges::reverse(text);
    return text;
}

std::string packedRows(const cv::Mat& samples, int bits)
{
    if (bits == 8 * static_cast<int>(samples.elemSize1()))
        return {samples.ptr<char>(), samples.total() * samples.elemSize()};
    cv::Mat1i values;
    samples.reshape(1).convertTo(values, CV_32S);
    const int rowBytes = (values.cols * bits + 7) / 8;
    std::string bytes(static_cast<std::size_t>(rowBytes) * values.rows, '\0');
    for (int y = 0; y < values.rows; ++y)
        for (int bit = 0; bit < values.cols * bits; ++bit)
            bytes[y * rowBytes + bit / 8] |=
                static_cast<char>((values(y, bit / bits) >> (bits - 1 - bit % bits) & 1) << (7 - bit % 8));
    return bytes;
}

void writeChunks(TIFF* tiff, const TiffPage& page, const cv::Mat& plane, int bits, std::uint32_t& index)
{
    const cv::Size chunk = page.tileSide > 0 ? cv::Size(page.tileSide, page.tileSide) : cv::Size(plane.cols, 16);
    for (int y = 0; y < plane.rows; y += chunk.height) {
        for (int x = 0; x < plane.cols; x += chunk.width) {
            const cv::Mat part = plane(cv::Rect({x, y}, chunk) & cv::Rect({}, plane.size()));
            cv::Mat whole = cv::Mat::zeros(page.tileSide > 0 ? chunk : part.size(), plane.type());
            part.copyTo(whole(cv::Rect({}, part.size())));
            std::string bytes = packedRows(whole, bits);
            (page.tileSide > 0 ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(tiff, index++, bytes.data(),
                                                                               std::ssize(bytes));
        }
    }
}

void writeTiffPage(TIFF* tiff, const TiffPage& page)
{
    const cv::Mat& samples = page.samples;
    const int bits = page.bits > 0 ? page.bits : 8 * static_cast<int>(samples.elemSize1());
    std::map<unsigned, int> tags = page.tags;
    tags.insert({{TIFFTAG_IMAGEWIDTH, samples.cols},
                 {TIFFTAG_IMAGELENGTH, samples.rows},
                 {TIFFTAG_BITSPERSAMPLE, bits},
                 {TIFFTAG_SAMPLESPERPIXEL, samples.channels()},
                 {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                 {TIFFTAG_SAMPLEFORMAT, samples.depth() >= CV_32F ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT},
                 {TIFFTAG_PHOTOMETRIC, samples.channels() < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB}});
    if (page.tileSide > 0)
        tags.insert({{TIFFTAG_TILEWIDTH, page.tileSide}, {TIFFTAG_TILELENGTH, page.tileSide}});
    else
        tags[TIFFTAG_ROWSPERSTRIP] = 16;
    for (const auto& [tag, value] : tags)
        TIFFSetField(tiff, tag, value);
    if (const std::uint16_t alpha = EXTRASAMPLE_UNASSALPHA; samples.channels() == 2)
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &alpha);
    if (tags[TIFFTAG_PHOTOMETRIC] == PHOTOMETRIC_PALETTE) {
        // From white to black.
        std::vector<std::uint16_t> shades(1U << bits);
        for (std::size_t index = 0; index < shades.size(); ++index)
            shades[index] = 65535 - index * 65535 / (shades.size() - 1);
        TIFFSetField(tiff, TIFFTAG_COLORMAP, shades.data(), shades.data(), shades.data());
    }
    if (!page.dotsPerInch.empty()) {
        TIFFSetField(tiff, TIFFTAG_XRESOLUTION, page.dotsPerInch.width);
        TIFFSetField(tiff, TIFFTAG_YRESOLUTION, page.dotsPerInch.height);
    }
    std::vector<cv::Mat> planes{samples};
    if (tags[TIFFTAG_PLANARCONFIG] == PLANARCONFIG_SEPARATE)
        cv::split(samples, planes);
    std::uint32_t index = 0;
    for (const cv::Mat& plane : planes)
        writeChunks(tiff, page, plane, bits, index);
    TIFFWriteDirectory(tiff);
}

std::string deflated(const std::string& bytes)
{
    return qCompress(QByteArray::fromStdString(bytes)).mid(4).toStdString();
}

std::string pngChunk(const std::string& type, const std::string& content)
{
    const std::string body = type + content;
    return bigEndian(content.size(), 4) + body +
           bigEndian(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()), 4);
}

} // namespace

std::string bigEndian(std::uint64_t value, int bytes)
{
    std::string text;
    while (bytes-- > 0)
        text += static_cast<char>(value >> 8 * bytes);
    return text;
}

std::string tiffOf(const std::vector<TiffPage>& pages)
{
    const Scratch scratch;
    TIFF* tiff = TIFFOpen((scratch / "a.tif").c_str(), "w");
    for (const TiffPage& page : pages)
        writeTiffPage(tiff, page);
    TIFFClose(tiff);
    return readFile(scratch / "a.tif");
}

std::string exifOf(int orientation, int dotsPerInch)
{
    const auto entry = [](int tag, int type, const std::string& value) {
        return bigEndian(tag, 2) + bigEndian(type, 2) + bigEndian(1, 4) + value;
    };
    const std::string ratioPlace = bigEndian(8 + 2 + 3 * 12 + 4, 4);
    return "MM" + bigEndian(42, 2) + bigEndian(8, 4) + bigEndian(3, 2) +
           entry(0x112, 3, bigEndian(orientation << 16, 4)) + entry(0x11A, 5, ratioPlace) +
           entry(0x11B, 5, ratioPlace) + bigEndian(0, 4) + bigEndian(dotsPerInch, 4) + bigEndian(1, 4);
}

std::string jpegWithExif(const std::string& jpeg, const std::string& exif)
{
    return jpeg.substr(0, 2) + "\xFF\xE1" + bigEndian(exif.size() + 8, 2) + "Exif" + bigEndian(0, 2) + exif +
           jpeg.substr(2);
}

std::string webPWithExif(const std::string& webP, cv::Size size, const std::string& exif)
{
    const std::string picture = webP.substr(std::min(webP.find("VP8L"), webP.find("VP8 ")));
    const std::string body = "WEBPVP8X" + littleEndian(10, 4) + littleEndian(8, 4) + littleEndian(size.width - 1, 3) +
                             littleEndian(size.height - 1, 3) + picture + "EXIF" + littleEndian(exif.size(), 4) + exif;
    return "RIFF" + littleEndian(body.size(), 4) + body;
}

std::string pngOf(const cv::Mat& samples, const std::map<std::string, std::string>& chunks)
{
    const auto bytes = static_cast<int>(samples.elemSize1());
    cv::Mat1i values;
    samples.reshape(1).convertTo(values, CV_32S);
    std::string rows;
    for (int y = 0; y < values.rows; ++y) {
        rows += '\0';
        for (const int value : values.row(y))
            rows += bigEndian(value, bytes);
    }
    const int type = chunks.contains("PLTE") ? 3 : samples.channels() == 3 ? 2 : 0;
    std::string png = "\x89PNG\r\n\x1A\n" + pngChunk("IHDR", bigEndian(samples.cols, 4) + bigEndian(samples.rows, 4) +
                                                                 bigEndian(8 * bytes, 1) + bigEndian(type << 24, 4));
    for (const auto& [name, content] : chunks)
        png += pngChunk(name, content);
    return png + pngChunk("IDAT", deflated(rows)) + pngChunk("IEND", {});
}

std::string pdfOf(const std::vector<std::string>& objects, const std::string& trailer)
{
    const std::string count = std::to_string(objects.size() + 1);
    std::string pdf = "%PDF-1.6\n";
    std::string table = "xref\n0 " + count + "\n0000000000 65535 f \n";
    for (std::size_t index = 0; index < objects.size(); ++index) {
        table += QByteArray::number(pdf.size()).rightJustified(10, '0').append(" 00000 n \n").toStdString();
        pdf.append(std::to_string(index + 1)).append(" 0 obj\n").append(objects[index]).append("\nendobj\n");
    }
    return pdf + table + "trailer <</Root 1 0 R /Size " + count + trailer + ">>\nstartxref\n" +
           std::to_string(pdf.size()) + "\n%%EOF\n";
}

std::string pdfStream(const std::string& entries, const std::string& data)
{
    return "<<" + entries + " /Length " + std::to_string(data.size()) + ">>\nstream\n" + data + "\nendstream";
}

std::string pdfImage(const cv::Mat1b& picture)
{
    return pdfStream("/Subtype /Image /ColorSpace /DeviceGray /BitsPerComponent 8 /Filter /FlateDecode /Width " +
                         std::to_string(picture.cols) + " /Height " + std::to_string(picture.rows),
                     deflated(packedRows(picture.clone(), 8)));
}

std::string scannedPdf(const cv::Mat1b& picture, cv::Size2d size, const std::string& pageEntries,
                       const std::string& moreContent, const std::vector<std::string>& moreObjects,
                       const std::string& catalogueEntries, const std::string& trailer)
{
    const auto sized = [&](const char* text) { return QString(text).arg(size.width).arg(size.height).toStdString(); };
    const std::string fonts = "/Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>>";
    std::vector<std::string> objects = {
        "<</Type /Catalog /Pages 2 0 R" + catalogueEntries + ">>",
        "<</Type /Pages /Kids [3 0 R] /Count 1 /Resources <</XObject <</Scan 5 0 R>> " + fonts + ">>>>",
        sized("<</Type /Page /Parent 2 0 R /Contents 4 0 R /MediaBox [0 0 %1 %2]") + pageEntries + ">>",
        pdfStream({}, sized("q %1 0 0 %2 0 0 cm /Scan Do Q ") + moreContent), pdfImage(picture)};
    objects.insert(objects.end(), moreObjects.begin(), moreObjects.end());
    return pdfOf(objects, trailer);
}

} // namespace midashi::test
