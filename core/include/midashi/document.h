#pragma once

// Recognition results. Text is UTF-8, and positions are in pixels of the image file.

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midashi::api {

struct Point {
    int x = 0;
    int y = 0;
};

struct Box {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
};

struct Alternative {
    std::string text;
    float confidence = 0;
};

struct Character {
    std::string text;
    Box box;
    /// The estimated probability that `text` is right; 1 if a person has confirmed it.
    float confidence = 0;
    /// Likeliest first.
    std::vector<Alternative> alternatives;
};

struct Line {
    std::string text;
    Box box;
    /// "horizontal", "vertical" or "rtl".
    std::string direction;
    std::vector<Character> characters;
};

struct Cell {
    /// From 0.
    int row = 0;
    int column = 0;
    /// The row span and column span.
    int rows = 1;
    int columns = 1;
    Box box;
    std::string text;
};

struct Table {
    int rows = 0;
    int columns = 0;
    std::vector<Cell> cells;
};

struct Block {
    /// "heading", "paragraph", "caption", "ruby", "table", "picture", "running-head", "page-number", "byline", "note"
    /// or "other". Later releases may add kinds.
    std::string kind;
    Box box;
    std::vector<Point> outline;
    /// In reading order.
    std::vector<Line> lines;
    std::optional<Table> table;
};

struct Article {
    /// Indices into Page::blocks(), in reading order.
    std::vector<std::size_t> blocks;
    /// The highest heading before its text; empty if there is none.
    std::string headline;
    /// A line for each paragraph, without headings and captions.
    std::string body;
};

/// A field of a form or a title page.
struct Field {
    std::string name;
    std::string text;
};

/// One page of one file. Immutable; copies share their data.
class Page {
public:
    struct Data;
    explicit Page(std::shared_ptr<const Data> data) : m_data(std::move(data)) {}

    /// Empty for an image that was given in memory.
    const std::filesystem::path& file() const;
    /// From 1.
    int number() const;
    int width() const;
    int height() const;
    /// The rotation applied before recognition, in degrees clockwise.
    int rotation() const;

    /// A line for each headline or paragraph, and an empty one between articles. Ruby is left out.
    std::string text() const;
    /// In reading order.
    const std::vector<Block>& blocks() const;
    /// A block may belong to no article, such as a running head or any text of a crop.
    const std::vector<Article>& articles() const;

    /// Ink that looks like text, and that no character explains.
    std::vector<Box> unread() const;
    /// The estimated share of the text that is right, from 0 to 1. Only a page that was read whole has one.
    std::optional<float> quality() const;

    /// The form or class of title page that matched; empty if none did.
    std::string documentClass() const;
    std::vector<Field> fields() const;

    /// A JPEG of the scan, at most 1,400 pixels a side. Opens the file again, so it may throw FileError.
    std::string preview() const;

    /// For passing a page to another process or machine with the same release. It is no format to store pages in.
    std::string toBytes() const;
    static Page fromBytes(std::string_view bytes);

    /// For internal use.
    const Data& data() const { return *m_data; }

private:
    std::shared_ptr<const Data> m_data;
};

} // namespace midashi::api
