#pragma once

#include "core/io/figures/axes.h"
#include "core/io/figures/figure.h"

namespace midashi {

/// It refers to its figure, which must outlive it.
struct Drawing {
    QSizeF size;
    std::function<void(QPainter&)> paint;
};

Drawing drawingOf(const CurveFigure& figure);
Drawing drawingOf(const CutsFigure& figure);
Drawing drawingOf(const RidgesFigure& figure);

} // namespace midashi
