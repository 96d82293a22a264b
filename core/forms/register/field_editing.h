#pragma once

// Manual edits to the frames of a registered form. Links and preprinted text are updated to match.

#include "core/document/form.h"

namespace midashi {

/// In pixels of the blank. No frame is made smaller.
inline constexpr int SmallestFieldSide = 12;

/// Appends a field, and links it to the nearest label on its left or above it.
void addField(Form& form, const cv::Rect& box);
void resizeFrame(Form& form, std::size_t frame, const cv::Rect& box);
/// Splits into left and right at x = `at`, or into upper and lower at y = `at`. The second part is appended.
void splitFrame(Form& form, std::size_t frame, bool sideBySide, int at);
/// Merges the second frame into the first, and erases the second.
void joinFrames(Form& form, std::size_t first, std::size_t second);
/// Gives the rows of a grid below this field the same fields as its own row has. They keep their rows' labels.
/// Returns the field's index afterwards.
std::size_t repeatRowDown(Form& form, std::size_t field);
/// Puts these fields' columns, in their present order, before the one that is now at `place`, counted from 0.
void moveColumns(Form& form, const std::vector<std::size_t>& fields, std::size_t place);
/// The indices of later frames decrease by one.
void eraseFrame(Form& form, std::size_t frame);

} // namespace midashi
