#pragma once

#include "core/support/lazy.h"
#include "core/support/sealed_view.h"

#include <opencv2/core.hpp>

#include <array>

namespace midashi {

/// English, French and German words with their frequencies. The file is mapped when the first word is looked up.
class Lexicon {
public:
    static constexpr std::size_t Languages = 3;

    struct Entry {
        /// Whether some word begins like this, or is this.
        bool isPrefix = false;
        /// Of the whole word in each language; 0 where it is not listed.
        std::array<float, Languages> frequencies{};
    };

    explicit Lexicon(std::filesystem::path path) : m_path(std::move(path)) {}

    /// `word` is in lower case, with ss for ß. Throws FileError.
    Entry find(std::string_view word) const;
    /// Common words come up more often. Throws FileError.
    std::string_view randomWord(cv::RNG& random) const;

private:
    std::string_view lines() const;

    std::filesystem::path m_path;
    Lazy<SealedView> m_file;
};

} // namespace midashi
