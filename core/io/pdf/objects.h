#pragma once

// Helper functions for qpdf.

// Clang 14 cannot compile the JSON header of qpdf 11 as C++20. Nothing here uses it.
#if defined(__clang__) && __clang_major__ < 15
#define JSON_HH
class JSON;
#endif

#include <qpdf/QPDF.hh>
#include <qpdf/QPDFPageObjectHelper.hh>

#include <QTransform>

namespace midashi {

using PdfObject = QPDFObjectHandle;

inline constexpr double PointsPerInch = 72;

/// An empty document if there are no bytes. The bytes must outlive it. Repairs what it can, with warnings suppressed.
std::shared_ptr<QPDF> quietPdf(std::string_view bytes = {});
/// Serialises the PDF with its streams unchanged and without encryption.
std::string bytesOf(QPDF& pdf);
std::vector<QPDFPageObjectHelper> pagesOf(QPDF& pdf);
/// `entries` is the stream dictionary in PDF syntax.
PdfObject deflatedStream(QPDF& pdf, std::string_view data, const std::string& entries = "<<>>");

/// An entry of a dictionary or a stream. Null for any other object, where qpdf would throw.
PdfObject entryOf(PdfObject object, const std::string& key);
/// The items of an array; empty for any other object.
std::vector<PdfObject> itemsOf(PdfObject array);
/// The same, but a lone value counts as an array of one.
std::vector<PdfObject> oneOrMore(PdfObject value);
/// The entries of a dictionary; empty for any other object.
std::map<std::string, PdfObject> entriesOf(PdfObject dictionary);
/// Empty if it is not a rectangle.
QRectF rectangleIn(PdfObject array);

/// Numbers for a content stream, each with a space after it.
std::string operands(std::initializer_list<double> numbers);
std::string operands(const QTransform& matrix);

/// A page as a viewer shows it, with its crop box and rotation applied. Lengths are in the page's user units.
struct PdfView {
    explicit PdfView(QPDFPageObjectHelper page);

    QSizeF size;
    /// From view coordinates (origin at the top left, y down) to page coordinates.
    QTransform toPage;
    double pointsPerUnit = 1;
};

} // namespace midashi
