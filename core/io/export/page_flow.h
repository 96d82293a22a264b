#pragma once

// A page as a document shows it: headings and whole paragraphs, without lines, running heads and page numbers.

#include "core/io/export/page_text.h"
#include "core/layout/order/outline.h"

namespace midashi {

struct FlowText {
    /// A stretch of the text, with its reading if it has one.
    struct Run {
        std::string text;
        std::string ruby;
    };

    std::vector<Run> runs;
    bool isDoubtful = false;

    std::string plain() const;
};

struct FlowItem {
    BlockKind kind = BlockKind::Paragraph;
    /// Of a heading, from 1.
    int level = 0;
    FlowText text;
    /// Of a table, with a text for each cell.
    TableGrid grid;
    std::vector<FlowText> cells;
    /// Of a picture, on the upright page.
    cv::Rect box;
};

struct FlowArticle {
    /// 0 for what belongs to none.
    int number = 0;
    std::vector<FlowItem> items;
    int doubtfulCharacters = 0;
};

/// The outliner has been given the earlier pages of the same file.
std::vector<FlowArticle> flowOf(const PageText& page, Outliner& outliner);

/// For each page. A paragraph that runs on from one page of a file to the next is whole on the first.
std::vector<std::vector<FlowArticle>> flowsOf(std::span<const PageText> pages);

/// The pictures of one page, cut from its scan. That is opened for the first.
class PagePictures {
public:
    struct Picture {
        /// Empty if the scan cannot be opened, or has changed.
        std::string jpeg;
        std::string failure;
        /// Its sides as shares of the page's width.
        cv::Size2d share;
    };

    explicit PagePictures(const PageText& page) : m_page(page) {}

    Picture cut(const cv::Rect& box);

private:
    const PageText& m_page;
    cv::Mat m_upright;
};

/// The scan as it was read. Throws FileError.
cv::Mat pictureUnder(const PageText& page);

} // namespace midashi
