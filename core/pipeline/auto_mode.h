#pragma once

#include "core/pipeline/modes.h"

namespace midashi {

/// Reads a crop as a headline, and anything that holds more than one as a page. Without the networks, all is a crop.
Reading readCropOrPage(const ReadRequest& request);

} // namespace midashi
