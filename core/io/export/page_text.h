#pragma once

#include "core/project/project.h"

#include <filesystem>
#include <span>

namespace midashi {

/// What was read on one page, as every exporter takes it.
struct PageText {
    std::filesystem::path file;
    /// From 0.
    int page = 0;
    cv::Size size;
    /// The lines of each region, in reading order. No region and no line is empty.
    std::vector<std::vector<Line>> blocks;
    std::optional<Filing> filing;
    /// How the page was turned to be read. The size and the boxes are those of the page as it was loaded.
    Rotation rotation = Rotation::None;
    /// How the file's own pixels were turned as it was loaded.
    StoredOrientation orientation;
    /// An export that opens the file again does so by these rules, and refuses one that has changed.
    Decoding decoding = Decoding::Current;
    std::optional<Fingerprint> fingerprint;
    /// The blocks and articles that own the lines. Lines that were read as a crop or a field have no block in it.
    std::optional<PageLayout> layout;

    std::vector<Line> lines() const;
    /// A line for each paragraph or headline, and an empty one between articles. Ruby is left out.
    std::string paragraphs() const;
    /// A field's lines run together, with a space between Latin words and a semicolon between authors.
    std::string textOfField(const std::string& field) const;
    /// The fields that hold a doubtful or unread character.
    std::vector<std::string> fieldsToReview() const;
};

/// The page's text on its picture turned like this. Turned by its own `rotation`, it is upright.
PageText turned(PageText page, Rotation rotation);

/// The page's text on its picture stretched to this size.
PageText rescaled(PageText page, cv::Size size);
/// The text of a loaded picture, in the pixels that other programs count in.
PageText onGrid(PageText page, const SourceGrid& grid);
/// The page's text on the file's pixels as they are stored, for programs that pay no heed to EXIF.
PageText asStored(PageText page);

/// The pages of each file, in the order in which the files first come up.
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
    /// That of its least sure character.
    float confidence = 1;
};

Word wordOf(std::span<const Character> characters);
std::vector<Word> wordsOf(const Line& line);
cv::Rect boxOf(const std::vector<Line>& lines);

} // namespace midashi
