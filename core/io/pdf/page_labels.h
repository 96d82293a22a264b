#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// The page number that a viewer shows, such as iv or A-12.
struct PageLabel {
    /// A name such as /r; empty for only the prefix.
    std::string style;
    std::string prefix;
    long long number = 1;
};

/// One for each page, in order. A page without one is shown by its position.
using PageLabels = std::vector<std::optional<PageLabel>>;

PageLabels labelsOf(QPDF& pdf);
void setLabels(QPDF& pdf, const PageLabels& labels);

} // namespace midashi
