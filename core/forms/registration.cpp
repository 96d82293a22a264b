#include "core/forms/registration.h"

#include "core/forms/frame_text.h"
#include "core/forms/frames.h"
#include "core/forms/rules.h"
#include "core/forms/semantics.h"
#include "core/forms/word_matching.h"
#include "core/image/resample.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// Nats for each character that makes a label a listed one.
constexpr float LabelBonus = 1.5F;
/// Only so much of a frame is read: enough to tell that it is prose, and to list choices.
constexpr float MostLabelEms = 90;

std::vector<Line> textIn(const cv::Rect& inside, const FormPicture& picture, float usualSize,
                         const Knowledge& knowledge, const std::stop_token& stop)
{
    cv::Mat1b ink = picture.ink(inside).clone();
    cv::Mat1b underlines;
    cv::morphologyEx(ink, underlines, cv::MORPH_OPEN, cv::Mat1b::ones(1, cvRound(2 * usualSize) * 2 + 1), {-1, -1}, 1,
                     cv::BORDER_CONSTANT, 0);
    ink = withoutDust(ink & ~underlines, usualSize);
    std::vector<LineFrame> rows = rowsOf(ink, usualSize);
    float ems = 0;
    std::erase_if(
        rows, [&](const LineFrame& row) { return std::exchange(ems, ems + row.length() / row.size) > MostLabelEms; });
    std::vector<Line> lines = readRows(showingOnly(ink, picture.grey(inside)), rows, knowledge, {}, stop);
    for (Line& line : lines)
        matchWords(line, knowledge.vocabulary->labels(), LabelBonus);
    return lines;
}

} // namespace

Straightened levelledForm(const cv::Mat& scan)
{
    cv::Mat grey = scan;
    if (scan.channels() == 3)
        cv::cvtColor(scan, grey, cv::COLOR_RGB2GRAY);
    return straightened(grey, std::min(FormSide, 3 * std::max(scan.cols, scan.rows)));
}

Registration registerForm(const cv::Mat& blank, const Knowledge& knowledge, const Progress& progress)
{
    if (!knowledge.networks || !knowledge.vocabulary)
        throw std::invalid_argument("registerForm needs the networks and the vocabulary");
    Registration result{{}, levelledForm(blank)};
    const FormPicture picture = formPictureOf(result.page.image);
    const std::vector<cv::Rect> boxes = findFrames(rulesOf(picture));
    const float usualSize = usualCharacterSize(picture.ink);
    std::vector<Frame>& frames = result.form.frames;
    std::vector<Content> contents;
    for (const cv::Rect& box : boxes) {
        progress.step(frames.size(), boxes.size());
        const cv::Rect inside = grown(box, -2);
        const std::vector<Line> lines = textIn(inside, picture, usualSize, knowledge, progress.stop);
        contents.push_back(contentOf(lines, inside.size(), *knowledge.vocabulary));
        Frame& frame = frames.emplace_back(Frame{box});
        for (const Line& line : lines)
            for (const Character& character : line.characters)
                frame.printed.push_back({character.text, clampedTo(inside.size(), character.box) + inside.tl()});
    }
    joinCombs(frames, contents);
    understand(frames, contents, *knowledge.vocabulary);
    result.form.blank = withoutSpecks(picture.ink, 3);
    // A box round a note, or a photograph's border, is not yet a table.
    if (std::ranges::none_of(frames, [](const Frame& frame) { return frame.role == Role::Field; }))
        frames.clear();
    return result;
}

} // namespace midashi
