#pragma once

#include "core/layout/level_page.h"
#include "core/layout/order/blocks.h"

namespace midashi {

struct PageContents {
    /// In reading order.
    std::vector<Block> blocks;
    /// What looks like text and could not be read.
    std::vector<DetectedLine> unread;
};

enum class PageScope : std::uint8_t {
    Everything,
    /// Gives all blocks too, but neither checks the cells of tables nor reports what is unread.
    Headlines,
    /// The page is one table.
    Table
};

/// Reads an upright page with the networks. With a direction, only the lines that run that way.
PageContents readContents(const LevelPage& level, const Knowledge& knowledge, PageScope scope,
                          std::optional<Direction> direction, const GivenRoles& given, const std::stop_token& stop);

} // namespace midashi
