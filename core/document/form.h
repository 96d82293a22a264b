#pragma once

// A registered form: the paper's form structure information. Positions are in pixels of `Form::blank`.

#include <opencv2/core/mat.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace midashi {

/// Forms are worked on with their longer side at this many pixels, which for A4 is 205 dpi.
inline constexpr int FormSide = 2400;

/// `Other` is for notes, titles and whatever else is neither a label nor filled in.
enum class Role : std::uint8_t { Label, Field, Other };

/// What is written in a field, and so how it is read.
enum class FieldKind : std::uint8_t { Text, Name, Kana, Address, Latin, Numerals, Date, Choice };

/// One preprinted character.
struct Printed {
    std::string text;
    cv::Rect box;

    bool operator==(const Printed&) const = default;
};

/// How a field is exported.
struct ColumnSettings {
    /// In place of its labels, unless it is empty.
    std::string name;
    /// From 1. Fields without one follow the others, row by row.
    std::int32_t place = 0;
    bool omitted = false;

    bool operator==(const ColumnSettings&) const = default;
};

struct FormColumn {
    std::size_t field = 0;
    std::string name;
    bool omitted = false;
};

struct Frame {
    /// The interior, excluding its ruled lines.
    cv::Rect box;
    Role role = Role::Field;
    /// A label frame's text, or the label that stands inside a field.
    std::string label;
    FieldKind kind = FieldKind::Text;
    /// The label frames that a field inherits from, outermost first.
    std::vector<std::int32_t> links;
    /// The number of cells of a comb field (a row of character boxes); otherwise 1.
    std::int32_t cells = 1;
    /// In reading order.
    std::vector<Printed> printed;
    ColumnSettings column;

    bool operator==(const Frame&) const = default;
};

struct Form {
    static constexpr std::size_t MaxFrames = 3000;

    std::string name;
    /// In the paper's order; see findFrames().
    std::vector<Frame> frames;
    /// 255 on the rules and the preprinted text. Never changed, so copies share it.
    cv::Mat1b blank;

    /// A field's labels, from the outermost to the nearest.
    std::vector<std::string> labelsOf(std::size_t field) const;
    /// The frames that are fields, row by row.
    std::vector<std::size_t> fields() const;
    /// A name for each of fields(): its own or its labels, numbered if they occur more than once, in a grid by row and
    /// column.
    std::vector<std::string> fieldNames() const;
    /// The fields in the order in which they are exported.
    std::vector<FormColumn> columns() const;
    /// Those that are not omitted.
    std::vector<FormColumn> exportedColumns() const;

    /// A frame that stops being a label is unlinked from all fields.
    void setRole(std::size_t frame, Role role);
    /// Links a label to a field, or removes the link if it exists.
    void toggleLink(std::size_t field, std::size_t label);
};

} // namespace midashi
