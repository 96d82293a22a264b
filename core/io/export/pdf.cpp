// QPdfWriter takes its text back from the font, where 日 and 大 come out as Kangxi radicals and cannot be searched
// for. So this writes the few objects needed itself: an image, and invisible text with its own ToUnicode map.

#include "core/io/export/documents.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"

#include <map>

namespace midashi {
namespace {

QByteArray number(double value)
{
    return QByteArray::number(value, 'f', 5) + ' ';
}

QByteArray reference(int object)
{
    return QByteArray::number(object) + " 0 R ";
}

class PdfFile {
public:
    int reserve()
    {
        m_offsets.push_back(0);
        return static_cast<int>(m_offsets.size());
    }

    void define(int object, const QByteArray& body)
    {
        m_offsets[object - 1] = m_bytes.size();
        m_bytes += QByteArray::number(object) + " 0 obj\n" + body + "\nendobj\n";
    }

    int add(const QByteArray& body)
    {
        const int object = reserve();
        define(object, body);
        return object;
    }

    int addStream(const QByteArray& entries, const QByteArray& data)
    {
        return add("<<" + entries + " /Length " + QByteArray::number(data.size()) + ">>\nstream\n" + data +
                   "\nendstream");
    }

    /// qCompress puts four bytes of length before the zlib stream.
    int addDeflated(const QByteArray& entries, const QByteArray& data)
    {
        return addStream(entries + " /Filter /FlateDecode", qCompress(data).mid(4));
    }

    std::string finish(int catalogue)
    {
        const QByteArray start = QByteArray::number(m_bytes.size());
        const QByteArray count = QByteArray::number(m_offsets.size() + 1);
        m_bytes += "xref\n0 " + count + "\n0000000000 65535 f \n";
        for (const qsizetype offset : m_offsets)
            m_bytes += QByteArray::number(offset).rightJustified(10, '0') + " 00000 n \n";
        m_bytes +=
            "trailer\n<</Size " + count + " /Root " + reference(catalogue) + ">>\nstartxref\n" + start + "\n%%EOF\n";
        return m_bytes.toStdString();
    }

private:
    QByteArray m_bytes = "%PDF-1.5\n%\xE2\xE3\xCF\xD3\n";
    std::vector<qsizetype> m_offsets;
};

/// Gives each distinct text a two-byte code in a font of square glyphs that are never drawn.
class HiddenFont {
public:
    QByteArray code(const std::string& text)
    {
        const std::size_t value = m_codes.try_emplace(text, m_codes.size() + 1).first->second;
        return hex(value);
    }

    void define(PdfFile& pdf, int horizontal, int vertical) const
    {
        const int descriptor =
            pdf.add("<</Type /FontDescriptor /FontName /MidashiHidden /Flags 5 /FontBBox [0 -120 1000 880] "
                    "/ItalicAngle 0 /Ascent 880 /Descent -120 /CapHeight 880 /StemV 80>>");
        const int glyphs =
            pdf.add("<</Type /Font /Subtype /CIDFontType2 /BaseFont /MidashiHidden /CIDToGIDMap /Identity /DW 1000 "
                    "/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /FontDescriptor " +
                    reference(descriptor) + ">>");
        const QByteArray common = "<</Type /Font /Subtype /Type0 /BaseFont /MidashiHidden /DescendantFonts [" +
                                  reference(glyphs) + "] /ToUnicode " + reference(pdf.addDeflated("", unicodeMap()));
        pdf.define(horizontal, common + "/Encoding /Identity-H>>");
        pdf.define(vertical, common + "/Encoding /Identity-V>>");
    }

private:
    static QByteArray hex(std::size_t value) { return QByteArray::number(value, 16).rightJustified(4, '0'); }

    QByteArray unicodeMap() const
    {
        QByteArray map = "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
                         "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
                         "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> "
                         "endcodespacerange\n";
        for (const auto& [text, value] : m_codes) {
            map += "1 beginbfchar <" + hex(value) + "> <";
            for (const QChar unit : toQString(text))
                map += hex(unit.unicode());
            map += "> endbfchar\n";
        }
        return map + "endcmap CMapName currentdict /CMap defineresource pop end end\n";
    }

    std::map<std::string, std::size_t> m_codes;
};

/// Extractors put spaces into gaps and start a new word where the size changes, so a line is one string at an even
/// pitch. It is laid out in reading order even if the print runs right to left, since they also sort by position.
QByteArray hiddenText(const Line& line, int pageHeight, HiddenFont& font)
{
    QByteArray codes;
    for (const Character& character : line.characters)
        codes += (character.afterSpace && !codes.isEmpty() ? font.code(" ") : "") + font.code(character.text);
    const double count = static_cast<double>(codes.size()) / 4;
    const cv::Rect box = line.box();
    const QByteArray placement = isVertical(line.direction)
                                     ? "/V 1 Tf " + number(box.width) + "0 0 " + number(box.height / count) +
                                           number(box.x + box.width / 2.0) + number(pageHeight - box.y)
                                     : "/H 1 Tf " + number(box.width / count) + "0 0 " + number(box.height) +
                                           number(box.x) + number(pageHeight - box.y - 0.88 * box.height);
    return placement + "Tm <" + codes + "> Tj\n";
}

/// Grey scans stay lossless, because JPEG smears screens; colour ones would be too large that way.
int addImage(PdfFile& pdf, const cv::Mat& image)
{
    const QByteArray entries = "/Subtype /Image /BitsPerComponent 8 /Width " + QByteArray::number(image.cols) +
                               " /Height " + QByteArray::number(image.rows);
    if (image.channels() == 3)
        return pdf.addStream(entries + " /ColorSpace /DeviceRGB /Filter /DCTDecode",
                             QByteArray::fromStdString(encodeImage(image, "jpeg", 92)));
    const cv::Mat continuous = image.isContinuous() ? image : image.clone();
    return pdf.addDeflated(entries + " /ColorSpace /DeviceGray",
                           QByteArray::fromRawData(continuous.ptr<char>(), static_cast<qsizetype>(image.total())));
}

} // namespace

std::string pdfDocument(std::span<const PageText> pages, const Progress& progress)
{
    PdfFile pdf;
    HiddenFont font;
    const int tree = pdf.reserve();
    const int horizontal = pdf.reserve();
    const int vertical = pdf.reserve();
    QByteArray kids;
    for (const PageText& page : pages) {
        progress.step(&page - pages.data(), pages.size());
        ScanPage scan = ScanFile(page.file).page(page.page);
        scan.image = turned(scan.image, page.rotation);
        const cv::Size size = scan.image.size();
        const double points = 72 / scan.dotsPerInch;
        QByteArray content = number(points) + "0 0 " + number(points) + "0 0 cm q " + number(size.width) + "0 0 " +
                             number(size.height) + "0 0 cm /Scan Do Q\nBT 3 Tr\n";
        for (const Line& line : turned(page, page.rotation).lines())
            content += hiddenText(line, size.height, font);
        const int image = addImage(pdf, scan.image);
        const int contents = pdf.addDeflated("", content + "ET\n");
        kids += reference(pdf.add("<</Type /Page /Parent " + reference(tree) + "/MediaBox [0 0 " +
                                  number(size.width * points) + number(size.height * points) + "] /Contents " +
                                  reference(contents) + "/Resources <</XObject <</Scan " + reference(image) +
                                  ">> /Font <</H " + reference(horizontal) + "/V " + reference(vertical) + ">>>>>>"));
    }
    font.define(pdf, horizontal, vertical);
    pdf.define(tree, "<</Type /Pages /Kids [" + kids + "] /Count " + QByteArray::number(pages.size()) + ">>");
    return pdf.finish(pdf.add("<</Type /Catalog /Pages " + reference(tree) + ">>"));
}

} // namespace midashi
