#pragma once

#include <opencv2/core/mat.hpp>

#include <optional>

namespace midashi {

/// A picture of lettering brought to the size for which the method's scales are stated.
struct Lettering {
    /// The paper's 128-pixel character has about this much ink across.
    static constexpr float CharacterSize = 112;
    static constexpr int Margin = 24;

    /// Grey or RGB, cut to the ink and given a margin. Its sides divide by 16.
    cv::Mat picture;
    /// What it shows of the input.
    cv::Rect2f area;
    /// The part of `picture` that the input reaches. The rest continues its ground.
    cv::Rect shown;
    /// Whether it seems to be one character and not a word.
    bool lone = false;
    bool blank = false;
    /// Whether the ground is a screen or a photograph.
    bool onTexture = false;

    cv::Rect2f toInput(const cv::Rect2f& box) const;
    /// A map of `picture`, 0 outside `shown`.
    cv::Mat1b withoutPadding(const cv::Mat1b& map) const;
};

/// `characterSize` is in the image's pixels, and is estimated if not given.
Lettering letteringIn(const cv::Mat& image, std::optional<float> characterSize = {});

/// The one character that is known to fill this box, whatever is around it.
Lettering letteringAround(const cv::Mat& image, const cv::Rect2f& character);

/// Bright where the picture differs from its ground, whichever is darker.
cv::Mat1b inkSurface(const cv::Mat& picture);

} // namespace midashi
