#pragma once

// Where the lines of a page are, whatever its resolution and the size of its type.

#include "core/layout/page_look.h"

#include <stop_token>

namespace midashi {

/// A first look, which tells how large the type is and which way is up.
struct Glimpse {
    cv::Mat1b grey;
    float scale = 1;
    PageLook look;

    /// Whether there is more on it than one headline.
    bool showsPage() const;
};

Glimpse glimpseOf(const cv::Mat& page, const Networks& networks, const std::stop_token& stop);

/// All lines. Large ones may be there twice, seen at two scales.
PageLook surveyOf(const Glimpse& glimpse, const Networks& networks, const std::stop_token& stop);

} // namespace midashi
