#include "core/io/text_file.h"

#include "core/io/qt_bridge.h"
#include "core/support/error.h"
#include "core/support/files.h"

#include <iconv.h>

#include <QRegularExpression>

#include <optional>

namespace midashi {
namespace {

std::optional<std::string> converted(std::string bytes, const char* encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return {};
    std::string utf8(3 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = utf8.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = utf8.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    utf8.resize(utf8.size() - outLeft);
    return inLeft == 0 && utf8.find('\0') == std::string::npos ? std::optional(utf8) : std::nullopt;
}

std::vector<const char*> likelyEncodings(std::string_view bytes)
{
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return {"UTF-32"};
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return {"UTF-16"};
    // Without a BOM, UTF-16 is detected by the zero byte of a line feed.
    if (const std::size_t at = bytes.find("\n\0"sv); at != std::string_view::npos || bytes.ends_with("\0\n"sv))
        return {at % 2 == 0 ? "UTF-16LE" : "UTF-16BE"};
    return {"UTF-8", "CP932"};
}

QString decoded(std::string_view bytes, const std::filesystem::path& path)
{
    for (const char* encoding : likelyEncodings(bytes))
        if (const auto text = converted(std::string(bytes), encoding))
            return toQString(*text).remove(QChar::ByteOrderMark).remove(QChar(0x1A));
    throw FileError(path, Cause::UnknownEncoding);
}

/// Composes kana with their voicing marks, which macOS decomposes. Unlike NFC, it keeps compatibility ideographs: to an
/// archivist they are distinct characters.
QString composed(const QString& text)
{
    static const QRegularExpression decomposed(QStringLiteral(".[\\x{0300}-\\x{036F}\\x{3099}\\x{309A}]+"));
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : decomposed.globalMatch(text)) {
        result +=
            text.mid(done, match.capturedStart() - done) + match.captured().normalized(QString::NormalizationForm_C);
        done = match.capturedEnd();
    }
    return result + text.mid(done);
}

bool looksLikeFormula(std::string_view text)
{
    const std::size_t first = text.find_first_not_of('\'');
    return first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

// A row cannot contain tabs and line ends, so they are replaced by Unicode control pictures.
constexpr std::array<std::pair<char16_t, char16_t>, 3> Pictures = {{{u'\t', u'␉'}, {u'\n', u'␊'}, {u'\r', u'␍'}}};

std::string cellValue(QString cell)
{
    cell = cell.trimmed();
    const bool quoted = cell.size() >= 2 && cell.startsWith(u'"') && cell.endsWith(u'"') &&
                        !cell.mid(1, cell.size() - 2).remove(QStringLiteral("\"\"")).contains(u'"');
    if (quoted)
        cell = cell.mid(1, cell.size() - 2).replace(QStringLiteral("\"\""), QStringLiteral("\""));
    for (const auto& [control, picture] : Pictures)
        cell.replace(picture, control);
    const std::string value = cell.toStdString();
    return value.starts_with('\'') && looksLikeFormula(value) ? value.substr(1) : value;
}

std::vector<std::string> cellsOf(const std::string& line)
{
    std::vector<std::string> cells;
    for (const QString& cell : toQString(line).split(u'\t'))
        cells.push_back(cellValue(cell));
    return cells;
}

} // namespace

std::vector<std::string> readLines(const std::filesystem::path& path)
{
    constexpr std::uintmax_t MaxBytes = 256 << 20;
    return decodeLines(readFile(path, MaxBytes), path);
}

std::vector<std::string> decodeLines(std::string_view bytes, const std::filesystem::path& path)
{
    std::vector<std::string> lines;
    for (const QString& line : composed(decoded(bytes, path))
                                   .replace(QStringLiteral("\r\n"), QStringLiteral("\n"))
                                   .replace(u'\r', u'\n')
                                   .split(u'\n'))
        lines.push_back(line.toStdString());
    return lines;
}

std::string trimmed(std::string_view text)
{
    return toQString(text).trimmed().toStdString();
}

std::string TableRow::operator[](const std::string& column) const
{
    const auto cell = cells.find(column);
    return cell == cells.end() ? std::string() : cell->second;
}

std::vector<TableRow> readTable(const std::filesystem::path& path, const std::vector<std::string>& required)
{
    const std::vector<std::string> lines = readLines(path);
    std::vector<std::string> header;
    std::vector<TableRow> rows;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (header.empty()) {
            const std::vector<std::string> names = cellsOf(toQString(lines[i]).toLower().toStdString());
            if (std::ranges::all_of(required,
                                    [&](const std::string& name) { return std::ranges::count(names, name) > 0; }))
                header = names;
        } else if (const auto cells = cellsOf(lines[i]); !std::ranges::all_of(cells, &std::string::empty)) {
            TableRow& row = rows.emplace_back(TableRow{i + 1, {}});
            for (std::size_t column = 0; column < std::min(cells.size(), header.size()); ++column)
                row.cells.emplace(header[column], cells[column]);
        }
    }
    if (header.empty()) {
        std::string names;
        for (const std::string& name : required)
            names += (names.empty() ? "" : ", ") + name;
        throw FileError(path, Cause::MissingColumns, names);
    }
    return rows;
}

std::string tableRow(const std::vector<std::string>& cells)
{
    QStringList written;
    for (const std::string& text : cells) {
        QString cell = toQString(shieldedFromSpreadsheets(text));
        for (const auto& [control, picture] : Pictures)
            cell.replace(control, picture);
        if (cell.startsWith(u'"') || cell != cell.trimmed())
            cell = u'"' + cell.replace(u'"', QStringLiteral("\"\"")) + u'"';
        written << cell;
    }
    return written.join(u'\t').toStdString() + '\n';
}

std::string shieldedFromSpreadsheets(const std::string& text)
{
    return looksLikeFormula(text) ? '\'' + text : text;
}

} // namespace midashi
