#pragma once

#include "core/layout/detect/detected_lines.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

/// One line of a page, cut out so that the reader cannot run on into the next tier, and unbent.
class LinePicture {
public:
    /// It reaches so many pixels past the line's start and its end. `line` must outlive it.
    LinePicture(const cv::Mat& page, const DetectedLine& line, float before, float after);

    const cv::Mat& image() const { return m_image; }
    LineFrame frame() const;
    /// Moves what was read in the picture to its place on the page.
    void putBack(MatchedLine& matched) const;

private:
    cv::Point2f onPage(cv::Point2f inPicture) const;

    const DetectedLine& m_line;
    bool m_bent;
    cv::Point2f m_corner;
    cv::Mat m_image;
};

} // namespace midashi
