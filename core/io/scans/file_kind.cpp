#include "core/io/scans/file_kind.h"

#include "core/io/jpeg2000.h"
#include "core/io/scans/byte_order.h"

#include <QRegularExpression>

#include <fstream>

namespace midashi {
namespace {

using namespace std::string_view_literals;

/// Mail programs and servers put a line or two before a PDF's signature.
constexpr std::size_t HeadLength = 1024;
constexpr std::string_view PdfMark = "%PDF-";

template <class Value>
bool isOneOf(const Value& value, std::initializer_list<Value> values)
{
    return std::ranges::find(values, value) != values.end();
}

/// The two-byte magic alone would also match text files.
bool isPnm(std::string_view head)
{
    static const QRegularExpression start(QStringLiteral(R"(^P[1-6](?:\s|#.*)++\d+(?:\s|#.*)++\d+(?:\s|#))"));
    return head.starts_with('P') && start.match(QString::fromLatin1(head.data(), std::ssize(head))).hasMatch();
}

} // namespace

std::optional<ScanFormat> kindOf(std::string_view bytes)
{
    const std::string_view head = bytes.substr(0, HeadLength);
    if (head.starts_with("\x89PNG\r\n\x1A\n"))
        return ScanFormat::Png;
    if (head.starts_with("\xFF\xD8\xFF"))
        return ScanFormat::Jpeg;
    if (isJpeg2000(head))
        return ScanFormat::Jpeg2000;
    if (isOneOf(head.substr(0, 4), {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}))
        return ScanFormat::Tiff;
    if (head.starts_with("GIF87a") || head.starts_with("GIF89a"))
        return ScanFormat::Gif;
    if (head.starts_with("RIFF") && bytesAt(head, 8, 4) == "WEBP")
        return ScanFormat::WebP;
    if (head.starts_with("BM") && isOneOf(littleEndianAt(head, 14), {12U, 40U, 52U, 56U, 64U, 108U, 124U}))
        return ScanFormat::Bmp;
    if (isOneOf(bytesAt(head, 4, 8), {"ftypheic"sv, "ftypheix"sv, "ftypmif1"sv, "ftypavif"sv}))
        return ScanFormat::Heif;
    if (isPnm(head))
        return ScanFormat::Pnm;
    return head.find(PdfMark) != std::string_view::npos ? std::optional(ScanFormat::Pdf) : std::nullopt;
}

std::optional<ScanFormat> kindOfFile(const std::filesystem::path& path)
{
    // Opening a pipe would block indefinitely.
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
        return {};
    std::string head(HeadLength, '\0');
    head.resize(std::ifstream(path, std::ios::binary).read(head.data(), HeadLength).gcount());
    const std::optional<ScanFormat> kind = kindOf(head);
    return kind == ScanFormat::Pdf && !head.starts_with(PdfMark) ? std::nullopt : kind;
}

} // namespace midashi
