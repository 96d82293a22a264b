#pragma once

#include "core/io/pdf/objects.h"

#include <QRegularExpression>

namespace midashi {

/// A document's XMP metadata. It is edited as text, so that all else in it stays byte for byte.
/// A property is given by the address of its namespace, and a regular expression for its name.
class Xmp {
public:
    explicit Xmp(QPDF& pdf);

    /// Empty if it is not there.
    QString value(const char* space, const char* name) const;
    void change(const char* space, const char* name, const QString& value);
    void remove(const char* space, const char* name);
    void save();

private:
    /// Matches it as an attribute or as an element.
    QRegularExpression patternOf(const char* space, const char* name) const;

    PdfObject m_stream;
    /// One character a byte.
    QString m_text;
    QString m_saved;
};

} // namespace midashi
