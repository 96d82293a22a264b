#pragma once

#include "core/dictionary/library.h"
#include "core/recognition/common/candidate.h"
#include "core/recognition/common/knowledge.h"

#include <functional>

namespace midashi {

/// What the built-in matcher takes a pattern for; nothing if it is unsure.
using Lookalike = std::function<std::optional<std::string>(const Pattern&)>;

/// Tries the patterns that users taught at each candidate, and puts one first where it matches well.
///
/// Sc alone cannot tell a taught 未 from 末 in the same face, so a match short of near perfect counts only if the
/// built-in matcher does not see two different characters in the pattern and the candidate.
void applyTaughtPatterns(const cv::Mat& image, MatchedLine& line, const Library& library, const Lookalike& lookalike,
                         const std::stop_token& stop);

/// The same for a line that the network has read. Patterns with samples speak through their embeddings, and Sc is
/// asked only about the crops that those point to.
void applyTaughtPatterns(const cv::Mat& image, MatchedLine& line, const Knowledge& knowledge,
                         const std::stop_token& stop);

} // namespace midashi
