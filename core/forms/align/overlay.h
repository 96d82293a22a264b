#pragma once

// Aligns a filled copy with its form by patch matching, for photographs, warped paper and forms without frames.

#include "core/tables/rules.h"

#include <optional>
#include <vector>

namespace midashi {

struct Overlay {
    /// The homography from form pixels to page pixels.
    cv::Matx33d toPage;
    /// A displacement field on a coarse grid, added to form coordinates before `toPage`; empty for none.
    cv::Mat2f bend;

    /// The page warped into the form's coordinates.
    cv::Mat1b pulled(const cv::Mat1b& page, cv::Size form, int beyond) const;
};

/// Initial guesses for the homography, from the outline of the sheet and from the bounding box of the ink.
std::vector<cv::Matx33d> roughPlacesOf(const cv::Mat1b& blank, const FormPicture& page);

/// Matches patches of the blank form, coarse to fine. Nothing if there are too few inliers. A `close` guess is accurate
/// to a few pixels, any other to about a twentieth of the page.
std::optional<Overlay> overlayOf(const cv::Mat1b& blank, const cv::Mat1b& ink, const cv::Matx33d& guess, bool close);

} // namespace midashi
