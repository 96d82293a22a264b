#pragma once

// A table's grid, from maps of the spaces between its rows and between its columns.

#include "core/document/page_layout.h"

namespace midashi {

class SeparatorGrid {
public:
    /// The maps cover the table, with probabilities from 0 to 255. Their first cell is at `corner` on the page, and a
    /// cell is `cell` pixels wide. The table may be tilted by a degree or two.
    SeparatorGrid(const cv::Mat1b& betweenRows, const cv::Mat1b& betweenColumns, cv::Point2f corner, float cell);

    /// In pixels of the page.
    const TableGrid& grid() const { return m_grid; }
    /// The index of the cell at this point of the page, or of the nearest one.
    std::size_t cellAt(cv::Point2f point) const;

private:
    /// The boundaries along one axis. In these maps, and in m_owners, the axis runs down.
    struct Axis {
        explicit Axis(const cv::Mat1b& separators);
        /// Whether the boundary with this index is there between these positions across the axis.
        bool divides(int boundary, float from, float to) const;
        float levelled(float along, float across) const { return along - slope * (across - middle); }

        float middle;
        float slope = 0;
        cv::Mat1b level;
        /// With both ends of the table.
        std::vector<float> boundaries;
    };

    void addCellAt(int row, int column);

    cv::Point2f m_corner;
    float m_cell;
    Axis m_rows;
    Axis m_columns;
    /// The index of the cell at each row and column.
    cv::Mat1i m_owners;
    TableGrid m_grid;
};

} // namespace midashi
