#pragma once

#include "core/dictionary/library.h"
#include "core/headline/reading.h"
#include "core/headline/trace.h"
#include "core/language/language.h"

namespace midashi {

class Networks;
class Vocabulary;
struct Form;
struct LayoutClass;
struct NumeralTrace;

enum class Engine {
    /// The network, Sc and the context together.
    Auto,
    /// The best reading by Sc without the network.
    Csm,
    /// Sawaki & Hagita 1998 as published.
    Paper,
};

/// What a reading draws on. Cheap to copy and safe to share between threads.
struct Knowledge {
    Library library;
    std::shared_ptr<const Language> language = std::make_shared<Language>();
    std::shared_ptr<const WordList> userWords = std::make_shared<WordList>();
    /// Engine::Auto and numerals need them.
    std::shared_ptr<const Networks> networks;
    /// What title pages are matched against, in order of preference.
    std::vector<std::shared_ptr<const LayoutClass>> layouts;
    /// The registered forms, and what their labels mean.
    std::vector<std::shared_ptr<const Form>> forms;
    std::shared_ptr<const Vocabulary> vocabulary;
};

struct ReadOptions {
    Engine engine = Engine::Auto;
    /// Found from the picture if not given.
    std::optional<Direction> direction;
    /// Binarises the picture at this grey level before anything else. If not given, Engine::Paper takes Otsu's
    /// level and the others read the grey or colour picture.
    std::optional<int> level;
    /// W of p(y) in pixels; 0 chooses it.
    int windowWidth = 0;
    /// A character of lower confidence becomes U+FFFD.
    float reject = 0;
    bool trace = false;
    /// Whether readAs() hands a headline's structure to the recogniser in place of the picture.
    bool structure = false;
    /// The share of the ridges that structure extraction keeps; see usualTheta().
    std::optional<float> theta;

    bool operator==(const ReadOptions&) const = default;
};

struct Reading {
    /// In reading order; none is empty.
    std::vector<Line> lines;
    /// On request: the first for headlines, the second for numerals.
    std::optional<Trace> trace;
    std::shared_ptr<const NumeralTrace> numerals;
    /// For forms and title pages.
    std::optional<Filing> filing;

    std::string text() const { return textOf(lines); }
};

/// Reads a picture of one headline, which may have several lines. The image is 8-bit grey or RGB.
/// Throws Cancelled when stopped, and std::invalid_argument on misuse.
Reading readHeadline(const cv::Mat& image, const Knowledge& knowledge, const ReadOptions& options = {},
                     const std::stop_token& stop = {});

} // namespace midashi
