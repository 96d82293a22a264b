#pragma once

// What a recogniser returns. Boxes are in pixels of the input image.

#include "core/image/direction.h"
#include "core/image/rotation.h"

#include <opencv2/core/types.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midashi {

/// The scores behind a reading. Those of a matcher that was not run are empty.
struct Evidence {
    /// The network's probability.
    std::optional<float> network;
    /// Sc as a correlation, 0 to 1.
    std::optional<float> similarity;
    /// The contribution of the language model and word lists, in nats.
    float context = 0;
    /// Whether a user's own pattern matched.
    bool taught = false;

    bool operator==(const Evidence&) const = default;
};

struct Alternative {
    std::string text;
    float confidence = 0;
    Evidence evidence;

    bool operator==(const Alternative&) const = default;
};

/// Characters below this confidence are marked for review.
inline constexpr float DoubtfulBelow = 0.9F;

struct Character {
    std::string text;
    cv::Rect box;
    /// The estimated probability that `text` is right.
    float confidence = 0;
    /// The other readings, likeliest first.
    std::vector<Alternative> alternatives;
    /// The font style of the matching pattern, if Sc chose it.
    std::string style;
    bool afterSpace = false;
    Evidence evidence;
    /// Whether a person has checked or typed it. Recognisers never set this.
    bool confirmed = false;
    /// Whether a person drew its box. If so, re-recognition keeps it, confirmed or not.
    bool drawn = false;

    /// Replaces the text with U+FFFD. The old text becomes the first alternative.
    void reject();
    /// An alternative's confidence, lowered so that all readings sum to at most 1. Those of a character that was
    /// corrected, or changed by a lesson, are stored as they were before.
    float shareOf(const Alternative& alternative) const;
    bool isUsers() const { return confirmed || drawn; }
    /// A box that was drawn and has no reading yet.
    bool isEmptyBox() const { return drawn && text == "\uFFFD"; }
    bool isDoubtful() const { return !confirmed && confidence < DoubtfulBelow; }
    bool operator==(const Character&) const = default;
};

/// A line's role on its page. `Other` is for running heads, tables, advertisements and the fields of forms.
enum class TextRole : std::uint8_t { Headline, Body, Caption, Ruby, Other };

/// A role that the user assigned to the lines whose centres lie in a box.
struct GivenRole {
    cv::Rect box;
    TextRole role = TextRole::Body;

    bool operator==(const GivenRole&) const = default;
};

/// One bar of the max |Sc| curve.
struct CurvePoint {
    /// The window's centre.
    cv::Point at;
    /// The label of the best pattern.
    std::string pattern;
    /// Both from 0 to 1.
    float similarity = 0;
    float threshold = 0;

    bool operator==(const CurvePoint&) const = default;
};

struct Line {
    Direction direction = Direction::Horizontal;
    /// In reading order.
    std::vector<Character> characters;
    /// The field of a form or a title page that it belongs to, if any.
    std::string field;
    TextRole role = TextRole::Headline;
    /// Both count from 1 in reading order, and are 0 without layout analysis. `article` is also 0 for a line in
    /// none, such as a running head.
    int block = 0;
    int article = 0;
    /// Whether it continues the paragraph of the previous line, ignoring ruby.
    bool continues = false;
    /// Only after addCurves(), and not kept in projects.
    std::vector<CurvePoint> curve;
    /// Whether it begins with the rest of a word, so that running text drops the hyphen of the line before it.
    bool completesWord = false;
    /// In a table, its place among TableGrid::cells, from 1.
    int cell = 0;

    std::string text() const;
    cv::Rect box() const;

    bool operator==(const Line&) const = default;
};

/// The field name for text that was written outside all fields of a form.
inline constexpr std::string_view OutsideFields = "(outside the fields)";

/// What a form or a title page was recognised as.
struct Filing {
    /// The form's name, or the class of document; empty if none matched.
    std::string documentClass;
    /// All its fields, in order, whether they were filled or not.
    std::vector<std::string> fields;
    bool titlePage = false;
    /// For a form, the corners of its fields on the page, in the same order.
    std::vector<std::array<cv::Point, 4>> outlines;

    bool operator==(const Filing&) const = default;
};

void dropEmptyLines(std::vector<Line>& lines);

/// The lowest confidence of any character; 0 if there is no text.
float leastConfidence(const std::vector<Line>& lines);
std::vector<Line> shifted(std::vector<Line> lines, cv::Point offset);
/// The lines and fields after rotating an image of this size. A line's reading direction does not change.
std::vector<Line> turned(std::vector<Line> lines, cv::Size image, Rotation rotation);
std::optional<Filing> turned(std::optional<Filing> filing, cv::Size image, Rotation rotation);
/// The last of these roles whose area contains the centre of this box.
std::optional<TextRole> roleGivenTo(const cv::Rect& box, const std::vector<GivenRole>& roles);

/// The last step of every recogniser: drops empty lines, clips boxes to the image, and rejects characters below the
/// confidence `reject`.
void finish(std::vector<Line>& lines, cv::Size image, float reject);

/// The lines' texts without ruby, joined by newlines.
std::string textOf(const std::vector<Line>& lines);

} // namespace midashi
