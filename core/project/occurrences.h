#pragma once

// Characters picked out across a project, to be looked at side by side and mended together.

#include "core/project/project.h"
#include "core/support/progress.h"

#include <map>
#include <span>

namespace midashi {

/// A run of characters in a scan, such as a hit of a search.
struct Occurrence {
    /// The scan as it was when this was found; perhaps shelved.
    SharedScan scan;
    Place first;
    /// One for each character.
    std::vector<cv::Rect> boxes;
    std::string text;
    /// That of its least sure character; 1 if all are confirmed.
    float confidence = 1;
    bool confirmed = false;
    /// For a hit: whether the text is what was searched for, and what stands around it.
    bool exact = true;
    std::string before;
    std::string after;

    /// Of those characters that stand in one line with the first.
    cv::Rect box() const;
};

struct LabelCount {
    std::string label;
    int all = 0;
    int doubtful = 0;
};

/// Of the labels that are one code point, those with the most doubtful characters first.
std::vector<LabelCount> countLabels(const Project& project, const Progress& progress = {});

/// The least sure characters that were read as this label, and then the confirmed ones.
std::vector<Occurrence> occurrencesOf(char32_t label, const Project& project, std::size_t most,
                                      const Progress& progress = {});

/// Makes the occurrence read `text`, confirmed. It is found by its boxes, and left alone if the scan now reads
/// otherwise there. Returns whether it was there.
bool overwrite(Scan& scan, const Occurrence& occurrence, std::string_view text);

} // namespace midashi
