#pragma once

#include "core/io/export/page_text.h"

namespace midashi {

/// What the user has typed, and for the rest what the page's running heads say. Any field may be empty.
Publication publicationOf(const PageText& page);

/// Several paragraphs or headings in one text have a line each.
struct ArticleEntry {
    int number = 0;
    std::string headline;
    std::string subheadlines;
    std::string body;
    std::string captions;
    int doubtfulCharacters = 0;
};

std::vector<ArticleEntry> articleEntriesOf(const PageText& page);

inline constexpr std::array ArticleColumns = {"file",     "page",         "article", "paper",    "date",
                                              "headline", "subheadlines", "body",    "captions", "doubtful"};
using ArticleRow = std::array<std::string, ArticleColumns.size()>;

std::vector<ArticleRow> articleRowsOf(const PageText& page);

} // namespace midashi
