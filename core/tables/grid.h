#pragma once

// From a table's entries and rules to its cells. Everything is in pixels of a TableView.

#include "core/document/page_layout.h"
#include "core/tables/bands.h"

#include <opencv2/core/mat.hpp>

namespace midashi {

/// The table model's logits for two entries.
struct EntryScores {
    std::size_t first = 0;
    std::size_t second = 0;
    float sameCell = 0;
    float sameRow = 0;
    float sameColumn = 0;
};

struct TableEvidence {
    /// At least one. An entry is a run of characters without a wide gap.
    std::vector<cv::Rect2f> entries;
    std::vector<EntryScores> scores;
    std::vector<cv::Rect> frames;
    cv::Mat1b rules;
};

/// A grid that agrees with the frames, and with as many of the scores as it can.
class CellGrid {
public:
    explicit CellGrid(const TableEvidence& evidence);

    const TableGrid& grid() const { return m_grid; }
    cv::Rect2f area() const;
    /// The index of the cell at this point, or of the nearest one.
    std::size_t cellAt(cv::Point2f point) const;

private:
    struct Groups;

    CellGrid(const TableEvidence& evidence, const Groups& groups);
    cv::Point placeOf(cv::Point2f point) const { return {m_columns.at(point.x), m_rows.at(point.y)}; }
    cv::Rect2f boxOf(const cv::Rect& places) const;
    /// Extends a cell toward `wanted`, over places that no cell has and that no rule parts from it.
    void extend(cv::Rect& cell, const cv::Rect& wanted, const cv::Mat1b& rules);

    Bands m_rows;
    Bands m_columns;
    /// The index of the cell at each row and column.
    cv::Mat1i m_owners;
    TableGrid m_grid;
};

} // namespace midashi
