#pragma once

#include "core/forms/register/content.h"
#include "core/recognition/common/knowledge.h"
#include "core/tables/rules.h"

#include <stop_token>

namespace midashi {

/// A frame with its preprinted text, before role assignment.
struct ReadFrame {
    Frame frame;
    Content content;
};

/// Recognises the preprinted text of a blank form, one box at a time. Thread-safe.
class FrameReader {
public:
    /// All arguments must outlive it.
    FrameReader(const FormPicture& picture, const Knowledge& knowledge, const std::stop_token& stop);

    float usualSize() const { return m_usualSize; }
    /// Expands a text box until it cuts through no word. Stops at ruled lines.
    cv::Rect wholeWords(const cv::Rect& box) const;
    /// Whether the box is underlined or shaded.
    bool isMarkedOut(const cv::Rect& box) const;
    ReadFrame read(const cv::Rect& box) const;

private:
    const FormPicture& m_picture;
    const Knowledge& m_knowledge;
    const std::stop_token& m_stop;
    float m_usualSize;
};

} // namespace midashi
