#pragma once

// The evidence for a reading as a figure for print. Drawing needs a QGuiApplication, for the fonts.

#include "core/numerals/numeral_trace.h"
#include "core/pipeline/region_settings.h"
#include "core/structure/structure.h"
#include "core/support/progress.h"

#include <variant>

namespace midashi {

/// As Figs. 3 and 5 of Sawaki & Hagita 1998: the headline with p(y), and each line's max |Sc| curve.
struct CurveFigure {
    cv::Mat picture;
    std::shared_ptr<const Trace> trace;
};

/// After Fujisawa, Nakano & Kurino 1992: the contours and cuts, H(x), and the network of hypotheses.
struct CutsFigure {
    cv::Mat picture;
    std::shared_ptr<const NumeralTrace> trace;
};

/// After Omachi, Inoue & Aso: ridges and ravines at three scales, and the kept ridges coloured by their scale.
struct RidgesFigure {
    std::shared_ptr<const Structure> structure;
};

using Figure = std::variant<CurveFigure, CutsFigure, RidgesFigure>;

enum class FigureKind { Curve, Cuts, Ridges };

/// Reads a region of an image in the way that this kind of figure shows.
Figure figureOf(FigureKind kind, const cv::Mat& image, RegionSettings region, const Knowledge& knowledge, Engine engine,
                const std::stop_token& stop = {});

/// Whether the name ends in .svg, .pdf or .png.
bool isFigureName(const std::filesystem::path& path);
/// In the format that the name says. Throws FileError.
void writeFigure(const Figure& figure, const std::filesystem::path& path, const Progress& progress);

} // namespace midashi
