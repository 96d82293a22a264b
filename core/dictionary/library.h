#pragma once

#include "core/dictionary/dictionary.h"
#include "core/dictionary/pattern_table.h"
#include "core/dictionary/prototypes.h"
#include "core/image/grey_window.h"
#include "core/support/lazy.h"

#include <map>
#include <memory>

namespace midashi {

struct Match {
    const Pattern* pattern;
    /// |Sc| for a binary window; the signed correlation for a grey one.
    float score;
};

/// A dictionary with its search tables, which are built on first use.
class IndexedDictionary {
public:
    explicit IndexedDictionary(Dictionary dictionary) : m_dictionary(std::move(dictionary)) {}

    const Dictionary& dictionary() const { return m_dictionary; }

    /// The patterns that are matched against the same windows.
    struct Group {
        Usage usage;
        Span span;
        std::vector<const Pattern*> patterns;
        PatternTable table;
    };
    /// Every pattern at 32×32.
    const std::vector<Group>& fineGroups() const;
    /// The patterns from fonts at 16×16.
    const std::vector<Group>& coarseGroups() const;

    /// The patterns that users cropped or learned. Their em boxes are unknown, so each is stretched to its ink's
    /// bounding box.
    struct Taught {
        std::vector<const Pattern*> patterns;
        PatternTable table;
    };
    const Taught& taught() const;
    /// The taught patterns that have no samples.
    const Taught& bareTaught() const;
    const Prototypes& prototypes(const SampleReader& reader) const;

    /// The first code points of the labels from fonts, sorted and unique.
    const std::u32string& fontCharacters() const;

private:
    Dictionary m_dictionary;
    Lazy<std::vector<Group>> m_fine;
    Lazy<std::vector<Group>> m_coarse;
    Lazy<Taught> m_taught;
    Lazy<Taught> m_bareTaught;
    /// Keyed by SampleReader::identity.
    mutable std::map<std::uint32_t, Lazy<Prototypes>> m_prototypes;
    mutable std::mutex m_prototypesMutex;
    Lazy<std::u32string> m_fontCharacters;
};

/// The dictionaries in use. Cheap to copy; matches point into it.
class Library {
public:
    using Volume = std::shared_ptr<const IndexedDictionary>;

    Library() = default;
    explicit Library(std::vector<Volume> volumes) : m_volumes(std::move(volumes)) {}

    void add(Dictionary dictionary);
    const std::vector<Volume>& volumes() const { return m_volumes; }

    /// How much of their height the patterns' ink typically fills, so that a line can be scaled alike.
    float inkShare() const;

    /// The highest |Sc| among all patterns, best first, one match per label.
    std::vector<Match> searchExhaustively(const BitPattern& window, Direction direction, Span span,
                                          std::size_t count) const;

    /// Coarse-to-fine search among the patterns from fonts: the `shortlist` best at 16×16 are scored against the grey
    /// window. Best first, one match per label.
    std::vector<Match> search(const GreyWindow& window, Direction direction, Span span, std::size_t shortlist) const;

    /// The patterns with other labels that reach the highest |Sc| on this one.
    std::vector<Match> rivalsOf(const Pattern& pattern, std::size_t count) const;
    /// Its thresholds against its nearest rivals in all volumes. The stored ones consider only its own dictionary, in
    /// which it may have no rival yet.
    Thresholds thresholdsOf(const Pattern& pattern) const;

private:
    std::vector<Volume> m_volumes;
};

/// Scales the bounding box of a mask's ink to 32×32.
BitPattern stretchedInk(const cv::Mat1b& mask);

} // namespace midashi
