#pragma once

#include "core/io/export/page_text.h"
#include "core/io/pdf/objects.h"

namespace midashi {

/// What was read, less what the page already has as text.
PageText withoutPresentText(PageText read, QPDFPageObjectHelper page);

} // namespace midashi
