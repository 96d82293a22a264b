#pragma once

#include "core/io/qt_bridge.h"

#include <QXmlStreamWriter>

namespace midashi {

/// QXmlStreamWriter with elements that close at the end of their scope. Drops the characters that XML forbids.
class XmlWriter {
public:
    struct Attribute {
        Attribute(const char* key, std::string_view text) : name(key), value(allowed(text)) {}
        Attribute(const char* key, int number) : name(key), value(QString::number(number)) {}
        Attribute(const char* key, float share) : name(key), value(QString::number(share, 'f', 3)) {}

        const char* name;
        QString value;
    };
    using Attributes = std::vector<Attribute>;

    class [[nodiscard]] Scope {
    public:
        explicit Scope(QXmlStreamWriter& writer) : m_writer(writer) {}
        ~Scope() { m_writer.writeEndElement(); }
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;

    private:
        QXmlStreamWriter& m_writer;
    };

    explicit XmlWriter(const QString& doctype = {}) : m_writer(&m_bytes)
    {
        m_writer.setAutoFormatting(true);
        m_writer.setAutoFormattingIndent(1);
        m_writer.writeStartDocument();
        if (!doctype.isEmpty())
            m_writer.writeDTD(doctype);
    }

    /// Writes as it goes, without indentation.
    explicit XmlWriter(QIODevice& device) : m_writer(&device) { m_writer.writeStartDocument(); }

    struct Fragment {};
    /// For elements that fill a gap in another document.
    explicit XmlWriter(Fragment /*tag*/) : m_writer(&m_bytes)
    {
        m_writer.setAutoFormatting(true);
        m_writer.setAutoFormattingIndent(1);
    }

    /// Marks where finishInParts() divides the document.
    void gap() { m_writer.writeComment(QStringLiteral("gap")); }

    std::vector<std::string> finishInParts()
    {
        std::vector<std::string> parts;
        for (const QString& part : toQString(finish()).split(QStringLiteral("<!--gap-->")))
            parts.push_back(part.trimmed().toStdString() + '\n');
        return parts;
    }

    /// For an element that finish() closes.
    void leaveOpen(const char* name, const Attributes& attributes = {})
    {
        m_writer.writeStartElement(QLatin1String(name));
        for (const Attribute& attribute : attributes)
            m_writer.writeAttribute(QLatin1String(attribute.name), attribute.value);
    }

    Scope open(const char* name, const Attributes& attributes = {})
    {
        leaveOpen(name, attributes);
        return Scope(m_writer);
    }

    void empty(const char* name, const Attributes& attributes = {}) { const Scope scope = open(name, attributes); }
    void text(std::string_view content) { m_writer.writeCharacters(allowed(content)); }

    void leaf(const char* name, std::string_view content, const Attributes& attributes = {})
    {
        const Scope scope = open(name, attributes);
        text(content);
    }

    /// Call after every element's scope has ended.
    std::string finish()
    {
        m_writer.writeEndDocument();
        return m_bytes.toStdString();
    }

private:
    static QString allowed(std::string_view utf8)
    {
        QString text = toQString(utf8);
        for (QChar& unit : text)
            if ((unit < u' ' && unit != u'\t' && unit != u'\n' && unit != u'\r') || unit.unicode() >= 0xFFFE)
                unit = QChar::ReplacementCharacter;
        return text;
    }

    QByteArray m_bytes;
    QXmlStreamWriter m_writer;
};

} // namespace midashi
