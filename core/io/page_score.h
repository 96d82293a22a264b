#pragma once

#include "core/io/export/page_text.h"
#include "core/io/score.h"

namespace midashi {

/// Accuracy on pages whose true lines have boxes. Each character that was read counts toward the true line that it
/// lies on, so a wrong order costs no characters, and is measured apart.
struct PageScore {
    struct Mismatch {
        std::string truth;
        std::string answer;
    };

    std::size_t pages = 0;
    /// Its images are the true lines.
    Score lines;
    /// Read where the truth has no line. They are not among the errors, since a truth may leave parts of a page out.
    std::size_t charactersOutside = 0;
    /// Of the true lines that were found, ruby aside: how many have another after them, and after how many of those
    /// that one was read next.
    std::size_t successions = 0;
    std::size_t rightSuccessions = 0;

    /// Returns the lines that were misread.
    std::vector<Mismatch> add(const PageText& truth, const PageText& answer);
    double percentInOrder() const;
};

/// The pages of an ALTO or PAGE file, or the wholly confirmed ones of a project. Throws FileError.
std::vector<PageText> readTruePages(const std::filesystem::path& path);

} // namespace midashi
