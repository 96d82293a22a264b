#pragma once

#include <QHash>
#include <QStringList>

#include <filesystem>
#include <vector>

namespace midashi {

/// An XML element, without namespaces: each version of ALTO and PAGE has its own.
struct XmlElement {
    QString name;
    QHash<QString, QString> attributes;
    QString text;
    std::vector<XmlElement> children;

    /// Empty if it has none.
    QString operator[](const char* attribute) const { return attributes.value(QLatin1String(attribute)); }
    /// All descendants with this name, in document order.
    std::vector<const XmlElement*> all(const char* wanted) const;
    /// The same for several names.
    std::vector<const XmlElement*> allOf(const QStringList& wanted) const;
    /// The first child of this name, or else an empty element.
    const XmlElement& child(const char* wanted) const;
};

/// Throws FileError.
XmlElement parseXml(std::string_view content, const std::filesystem::path& path);

} // namespace midashi
