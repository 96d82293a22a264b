// QPdfWriter derives its Unicode map from the font, where 日 and 大 map to Kangxi radicals and cannot be searched for.
// So the hidden text has its own font, with its own ToUnicode map.

#include "core/io/pdf/hidden_font.h"

#include "core/io/scans/byte_order.h"

namespace midashi {
namespace {

constexpr int UnitsPerEm = 1000;
constexpr int UnitsPerStep = UnitsPerEm / BlankGlyphs::StepsPerEm;
constexpr int Bottom = -static_cast<int>(BlankGlyphs::Descent * UnitsPerEm);
constexpr int Top = Bottom + UnitsPerEm;
constexpr int Widest = BlankGlyphs::MostSteps * UnitsPerStep;

/// Of 16 bits each, big-endian.
std::string words(std::initializer_list<int> values)
{
    std::string bytes;
    for (const int value : values)
        bytes += {static_cast<char>(value >> 8), static_cast<char>(value)};
    return bytes;
}

std::string longWord(std::size_t value)
{
    return words({static_cast<int>(value >> 16 & 0xFFFF), static_cast<int>(value & 0xFFFF)});
}

std::uint32_t checksumOf(std::string_view padded)
{
    std::uint32_t sum = 0;
    for (std::size_t place = 0; place < padded.size(); place += 4)
        sum += bigEndianAt(padded, place);
    return sum;
}

/// Glyph n is n steps wide. Its outline is a diagonal of zero area: viewers use its bounding box, and draw nothing even
/// when it is selected.
std::map<std::string, std::string> fontTables()
{
    constexpr int Count = BlankGlyphs::MostSteps + 1;
    constexpr int BothOnCurve = 0x0101;
    std::map<std::string, std::string> tables = {
        {"head", words({1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, UnitsPerEm}) + std::string(16, '\0') +
                     words({0, Bottom, Widest, Top, 0, 8, 2, 0, 0})},
        {"hhea", words({1, 0, Top, Bottom, 0, Widest, 0, 0, Widest, 1, 0, 0, 0, 0, 0, 0, 0, Count})},
        {"maxp", words({1, 0, Count, 2, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0})},
        {"loca", words({0})}};
    for (int steps = 0; steps < Count; ++steps) {
        const int width = steps * UnitsPerStep;
        tables["hmtx"] += words({width, 0});
        tables["glyf"] += words({1, 0, Bottom, width, Top, 1, 0, BothOnCurve, 0, width, Bottom, UnitsPerEm});
        tables["loca"] += words({static_cast<int>(tables["glyf"].size() / 2)});
    }
    return tables;
}

std::string fontProgram()
{
    constexpr std::size_t EntryBytes = 16;
    constexpr std::uint32_t WholeFileSum = 0xB1B0AFBA;
    const std::map<std::string, std::string> tables = fontTables();
    std::string directory = words({1, 0, static_cast<int>(tables.size()), 64, 2, 32});
    const std::size_t start = directory.size() + EntryBytes * tables.size();
    std::string body;
    std::size_t adjustment = 0;
    for (const auto& [tag, table] : tables) {
        const std::string padded = table + std::string(-table.size() % 4, '\0');
        directory += tag + longWord(checksumOf(padded)) + longWord(start + body.size()) + longWord(table.size());
        adjustment = tag == "head" ? start + body.size() + 8 : adjustment;
        body += padded;
    }
    std::string program = directory + body;
    return program.replace(adjustment, 4, longWord(WholeFileSum - checksumOf(program)));
}

std::string hexOf(int value)
{
    return QByteArray::number(value, 16).rightJustified(4, '0').toStdString();
}

std::string unicodeMap(const std::vector<std::pair<QString, int>>& glyphs)
{
    constexpr std::size_t MostInABlock = 100;
    std::string map = "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
                      "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n"
                      "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n"
                      "1 begincodespacerange <0000> <ffff> endcodespacerange\n";
    for (std::size_t first = 0; first < glyphs.size(); first += MostInABlock) {
        const std::size_t count = std::min(MostInABlock, glyphs.size() - first);
        map += std::to_string(count) + " beginbfchar\n";
        for (std::size_t i = first; i < first + count; ++i) {
            map.append("<").append(hexOf(static_cast<int>(i + 1))).append("> <");
            for (const QChar unit : glyphs[i].first)
                map += hexOf(unit.unicode());
            map += ">\n";
        }
        map += "endbfchar\n";
    }
    return map + "endcmap CMapName currentdict /CMap defineresource pop end end\n";
}

} // namespace

BlankGlyphs::BlankGlyphs(QPDF& pdf)
    : descriptor(pdf.makeIndirectObject(PdfObject::parse(
          "<</Type /FontDescriptor /FontName /MidashiHidden /Flags 4 /ItalicAngle 0 /StemV 80 /FontBBox [" +
          operands({0, Bottom, Widest, Top}) + "] /Ascent " + operands({Top}) + "/CapHeight " + operands({Top}) +
          "/Descent " + operands({Bottom}) + ">>")))
{
    const std::string program = fontProgram();
    descriptor.replaceKey("/FontFile2",
                          deflatedStream(pdf, program, "<</Length1 " + std::to_string(program.size()) + ">>"));
}

std::string HiddenFont::code(const QString& text, int steps)
{
    constexpr std::size_t MostCodes = 0xFFFF;
    if (m_codes.size() == MostCodes)
        throw std::length_error("too many different characters on one page");
    return hexOf(m_codes.try_emplace({text, steps}, m_codes.size() + 1).first->second);
}

PdfObject HiddenFont::define(QPDF& pdf, const BlankGlyphs& glyphs) const
{
    std::vector<std::pair<QString, int>> byCode(m_codes.size());
    for (const auto& [glyph, code] : m_codes)
        byCode[code - 1] = glyph;
    std::string glyphNumbers = words({0});
    // Thousands of number objects per page would add up, so each width is one object that the array shares.
    std::map<int, PdfObject> known;
    std::vector<PdfObject> widths;
    for (const auto& [text, steps] : byCode) {
        glyphNumbers += words({steps});
        widths.push_back(known.try_emplace(steps, PdfObject::newInteger(steps * UnitsPerStep)).first->second);
    }
    PdfObject descendant =
        PdfObject::parse("<</Type /Font /Subtype /CIDFontType2 /BaseFont /MidashiHidden /DW 0 "
                         "/CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>>>>");
    descendant.replaceKey("/FontDescriptor", glyphs.descriptor);
    descendant.replaceKey("/CIDToGIDMap", deflatedStream(pdf, glyphNumbers));
    descendant.replaceKey("/W", PdfObject::newArray({PdfObject::newInteger(1), PdfObject::newArray(widths)}));
    PdfObject font = PdfObject::parse("<</Type /Font /Subtype /Type0 /BaseFont /MidashiHidden /Encoding /Identity-H>>");
    font.replaceKey("/DescendantFonts", PdfObject::newArray(std::vector{pdf.makeIndirectObject(descendant)}));
    font.replaceKey("/ToUnicode", deflatedStream(pdf, unicodeMap(byCode)));
    return pdf.makeIndirectObject(font);
}

} // namespace midashi
