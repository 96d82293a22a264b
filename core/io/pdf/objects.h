#pragma once

// Small helps for qpdf.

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

/// An empty document if there are no bytes. They must outlive it. It mends what it can, without a word.
std::shared_ptr<QPDF> quietPdf(std::string_view bytes = {});
/// With its streams as they are, and without encryption.
std::string bytesOf(QPDF& pdf);
std::vector<QPDFPageObjectHelper> pagesOf(QPDF& pdf);
/// `entries` is the source of a dictionary.
PdfObject deflatedStream(QPDF& pdf, std::string_view data, const std::string& entries = "<<>>");

/// Of a dictionary or a stream. Null for anything else, where qpdf would throw.
PdfObject entryOf(PdfObject object, const std::string& key);
/// Of an array; none for anything else.
std::vector<PdfObject> itemsOf(PdfObject array);
/// The same, but a lone value counts as an array of one.
std::vector<PdfObject> oneOrMore(PdfObject value);
/// Of a dictionary; none for anything else.
std::map<std::string, PdfObject> entriesOf(PdfObject dictionary);
/// Empty if it is no rectangle.
QRectF rectangleIn(PdfObject array);

/// Numbers for a content stream, each with a space after it.
std::string operands(std::initializer_list<double> numbers);
std::string operands(const QTransform& matrix);

/// A page as a reader shows it: cropped, and turned as it says. Lengths are in the page's own units.
struct PdfView {
    explicit PdfView(QPDFPageObjectHelper page);

    QSizeF size;
    /// From the top left of the view, downwards, to the page's own coordinates.
    QTransform toPage;
    double pointsPerUnit = 1;
};

} // namespace midashi
