#pragma once

#include "core/document/line.h"

namespace midashi {

/// Takes the spaces out of figures that make one number without them, as 503, 196 does. Japanese faces and the columns
/// of tables give a comma or a point a whole cell. Latin prose has lists such as 100, 200, and is not for this.
void closeUpNumbers(Line& line);

} // namespace midashi
