#pragma once

#include <opencv2/core/mat.hpp>

#include <optional>

namespace midashi {

/// An image of lettering, normalised to the size for which the method's scales are stated.
struct Lettering {
    /// The approximate ink extent of the paper's 128-pixel character.
    static constexpr float CharacterSize = 112;
    static constexpr int Margin = 24;

    /// Grey or RGB, cropped to the ink plus a margin. Its sides are multiples of 16.
    cv::Mat picture;
    /// The area of the input that it shows.
    cv::Rect2f area;
    /// The part of `picture` that the input covers. The rest is padded with background.
    cv::Rect shown;
    /// Whether it seems to be one character and not a word.
    bool lone = false;
    bool blank = false;
    /// Whether the background is a screen or a photograph.
    bool onTexture = false;

    cv::Rect2f toInput(const cv::Rect2f& box) const;
    /// A map the size of `picture`, set to 0 outside `shown`.
    cv::Mat1b withoutPadding(const cv::Mat1b& map) const;
};

/// `characterSize` is in the image's pixels, and is estimated if not given.
Lettering letteringIn(const cv::Mat& image, std::optional<float> characterSize = {});

/// The lettering for one character that is known to fill this box, whatever is around it.
Lettering letteringAround(const cv::Mat& image, const cv::Rect2f& character);

/// Bright where the picture differs from its background, for either polarity.
cv::Mat1b inkSurface(const cv::Mat& picture);

} // namespace midashi
