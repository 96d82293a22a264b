#pragma once

#include "core/io/pdf/objects.h"

#include <QRegularExpression>

namespace midashi {

/// A document's XMP metadata. It is edited as text, so that the rest is preserved byte for byte. A property is given by
/// its namespace URI and a regular expression for its name.
class Xmp {
public:
    explicit Xmp(QPDF& pdf);

    /// Empty if it is not there.
    QString value(const char* space, const char* name) const;
    void change(const char* space, const char* name, const QString& value);
    void remove(const char* space, const char* name);
    void save();

private:
    /// Matches the property as an attribute or as an element.
    QRegularExpression patternOf(const char* space, const char* name) const;

    PdfObject m_stream;
    /// One character per byte.
    QString m_text;
    QString m_saved;
};

} // namespace midashi
