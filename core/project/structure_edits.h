#pragma once

// Edits to the blocks and articles of a page. A line is named by its index in the region, and a block by its index in
// arrangementOf(). An edit that does not apply changes nothing.

#include "core/project/project.h"

namespace midashi {

/// Starts a new block at this line. A table is not split.
void splitBlock(Region& region, int line);
/// Appends the line's block to the block of text before it.
void joinPreviousBlock(Region& region, int line);
/// This line and the rest of its article become an article of their own.
void startArticle(Region& region, int line);
void joinPreviousArticle(Region& region, int line);
/// Gives these lines a block of their own. A running head or page number leaves its article and goes to the end.
void setKind(Region& region, int firstLine, int lastLine, BlockKind kind);

/// Moves `count` blocks from `first` on to stand before the block `target`, or at the end. With an `article`, which may
/// be 0 for none, they join that.
void moveBlocks(Region& region, std::size_t first, std::size_t count, std::size_t target, std::optional<int> article);
/// By one place. At the edge of its article the block first passes into the neighbouring one.
void stepBlock(Region& region, std::size_t block, bool later);
/// Moves the block's article past the neighbouring one.
void stepArticle(Region& region, std::size_t block, bool later);

/// Removes the text in this area that the user has not confirmed, and what is unread there, now and in later readings.
void ignoreArea(Scan& scan, const cv::Rect& area);
/// Stops reporting what is unread in this area, since something else now stands for it.
void dropUnreadUnder(Scan& scan, const cv::Rect& area);
/// The same for good. The text that has been read stays.
void dismissUnread(Scan& scan, const cv::Rect& box);

} // namespace midashi
