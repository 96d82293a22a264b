#pragma once

// Fine-tunes a reader on the user's own lines; see docs/training.md.

#include "core/network/reader_kind.h"
#include "core/recognition/common/knowledge.h"
#include "core/support/progress.h"
#include "core/training/true_lines.h"

namespace midashi {

inline constexpr std::string_view ReaderExtension = ".mreader";

struct TrainingOptions {
    std::filesystem::path output;
    double minutes = 20;
    /// If given, training takes this many steps instead, and gives the same result every time.
    std::optional<int> steps;
};

struct TrainingReport {
    ReaderKind reader = ReaderKind::Print;
    std::size_t trainedLines = 0;
    /// Lines for another reader, and lines that could not be aligned with their text.
    std::size_t unusedLines = 0;
    std::u32string newCharacters;
    /// These count the lines that were held back.
    std::size_t heldBackLines = 0;
    std::size_t characters = 0;
    std::size_t errorsBefore = 0;
    std::size_t errorsAfter = 0;

    /// If so, no model was written.
    bool isWorse() const { return errorsAfter > errorsBefore; }
};

/// Where a training that was stopped keeps its checkpoint. The same lines and output resume from it.
std::filesystem::path trainingFolderOf(std::filesystem::path output);

/// Trains the reader that suits most of the lines, starting from the one in `knowledge`. Throws FileError.
TrainingReport trainReader(const std::vector<TrueLine>& lines, const Knowledge& knowledge,
                           const TrainingOptions& options, const Progress& progress);

} // namespace midashi
