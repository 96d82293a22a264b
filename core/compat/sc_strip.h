#pragma once

#include "core/recognition/sc/sc_strip.h"

namespace midashi {

using Sighting = WindowMatch;

} // namespace midashi
