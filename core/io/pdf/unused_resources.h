#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Prunes the resources of each page, form XObject, pattern and font to those it uses. They often share one dictionary,
/// which would keep the images of an erased page in the file. Throws if a content stream cannot be decoded. qpdf's own
/// function skips patterns, masks, properties and annotation appearances, and fails silently.
void dropUnusedResources(QPDF& pdf);

} // namespace midashi
