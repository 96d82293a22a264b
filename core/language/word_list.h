#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace midashi {

/// Words that can be looked up by prefix. ASCII letters match in either case.
class WordList {
public:
    WordList() = default;
    /// One word a line, in UTF-8.
    explicit WordList(std::string lines);

    bool empty() const { return m_starts.empty(); }

    enum class Found { No, Prefix, Word };
    Found find(std::string text) const;

private:
    std::string_view wordAt(std::uint32_t start) const;

    std::string m_text;
    std::vector<std::uint32_t> m_starts;
};

} // namespace midashi
