#pragma once

#include "core/reading/line.h"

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

/// The blocks of a page from `first` to before `last` that make one article, or with `number` 0 belong to none.
struct ArticleBlocks {
    int number = 0;
    std::size_t first = 0;
    std::size_t last = 0;
};

std::vector<ArticleBlocks> articlesOf(const PageText& page);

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
