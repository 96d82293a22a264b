#pragma once

// The essential structure of decorated characters: the method of Omachi, Inoue & Aso, with extensions.

#include "core/recognition/common/knowledge.h"
#include "core/recognition/common/options.h"
#include "core/structure/lettering.h"
#include "core/structure/scale_space.h"

namespace midashi {

/// Scales are variances in pixels of a 128-pixel character.
struct StructureOptions {
    /// Engine::Paper is the method as published. The others first segment the plain letter's body, Auto with a network
    /// and Csm by morphological closing, and then fit the scales to its strokes.
    Engine engine = Engine::Auto;
    /// In pixels of the input; estimated if not given.
    std::optional<float> characterSize;
    float firstScale = 1;
    float lastScale = 100;
    /// How many scales are searched; 0 for every whole t. By default the paper takes all, and the others 8.
    std::optional<int> scaleCount;
    /// The share of the ridge pixels that is kept; see usualTheta().
    std::optional<float> theta;
    /// t1 and k of the ravine detection. Where there is a body, it joins the ridges instead.
    float ravineScale = 30;
    int ravineRounds = 5;
    /// b, the level at which blurred lines are binarised.
    int level = 35;
};

/// The paper's 0.4. On a body every ridge belongs to the letter, so the other engines keep them all.
inline float usualTheta(Engine engine)
{
    return engine == Engine::Paper ? 0.4F : 1;
}

/// Every picture is of the size of `lettering.picture`.
struct Structure {
    /// Fig. 10 of the paper, with the body added.
    enum Stage { Original, Body, Strongest, Interpolated, Blurred, Binarised, Skeleton, Smoothed, Result, StageCount };

    Lettering lettering;
    /// Black on white. The paper has no body.
    std::array<cv::Mat1b, StageCount> stages;
    /// The surface and the scales in which the ridges were detected.
    cv::Mat1b surface;
    ScaleLadder ladder;
    Ridges ridges;
    /// Only from the network; see LetterBody.
    std::array<float, 26> capitals{};

    /// Such as "3-ridges.png".
    static std::string fileName(std::size_t stage);
    /// Black on white with a margin, fit for any OCR.
    const cv::Mat1b& result() const { return stages[Result]; }
    /// The result placed at the lettering's position in an image of this size.
    cv::Mat1b resultInPlace(cv::Size image) const;
};

/// The image is 8-bit grey or RGB, of either polarity. Engine::Auto needs the networks.
/// Throws Cancelled when stopped, and std::invalid_argument on misuse.
Structure extractStructure(const cv::Mat& image, const Knowledge& knowledge, const StructureOptions& options = {},
                           const std::stop_token& stop = {});

} // namespace midashi
