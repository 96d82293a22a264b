#pragma once

#include "core/document/page_layout.h"
#include "core/recognition/common/trace.h"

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
    /// The blocks and articles that own the lines, if the picture was read as a page.
    std::optional<PageLayout> layout;

    std::string text() const { return textOf(lines); }
};

/// The text of a picture of this size, once that is turned. The traces and `rotation` stay as they are.
Reading turnedReading(Reading reading, cv::Size image, Rotation rotation);
Reading shiftedReading(Reading reading, cv::Point offset);

} // namespace midashi
