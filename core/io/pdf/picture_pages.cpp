#include "core/io/pdf/picture_pages.h"

#include "core/io/qt_bridge.h"
#include "core/io/scans/tiff_memory.h"
#include "core/support/error.h"

#include <opencv2/core.hpp>
#include <qpdf/Pipeline.hh>

namespace midashi {
namespace {

/// Grey scans stay lossless, because JPEG smears screens; colour ones would be too large that way.
std::vector<CodedPiece> codedAnew(const cv::Mat& picture)
{
    constexpr int JpegQuality = 92;
    const bool grey = picture.channels() == 1;
    if (grey && cv::countNonZero(picture) == cv::countNonZero(picture == 255))
        return {faxCoded(picture)};
    const std::string bytes = grey ? encodeImage(picture) : encodeImage(picture, "jpeg", JpegQuality);
    return openPages({{}, bytes})->coded(0);
}

std::string colourSpaceOf(const CodedPiece& piece)
{
    if (const std::size_t colours = std::min<std::size_t>(piece.palette.size() / 3, 256); colours > 0)
        return "[/Indexed /DeviceRGB " + std::to_string(colours - 1) + " <" +
               QByteArray(piece.palette.data(), static_cast<qsizetype>(3 * colours)).toHex().toStdString() + ">]";
    return piece.channels == 1 ? "/DeviceGray" : piece.channels == 3 ? "/DeviceRGB" : "/DeviceCMYK";
}

std::string imageEntries(const CodedPiece& piece)
{
    using Coding = CodedPiece::Coding;
    constexpr std::array Filters = {"/DCTDecode", "/JPXDecode", "/FlateDecode", "/CCITTFaxDecode"};
    const std::string width = std::to_string(piece.place.width);
    const std::string height = std::to_string(piece.place.height);
    const std::string bits = " /BitsPerComponent " + std::to_string(piece.bits);
    std::string entries = "/Type /XObject /Subtype /Image /Width " + width + " /Height " + height + " /Filter " +
                          Filters[static_cast<std::size_t>(piece.coding)];
    // JPEG 2000 data carries its own bit depth and colour space.
    if (piece.coding != Coding::Jpeg2000)
        entries += bits + " /ColorSpace " + colourSpaceOf(piece);
    if (piece.coding == Coding::PngRows)
        entries += " /DecodeParms <</Predictor 15 /Columns " + width + bits + " /Colors " +
                   std::to_string(piece.channels) + ">>";
    if (piece.coding == Coding::Fax)
        entries += " /DecodeParms <</K -1 /Columns " + width + " /Rows " + height + ">>";
    if (piece.inverted)
        entries += " /Decode [" + QByteArray("1 0 ").repeated(piece.channels).toStdString() + ']';
    return "<<" + entries + ">>";
}

} // namespace

PicturePages::PicturePages(QPDF& pdf, const std::filesystem::path& folder, bool onlyRgb)
    : m_pdf(pdf), m_folder(folder), m_waiting(pathToQString(folder / ".midashi-XXXXXX")), m_onlyRgb(onlyRgb)
{
}

PdfObject PicturePages::make(PageSource& source, int page, Rotation rotation)
{
    // The PDF standard's limits on page size, in user units.
    constexpr double ShortestSide = 3;
    constexpr double LongestSide = 14'400;
    const Framing framing = source.framing(page);
    std::vector<CodedPiece> pieces = source.coded(page);
    if (pieces.empty() || (m_onlyRgb && pieces.front().channels == 4))
        pieces = codedAnew(source.pixels(page));
    const Rotation turn = framing.orientation.turn + rotation;
    const cv::Size2d dots = framing.resolution();
    QSizeF size = QSizeF(framing.size.width / dots.width, framing.size.height / dots.height) * PointsPerInch;
    size *= std::max(1.0, ShortestSide / std::min(size.width(), size.height()));
    const double unit = std::ceil(std::max(size.width(), size.height()) / LongestSide);
    size = (swapsAxes(turn) ? size.transposed() : size) / unit;
    const QTransform upright = QImage::trueMatrix(
        QTransform::fromScale(framing.orientation.mirrored ? -1 : 1, 1) * QTransform().rotate(degreesOf(turn)), 1, 1);
    const QTransform toPage = QTransform::fromScale(1.0 / framing.size.width, 1.0 / framing.size.height) * upright *
                              QTransform(size.width(), 0, 0, -size.height(), 0, size.height());
    PdfObject images = PdfObject::newDictionary();
    std::string content;
    for (const CodedPiece& piece : pieces) {
        const std::string name = "/Scan" + std::to_string(&piece - pieces.data());
        images.replaceKey(name, imageOf(piece));
        const QTransform place(piece.place.width, 0, 0, -piece.place.height, piece.place.x, piece.place.br().y);
        content.append("q ").append(operands(place * toPage)).append("cm ").append(name).append(" Do Q\n");
    }
    PdfObject made = PdfObject::parse("<</Type /Page /MediaBox [0 0 " + operands({size.width(), size.height()}) + ']' +
                                      (unit > 1 ? " /UserUnit " + operands({unit}) : "") + ">>");
    made.replaceKey("/Resources", PdfObject::newDictionary({{"/XObject", images}}));
    made.replaceKey("/Contents", deflatedStream(m_pdf, content));
    return m_pdf.makeIndirectObject(made);
}

PdfObject PicturePages::imageOf(const CodedPiece& piece)
{
    const qint64 length = std::ssize(piece.data);
    const bool open = m_waiting.isOpen() || m_waiting.open();
    const qint64 start = m_waiting.pos();
    if (!open || m_waiting.write(piece.data.data(), length) != length || !m_waiting.flush())
        throw FileError(m_folder, Cause::Unwritable, m_waiting.errorString().toStdString());
    PdfObject entries = PdfObject::parse(imageEntries(piece));
    PdfObject image = PdfObject::newStream(&m_pdf);
    image.replaceDict(entries);
    const auto provide = [this, start, length](Pipeline* pipeline) {
        const QByteArray data = m_waiting.seek(start) ? m_waiting.read(length) : QByteArray();
        if (data.size() != length)
            throw FileError(m_folder, Cause::Unreadable, m_waiting.errorString().toStdString());
        pipeline->write(data.data(), data.size());
        pipeline->finish();
    };
    image.replaceStreamData(provide, entries.getKey("/Filter"), entries.getKey("/DecodeParms"));
    return image;
}

} // namespace midashi
