#pragma once

#include "core/image/direction.h"

#include <opencv2/core/mat.hpp>

#include <array>
#include <vector>

namespace midashi {

/// Pixels from one value to the next in the maps of the finder, the reader, and the page and form networks.
inline constexpr int MapStride = 4;

/// What the reader detects along a strip. Columns are `MapStride` pixels apart.
struct Spotted {
    /// The rows of `spots`. The ink is that of characters, wherever their centres are. The last is for
    /// being written by hand; the readers of earlier releases lack it.
    enum Row { CentreLogit, OffsetAlong, LogLength, OffsetAcross, LogSize, LogAspect, SpaceLogit, InkLogit, HandLogit };

    Direction direction;
    cv::Mat1f spots;
    /// What classify() needs.
    cv::Mat features;
    cv::Mat1f context;
};

/// The line finder's maps, one value for each `MapStride` pixels both ways.
struct LineMaps {
    /// Logits for lying on the middle of a horizontal line, and of a vertical one.
    std::array<cv::Mat1f, 2> onLine;
    /// The way to that middle, in ems.
    cv::Mat1f offset;
    cv::Mat1f logSize;
};

/// Logits for lying in a picture, in a table, and on text of any size.
struct RegionMaps {
    cv::Mat1f picture;
    cv::Mat1f table;
    cv::Mat1f text;
};

/// The page network's maps, at the same resolution.
struct PageMaps {
    LineMaps lines;
    cv::Mat1f logAspect;
    cv::Mat1f ruleLogit;
    /// Logits, in the order of TextRole. Only Networks::mapPage() gives them.
    std::vector<cv::Mat1f> roles;
    RegionMaps regions;
    /// Logits for the kind of a line, in the order of NetworkKinds.
    std::vector<cv::Mat1f> kinds;
};

/// The form network's maps, at the same resolution.
struct FormMaps {
    /// Logits for lying well inside a field, and on the words of a label.
    cv::Mat1f inField;
    cv::Mat1f inLabel;
    /// Logits for where a field's label is: on its left, above it, inside it, or none of these.
    std::vector<cv::Mat1f> sides;
    /// What links are scored from.
    std::vector<cv::Mat1f> embedding;
};

/// One row for each column that was asked for.
struct Classified {
    cv::Mat1f probabilities;
    /// What they were worked out from, from -128 to 127.
    cv::Mat1f embeddings;
};

/// What the body network sees in ornamental lettering.
struct LetterBody {
    /// How likely each pixel is to belong to the plain letter, from 0 to 255.
    cv::Mat1b map;
    /// If it is one character, the probabilities that this is A to Z. The rest is for any other.
    std::array<float, 26> capitals{};
};

} // namespace midashi
