#pragma once

#include "core/reading/line.h"
#include "core/reading/trace.h"

#include <memory>

namespace midashi {

struct NumeralTrace;

struct Reading {
    /// In reading order; none is empty.
    std::vector<Line> lines;
    /// On request: the first for headlines, the second for numerals.
    std::optional<Trace> trace;
    std::shared_ptr<const NumeralTrace> numerals;
    /// For forms and title pages.
    std::optional<Filing> filing;
    /// How the picture was turned to be read. Lines and outlines lie on the picture as it was given, but traces on
    /// the turned one.
    Rotation rotation = Rotation::None;

    std::string text() const { return textOf(lines); }
};

} // namespace midashi
