#pragma once

#include "core/io/export/page_text.h"
#include "core/io/score.h"

namespace midashi {

/// Accuracy on pages whose ground-truth lines have boxes. Each recognised character is assigned to the line that it
/// lies on, so reading order does not affect character accuracy and is measured separately.
struct PageScore {
    struct Mismatch {
        std::string truth;
        std::string answer;
    };

    std::size_t pages = 0;
    /// Each ground-truth line counts as one image.
    Score lines;
    /// Characters recognised outside all ground-truth lines. Not counted as errors, since ground truth may be partial.
    std::size_t charactersOutside = 0;
    /// Reading order over the ground-truth lines that were found, ignoring ruby: the number of consecutive pairs, and
    /// how many of them are in the right order.
    std::size_t successions = 0;
    std::size_t rightSuccessions = 0;

    /// Returns the lines that were misread.
    std::vector<Mismatch> add(const PageText& truth, const PageText& answer);
    double percentInOrder() const;
};

/// The pages of an ALTO or PAGE file, or the fully confirmed pages of a project. Throws FileError.
std::vector<PageText> readTruePages(const std::filesystem::path& path);

} // namespace midashi
