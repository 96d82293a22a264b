#pragma once

#include "core/layout/geometry/sheets.h"
#include "core/recognition/common/reading.h"
#include "core/recognition/common/strip.h"

namespace midashi {

/// A picture in which every sheet is level and square, with the way back to the picture that was given.
class RectifiedPage {
public:
    /// The picture as it is.
    explicit RectifiedPage(const cv::Mat& picture);
    /// The sheets turned level, and laid beside or above each other as they were.
    RectifiedPage(cv::Mat picture, std::vector<Sheet> sheets);

    const cv::Mat& image() const { return m_image; }
    /// The part of image() that each sheet has.
    std::vector<cv::Rect> sheets() const;
    /// Of a single sheet: the same with this homography applied to image(). It is sampled anew from the picture.
    RectifiedPage corrected(const cv::Matx33f& correction) const;
    /// As if the picture had been turned first.
    RectifiedPage turnedBy(Rotation rotation) const;

    /// The upright box of the same middle and size in the picture.
    cv::Rect inPicture(const cv::Rect& box) const;
    LineFrame inPicture(LineFrame frame) const;
    Reading inPicture(Reading reading) const;

private:
    struct Part {
        cv::Rect area;
        /// From image() to the picture.
        cv::Matx33f toPicture;
        std::vector<cv::Point2f> hull;
    };

    /// Gives each part its area, and draws them all. Their homographies may start from any origin.
    void layOut(bool inRow);
    const Part& partAt(cv::Point2f point) const;

    cv::Mat m_picture;
    cv::Mat m_image;
    /// Empty if image() is the picture.
    std::vector<Part> m_parts;
};

} // namespace midashi
