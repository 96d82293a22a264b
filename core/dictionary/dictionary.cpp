#include "core/dictionary/dictionary.h"

#include "core/dictionary/thresholds.h"

#include <unordered_set>

namespace midashi {
namespace {

struct EntryHash {
    std::size_t operator()(const Pattern* pattern) const
    {
        const auto& rows = pattern->bits.rows;
        return std::hash<std::string_view>()({reinterpret_cast<const char*>(rows.data()), sizeof rows});
    }
};

struct EntryEqual {
    bool operator()(const Pattern* left, const Pattern* right) const { return sameEntry(*left, *right); }
};

using EntrySet = std::unordered_set<const Pattern*, EntryHash, EntryEqual>;

std::vector<Pattern> withoutThresholds(std::vector<Pattern> patterns)
{
    for (Pattern& pattern : patterns)
        pattern.thresholds = {};
    return patterns;
}

/// Recomputes the thresholds that a removed pattern had determined.
void lowerThresholds(std::vector<Pattern>& patterns, const std::vector<Pattern>& removed, const Progress& progress)
{
    std::vector<Pattern> demanded = withoutThresholds(patterns);
    raiseThresholds(demanded, removed, progress);
    std::vector<std::size_t> places;
    std::vector<Pattern> affected;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
        for (int level = 0; level < Thresholds::Count; ++level) {
            const std::uint16_t units = demanded[i].thresholds.units[level];
            if (units > 0 && units == patterns[i].thresholds.units[level]) {
                places.push_back(i);
                affected.push_back(demanded[i]);
                affected.back().thresholds = {};
                break;
            }
        }
    }
    raiseThresholds(affected, patterns, progress);
    for (std::size_t i = 0; i < places.size(); ++i)
        patterns[places[i]].thresholds = affected[i].thresholds;
}

} // namespace

DictionaryEdit DictionaryEdit::relabelling(const std::vector<Pattern>& patterns, const std::string& label)
{
    DictionaryEdit edit{patterns, patterns};
    for (Pattern& pattern : edit.added)
        pattern.label = label;
    return edit;
}

void DictionaryEdit::append(DictionaryEdit other)
{
    std::ranges::move(other.removed, std::back_inserter(removed));
    std::ranges::move(other.added, std::back_inserter(added));
    std::ranges::move(other.removedWords, std::back_inserter(removedWords));
    std::ranges::move(other.addedWords, std::back_inserter(addedWords));
}

DictionaryEdit Dictionary::contents() const
{
    return {.added = m_patterns, .addedWords = {m_words.begin(), m_words.end()}};
}

Dictionary Dictionary::fromLearned(std::vector<Pattern> patterns, std::set<std::string> words)
{
    Dictionary dictionary;
    dictionary.m_patterns = std::move(patterns);
    dictionary.m_words = std::move(words);
    return dictionary;
}

DictionaryEdit Dictionary::apply(const DictionaryEdit& edit, const Progress& progress)
{
    EntrySet unwanted;
    for (const Pattern& pattern : edit.removed)
        unwanted.insert(&pattern);
    DictionaryEdit done;
    std::vector<Pattern> patterns;
    EntrySet present;
    for (const Pattern& pattern : m_patterns) {
        const bool remove = unwanted.contains(&pattern);
        (remove ? done.removed : patterns).push_back(pattern);
        if (!remove)
            present.insert(&pattern);
    }
    for (const Pattern& pattern : edit.added)
        if (present.insert(&pattern).second)
            done.added.push_back(pattern);

    if (!done.removed.empty())
        lowerThresholds(patterns, done.removed, progress);
    if (!done.added.empty()) {
        done.added = withoutThresholds(std::move(done.added));
        raiseThresholds(patterns, done.added, progress);
        patterns.insert(patterns.end(), done.added.begin(), done.added.end());
        raiseThresholds(std::span(patterns).last(done.added.size()), patterns, progress);
    }
    m_patterns = std::move(patterns);
    std::ranges::copy_if(edit.removedWords, std::back_inserter(done.removedWords),
                         [this](const std::string& word) { return m_words.erase(word) > 0; });
    std::ranges::copy_if(edit.addedWords, std::back_inserter(done.addedWords),
                         [this](const std::string& word) { return m_words.insert(word).second; });
    return done;
}

bool Dictionary::showTo(const SampleReader& reader, const Progress& progress)
{
    std::vector<Sample*> unseen;
    for (Pattern& pattern : m_patterns)
        for (Sample& sample : pattern.samples)
            if (sample.impression.reader != reader.identity)
                unseen.push_back(&sample);
    for (std::size_t i = 0; i < unseen.size(); ++i) {
        progress.step(i, unseen.size());
        unseen[i]->impression = reader.look(*unseen[i]);
    }
    return !unseen.empty();
}

DictionaryEdit Dictionary::add(std::vector<Pattern> patterns, const Progress& progress)
{
    return apply({{}, std::move(patterns)}, progress);
}

} // namespace midashi
