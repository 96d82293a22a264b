#pragma once

// Occurrences of characters across a project, for side-by-side review and bulk correction.

#include "core/project/project.h"
#include "core/support/progress.h"

#include <map>
#include <span>

namespace midashi {

/// A run of characters in a scan, such as a hit of a search.
struct Occurrence {
    /// The scan at the time of the search; may be shelved.
    SharedScan scan;
    Place first;
    /// One for each character.
    std::vector<cv::Rect> boxes;
    std::string text;
    /// The lowest confidence of its characters; 1 if all are confirmed.
    float confidence = 1;
    bool confirmed = false;
    /// For a search hit: whether it is an exact match, and the text around it.
    bool exact = true;
    std::string before;
    std::string after;

    /// The bounding box of the characters on the same line as the first.
    cv::Rect box() const;
};

struct LabelCount {
    std::string label;
    int all = 0;
    int doubtful = 0;
};

/// Counts the labels that are one code point. Those with the most doubtful characters come first.
std::vector<LabelCount> countLabels(const Project& project, const Progress& progress = {});

/// The characters recognised as this label, least confident first and confirmed ones last.
std::vector<Occurrence> occurrencesOf(char32_t label, const Project& project, std::size_t most,
                                      const Progress& progress = {});

/// Replaces the occurrence's text with `text`, confirmed. It is located by its boxes, and skipped if the text there has
/// since changed. Returns whether it was found.
bool overwrite(Scan& scan, const Occurrence& occurrence, std::string_view text);

} // namespace midashi
