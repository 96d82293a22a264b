#pragma once

// The ink that was added to the blank form, assigned to its fields. Positions are in the form's pixels.

#include "core/forms/align/alignment.h"

namespace midashi {

/// The typical height of filled-in text.
inline constexpr float UsualWriting = 30;

/// Filled-in text with the preprint removed. Empty if there is none.
struct Entry {
    cv::Mat1b grey;
    cv::Mat1b ink;
    cv::Point corner;
    /// The level rules of the preprint, which may hide a stroke. A part has none.
    cv::Mat1b rules;
    /// Where the writing runs on into another field, in the form's pixels.
    std::vector<cv::Rect> strays;

    Entry part(const cv::Rect& box) const { return {grey(box).clone(), ink(box).clone(), corner + box.tl()}; }
};

class Writing {
public:
    /// The scan must outlive it.
    explicit Writing(const Aligned& scan);

    /// Includes the field's strokes that extend outside it, and excludes those that intrude from neighbouring fields.
    Entry inField(std::size_t field) const;
    /// The entries that belong to no field, top to bottom.
    std::vector<Entry> outside() const;

private:
    /// A connected component of strokes, joined across ruled lines.
    struct Blot {
        cv::Rect box;
        cv::Mat1b ink;
        /// Nothing if it lies in no field, or in several.
        std::optional<std::size_t> owner;
        bool isOutside = false;
        /// Whether a stroke of it lies in a second field.
        bool strays = false;
    };

    void place(Blot& blot) const;
    Entry entryOf(const cv::Rect& box, const cv::Mat1b& added) const;

    const Aligned& m_scan;
    std::vector<std::size_t> m_fields;
    /// The blank form's ink, slightly dilated.
    cv::Mat1b m_printed;
    std::vector<Blot> m_blots;
};

cv::Mat1b dilated(const cv::Mat1b& mask, int side);

} // namespace midashi
