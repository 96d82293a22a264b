#pragma once

// A person's changes to the frames of a registered form. Links and preprinted text follow them.

#include "core/document/form.h"

namespace midashi {

/// In pixels of the blank. No frame is made smaller.
inline constexpr int SmallestFieldSide = 12;

/// The new field comes last. It takes the nearest label on its left or above it.
void addField(Form& form, const cv::Rect& box);
void resizeFrame(Form& form, std::size_t frame, const cv::Rect& box);
/// Into a left and a right part at this x, or an upper and a lower one at this y. The second comes last.
void splitFrame(Form& form, std::size_t frame, bool sideBySide, int at);
/// The first takes in the second, which is erased.
void joinFrames(Form& form, std::size_t first, std::size_t second);
/// The frames after it move up by one.
void eraseFrame(Form& form, std::size_t frame);

} // namespace midashi
