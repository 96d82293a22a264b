#include "core/pipeline/curves.h"

#include "core/image/colour.h"
#include "core/image/resample.h"
#include "core/recognition/paper/projection.h"
#include "core/recognition/sc/sc_curve.h"

namespace midashi {
namespace {

/// Among real characters of one confidence, those that Sc names otherwise have these odds of being wrong, relative to
/// all of them.
constexpr float DisagreementOdds = 1.5F;

void doubtWhereScDiffers(Line& line)
{
    for (Character& character : line.characters) {
        bool named = false;
        bool agreed = false;
        for (const CurvePoint& point : line.curve) {
            const bool passes = point.similarity > point.threshold && cv::Rect2f(character.box).contains(point.at);
            named = named || passes;
            agreed = agreed || (passes && point.pattern == character.text);
        }
        if (named && !agreed && character.evidence.network && !character.evidence.taught)
            character.confidence /= character.confidence + DisagreementOdds * (1 - character.confidence);
    }
}

} // namespace

void addCurves(Reading& reading, const cv::Mat& image, const Knowledge& knowledge, const std::stop_token& stop)
{
    const cv::Mat upright = turned(image, reading.rotation);
    std::vector<Line> lines = turned(std::move(reading.lines), image.size(), reading.rotation);
    const ScCurves curves(knowledge.library, knowledge.language);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const bool traced = reading.trace && i < reading.trace->lines.size();
        for (const TracedWindow& window :
             traced ? reading.trace->lines[i] : curves.along(upright, frameOf(lines[i]), stop)) {
            if (window.matches.empty())
                continue;
            const TracedMatch& best = window.matches.front();
            lines[i].curve.push_back(
                {centreOf(window.box), best.label, window.shareOf(best.similarity), window.shareOf(best.threshold)});
        }
        doubtWhereScDiffers(lines[i]);
    }
    reading.lines = turned(std::move(lines), upright.size(), -reading.rotation);
}

Trace traceOnPage(const cv::Mat& page, const Line& line, const RegionSettings& around, const Knowledge& knowledge,
                  const std::stop_token& stop)
{
    const cv::Mat1b grey = toGrey(pictureOf(page, around));
    const LineFrame frame = frameOf(line);
    Trace trace{around.level ? *around.level : automaticLevel(grey)};
    trace.profiles = projectLines(blackMask(grey, trace.level), frame.direction, {around.windowWidth}, stop);
    trace.lines = {ScCurves(knowledge.library, knowledge.language).along(page, frame, stop)};
    for (TracedWindow& window : trace.lines.front())
        window.box -= cv::Point2f(areaOf(around, page.size()).tl());
    return trace;
}

} // namespace midashi
