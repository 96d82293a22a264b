#pragma once

#include "core/document/form.h"
#include "core/tables/rules.h"

#include <memory>
#include <optional>
#include <stop_token>

namespace midashi {

/// A scan aligned with its registered form.
struct Aligned {
    const Form* form = nullptr;
    /// The scan, warped to the size and coordinates of the blank form.
    FormPicture picture;
    /// From the form's pixels to those of the page that was searched.
    cv::Matx23f toPage;
    /// The third row of that homography, for photographs.
    cv::Vec3f depth{0, 0, 1};

    cv::Point2f onPage(cv::Point2f point) const
    {
        const cv::Vec3f source(point.x, point.y, 1);
        return cv::Point2f(toPage * source) / depth.dot(source);
    }
};

/// Finds the form that matches the deskewed page under any shift, scale and perspective: by its frames, or else by
/// matching patches of its ink.
std::optional<Aligned> identify(const cv::Mat1b& page, const std::vector<std::shared_ptr<const Form>>& forms,
                                const std::stop_token& stop);

} // namespace midashi
