#pragma once

#include "core/network/picture_network.h"

#include <span>

namespace midashi {

/// Detects and classifies the characters along a horizontal strip of Latin, Greek or Cyrillic type, in one pass.
class LatinNetwork {
public:
    static constexpr const char* FileName = "latin.mnet";
    static constexpr ReaderKind Kind = ReaderKind::Latin;
    /// A strip is this many pixels across, and its em this many.
    static constexpr int StripBreadth = 32;
    static constexpr float StripEm = 24;
    /// Pixels from one position along the strip to the next.
    static constexpr int Stride = 2;
    /// The label of any character of another script, such as a kanji.
    static constexpr char32_t Foreign = 0xFFFC;

    explicit LatinNetwork(ModelFile& file);

    /// The label of each class. Greek and Cyrillic letters that print like Latin ones have no classes of their own.
    const std::u32string& labels() const { return m_labels; }

    /// A row for each position: the values of Spotted::Row up to the logit of a space, and then the classes' logits.
    cv::Mat1f run(const cv::Mat& strip) const;
    std::span<const float> classLogits(const cv::Mat1f& outputs, int position) const;

private:
    std::u32string m_labels;
    PictureNetwork m_network;
};

} // namespace midashi
