#pragma once

#include <opencv2/core/mat.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace midashi {

/// A glyph's ink coverage. `corner` is its top left relative to the pen, which is on the centre line of the text.
struct Glyph {
    cv::Mat1b ink;
    cv::Point2f corner;
    float advance = 0;

    /// Clipped to the picture.
    void drawOn(cv::Mat1b& picture, cv::Point2f pen) const;
};

/// A font file, scaled and centred by its ink: kanji fill 0.9 of the em, or capitals 0.76 in a font without kanji. Not
/// thread-safe.
class Font {
public:
    /// `weight` thickens the strokes by that share of the em. Throws FileError.
    Font(const std::filesystem::path& path, int em, float weight = 0, int faceIndex = 0);
    ~Font();

    int em() const { return m_em; }
    std::string name() const;
    /// Nothing if the font lacks the character or draws no ink for it.
    std::optional<Glyph> glyph(char32_t character) const;
    /// The glyph as vertical type shows it, with the pen at the left middle of its em square.
    std::optional<Glyph> verticalGlyph(char32_t character) const;

private:
    struct FreeType;
    std::unique_ptr<FreeType> m_freeType;
    int m_em;
    float m_weight;
    float m_middle = 0;
};

/// Whether the character is rotated or shifted in vertical text.
bool hasVerticalForm(char32_t character);

} // namespace midashi
