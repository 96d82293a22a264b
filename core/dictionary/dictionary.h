#pragma once

#include "core/dictionary/pattern.h"
#include "core/support/progress.h"

#include <set>
#include <vector>

namespace midashi {

/// A change to a dictionary, by content and not by position, so that it still applies after another program's edit.
struct DictionaryEdit {
    std::vector<Pattern> removed;
    std::vector<Pattern> added;
    std::vector<std::string> removedWords;
    std::vector<std::string> addedWords;

    static DictionaryEdit relabelling(const std::vector<Pattern>& patterns, const std::string& label);

    void append(DictionaryEdit other);
    DictionaryEdit inverse() const { return {added, removed, addedWords, removedWords}; }
    bool empty() const { return removed.empty() && added.empty() && removedWords.empty() && addedWords.empty(); }
};

/// Reference patterns whose thresholds always equal those that learning from scratch would give.
class Dictionary {
public:
    static constexpr std::size_t MaxPatterns = 1'000'000;

    Dictionary() = default;
    /// Takes patterns whose thresholds are already learned, as from a file.
    static Dictionary fromLearned(std::vector<Pattern> patterns, std::set<std::string> words = {});

    const std::vector<Pattern>& patterns() const { return m_patterns; }
    /// The words of the lines that it has learned from.
    const std::set<std::string>& words() const { return m_words; }
    /// All its contents, as an edit that adds them to another dictionary.
    DictionaryEdit contents() const;

    /// Updates only the thresholds that the edit affects. Skips additions that are already present and removals that
    /// are already absent, and returns the effective edit. If cancelled, nothing changes.
    DictionaryEdit apply(const DictionaryEdit& edit, const Progress& progress = {});
    DictionaryEdit add(std::vector<Pattern> patterns, const Progress& progress = {});
    /// Computes the embeddings that are not yet cached for this reader. Returns whether there were any.
    bool showTo(const SampleReader& reader, const Progress& progress = {});

private:
    std::vector<Pattern> m_patterns;
    std::set<std::string> m_words;
};

} // namespace midashi
