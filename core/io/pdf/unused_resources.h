#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Leaves each page, form, pattern and font only the resources that it draws with. They often share one dictionary,
/// which would keep the pictures of an erased page in the file. Throws if some content cannot be decoded.
/// qpdf's own function leaves patterns, masks, properties and the looks of annotations alone, and gives up silently.
void dropUnusedResources(QPDF& pdf);

} // namespace midashi
