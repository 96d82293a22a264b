#pragma once

#include "core/network/class_similarity.h"
#include "core/network/outputs.h"
#include "core/network/picture_network.h"
#include "core/support/lazy.h"

namespace midashi {

/// Detects the characters along a strip of text, and classifies them.
class ReaderNetwork {
public:
    /// A strip is this many pixels across, and its em this many.
    static constexpr int StripBreadth = 40;
    static constexpr float StripEm = 32;
    /// The label of digits set side by side in a vertical line.
    static constexpr char32_t TateChuYoko = 0xE000;
    /// The label of two characters of a warichu, one of each of its lines.
    static constexpr char32_t Warichu = 0xE004;

    explicit ReaderNetwork(ModelFile& file);

    /// The label of each class. Class 0 is "no character centred here".
    const std::u32string& labels() const { return m_labels; }
    /// Whether there is a class for each of these characters, which are sorted.
    bool knowsAll(std::u32string_view characters) const;
    /// See ClassSimilarity.
    float similarityOf(char32_t first, char32_t second) const;
    /// Differs from one training to the next; never 0.
    std::uint32_t identity() const { return m_identity; }

    Spotted spot(const cv::Mat& strip, Direction direction) const;
    Classified classify(const Spotted& spotted, const std::vector<int>& columns) const;

private:
    std::u32string m_labels;
    std::u32string m_sortedLabels;
    std::uint32_t m_identity;
    PictureNetwork m_trunk;
    /// For horizontal and for vertical lines.
    std::array<Graph, 2> m_spotters;
    Graph m_shape;
    Graph m_labelling;
    Lazy<ClassSimilarity> m_similarity;
};

} // namespace midashi
