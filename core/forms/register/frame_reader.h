#pragma once

#include "core/forms/register/content.h"
#include "core/recognition/common/knowledge.h"
#include "core/tables/rules.h"

#include <stop_token>

namespace midashi {

/// A frame with what is printed in it, before it has a role.
struct ReadFrame {
    Frame frame;
    Content content;
};

/// Reads the print of a blank form, a box at a time. Any number of threads may use one object.
class FrameReader {
public:
    /// All must outlive it.
    FrameReader(const FormPicture& picture, const Knowledge& knowledge, const std::stop_token& stop);

    float usualSize() const { return m_usualSize; }
    /// Widens the box of some words until it cuts through none, and stops at rules.
    cv::Rect wholeWords(const cv::Rect& box) const;
    /// Whether it has a rule along its foot, or a tint.
    bool isMarkedOut(const cv::Rect& box) const;
    ReadFrame read(const cv::Rect& box) const;

private:
    const FormPicture& m_picture;
    const Knowledge& m_knowledge;
    const std::stop_token& m_stop;
    float m_usualSize;
};

} // namespace midashi
