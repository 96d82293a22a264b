#include "core/io/figures/figure.h"

#include "core/io/export/output_file.h"
#include "core/io/figures/drawings.h"
#include "core/io/qt_bridge.h"
#include "core/pipeline/pipeline.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace midashi {
namespace {

/// A drawing's unit is a pixel at this resolution.
constexpr int UnitsPerInch = 96;
constexpr int PngPixelsPerUnit = 4;

QString figureFormatOf(const std::filesystem::path& path)
{
    return pathToQString(path.extension()).toLower();
}

void paintOn(QPaintDevice& device, const Drawing& drawing, double scale)
{
    QPainter painter(&device);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
    painter.scale(scale, scale);
    painter.fillRect(QRectF({}, drawing.size), Qt::white);
    painter.setFont(figureFont());
    drawing.paint(painter);
}

void writeSvgFigure(const Drawing& drawing, QIODevice& output)
{
    QSvgGenerator svg;
    svg.setOutputDevice(&output);
    svg.setTitle({});
    svg.setDescription(toQString(ExportMark));
    svg.setResolution(UnitsPerInch);
    svg.setSize(drawing.size.toSize());
    svg.setViewBox(QRectF({}, drawing.size));
    paintOn(svg, drawing, 1);
}

void writePdfFigure(const Drawing& drawing, QIODevice& output)
{
    QPdfWriter pdf(&output);
    pdf.setCreator(QStringLiteral("Midashi"));
    pdf.setResolution(UnitsPerInch);
    pdf.setPageSize(QPageSize(drawing.size / UnitsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintOn(pdf, drawing, 1);
}

} // namespace

Figure figureOf(FigureKind kind, const cv::Mat& image, RegionSettings region, const Knowledge& knowledge, Engine engine,
                const std::stop_token& stop)
{
    if (kind == FigureKind::Ridges)
        return RidgesFigure{std::make_shared<Structure>(structureOf(image, region, knowledge, engine, stop))};
    region.mode = kind == FigureKind::Cuts ? Mode::Numerals : Mode::Headline;
    Reading reading = readRegion(image, region, knowledge, engine, true, stop);
    if (kind == FigureKind::Cuts)
        return CutsFigure{pictureOf(image, region),
                          reading.numerals ? reading.numerals : std::make_shared<NumeralTrace>()};
    return CurveFigure{pictureOf(image, region), std::make_shared<Trace>(std::move(reading.trace).value_or(Trace()))};
}

bool isFigureName(const std::filesystem::path& path)
{
    return QStringList{".svg", ".pdf", ".png"}.contains(figureFormatOf(path));
}

void writeFigure(const Figure& figure, const std::filesystem::path& path, const Progress& progress)
{
    if (!isFigureName(path))
        throw FileError(path, Cause::Unsupported, "SVG, PDF, PNG");
    const Drawing drawing = std::visit([](const auto& shown) { return drawingOf(shown); }, figure);
    if (figureFormatOf(path) == u".png") {
        QImage image((drawing.size * PngPixelsPerUnit).toSize(), QImage::Format_RGB32);
        if (image.isNull())
            throw FileError(path, Cause::TooLarge);
        paintOn(image, drawing, PngPixelsPerUnit);
        return writePictureOutput(path, toMat(image), "png", progress);
    }
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    (figureFormatOf(path) == u".svg" ? writeSvgFigure : writePdfFigure)(drawing, buffer);
    OutputFile file(path);
    file.append(buffer.data().toStdString());
    file.commit(progress);
}

} // namespace midashi
