#pragma once

#include "core/network/finder_network.h"
#include "core/network/reader_network.h"

#include <optional>

namespace midashi {

/// What finds and reads the lines of one kind of writing. For another kind, derive a class as those below do.
struct LineModel {
    struct Traits {
        /// Whether a character always looks the same on a page, and as it does in a font.
        bool isType = true;
        /// Whether the parts of one character may pass for two sure ones.
        bool splitsCharacters = false;
        /// The direction in which a character is read when it stands alone, if the reader has seen few in the other.
        std::optional<Direction> loneDirection;
    };

    LineModel(ModelFile& file, Traits its) : finder(file), reader(file), traits(its) {}

    FinderNetwork finder;
    ReaderNetwork reader;
    Traits traits;
};

struct PrintModel : LineModel {
    static constexpr ReaderKind Kind = ReaderKind::Print;

    explicit PrintModel(ModelFile& file) : LineModel(file, {}) {}
};

struct HandwritingModel : LineModel {
    static constexpr const char* FileName = "hands.mnet";
    static constexpr ReaderKind Kind = ReaderKind::Handwriting;

    explicit HandwritingModel(ModelFile& file)
        : LineModel(file, {.isType = false, .splitsCharacters = true, .loneDirection = Direction::Horizontal})
    {
    }
};

} // namespace midashi
