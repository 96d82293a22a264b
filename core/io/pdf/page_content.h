#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// What a page draws, as far as that tells a scan from a typeset page.
struct PageContent {
    /// Pixels a unit of the finest pictures that cover a fair part of the page; 0 if none do.
    double density = 0;
    /// The share of the page that all its pictures cover.
    double coverage = 0;
    /// Whether it shows anything else: text, paths, annotations or finer pictures.
    bool drawsMore = false;
    /// Shown or hidden.
    bool hasText = false;
    /// Each once.
    std::map<QPDFObjGen, PdfObject> pictures;
};

PageContent contentOf(QPDFPageObjectHelper page);

} // namespace midashi
