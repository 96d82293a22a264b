#pragma once

// What the title model sees of a page. resources/recipes/synth/titles/title_features.py computes the same.

#include "core/document/line.h"
#include "core/language/language.h"
#include "core/network/title_network.h"

namespace midashi {

struct TextRow {
    /// With a space at every gap.
    std::string text;
    /// As if the text were horizontal. Its height is the em.
    cv::Rect2f box;
};

/// The line's text, with a space also between Japanese characters that stand apart.
std::string spacedText(const Line& line);

/// `rows` are two or more, from the top down.
FeatureGraph rowGraphOf(const std::vector<TextRow>& rows, cv::Size2f page,
                        const std::vector<std::vector<std::string>>& cues, const Language& language);

} // namespace midashi
