#pragma once

// The modes, each described once. To add one, add a value here and a row in modes.cpp.

#include "core/numerals/guidance.h"
#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/recognition/common/reading.h"

#include <stop_token>

namespace midashi {

/// What a region shows, and so which recogniser reads it. `Text` is all the text of a page, and `Page` its headlines.
/// `Auto` reads a crop as `Headline`, and anything larger as `Text`.
enum class Mode { Headline, Numerals, Letters, Page, Title, Form, Text, Auto, Handwriting, Table };

/// What every recogniser is handed.
struct ReadRequest {
    const cv::Mat& image;
    const Knowledge& knowledge;
    const ReadOptions& options;
    const NumeralGuidance& guidance;
    const std::stop_token& stop;
};

struct ModeTraits {
    enum class Input : std::uint8_t { Crop, Page, Either };
    /// With Engine::Auto the networks are always needed; this is about the other engines.
    enum class NetworkUse : std::uint8_t { Never, IfInstalled, Always };

    /// What loadKnowledge() loads.
    struct Needs {
        NetworkUse networks = NetworkUse::Always;
        bool handwriting = false;
        bool language = true;
        bool builtInDictionary = true;
        bool titleLayouts = false;
        bool forms = false;
    };

    Mode mode;
    /// On the command line and in files.
    const char* name;
    /// In the window, which translates it in the context "Mode".
    const char* title;
    /// Reads the picture whichever way up it lies.
    Reading (*read)(const ReadRequest&);
    Input input = Input::Crop;
    /// Of lines that no layout has given one.
    TextRole role = TextRole::Headline;
    /// The default of ReadOptions::reject on the command line.
    float reject = 0;
    bool hasTrace = false;
    /// Whether a reading has a class and fields.
    bool hasFields = false;
    /// Whether it gives only a page's headlines, each line by itself.
    bool onlyHeadlines = false;
    /// Whether confirmed characters are learned from.
    bool learns = true;
    Needs needs;
};

/// In the order in which they are offered.
std::span<const ModeTraits> allModes();
const ModeTraits& traitsOf(Mode mode);

} // namespace midashi
