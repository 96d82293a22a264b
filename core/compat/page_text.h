#pragma once

#include "core/io/export/page_text.h"

namespace midashi {

/// The blocks of a page from `first` to before `last` that make one article, or with `number` 0 belong to none.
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
