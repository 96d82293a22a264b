#pragma once

// The rows of a table, or its columns. Positions are along that one axis, in pixels of a TableView.

#include <opencv2/core/types.hpp>

#include <map>
#include <vector>

namespace midashi {

struct Stretch {
    float start = 0;
    float end = 0;

    float middle() const { return (start + end) / 2; }
};

/// The logit that two cells have a band in common.
struct BandScore {
    std::size_t first = 0;
    std::size_t second = 0;
    float shared = 0;
};

class Bands {
public:
    /// Puts a boundary wherever frames end, and then as few more as part the cells that share no band.
    Bands(Stretch table, const std::vector<Stretch>& frames, const std::vector<Stretch>& cells,
          const std::vector<BandScore>& scores);

    int count() const { return static_cast<int>(m_boundaries.size()) - 1; }
    /// Where this band begins, and for count() where the last ends.
    float startOf(int band) const { return m_boundaries[band].at; }
    /// The nearest one, for a position outside the table.
    int at(float position) const;
    /// The bands that a cell's text reaches into, and those next to them that the scores say it shares.
    cv::Range spanOf(std::size_t cell) const { return m_spans[cell]; }
    /// `span` and the bands of this frame beside it, as far as they are parted by rules that stop at the frame.
    cv::Range withinFrame(cv::Range span, Stretch frame) const;

private:
    struct Boundary {
        float at = 0;
        /// Whether frames end on it.
        bool isDrawn = false;
    };

    void addEdgesOf(const std::vector<Stretch>& frames);
    bool addBestBoundary(const std::vector<Stretch>& cells, const std::vector<BandScore>& scores);
    void findSpans(const std::vector<Stretch>& cells, const std::vector<BandScore>& scores);
    /// A header is centred over its span, whose far bands may be beyond its neighbours in the graph.
    cv::Range widestCentred(cv::Range span, float middle, const std::map<int, float>& sharing) const;

    /// With both ends of the table.
    std::vector<Boundary> m_boundaries;
    std::vector<cv::Range> m_spans;
};

} // namespace midashi
