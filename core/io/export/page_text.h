#pragma once

#include "core/project/project.h"

#include <filesystem>
#include <span>

namespace midashi {

/// The recognised text of one page: the input of every exporter.
struct PageText {
    std::filesystem::path file;
    /// From 0.
    int page = 0;
    cv::Size size;
    /// The lines of each region, in reading order. No region and no line is empty.
    std::vector<std::vector<Line>> blocks;
    std::optional<Filing> filing;
    /// The rotation applied for recognition. The size and the boxes refer to the page as loaded, before this rotation.
    Rotation rotation = Rotation::None;
    /// The orientation that was applied to the file's stored pixels on loading.
    StoredOrientation orientation;
    /// An export that reopens the file uses these decoding rules, and refuses a file whose fingerprint has changed.
    Decoding decoding = Decoding::Current;
    std::optional<Fingerprint> fingerprint;
    /// The blocks and articles that own the lines. Lines that were read as a crop or a field have no block in it.
    std::optional<PageLayout> layout;
    /// Whether ALTO, PAGE and hOCR name the image without its folder, as eScriptorium needs.
    bool bareImageName = false;
    /// As in Scan.
    Publication publication;

    std::vector<Line> lines() const;
    /// A line for each paragraph or headline, and an empty one between articles. A table has a line for each row,
    /// with tabs between its cells. Ruby is left out.
    std::string paragraphs() const;
    /// A field's lines joined, with a space between Latin words and a semicolon between authors.
    std::string textOfField(const std::string& field) const;
    /// The fields that hold a doubtful or unread character.
    std::vector<std::string> fieldsToReview() const;
    /// Whether it is the unfilled scan that its form was registered from, and is named after.
    bool isBlankOfItsForm() const;
};

/// The page with its coordinates rotated. Rotating by its own `rotation` makes it upright.
PageText turned(PageText page, Rotation rotation);

/// The page with its coordinates scaled to this size.
PageText rescaled(PageText page, cv::Size size);
/// Converts the coordinates from the loaded image to the source grid, which other programs use.
PageText onGrid(PageText page, const SourceGrid& grid);
/// Converts the coordinates to the file's stored pixels, for programs that ignore EXIF.
PageText asStored(PageText page);

/// Groups the pages by file, in order of first appearance.
std::vector<std::vector<PageText>> byFile(std::span<const PageText> pages);

/// The field of a title page in which each line is one person.
inline constexpr std::string_view AuthorsField = "authors";

/// One block for each field and each block of a page, or with `apart` for each line.
std::vector<std::vector<Line>> blocksOf(std::vector<Line> lines, bool apart);

/// A run of characters without a space.
struct Word {
    std::span<const Character> characters;
    std::string text;
    cv::Rect box;
    /// The lowest confidence of its characters.
    float confidence = 1;
};

Word wordOf(std::span<const Character> characters);
std::vector<Word> wordsOf(const Line& line);
cv::Rect boxOf(const std::vector<Line>& lines);

} // namespace midashi
