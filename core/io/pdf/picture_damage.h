#pragma once

#include "core/io/pdf/objects.h"

namespace midashi {

/// Whether the data of an image or its mask is damaged or truncated. pdfium draws what it can and reports no error.
bool isDamagedPicture(const PdfObject& picture);

} // namespace midashi
