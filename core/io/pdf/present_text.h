#pragma once

#include "core/io/export/page_text.h"
#include "core/io/pdf/objects.h"

namespace midashi {

/// The recognised text, minus what the page already contains as text.
PageText withoutPresentText(PageText read, QPDFPageObjectHelper page);

} // namespace midashi
