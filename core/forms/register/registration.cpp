#include "core/forms/register/registration.h"

#include "core/forms/register/frame_plan.h"
#include "core/forms/register/semantics.h"
#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/network/form_network.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"
#include "core/tables/frames.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// In pixels. With text larger than LargestType the rules are too thick to detect, so the page is scaled down until its
/// text is EasyType high.
constexpr float LargestType = 70;
constexpr float EasyType = 36;

/// The typical height of the components that may be characters, at any size; 0 if there are none.
float typeSizeOf(const cv::Mat& page)
{
    constexpr int Coarseness = 3;
    constexpr int Smallest = 4;
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(blackMask(resampled(page, scaledSize(page.size(), 1.0 / Coarseness, 1.0 / Coarseness))), outlines,
                     cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE);
    std::vector<float> sizes;
    for (const std::vector<cv::Point>& outline : outlines)
        if (const cv::Rect box = cv::boundingRect(outline);
            box.height >= Smallest && box.width < 1.3 * box.height && cv::contourArea(outline) < 0.8 * box.area())
            sizes.push_back(static_cast<float>(Coarseness * box.height));
    return quantile(std::move(sizes), 0.6F);
}

/// The frames found by the paper's method, with each row of character boxes merged into one.
std::vector<ReadFrame> ruledFrames(const FormPicture& picture, const FrameReader& reader, const Progress& progress)
{
    const std::vector<cv::Rect> boxes = findFrames(rulesOf(picture));
    std::vector<Frame> frames;
    std::vector<Content> contents;
    for (const cv::Rect& box : boxes) {
        progress.step(frames.size(), boxes.size());
        auto [frame, content] = reader.read(box);
        frames.push_back(std::move(frame));
        contents.push_back(std::move(content));
    }
    joinCombs(frames, contents);
    std::vector<ReadFrame> ruled;
    for (std::size_t i = 0; i < frames.size(); ++i)
        ruled.push_back({std::move(frames[i]), std::move(contents[i])});
    return ruled;
}

/// After the units or choices that are printed in them, as 年月日.
void nameUnlabelledFields(Form& form)
{
    constexpr std::size_t MostCharacters = 12;
    for (const std::size_t field : form.fields()) {
        Frame& frame = form.frames[field];
        if (!form.labelsOf(field).empty())
            continue;
        for (const Printed& printed : std::span(frame.printed).first(std::min(frame.printed.size(), MostCharacters)))
            frame.column.name += isAlphabetic(firstCodePoint(printed.text)) ? printed.text : "";
        if (frame.column.name.empty())
            frame.column.name = "field";
    }
}

} // namespace

Straightened levelledForm(const cv::Mat& scan, FormScale scale)
{
    cv::Mat grey = scan;
    if (scan.channels() == 3)
        cv::cvtColor(scan, grey, cv::COLOR_RGB2GRAY);
    const int side = std::min(FormSide, 3 * std::max(scan.cols, scan.rows));
    Straightened page = straightened(grey, side);
    const float size = scale == FormScale::ByType ? typeSizeOf(page.image) : 0;
    return size > LargestType ? straightened(grey, cvCeil(static_cast<float>(side) * EasyType / size)) : page;
}

Registration registerForm(const cv::Mat& blank, const Knowledge& knowledge, const Progress& progress)
{
    if (!knowledge.networks || !knowledge.vocabulary)
        throw std::invalid_argument("registerForm needs the networks and the vocabulary");
    Registration result{{}, levelledForm(blank)};
    const FormPicture picture = formPictureOf(result.page.image);
    const FrameReader reader(picture, knowledge, progress.stop);
    std::vector<Frame>& frames = result.form.frames;
    std::vector<Content> contents;
    const Networks& networks = *knowledge.networks;
    const DetectedFields seen = networks.has<FormNetwork>()
                                    ? detectFields(result.page.image, reader.usualSize(), networks.get<FormNetwork>())
                                    : DetectedFields();
    for (auto& [frame, content] : planFrames(ruledFrames(picture, reader, progress), seen, reader)) {
        frames.push_back(std::move(frame));
        contents.push_back(std::move(content));
    }
    understand(frames, contents, *knowledge.vocabulary);
    nameUnlabelledFields(result.form);
    result.form.blank = withoutSpecks(picture.ink, 3);
    // A page whose frames include no field, such as a boxed note or a photograph's border, is not a form.
    if (std::ranges::none_of(frames, [](const Frame& frame) { return frame.role == Role::Field; }))
        frames.clear();
    return result;
}

} // namespace midashi
