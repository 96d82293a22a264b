#pragma once

#include "core/layout/order/blocks.h"

namespace midashi {

/// The tables on a page whose body type has this size. Their lines are taken out of `lines`, and put row by row.
/// There is none where a person gave a line a role that no cell has.
std::vector<Block> takeTables(std::vector<PageLine>& lines, const RegionMasks& regions, float em,
                              const GivenRoles& given);

} // namespace midashi
