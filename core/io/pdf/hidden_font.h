#pragma once

#include "core/io/pdf/objects.h"

#include <map>

namespace midashi {

/// What all pages' hidden fonts share: a TrueType program of blank glyphs that differ only in width.
struct BlankGlyphs {
    /// Widths are integer multiples of a step; this many steps make an em.
    static constexpr int StepsPerEm = 25;
    static constexpr int MostSteps = 100;
    /// The share of the em that lies below the baseline.
    static constexpr double Descent = 0.12;

    explicit BlankGlyphs(QPDF& pdf);

    PdfObject descriptor;
};

/// Assigns a character code to each (text, width) pair, so that a line with uneven spacing is still one string.
class HiddenFont {
public:
    /// Four hexadecimal digits.
    std::string code(const QString& text, int steps);
    bool isEmpty() const { return m_codes.empty(); }
    PdfObject define(QPDF& pdf, const BlankGlyphs& glyphs) const;

private:
    std::map<std::pair<QString, int>, int> m_codes;
};

} // namespace midashi
