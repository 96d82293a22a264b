#include "core/io/pdf/present_text.h"

#include "core/io/pdf/annotations.h"
#include "core/io/pdf/page_content.h"
#include "core/io/qt_bridge.h"
#include "core/io/scans/page_source.h"

#include <qpdf/QPDFPageDocumentHelper.hh>

namespace midashi {
namespace {

/// A PDF of this page alone, without rotation or crop, since Qt releases disagree on text positions on such pages.
std::string plainCopyOf(const QPDFPageObjectHelper& original, const PdfView& view)
{
    const std::shared_ptr<QPDF> pdf = quietPdf();
    QPDFPageDocumentHelper(*pdf).addPage(original, false);
    QPDFPageObjectHelper page = pagesOf(*pdf).front();
    for (const char* key : {"/CropBox", "/Rotate", "/UserUnit", "/Annots"})
        page.getObjectHandle().removeKey(key);
    const double height = view.size.height();
    page.getObjectHandle().replaceKey("/MediaBox",
                                      PdfObject::newArray(PdfObject::Rectangle(0, 0, view.size.width(), height)));
    page.addPageContents(
        PdfObject::newStream(pdf.get(), operands(view.toPage.inverted() * QTransform(1, 0, 0, -1, 0, height)) + "cm\n"),
        true);
    return bytesOf(*pdf);
}

bool liesIn(const Character& character, const std::vector<QRectF>& places)
{
    // The text's boxes are tight on the ink, which for 一 or a full stop is a small part of the character's box.
    const QRectF box = toQRectF(character.box);
    const double margin = 0.45 * std::min(box.width(), box.height());
    return std::ranges::any_of(places, [&](const QRectF& place) {
        return place.adjusted(-margin, -margin, margin, margin).contains(box.center());
    });
}

/// Whether the embedded text agrees with the recognised text. Fonts without a Unicode map give unsearchable garbage.
bool matchesEmbeddedText(const PageText& read, const QString& present, const std::vector<QRectF>& places)
{
    constexpr double LeastShare = 1 / 3.0;
    const QString text = present.normalized(QString::NormalizationForm_KC);
    int covered = 0;
    int found = 0;
    for (const Line& line : read.lines()) {
        for (const Character& character : line.characters) {
            if (!liesIn(character, places))
                continue;
            ++covered;
            found += text.contains(toQString(character.text).normalized(QString::NormalizationForm_KC)) ? 1 : 0;
        }
    }
    return found >= LeastShare * covered;
}

} // namespace

PageText withoutPresentText(PageText read, QPDFPageObjectHelper page)
{
    const PdfView view(page);
    const QTransform toPixels =
        QTransform::fromScale(read.size.width / view.size.width(), read.size.height / view.size.height());
    std::vector<QRectF> places;
    if (contentOf(page).hasText) {
        const std::string copy = plainCopyOf(page, view);
        const StatedText present = openPages({read.file, copy})->text(0);
        for (const cv::Rect2d& place : present.places)
            places.push_back(toPixels.mapRect(QRectF(place.x, place.y, place.width, place.height)));
        if (!matchesEmbeddedText(read, toQString(present.text), places))
            places.clear();
    }
    for (const PdfObject& annotation : drawnAnnotations(page))
        if (holdsText(annotation) && !textOfAnnotation(annotation).isEmpty())
            places.push_back((view.toPage.inverted() * toPixels).mapRect(rectangleIn(entryOf(annotation, "/Rect"))));
    for (std::vector<Line>& block : read.blocks) {
        for (Line& line : block)
            std::erase_if(line.characters, [&](const Character& character) { return liesIn(character, places); });
        dropEmptyLines(block);
    }
    std::erase_if(read.blocks, [](const std::vector<Line>& block) { return block.empty(); });
    return read;
}

} // namespace midashi
