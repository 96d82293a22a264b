#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Whether the data of a picture or of its mask is damaged or cut short. pdfium draws what it can, and says nothing.
bool isDamagedPicture(const PdfObject& picture);

} // namespace midashi
