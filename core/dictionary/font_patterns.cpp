#include "core/dictionary/font_patterns.h"

#include "core/dictionary/font.h"
#include "core/image/resample.h"
#include "core/support/unicode.h"

#include <set>

namespace midashi {
namespace {

constexpr int Em = 128;
/// Below half, so that Mincho hairlines survive the reduction.
constexpr int InkLevel = 100;

/// The narrowest window that holds ink of this length with a small margin on both sides.
Span spanFor(int inkLength)
{
    Span narrowest = FullSpan;
    for (const Span span : Spans)
        if (inkLength <= 0.88 * Em * span / FullSpan)
            narrowest = span;
    return narrowest;
}

/// Centred on its ink along the line, and at its designed position across it.
BitPattern inWindow(const Glyph& glyph, Span span, bool vertical)
{
    const int length = Em * span / FullSpan;
    cv::Mat1b cell(vertical ? cv::Size(Em, length) : cv::Size(length, Em), 0);
    const cv::Point corner = vertical ? cv::Point(cvRound(glyph.corner.x), (length - glyph.ink.rows) / 2)
                                      : cv::Point((length - glyph.ink.cols) / 2, cvRound(glyph.corner.y) + Em / 2);
    const cv::Rect visible = cv::Rect(corner, glyph.ink.size()) & boundsOf(cell);
    if (!visible.empty())
        glyph.ink(visible - corner).copyTo(cell(visible));
    return BitPattern::fromMask(resampled(cell, {BitPattern::Side, BitPattern::Side}), InkLevel);
}

} // namespace

FontPatterns renderPatterns(const FontOptions& options, std::u32string_view characters, const Progress& progress)
{
    const Font font(options.file, Em, options.weight, options.faceIndex);
    FontPatterns result;
    std::set<char32_t> seen{U' ', U'\t', U'\n', U'\r', U'\u3000'};
    for (const char32_t& character : characters) {
        progress.step(&character - characters.data(), characters.size());
        if (!seen.insert(character).second)
            continue;
        const auto glyph = font.glyph(character);
        if (!glyph) {
            result.missing += character;
            continue;
        }
        const auto add = [&](const Glyph& form, Usage usage, Span span) {
            const BitPattern bits = inWindow(form, span, usage == Usage::Vertical);
            if (bits.blackCount() > 0)
                result.patterns.push_back(
                    {toUtf8(character), bits, usage, span, options.style, Origin::Font, font.name(), {}});
        };
        const Script script = scriptOf(character);
        const Span span = script == Script::Kanji ? FullSpan : spanFor(glyph->ink.cols);
        if (span == FullSpan && !hasVerticalForm(character)) {
            add(*glyph, Usage::Both, span);
            continue;
        }
        add(*glyph, Usage::Horizontal, span);
        const Glyph upright = *font.verticalGlyph(character);
        const bool setTightly = script == Script::Other || isSmallKana(character);
        add(upright, Usage::Vertical, setTightly ? std::max<Span>(spanFor(upright.ink.rows), 4) : FullSpan);
    }
    return result;
}

} // namespace midashi
