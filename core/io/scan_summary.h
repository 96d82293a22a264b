#pragma once

// What lists of scans and articles show of a page. A project keeps it beside the text, so that none has to be loaded.

#include "core/project/project.h"

namespace midashi {

struct ArticleSummary {
    /// As in the exports.
    int number = 0;
    std::string headline;
    /// In characters.
    int length = 0;
    int doubts = 0;
    /// Its first character, on the scan as it is turned.
    cv::Rect start;

    bool operator==(const ArticleSummary&) const = default;
};

struct ScanSummary {
    Publication publication;
    std::string firstHeadline;
    /// Doubtful characters, and boxes that were not read.
    int doubts = 0;
    std::optional<float> quality;
    std::vector<ArticleSummary> articles;
    /// The boxes of all lines of headlines.
    std::vector<cv::Rect> headlines;

    bool isInHeadline(const cv::Rect& character) const;
    bool operator==(const ScanSummary&) const = default;
};

/// Loads a shelved scan only if its shelf has no summary. Throws FileError.
ScanSummary summaryOf(const SharedScan& scan);
/// For a loaded scan.
std::string encodedSummaryOf(const Scan& scan);

} // namespace midashi
