#pragma once

#include "core/project/digest.h"

namespace midashi {

using Whereabouts = CharacterLocation;

inline std::vector<Whereabouts> whereaboutsOf(const Scan& scan)
{
    return locationsOf(scan);
}

} // namespace midashi
