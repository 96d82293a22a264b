#include "core/io/import/xml_tree.h"

#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/support/error.h"

#include <QXmlStreamReader>

namespace midashi {

std::vector<const XmlElement*> XmlElement::all(const char* wanted) const
{
    return allOf({QLatin1String(wanted)});
}

std::vector<const XmlElement*> XmlElement::allOf(const QStringList& wanted) const
{
    std::vector<const XmlElement*> found;
    for (std::vector pending{this}; !pending.empty();) {
        const XmlElement* element = pending.back();
        pending.pop_back();
        if (element != this && wanted.contains(element->name))
            found.push_back(element);
        std::for_each(element->children.rbegin(), element->children.rend(),
                      [&](const XmlElement& below) { pending.push_back(&below); });
    }
    return found;
}

const XmlElement& XmlElement::child(const char* wanted) const
{
    static const XmlElement none;
    const auto found = std::ranges::find(children, QLatin1String(wanted), &XmlElement::name);
    return found != children.end() ? *found : none;
}

XmlElement parseXml(std::string_view content, const std::filesystem::path& path)
{
    constexpr std::size_t MostDepth = 100;
    // Qt supports Latin-1 but not Shift_JIS, and editors change a file's encoding without updating its declaration.
    const QByteArray head = QByteArray::fromRawData(content.data(), std::min<qsizetype>(std::ssize(content), 80));
    QString text;
    if (head.toLower().contains("iso-8859-1"))
        text = QString::fromLatin1(content.data(), std::ssize(content));
    else
        for (const std::string& line : decodeLines(content, path))
            text += toQString(line) + u'\n';
    QXmlStreamReader reader(text.trimmed());
    std::vector<XmlElement> open(1);
    while (!reader.atEnd() && open.size() <= MostDepth) {
        reader.readNext();
        if (reader.isStartElement()) {
            open.push_back({reader.name().toString()});
            for (const QXmlStreamAttribute& attribute : reader.attributes())
                open.back().attributes[attribute.name().toString()] = attribute.value().toString();
        } else if (reader.isEndElement()) {
            open[open.size() - 2].children.push_back(std::move(open.back()));
            open.pop_back();
        } else if (reader.isCharacters() && !reader.isWhitespace()) {
            open.back().text += reader.text();
        }
    }
    if (open.size() == 1 && open.front().children.empty())
        throw FileError(path, Cause::NotAltoOrPage);
    if (reader.hasError() || open.size() > 1)
        throw FileError(path, Cause::Damaged, "line " + std::to_string(reader.lineNumber()));
    return std::move(open.front().children.front());
}

} // namespace midashi
