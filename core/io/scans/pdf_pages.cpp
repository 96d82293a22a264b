// pdfium renders the pages. qpdf inspects their content, which determines the resolution.

#include "core/io/pdf/annotations.h"
#include "core/io/pdf/page_content.h"
#include "core/io/pdf/picture_damage.h"
#include "core/io/scan_file.h"
#include "core/io/scans/page_source.h"
#include "core/io/scans/samples.h"
#include "core/support/error.h"

#include <QBuffer>
#include <QImage>
#include <QPdfDocument>
#include <QPdfSelection>

namespace midashi {
namespace {

constexpr double UsualDensity = UsualDotsPerInch / PointsPerInch;
/// Some programs make a scan's page one point per pixel, which at 300 dpi would be enlarged four times for nothing.
constexpr double MostRenderedPixels = 60e6;

/// A document in memory. The bytes must outlive it.
class Pdfium {
public:
    explicit Pdfium(std::string_view bytes)
    {
        m_buffer.setData(QByteArray::fromRawData(bytes.data(), std::ssize(bytes)));
        m_buffer.open(QIODevice::ReadOnly);
        m_document.load(&m_buffer);
    }

    QPdfDocument* operator->() { return &m_document; }

private:
    QBuffer m_buffer;
    QPdfDocument m_document;
};

class PdfSource : public PageSource {
public:
    explicit PdfSource(ScanBytes file) : m_file(std::move(file)), m_drawing(std::make_unique<Pdfium>(m_file.bytes))
    {
        if ((*m_drawing)->error() == QPdfDocument::Error::IncorrectPassword)
            throw FileError(m_file.path, Cause::Encrypted);
        m_pageCount = (*m_drawing)->pageCount();
        m_file.checkPageCount(m_pageCount);
    }

    int pageCount() const override { return m_pageCount; }

    Framing framing(int page) override
    {
        const double density = limited(page, UsualDensity, MostRenderedPixels);
        const double dots = density * PointsPerInch / described(page).pointsPerUnit;
        return {sizeAt(page, density), cv::Size2d(dots, dots)};
    }

    cv::Mat pixels(int page) override
    {
        const Description description = described(page);
        for (const auto& [number, picture] : description.content.pictures)
            m_file.require(!isDamagedPicture(picture));
        if (description.hasTexts)
            drawTextsAsStamps();
        const cv::Size size = m_file.decoding == Decoding::FirstRelease ? framing(page).size
                                                                        : sizeAt(page, densityFor(page, description));
        QPdfDocumentRenderOptions options;
        options.setRenderFlags(QPdfDocumentRenderOptions::RenderFlag::Annotations);
        QImage drawn = (*m_drawing)->render(page, {size.width, size.height}, options);
        m_file.require(!drawn.isNull());
        // Where nothing is drawn, the page is transparent.
        cv::Mat3b paper(size);
        for (int y = 0; y < size.height; ++y) {
            const auto* row = reinterpret_cast<const QRgb*>(drawn.constScanLine(y));
            std::transform(row, row + size.width, paper[y], [](QRgb pixel) {
                const auto over = [&](int ink) { return 255 - (255 - ink) * qAlpha(pixel) / 255; };
                return cv::Vec3b(over(qRed(pixel)), over(qGreen(pixel)), over(qBlue(pixel)));
            });
        }
        return plainPicture(paper);
    }

    StatedText text(int page) override
    {
        const QPdfSelection all = (*m_drawing)->getAllText(page);
        StatedText stated{all.text().toStdString()};
        for (const QPolygonF& outline : all.bounds()) {
            const QRectF box = outline.boundingRect();
            stated.places.emplace_back(box.x(), box.y(), box.width(), box.height());
        }
        return stated;
    }

private:
    struct Description {
        PageContent content;
        double pointsPerUnit = 1;
        bool hasTexts = false;
    };

    Description described(int page)
    {
        if (std::exchange(m_describedPage, page) == page)
            return m_description;
        try {
            m_structure = m_structure ? m_structure : quietPdf(m_file.bytes);
            const QPDFPageObjectHelper found(m_structure->getAllPages().at(page));
            m_description = {contentOf(found), PdfView(found).pointsPerUnit,
                             std::ranges::any_of(drawnAnnotations(found), holdsText)};
        } catch (const std::exception&) {
            // pdfium can render some files that qpdf fails to parse.
            m_description = {};
        }
        return m_description;
    }

    void drawTextsAsStamps()
    {
        if (!m_stamped.empty() || !stampTexts(*m_structure))
            return;
        m_stamped = bytesOf(*m_structure);
        m_drawing = std::make_unique<Pdfium>(m_stamped);
    }

    /// Pixels per user unit.
    double densityFor(int page, const Description& description) const
    {
        const PageContent& content = description.content;
        const double usual = limited(page, UsualDensity * description.pointsPerUnit, MostRenderedPixels);
        const bool scanned = content.density > 0 && (content.coverage > 0.5 || !content.drawsMore);
        if (!scanned || (content.drawsMore && content.density < usual))
            return usual;
        return limited(page, content.density, content.coverage > 0.5 ? 0.99 * MaxPixels : MostRenderedPixels);
    }

    double limited(int page, double density, double mostPixels) const
    {
        const QSizeF units = (*m_drawing)->pagePointSize(page);
        m_file.require(!units.isEmpty());
        return std::min(density, std::sqrt(mostPixels / (units.width() * units.height())));
    }

    cv::Size sizeAt(int page, double density) const
    {
        const QSizeF size = ((*m_drawing)->pagePointSize(page) * density).expandedTo({1, 1});
        return m_file.checkedSize(size.width(), size.height());
    }

    ScanBytes m_file;
    /// The modified document that is rendered; empty if the file is rendered as it is.
    std::string m_stamped;
    std::unique_ptr<Pdfium> m_drawing;
    int m_pageCount = 0;
    std::shared_ptr<QPDF> m_structure;
    int m_describedPage = -1;
    Description m_description;
};

} // namespace

std::unique_ptr<PageSource> openPdf(const ScanBytes& file)
{
    return std::make_unique<PdfSource>(file);
}

} // namespace midashi
