#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// A summary of what a page draws, to distinguish a scan from a typeset page.
struct PageContent {
    /// Pixels per user unit of the highest-resolution images that cover a significant part of the page; 0 if none do.
    double density = 0;
    /// The share of the page that all its pictures cover.
    double coverage = 0;
    /// Whether it draws anything else: text, paths, annotations or images of higher resolution.
    bool drawsMore = false;
    /// Visible or invisible text.
    bool hasText = false;
    /// Without duplicates.
    std::map<QPDFObjGen, PdfObject> pictures;
};

PageContent contentOf(QPDFPageObjectHelper page);

} // namespace midashi
