#include "core/io/pdf/xmp.h"

#include <qpdf/Buffer.hh>

namespace midashi {

Xmp::Xmp(QPDF& pdf) : m_stream(pdf.getRoot().getKey("/Metadata"))
{
    try {
        if (m_stream.isStream()) {
            const std::shared_ptr<Buffer> data = m_stream.getStreamData();
            m_text = m_saved = QString::fromLatin1(reinterpret_cast<const char*>(data->getBuffer()),
                                                   static_cast<qsizetype>(data->getSize()));
        }
    } catch (const std::runtime_error&) {
        // Metadata that cannot be decoded is treated as empty.
    }
}

QRegularExpression Xmp::patternOf(const char* space, const char* name) const
{
    const QRegularExpression declaration(R"(xmlns:([\w.-]+)\s*=\s*["'])" + QRegularExpression::escape(space) +
                                         R"(["'])");
    QStringList prefixes;
    for (const QRegularExpressionMatch& match : declaration.globalMatch(m_text))
        prefixes << QRegularExpression::escape(match.captured(1));
    const QString full = prefixes.isEmpty() ? "(?!)" : QString("(?:%1):(?:%2)").arg(prefixes.join(u'|'), name);
    return QRegularExpression(
        QString(R"((?|\s%1\s*=\s*(["'])(.*?)\1|<%1(?:\s[^>]*)?/>|<(%1)(?:\s[^>]*)?>(.*?)</\1\s*>))").arg(full),
        QRegularExpression::DotMatchesEverythingOption);
}

QString Xmp::value(const char* space, const char* name) const
{
    return patternOf(space, name).match(m_text).captured(2).trimmed();
}

void Xmp::change(const char* space, const char* name, const QString& value)
{
    if (const QRegularExpressionMatch match = patternOf(space, name).match(m_text); match.capturedStart(2) >= 0)
        m_text.replace(match.capturedStart(2), match.capturedLength(2), value);
}

void Xmp::remove(const char* space, const char* name)
{
    m_text.remove(patternOf(space, name));
}

void Xmp::save()
{
    if (std::exchange(m_saved, m_text) != m_text)
        m_stream.replaceStreamData(m_text.toLatin1().toStdString(), PdfObject::newNull(), PdfObject::newNull());
}

} // namespace midashi
