#pragma once

// How a project learns from its own corrections.

#include "core/project/project.h"

#include <set>

namespace midashi {

/// The dictionary edit between two versions of a scan: adds samples and words for newly confirmed characters and lines,
/// and removes those of ones no longer confirmed, so undoing a correction removes its sample. Neither scan may be
/// shelved. `picture` returns the scan's image, and is called only if needed. An empty image gives no samples.
DictionaryEdit lessonsBetween(const Scan& before, const Scan& after, const Dictionary& known,
                              const std::function<cv::Mat()>& picture);

/// The characters whose recognition an edit of the learned samples may change.
struct Reach {
    std::set<std::string> labels;
    /// The network's predictions for the samples, where they differ from the labels.
    std::set<std::string> misreadings;

    void add(const DictionaryEdit& edit, const SampleReader& reader);
    void add(const Reach& other);
    bool empty() const { return labels.empty(); }
    bool covers(const Character& character) const;
};

/// A new recognition result for the character that has this box and text.
struct Improvement {
    std::string before;
    Character after;
    /// The character and a margin, copied from the scan.
    cv::Mat picture;
};

/// Re-recognises the characters in `reach`, each with its neighbours, which is far faster than the whole page. Reports
/// only changes that are due to learned samples, added or removed.
std::vector<Improvement> improvementsOf(const Scan& scan, const Reach& reach, const Knowledge& knowledge,
                                        const std::function<cv::Mat()>& picture, const std::stop_token& stop = {});

/// Applies the improvements whose character is still there and unedited. Returns how many were applied.
int improve(Scan& scan, const std::vector<Improvement>& improvements);

} // namespace midashi
