#pragma once

// Lays a copy over its form by their ink alone, for photographs, for paper that is bent, and for forms without frames.

#include "core/tables/rules.h"

#include <optional>
#include <vector>

namespace midashi {

struct Overlay {
    /// From the form's pixels to the page's, in perspective.
    cv::Matx33d toPage;
    /// What is to be added to a point of the form first, on a coarse grid; empty for nothing.
    cv::Mat2f bend;

    /// The page as the form would show it.
    cv::Mat1b pulled(const cv::Mat1b& page, cv::Size form, int beyond) const;
};

/// Where the form may roughly lie: on the sheet of paper, or on the ink.
std::vector<cv::Matx33d> roughPlacesOf(const cv::Mat1b& blank, const FormPicture& page);

/// Matches patches of the blank, from coarse to fine. Nothing if too few agree. A guess that is `close` is right to a
/// few pixels, and any other to about a twentieth of the page.
std::optional<Overlay> overlayOf(const cv::Mat1b& blank, const cv::Mat1b& ink, const cv::Matx33d& guess, bool close);

} // namespace midashi
