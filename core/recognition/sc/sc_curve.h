#pragma once

// Sc's own opinion of a line. It takes the line's place and size from a reading, and nothing of its text.

#include "core/document/line.h"
#include "core/language/language.h"
#include "core/recognition/common/strip.h"
#include "core/recognition/common/trace.h"
#include "core/recognition/sc/decoys.h"

#include <stop_token>

namespace midashi {

/// The middle, size and aspect that the characters' boxes show.
LineFrame frameOf(const Line& line);

/// Draws the max |Sc| curves of lines. Any number of threads may use one object.
class ScCurves {
public:
    /// Of patterns that match about equally well, as ト and 卜 do, it names the likelier in this language, going
    /// by its own reading of the neighbours.
    ScCurves(Library library, std::shared_ptr<const Language> language);

    /// Slides windows of the patterns' widths along the line, and at each peak fits the window to its pattern.
    /// Of peaks that overlap only the best counts, as in the paper, so it raises the threshold of other labels there.
    TracedLine along(const cv::Mat& image, const LineFrame& frame, const std::stop_token& stop = {}) const;

private:
    Library m_library;
    Library m_crops;
    std::shared_ptr<const Language> m_language;
};

} // namespace midashi
