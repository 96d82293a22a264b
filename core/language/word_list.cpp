#include "core/language/word_list.h"

#include <algorithm>

namespace midashi {
namespace {

std::string lowered(std::string text)
{
    for (char& byte : text)
        if (byte >= 'A' && byte <= 'Z')
            byte = static_cast<char>(byte - 'A' + 'a');
    return text;
}

} // namespace

WordList::WordList(std::string lines) : m_text(lowered(std::move(lines)) + '\n')
{
    for (std::size_t start = 0; start < m_text.size(); start = m_text.find('\n', start) + 1)
        if (m_text[start] != '\n')
            m_starts.push_back(static_cast<std::uint32_t>(start));
    const auto word = [this](std::uint32_t start) { return wordAt(start); };
    if (!std::ranges::is_sorted(m_starts, {}, word))
        std::ranges::sort(m_starts, {}, word);
}

std::string_view WordList::wordAt(std::uint32_t start) const
{
    return std::string_view(m_text).substr(start, m_text.find('\n', start) - start);
}

WordList::Found WordList::find(std::string text) const
{
    text = lowered(std::move(text));
    const auto next = std::ranges::lower_bound(m_starts, std::string_view(text), {},
                                               [this](std::uint32_t start) { return wordAt(start); });
    if (next == m_starts.end() || !wordAt(*next).starts_with(text))
        return Found::No;
    return wordAt(*next) == text ? Found::Word : Found::Prefix;
}

} // namespace midashi
