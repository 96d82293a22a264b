#pragma once

// What was added to the blank, shared out among its fields. Positions are in the form's pixels.

#include "core/forms/align/alignment.h"

namespace midashi {

/// The height of usual writing.
inline constexpr float UsualWriting = 30;

/// Some writing on plain paper. Empty where there is none.
struct Entry {
    cv::Mat1b grey;
    cv::Mat1b ink;
    cv::Point corner;

    Entry part(const cv::Rect& box) const { return {grey(box).clone(), ink(box).clone(), corner + box.tl()}; }
};

class Writing {
public:
    /// The scan must outlive it.
    explicit Writing(const Aligned& scan);

    /// With the strokes that reach out of it, and without those that reach in from its neighbours.
    Entry inField(std::size_t field) const;
    /// What belongs to no field, from the top down.
    std::vector<Entry> outside() const;

private:
    /// Strokes that touch, or would if no rule ran between them.
    struct Blot {
        cv::Rect box;
        cv::Mat1b ink;
        /// Nothing if it lies in no field, or in several.
        std::optional<std::size_t> owner;
        bool isOutside = false;
    };

    void place(Blot& blot) const;
    Entry entryOf(const cv::Rect& box, const cv::Mat1b& added) const;

    const Aligned& m_scan;
    std::vector<std::size_t> m_fields;
    /// The blank's ink, a little wider.
    cv::Mat1b m_printed;
    std::vector<Blot> m_blots;
};

cv::Mat1b dilated(const cv::Mat1b& mask, int side);

} // namespace midashi
