#include "core/recognition/neural/line_matcher.h"

#include "core/network/latin_network.h"
#include "core/network/line_model.h"
#include "core/recognition/decode/line_selection.h"
#include "core/recognition/neural/latin_matcher.h"
#include "core/recognition/neural/latin_runs.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/recognition/neural/pooled_views.h"
#include "core/recognition/neural/samples.h"
#include "core/support/error.h"
#include "core/support/unicode.h"

namespace midashi {
namespace {

/// From this probability of being written by hand on, a line is read both ways, and from the second on as handwriting.
constexpr float LeastHandwritten = 0.15F;
constexpr float SurelyHandwritten = 0.7F;
/// What the reading as handwriting counts for against that as print, where that probability is 0 and where it is 1.
constexpr float LeastHandTrust = 0.75F;
constexpr float MostHandTrust = 1.2F;

/// Lessons are compared by the Japanese reader's embeddings, so with them it has to see every line.
bool hasLessons(const Knowledge& knowledge)
{
    return std::ranges::any_of(knowledge.library.volumes(), [&](const Library::Volume& volume) {
        return !volume->prototypes(sampleReaderOf(knowledge.lineModel().reader)).empty();
    });
}

/// Tries the frames until one reads clearly, or shows that the line is not Latin.
std::optional<MatchedLine> bestLatinReading(const cv::Mat& image, const std::vector<LineFrame>& frames,
                                            const LineHints& hints, const LatinNetwork& network,
                                            const std::stop_token& stop)
{
    constexpr float SettledClarity = 0.97F;
    const auto worth = [](const MatchedLine& line) { return line.explainedArea() / line.frame.size * clarityOf(line); };
    std::optional<MatchedLine> best;
    for (const LineFrame& frame : frames) {
        MatchedLine line = matchLatin(image, frame, hints.others, network, stop);
        if (!best || worth(line) > worth(*best))
            best = std::move(line);
        if (clarityOf(*best) > SettledClarity || !isMostlyLatin(*best))
            break;
    }
    return best;
}

MatchedLine matchPrint(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge, const LineHints& hints,
                       const std::stop_token& stop)
{
    const Networks& networks = *knowledge.networks;
    const bool mayBeLatin = !isVertical(frame.direction) && networks.has<LatinNetwork>();
    std::optional<MatchedLine> latin;
    if (mayBeLatin && hints.likelyLatin) {
        latin = matchLatin(image, frame, hints.others, networks.get<LatinNetwork>(), stop);
        if (isPlainlyLatin(*latin) && !hasLessons(knowledge))
            return withoutForeign(std::move(*latin));
    }
    MatchedLine line = matchByNetwork(image, frame, hints.others, knowledge.lineModel().reader, stop);
    if (!mayBeLatin)
        return line;
    if (const std::vector<LineFrame> frames = latinFramesOf(line, frame); !latin && !frames.empty())
        latin = bestLatinReading(image, frames, hints, networks.get<LatinNetwork>(), stop);
    if (latin)
        return withLatinRuns(std::move(line), *latin, networks.get<LatinNetwork>());
    for (const LineFrame& run : latinRunsOf(line)) {
        throwIfCancelled(stop);
        const auto& network = networks.get<LatinNetwork>();
        line = withLatinRuns(std::move(line), matchLatinRun(image, run, hints.others, network), network);
    }
    return line;
}

/// The parts of a kanji may stand far apart, and come together in a strip that expects wide characters. The reader of
/// print knows more kanji, and errs in other places.
MatchedLine withOtherViews(MatchedLine line, const cv::Mat& image, std::span<const LineFrame> others,
                           const ReaderNetwork& hand, const Networks& networks, const std::stop_token& stop)
{
    // A character that stands alone gets its own views later.
    constexpr float ShortestLineEms = 1.6F;
    constexpr float WideAspect = 1.3F;
    if (occupiedFrame(line).length() < ShortestLineEms * line.frame.size)
        return line;
    const LineFrame frame = line.frame;
    std::vector<MatchedLine> views{std::move(line)};
    LineFrame wide = frame;
    wide.aspect *= WideAspect;
    views.push_back(matchByNetwork(image, wide, others, hand, stop, Care::AsFramed));
    views.push_back(matchByNetwork(image, frame, others, networks.get<PrintModel>().reader, stop, Care::AsFramed));
    // Lessons are compared by the embeddings of one reader.
    for (Candidate& candidate : views.back().candidates)
        candidate.embedding.clear();
    return pooled(std::move(views));
}

} // namespace

MatchedLine matchLine(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge, const LineHints& hints,
                      const std::stop_token& stop)
{
    const Networks& networks = *knowledge.networks;
    if (const LineModel& model = knowledge.lineModel(); !model.traits.isType)
        return withOtherViews(matchByNetwork(image, frame, hints.others, model.reader, stop), image, hints.others,
                              model.reader, networks, stop);
    MatchedLine print = matchPrint(image, frame, knowledge, hints, stop);
    if (!hints.mayBeHandwritten || print.handwritten < LeastHandwritten || !networks.has<HandwritingModel>())
        return print;
    const ReaderNetwork& reader = networks.get<HandwritingModel>().reader;
    MatchedLine hand = matchByNetwork(image, frame, hints.others, reader, stop);
    hand.readAsHandwriting = true;
    const float trust = std::lerp(LeastHandTrust, MostHandTrust, print.handwritten);
    if (print.handwritten < SurelyHandwritten && trust * hand.explainedArea() <= print.explainedArea())
        return print;
    return withOtherViews(std::move(hand), image, hints.others, reader, networks, stop);
}

bool looksLatin(const cv::Mat& image, const LineFrame& frame, const Knowledge& knowledge, const std::stop_token& stop)
{
    if (isVertical(frame.direction))
        return false;
    float lead = 0;
    for (const Candidate& candidate :
         matchByNetwork(image, frame, {}, knowledge.lineModel().reader, stop, Care::Glance).candidates)
        lead += candidate.presence * (isWestern(firstCodePoint(candidate.choices.front().text)) ? 1.F : -3.F);
    return lead > 0;
}

} // namespace midashi
