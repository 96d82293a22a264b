#pragma once

// What the samples in the user's dictionaries add to the network's reading.

#include "core/dictionary/library.h"
#include "core/network/outputs.h"
#include "core/recognition/common/candidate.h"

namespace midashi {

class ReaderNetwork;
struct Language;
struct LineModel;

/// The cosine that a character typically has with a sample of itself from the same print. Other typefaces give about
/// 0.8.
inline constexpr float SamePrintCosine = 0.84F;

struct LessonMatch {
    const Prototype* prototype;
    float cosine;
    /// How far the lesson counts here: 1 on print that looks like its source, 0 on other print.
    float weight = 1;
    /// Whether the line is known to be in type, whose characters repeat their shapes closely.
    bool inType = false;
};

/// For each candidate, the prototypes that it resembles, the nearest first.
///
/// The characters that the network reads surely, and that a dictionary has samples of, show whether the line is in
/// that dictionary's print. A line without such characters has the benefit of the doubt.
std::vector<std::vector<LessonMatch>> matchLessons(const MatchedLine& line, const Library& library,
                                                   const LineModel& model);

/// A sure reading yields only to several samples that the network misread in the same way.
bool mayVote(const Prototype& prototype, const Candidate& candidate);

/// Adds each prototype's vote to the score of its label, and of that label's homoglyphs, among which only the
/// context can choose. A vote that merely agrees with the network also goes to the kanji's other form.
void addVotes(std::span<const LessonMatch> matches, Candidate& candidate, const ReaderNetwork& reader,
              const Language& language);

bool isSurelyRead(const Candidate& candidate);
bool hasClassFor(const std::string& label, const ReaderNetwork& reader);

} // namespace midashi
