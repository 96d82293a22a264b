#pragma once

#include "core/io/export/page_text.h"

namespace midashi {

/// The blocks [first, last) of a page that form one article; with `number` 0, they belong to no article.
struct ArticleBlocks {
    int number = 0;
    std::size_t first = 0;
    std::size_t last = 0;
};

inline std::vector<ArticleBlocks> articlesOf(const PageText& page)
{
    std::vector<ArticleBlocks> articles;
    for (std::size_t block = 0; block < page.blocks.size(); ++block) {
        const int number = page.blocks[block].front().article;
        if (articles.empty() || articles.back().number != number)
            articles.push_back({number, block});
        articles.back().last = block + 1;
    }
    return articles;
}

} // namespace midashi
