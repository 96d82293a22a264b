#pragma once

#include "core/document/line.h"

#include <optional>

namespace midashi {

enum class Engine {
    /// The network and the context. Sc judges only taught patterns, and kanji that the network lacks.
    Auto,
    /// The best reading by Sc without the network.
    Csm,
    /// Sawaki & Hagita 1998 as published.
    Paper,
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
    /// How readAs() turns the picture to have it upright. Found from the picture if not given.
    std::optional<Rotation> rotation;
    /// For pages, in pixels of the upright picture.
    std::vector<GivenRole> roles;

    bool operator==(const ReadOptions&) const = default;
};

} // namespace midashi
