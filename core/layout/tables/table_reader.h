#pragma once

#include "core/layout/order/blocks.h"

namespace midashi {

struct PageTables {
    std::vector<Block> blocks;
    /// The ink in their cells that could not be read.
    std::vector<DetectedLine> unread;
};

/// What tables are read from.
struct TableSource {
    const cv::Mat& page;
    const DetectedLines& detected;
    const Knowledge& knowledge;
    const std::stop_token& stop;
    /// Whether each cell's ink is checked against its text, which only a caller who keeps the text needs.
    bool readsCells = true;
};

/// Takes the lines of a page's tables out of `lines`. A line to which a person gave a role of prose is in no table.
PageTables takeTables(std::vector<PageLine>& lines, const TableSource& source, const GivenRoles& given);

/// Makes one table of the lines, whatever they look like. A title or a note beyond its rules stays in `lines`.
PageTables takeAsOneTable(std::vector<PageLine>& lines, const TableSource& source);

} // namespace midashi
