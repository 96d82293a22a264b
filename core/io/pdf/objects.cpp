#include "core/io/pdf/objects.h"

#include <qpdf/Buffer.hh>
#include <qpdf/QPDFPageDocumentHelper.hh>
#include <qpdf/QPDFWriter.hh>
#include <qpdf/QUtil.hh>

namespace midashi {

PdfObject entryOf(PdfObject object, const std::string& key)
{
    if (object.isStream())
        return object.getDict().getKey(key);
    return object.isDictionary() ? object.getKey(key) : PdfObject::newNull();
}

std::vector<PdfObject> itemsOf(PdfObject array)
{
    return array.isArray() ? array.getArrayAsVector() : std::vector<PdfObject>();
}

std::vector<PdfObject> oneOrMore(PdfObject value)
{
    return value.isArray() || value.isNull() ? itemsOf(value) : std::vector{value};
}

std::map<std::string, PdfObject> entriesOf(PdfObject dictionary)
{
    return dictionary.isDictionary() ? dictionary.getDictAsMap() : std::map<std::string, PdfObject>();
}

QRectF rectangleIn(PdfObject array)
{
    const PdfObject::Rectangle box = array.getArrayAsRectangle();
    return QRectF(QPointF(box.llx, box.lly), QPointF(box.urx, box.ury)).normalized();
}

std::shared_ptr<QPDF> quietPdf(std::string_view bytes)
{
    std::shared_ptr<QPDF> pdf = QPDF::create();
    pdf->setSuppressWarnings(true);
    if (bytes.empty())
        pdf->emptyPDF();
    else
        pdf->processMemoryFile("", bytes.data(), bytes.size());
    return pdf;
}

std::string bytesOf(QPDF& pdf)
{
    QPDFWriter writer(pdf);
    writer.setOutputMemory();
    writer.setStreamDataMode(qpdf_s_preserve);
    writer.setPreserveEncryption(false);
    writer.write();
    const std::shared_ptr<Buffer> buffer = writer.getBufferSharedPointer();
    return {reinterpret_cast<const char*>(buffer->getBuffer()), buffer->getSize()};
}

std::vector<QPDFPageObjectHelper> pagesOf(QPDF& pdf)
{
    return QPDFPageDocumentHelper(pdf).getAllPages();
}

PdfObject deflatedStream(QPDF& pdf, std::string_view data, const std::string& entries)
{
    // qCompress puts the length before the zlib stream.
    constexpr int LengthBytes = 4;
    PdfObject stream = PdfObject::newStream(&pdf);
    stream.replaceDict(PdfObject::parse(&pdf, entries));
    stream.replaceStreamData(
        qCompress(reinterpret_cast<const uchar*>(data.data()), std::ssize(data)).mid(LengthBytes).toStdString(),
        PdfObject::newName("/FlateDecode"), PdfObject::newNull());
    return stream;
}

std::string operands(std::initializer_list<double> numbers)
{
    constexpr int Decimals = 5;
    std::string text;
    for (const double number : numbers)
        text.append(QUtil::double_to_string(std::abs(number) < 1e-5 ? 0 : number, Decimals)).append(" ");
    return text;
}

std::string operands(const QTransform& matrix)
{
    return operands({matrix.m11(), matrix.m12(), matrix.m21(), matrix.m22(), matrix.dx(), matrix.dy()});
}

PdfView::PdfView(QPDFPageObjectHelper page)
{
    const auto number = [&](const char* key, double otherwise) {
        PdfObject value = page.getAttribute(key, false);
        return value.isNumber() ? std::clamp(value.getNumericValue(), -75'000.0, 75'000.0) : otherwise;
    };
    // pdfium's default for a page that states no size.
    constexpr QRectF Letter(0, 0, 612, 792);
    QRectF box = rectangleIn(page.getMediaBox());
    box = box.isEmpty() ? Letter : box;
    if (const QRectF cropped = box & rectangleIn(page.getCropBox()); !cropped.isEmpty())
        box = cropped;
    const int quarters = qRound(number("/Rotate", 0)) / 90;
    const QTransform turn = QTransform::fromScale(1, -1) * QTransform().rotate(quarters % 4 * 90);
    const QRectF turned = turn.mapRect(box);
    size = turned.size();
    toPage = (turn * QTransform::fromTranslate(-turned.x(), -turned.y())).inverted();
    pointsPerUnit = number("/UserUnit", 1) > 0 ? number("/UserUnit", 1) : 1;
}

} // namespace midashi
