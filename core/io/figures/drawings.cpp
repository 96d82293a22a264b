#include "core/io/figures/drawings.h"

#include "core/image/resample.h"
#include "core/io/figures/hypothesis_drawing.h"
#include "core/io/qt_bridge.h"
#include "core/structure/ridge_pictures.h"

#include <QCoreApplication>

namespace midashi {
namespace {

/// The room left of and below a plot for its numbers and names, and around the figure.
constexpr double AxisRoom = 56;
constexpr double FigureMargin = 16;
constexpr double PlotDepth = 110;
/// The room for the labels of a curve's peaks.
constexpr double PeakRoom = 24;
constexpr double KeysWidth = 480;

QSizeF fittedSize(cv::Size size, QSizeF most)
{
    return QSizeF(std::max(size.width, 1), std::max(size.height, 1)).scaled(most, Qt::KeepAspectRatio);
}

void drawPicture(QPainter& painter, const QRectF& box, const cv::Mat& picture)
{
    constexpr double MostPixelsPerUnit = 4;
    if (picture.empty())
        return;
    // Qt's scaling would alias a screen.
    const double reduction = std::min(1.0, MostPixelsPerUnit * box.width() / picture.cols);
    painter.drawImage(box, toQImage(resampled(picture, scaledSize(picture.size(), reduction, reduction))));
    painter.setPen(QPen(QColor(ink::Muted), 0.6));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box);
}

void drawProfile(QPainter& painter, const Axes& axes, const Profiles& profiles)
{
    for (const Band& band : profiles.bands)
        painter.fillRect(QRectF(axes.at(band.start, 0), axes.at(band.end, 1)).normalized() & axes.box,
                         QColor(ink::Shade));
    for (const auto& [values, colour] :
         {std::pair(profiles.blackShare, ink::Muted), std::pair(profiles.projection, ink::Curve)}) {
        QPolygonF curve;
        for (int i = 0; i < values.cols && !values.empty(); ++i)
            curve << axes.at(i + 0.5, std::clamp(values(values.rows / 2, i), 0.F, 1.F));
        painter.setPen(QPen(QColor(colour), colour == ink::Curve ? 1.3 : 0.5));
        painter.drawPolyline(curve);
    }
    axes.draw(painter, axes.positions == Qt::Vertical ? QStringLiteral("p(y)") : QStringLiteral("p(x)"));
}

void drawSimilarities(QPainter& painter, const Axes& axes, const TracedLine& line)
{
    const bool across = axes.positions == Qt::Horizontal;
    const auto positionOf = [&](const TracedWindow& window) {
        return across ? centreOf(window.box).x : centreOf(window.box).y;
    };
    const double half =
        line.empty() ? 0
                     : (positionOf(line.back()) - positionOf(line.front())) / (2.4 * static_cast<double>(line.size()));
    for (const TracedWindow& window : line) {
        const double position = positionOf(window);
        if (window.matches.empty() || position < half || position > axes.length - half)
            continue;
        const TracedMatch& best = window.matches.front();
        painter.fillRect(
            QRectF(axes.at(position - half, 0), axes.at(position + half, window.shareOf(best.similarity))).normalized(),
            QColor(best.similarity > best.threshold ? ink::Curve : ink::PaleCurve));
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(ink::Threshold));
        painter.drawEllipse(axes.at(position, window.shareOf(best.threshold)), 0.9, 0.9);
        if (window.isPeak) {
            const double em = QLineF(axes.at(0, 0), axes.at(across ? window.box.height : window.box.width, 0)).length();
            drawLabel(painter, axes.at(position, 1 + PeakRoom / 2 / PlotDepth), toQString(best.label), Qt::AlignCenter,
                      std::clamp(qRound(em), 6, 17));
        }
    }
    axes.draw(painter, QStringLiteral("max |Sc|"));
}

QPolygonF mapped(const TracedComponent::Curve& curve, const QTransform& transform)
{
    QPolygonF polygon;
    for (const cv::Point2f point : curve)
        polygon << transform.map(QPointF(point.x, point.y));
    return polygon;
}

void drawCuts(QPainter& painter, const QTransform& place, const NumeralTrace& trace)
{
    for (const TracedComponent& component : trace.components) {
        painter.setPen(QPen(QColor(ink::Curve), 1.6));
        painter.drawPolyline(mapped(component.upper, place));
        painter.setPen(QPen(QColor(ink::Lower), 1.6));
        painter.drawPolyline(mapped(component.lower, place));
        painter.setPen(QPen(QColor(ink::Loop), 1.6));
        for (const TracedComponent::Curve& loop : component.loops)
            painter.drawPolygon(mapped(loop, place));
    }
    for (const auto& [cut, chosen] : trace.cuts) {
        painter.setPen(chosen ? QPen(QColor(ink::Threshold), 2.6) : QPen(QColor(ink::Unchosen), 1.4, Qt::DotLine));
        painter.drawPolyline(mapped({cut.upper, cut.lower}, place));
    }
}

void drawWidths(QPainter& painter, Axes axes, const NumeralTrace& trace)
{
    axes.highest = std::max(trace.thin, 1.F);
    for (const TracedComponent& component : trace.components)
        for (const cv::Point2f point : component.widths)
            axes.highest = std::max<double>(axes.highest, 1.05 * point.y);
    for (const TracedComponent& component : trace.components)
        painter.fillRect(QRectF(axes.at(component.searchStart, axes.highest), axes.at(component.searchEnd, 0)),
                         QColor(ink::Shade));
    painter.setPen(QPen(QColor(ink::Curve), 1.3));
    const QPointF origin = axes.at(0, 0);
    const QPointF unit = axes.at(1, 1) - origin;
    for (const TracedComponent& component : trace.components)
        painter.drawPolyline(mapped(component.widths, {unit.x(), 0, 0, unit.y(), origin.x(), origin.y()}));
    painter.setPen(QPen(QColor(ink::Threshold), 0.9, Qt::DashLine));
    painter.drawLine(axes.at(0, trace.thin), axes.at(axes.length, trace.thin));
    axes.draw(painter, QStringLiteral("H(x)"));
}

} // namespace

Drawing drawingOf(const CurveFigure& figure)
{
    const Trace& trace = *figure.trace;
    const bool vertical = isVertical(trace.profiles.direction);
    const QRectF picture({AxisRoom, FigureMargin + (vertical ? 0 : 6)},
                         fittedSize(figure.picture.size(), vertical ? QSizeF(300, 720) : QSizeF(720, 300)));
    const double width = figure.picture.cols;
    const double height = figure.picture.rows;
    const auto beside = [=](double gap) {
        return Axes{{picture.right() + gap, picture.top(), PlotDepth, picture.height()}, Qt::Vertical, height};
    };
    const auto below = [=](double gap) {
        return Axes{{picture.left(), picture.bottom() + gap, picture.width(), PlotDepth}, Qt::Horizontal, width};
    };
    const Axes profile = vertical ? below(FigureMargin) : beside(AxisRoom);
    QRectF used = picture | profile.box;
    std::vector<Axes> curves;
    for (std::size_t line = 0; line < trace.lines.size(); ++line) {
        const double before = static_cast<double>(line) * (PlotDepth + PeakRoom + AxisRoom);
        used |= curves.emplace_back(vertical ? beside(before + AxisRoom) : below(before + PeakRoom + 6)).box;
    }
    const QPointF keys(picture.left(), used.bottom() + AxisRoom);
    return {{std::max(used.right() + PeakRoom, keys.x() + KeysWidth) + FigureMargin, keys.y() + FigureMargin},
            [=, &figure, &trace](QPainter& painter) {
                drawPicture(painter, picture, figure.picture);
                drawProfile(painter, profile, trace.profiles);
                for (std::size_t line = 0; line < curves.size(); ++line)
                    drawSimilarities(painter, curves[line], trace.lines[line]);
                drawKeys(painter, keys,
                         {{ink::Curve, QCoreApplication::translate("Figure", "|Sc| passes")},
                          {ink::PaleCurve, QCoreApplication::translate("Figure", "does not")},
                          {ink::Threshold, QCoreApplication::translate("Figure", "threshold")},
                          {ink::Muted, QCoreApplication::translate("Figure", "black pixels")}});
            }};
}

Drawing drawingOf(const CutsFigure& figure)
{
    const QRectF picture({AxisRoom, FigureMargin}, fittedSize(figure.picture.size(), {720, 240}));
    const Axes widths{{picture.left(), picture.bottom() + FigureMargin, picture.width(), PlotDepth},
                      Qt::Horizontal,
                      static_cast<double>(figure.picture.cols)};
    const QPointF keys(picture.left(), widths.box.bottom() + AxisRoom);
    const HypothesisDrawing network(*figure.trace);
    const QPointF corner = keys + QPointF(-12, 12);
    return {{std::max({picture.right(), corner.x() + network.size().width(), keys.x() + KeysWidth}) + FigureMargin,
             corner.y() + network.size().height() + FigureMargin},
            [=, &figure](QPainter& painter) {
                drawPicture(painter, picture, figure.picture);
                const double scale = picture.width() / widths.length;
                drawCuts(painter, {scale, 0, 0, scale, picture.left(), picture.top()}, *figure.trace);
                drawWidths(painter, widths, *figure.trace);
                drawKeys(painter, keys,
                         {{ink::Curve, QCoreApplication::translate("Figure", "upper contour")},
                          {ink::Lower, QCoreApplication::translate("Figure", "lower contour")},
                          {ink::Threshold, QCoreApplication::translate("Figure", "chosen cut")},
                          {ink::Unchosen, QCoreApplication::translate("Figure", "other cut")}});
                painter.translate(corner);
                network.paint(painter, {QColor(ink::Curve), QColor(ink::Muted), Qt::black});
            }};
}

Drawing drawingOf(const RidgesFigure& figure)
{
    constexpr int Panels = 6;
    constexpr double CaptionRoom = 30;
    const Structure& structure = *figure.structure;
    const QSizeF panel = fittedSize(structure.surface.size(), {420, 220});
    const int columns = panel.width() > 260 ? 2 : 3;
    const QSizeF cell(std::max(panel.width(), 150.0) + FigureMargin, panel.height() + CaptionRoom + 6);
    const QPointF keys(FigureMargin, 2 * FigureMargin + cell.height() * Panels / columns - 6);
    const auto paint = [=, &structure](QPainter& painter) {
        int index = 0;
        const auto add = [&](const cv::Mat& picture, const QString& caption) {
            const int row = index / columns;
            const QRectF box(
                QPointF(FigureMargin + cell.width() * (index % columns), FigureMargin + cell.height() * row), panel);
            drawPicture(painter, box, picture);
            drawLabel(painter, box.bottomLeft() + QPointF(0, 7),
                      QStringLiteral("(%1) %2").arg(QChar('a' + index++)).arg(caption), Qt::AlignTop);
        };
        add(structure.stages[Structure::Original], QCoreApplication::translate("Figure", "original"));
        const std::vector<float>& scales = structure.ladder.scales;
        if (scales.empty() || structure.surface.empty())
            return;
        const auto sliceOf = [&](float scale) {
            return sliceAt(structure.surface, scale, structure.ladder.normalisation);
        };
        for (const float scale : {scales.front(), std::sqrt(scales.front() * scales.back()), scales.back()})
            add(slicePicture(sliceOf(scale)), QStringLiteral("t = %1").arg(scale, 0, 'f', scale < 10 ? 1 : 0));
        const RampPicture byScale = rampPicture(sliceOf(scales.front()), structure, structure.ridges.scale);
        add(byScale.picture, QCoreApplication::translate("Figure", "ridges by scale"));
        add(structure.result(), QCoreApplication::translate("Figure", "structure"));
        drawKeys(painter, keys,
                 {{RidgeColour, QCoreApplication::translate("Figure", "ridges")},
                  {RavineColour, QCoreApplication::translate("Figure", "ravines")}});
        const QRectF ramp(keys + QPointF(230, -5), QSizeF(140, 10));
        painter.drawImage(ramp, toQImage(rampLegend()));
        drawLabel(painter, {ramp.left() - 5, keys.y()}, QStringLiteral("t = %1").arg(qRound(byScale.lowest)),
                  Qt::AlignRight | Qt::AlignVCenter);
        drawLabel(painter, {ramp.right() + 5, keys.y()}, QString::number(qRound(byScale.highest)), Qt::AlignVCenter);
    };
    return {{FigureMargin + cell.width() * columns, keys.y() + FigureMargin}, paint};
}

} // namespace midashi
