#pragma once

#include "core/dictionary/library.h"
#include "core/recognition/common/strip.h"

namespace midashi {

/// A window, as (along, across) in its strip, with the patterns that match it best.
struct WindowMatch {
    cv::Rect2f box;
    Span span = FullSpan;
    std::vector<Match> matches;
    float contrast = 0;

    float correlation() const { return matches.empty() ? 0 : std::abs(matches.front().score); }
};

/// A line prepared for Sc: windows can be cut at any place and size, and searched in the library.
class ScStrip {
public:
    static constexpr float Em = 40;
    /// Room for the line to turn out larger or elsewhere than its frame said.
    static constexpr int Breadth = 72;
    /// Windows flatter than this, in grey levels, are paper.
    static constexpr float LeastContrast = 3;

    /// Strong sharpening tells characters apart best, but finding a line's size and cuts needs their bulk.
    static constexpr double MildSharpening = 0.7;
    static constexpr double StrongSharpening = 2;

    ScStrip(const cv::Mat1b& grey, const LineFrame& frame, const Library& library, double sharpening = MildSharpening);

    /// The window of a span whose middle is so far along the line.
    static cv::Rect2f boxAt(float middle, Span span)
    {
        const float length = Em * static_cast<float>(span) / FullSpan;
        return {middle - length / 2, (Breadth - Em) / 2, length, Em};
    }

    const Strip& strip() const { return m_strip; }
    GreyWindow window(const cv::Rect2f& box) const { return m_sampler.window(oriented(box, m_strip.direction())); }
    float contrastAt(const cv::Rect2f& box) const { return window(box).contrast(); }

    WindowMatch look(const cv::Rect2f& box, Span span, std::size_t shortlist) const;
    /// The places along the line where windows of this size match better than their neighbours.
    std::vector<WindowMatch> peaks(cv::Size2f size, Span span, const cv::Range& along, float step) const;
    /// Fits the window to its best patterns and searches again. `stiffness` is the correlation that an offset or
    /// stretch of one whole em from the first box would cost, growing with its square.
    WindowMatch refined(const WindowMatch& scored, float stiffness) const;
    /// Gives each of its patterns the window that suits it, so that none wins by where the window happened to stand.
    WindowMatch fittedToEach(WindowMatch scored, float stiffness) const;

private:
    Strip m_strip;
    WindowSampler m_sampler;
    const Library& m_library;
};

} // namespace midashi
