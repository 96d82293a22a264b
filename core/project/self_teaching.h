#pragma once

// How a project learns from its own corrections.

#include "core/project/project.h"

#include <set>

namespace midashi {

/// What the characters and lines that were confirmed between two versions of a scan teach, less what those taught
/// that no longer are. So the edit for an undone correction takes its lesson back. Both scans are whole.
/// `picture` gives the scan's, and is called only if it is needed. An empty one teaches nothing.
DictionaryEdit lessonsBetween(const Scan& before, const Scan& after, const Dictionary& known,
                              const std::function<cv::Mat()>& picture);

/// Which characters an edit of the lessons may change.
struct Reach {
    std::set<std::string> labels;
    /// What the samples are taken for by the network, where that is not their label.
    std::set<std::string> misreadings;

    void add(const DictionaryEdit& edit, const SampleReader& reader);
    void add(const Reach& other);
    bool empty() const { return labels.empty(); }
    bool covers(const Character& character) const;
};

/// Another reading of the character that has this box and text.
struct Improvement {
    std::string before;
    Character after;
};

/// Reads the characters within reach again, each with its neighbours, which is far quicker than their page.
/// Only what the lessons decide, or have ceased to decide, counts.
std::vector<Improvement> improvementsOf(const Scan& scan, const Reach& reach, const Knowledge& knowledge,
                                        const std::function<cv::Mat()>& picture, const std::stop_token& stop = {});

/// Returns how many of them still found their character, untouched by the user.
int improve(Scan& scan, const std::vector<Improvement>& improvements);

} // namespace midashi
