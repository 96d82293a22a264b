#pragma once

// Labelled images: a truth.tsv with the columns file and text, and perhaps a cells.tsv with each character's box.

#include "core/recognition/common/knowledge.h"
#include "core/support/progress.h"

#include <filesystem>
#include <vector>

namespace midashi {

inline constexpr std::string_view TruthLineSeparator = " | ";

struct TruthRow {
    /// Resolved against the table's folder.
    std::filesystem::path file;
    /// Lines are joined by newlines.
    std::string text;
    std::string style;
};

/// Throws FileError.
std::vector<TruthRow> readTruth(const std::filesystem::path& table);

/// The normalised characters of a labelled set: the boxes of cells.tsv if it lies beside the table, otherwise each
/// whole image as one character. Throws FileError.
std::vector<Pattern> readSamples(const std::filesystem::path& table, const Progress& progress = {});

struct Lessons {
    /// An image in which some characters could not be aligned with the transcription.
    struct Shortfall {
        std::filesystem::path file;
        std::size_t placed = 0;
        std::size_t total = 0;
    };

    std::vector<Pattern> samples;
    std::vector<std::string> words;
    std::vector<Shortfall> shortfalls;
};

/// Like readSamples, but lines and pages without cells are recognised and aligned with their transcription. That needs
/// the networks.
Lessons readLessons(const std::filesystem::path& table, const Knowledge& knowledge, const Progress& progress = {});

/// The pattern in a box of a scan. Throws FileError, naming `file`, if the box is outside it or blank.
Pattern croppedPattern(const cv::Mat& image, const cv::Rect& box, const std::string& label,
                       const std::filesystem::path& file);

} // namespace midashi
