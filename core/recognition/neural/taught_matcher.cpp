#include "core/recognition/neural/taught_matcher.h"

#include "core/image/normalise.h"
#include "core/image/similarity.h"
#include "core/network/line_model.h"
#include "core/recognition/common/window_fit.h"
#include "core/recognition/decode/twins.h"
#include "core/recognition/neural/lesson_votes.h"
#include "core/recognition/neural/network_matcher.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The four-fold correlation that a taught pattern needs: against any other opinion; where the built-in matcher
/// is unsure; and where it sees the same character in both.
constexpr float Conclusive = 0.93F;
constexpr float Unopposed = 0.8F;
constexpr float Corroborated = 0.62F;
constexpr std::size_t Shortlist = 3;
/// From this cosine on, the network sees a copy of the crop. That corroborates it also where a screen or an outline
/// makes the two inks differ.
constexpr float CopyCosine = 0.9F;
/// In nats: more than the context can ever add to a rival.
constexpr float WinningMargin = 15;
/// Enough to settle a toss-up on which the context is silent.
constexpr float TippingMargin = 1.5F;
/// Between homoglyphs any preference of the context must outweigh it.
constexpr float HomoglyphMargin = 0.5F;

/// The cleaned ink of a candidate, with paper around it for a window to move in.
class CandidateInk {
public:
    CandidateInk(const cv::Mat& image, const cv::Rect& box)
        : m_mask(padded(characterInk(image, box))), m_sampler(~m_mask)
    {
    }

    const cv::Mat1b& mask() const { return m_mask; }

    /// Lays the pattern's ink over the candidate's and adjusts the window from there. 0 if their proportions differ.
    float correlation(const BitPattern& pattern) const
    {
        constexpr float MostDistortion = 1.8F;
        const cv::Rect2f ink = cv::boundingRect(m_mask);
        const cv::Rect2f own = pattern.inkBounds();
        const float scaleX = ink.width / own.width;
        const float scaleY = ink.height / own.height;
        if (std::max(scaleX / scaleY, scaleY / scaleX) > MostDistortion)
            return 0;
        const cv::Rect2f frame(ink.x - own.x * scaleX, ink.y - own.y * scaleY, BitPattern::Side * scaleX,
                               BitPattern::Side * scaleY);
        const auto score = [&](const cv::Rect2f& box) { return m_sampler.window(box).correlation(pattern); };
        const cv::Rect2f fitted = climb(frame, 2, 0.5F, score).box;
        return std::max(score(fitted), fourFoldCorrelation(overlap(m_sampler.window(fitted).binary(), pattern)));
    }

private:
    static cv::Mat1b padded(const cv::Mat1b& ink)
    {
        constexpr int Side = 64;
        const double scale = 1.0 * Side / std::max(ink.cols, ink.rows);
        cv::Mat1b result;
        cv::copyMakeBorder(resampled(ink, scaledSize(ink.size(), scale, scale)) > 127, result, Side, Side, Side, Side,
                           cv::BORDER_CONSTANT, 0);
        return result;
    }

    cv::Mat1b m_mask;
    WindowSampler m_sampler;
};

cv::Rect inkBoxOf(const Candidate& candidate, const cv::Mat& image)
{
    const cv::Rect2f& tight = candidate.box;
    const float margin = 0.05F * std::max(tight.width, tight.height);
    return enclosing(boxAround(centreOf(tight), tight.width + 2 * margin, tight.height + 2 * margin)) & boundsOf(image);
}

/// Size is all that tells っ from つ or o from O, and the match ignores size.
bool differOnlyInSize(const std::string& first, const std::string& second)
{
    const auto [small, large] = std::minmax({firstCodePoint(first), firstCodePoint(second)});
    return (isSmallKana(small) && large == small + 1) ||
           (scriptOf(small) == Script::Upper && large == small - U'A' + U'a');
}

float requiredCorrelation(const Pattern& pattern, const Candidate& candidate, const Lookalike& lookalike)
{
    constexpr float TossUp = 1.5F;
    const std::optional<std::string> resembles = lookalike(pattern);
    for (const Choice& seen : candidate.choices)
        if (seen.score > candidate.choices.front().score - TossUp &&
            (seen.text == pattern.label || seen.text == resembles))
            return Corroborated;
    const Evidence& best = candidate.choices.front().evidence;
    // Where Sc alone has spoken, it is enough to match clearly better than its pattern did.
    if (!best.network)
        return std::clamp(best.similarity.value_or(0) + 0.04F, Unopposed, Conclusive);
    return *best.network > 0.9F ? Conclusive : Unopposed;
}

using Tables = std::vector<const IndexedDictionary::Taught*>;

Tables tablesOf(const Library& library, const IndexedDictionary::Taught& (IndexedDictionary::*which)() const)
{
    Tables tables;
    for (const Library::Volume& volume : library.volumes())
        if (const IndexedDictionary::Taught& taught = ((*volume).*which)(); !taught.patterns.empty())
            tables.push_back(&taught);
    return tables;
}

/// A pattern, and the terms on which it is tried.
struct Shortlisted {
    const Pattern* pattern;
    bool looksCopied = false;
    /// The correlation that it needs whatever the built-in matcher sees.
    float least = 0;
    /// Whether a match short of conclusive only tips the balance.
    bool needsContext = false;
};

struct TaughtMatch {
    const Pattern* pattern;
    float score;
    bool needsContext;
};

/// Among the `shortlist`, and those that lead in the tables.
template <class Terms>
std::optional<TaughtMatch> bestTaught(const cv::Mat& image, const Candidate& candidate, Direction direction,
                                      const Tables& tables, const Terms& termsOf, std::vector<Shortlisted> shortlist,
                                      const Lookalike& lookalike)
{
    const cv::Rect box = inkBoxOf(candidate, image);
    if (box.empty() || (tables.empty() && shortlist.empty()))
        return {};
    const CandidateInk ink(image, box);
    const BitPattern stretched = stretchedInk(ink.mask());
    for (const IndexedDictionary::Taught* taught : tables)
        for (const Hit& hit : taught->table.best(stretched.rows, Shortlist))
            shortlist.push_back(termsOf(*taught->patterns[hit.index]));
    std::optional<TaughtMatch> best;
    for (const auto& [pattern, looksCopied, least, needsContext] : shortlist) {
        if (!suits(pattern->usage, direction) || differOnlyInSize(pattern->label, candidate.choices.front().text))
            continue;
        const float correlation = ink.correlation(pattern->bits);
        const float support = looksCopied ? std::max(correlation, Corroborated) : correlation;
        if (support >= std::max(least, Corroborated) && (!best || correlation >= best->score) &&
            support >= requiredCorrelation(*pattern, candidate, lookalike))
            best = {pattern, correlation, needsContext};
    }
    return best;
}

/// A crop vouches for a shape, so the label's homoglyphs follow it up, and the context still chooses among them.
void raiseHomoglyphs(const Choice& taught, std::vector<Choice>& choices)
{
    float best = std::numeric_limits<float>::lowest();
    for (const Choice& choice : choices)
        if (choice.text == taught.text || areHomoglyphs(choice.text, taught.text))
            best = std::max(best, choice.score);
    for (Choice& choice : choices)
        if (areHomoglyphs(choice.text, taught.text))
            choice.score = taught.score - std::max(best - choice.score, HomoglyphMargin);
}

void putFirst(const TaughtMatch& match, Candidate& candidate, const Lookalike& lookalike)
{
    const Pattern& pattern = *match.pattern;
    Choice taught = candidate.choices.front();
    // The network knows this character as it was taught, and still leans to another, as from 未 to 末.
    const bool leansAway =
        taught.evidence.network && taught.text != pattern.label && lookalike(pattern) == pattern.label;
    const bool disputed = match.score < Conclusive && (match.needsContext || leansAway);
    taught.evidence = {{}, match.score, 0, true};
    if (const auto same = std::ranges::find(candidate.choices, pattern.label, &Choice::text);
        same != candidate.choices.end())
        taught.evidence.network = same->evidence.network;
    taught.text = pattern.label;
    taught.style = pattern.style;
    // A close match also vouches for a character being here, however strange it looked to the built-in matcher.
    taught.score += disputed ? TippingMargin : WinningMargin;
    if (match.score >= Unopposed && !disputed) {
        taught.score = std::max(taught.score, WinningMargin);
        candidate.presence = 1;
    }
    raiseHomoglyphs(taught, candidate.choices);
    std::erase_if(candidate.choices, [&](const Choice& choice) { return choice.text == pattern.label; });
    candidate.choices.insert(candidate.choices.begin(), std::move(taught));
    std::ranges::stable_sort(candidate.choices, std::greater(), &Choice::score);
}

/// A crop overrules the network only on print like its own, and on another character that the network knows only
/// with the context's consent. `lesson` is null for a pattern without samples.
Shortlisted termsFor(const Pattern& pattern, const LessonMatch* lesson, const Candidate& candidate,
                     const Knowledge& knowledge)
{
    if (lesson != nullptr && lesson->cosine > CopyCosine)
        return {&pattern, true};
    if (lesson != nullptr && lesson->weight == 0)
        return {&pattern, false, Conclusive};
    if (!hasClassFor(pattern.label, knowledge.lineModel().reader))
        return {&pattern};
    const auto newForm = knowledge.language->newFormOf.find(firstCodePoint(pattern.label));
    if (newForm != knowledge.language->newFormOf.end() && toUtf8(newForm->second) == candidate.choices.front().text)
        return {&pattern, false, Unopposed};
    return {&pattern, false, lesson == nullptr || lesson->cosine >= SamePrintCosine ? Unopposed : Conclusive, true};
}

/// Embeddings hardly tell one clean typeface from another. So Sc must second a lesson that would overturn a sure
/// reading of type.
void dropUnsecondedLessons(std::vector<LessonMatch>& matches, const Candidate& candidate, const cv::Mat& image)
{
    const cv::Rect box = inkBoxOf(candidate, image);
    if (!isSurelyRead(candidate) || box.empty())
        return;
    std::optional<CandidateInk> ink;
    std::erase_if(matches, [&](const LessonMatch& match) {
        const Prototype& prototype = *match.prototype;
        if (!match.inType || match.weight == 0 || prototype.label == candidate.choices.front().text ||
            !mayVote(prototype, candidate))
            return false;
        const CandidateInk& own = ink ? *ink : ink.emplace(image, box);
        const auto first = std::span(prototype.patterns).first(std::min(prototype.patterns.size(), Shortlist));
        return std::ranges::none_of(
            first, [&](const Pattern* pattern) { return own.correlation(pattern->bits) >= Unopposed; });
    });
}

/// The crops that would change the reading, or make it sure.
std::vector<Shortlisted> cropsToMatch(std::span<const LessonMatch> matches, const Candidate& candidate,
                                      const Knowledge& knowledge)
{
    constexpr float LeastCosine = 0.55F;
    constexpr float Sure = 0.9F;
    const Choice& read = candidate.choices.front();
    std::vector<Shortlisted> crops;
    if (matches.empty() || (matches.front().prototype->label == read.text &&
                            candidate.presence * read.evidence.network.value_or(0) > Sure))
        return crops;
    for (const LessonMatch& match : matches)
        for (const Pattern* pattern : match.prototype->patterns)
            if (match.cosine > LeastCosine && pattern->origin == Origin::Crop && crops.size() < Shortlist)
                crops.push_back(termsFor(*pattern, &match, candidate, knowledge));
    return crops;
}

} // namespace

void applyTaughtPatterns(const cv::Mat& image, MatchedLine& line, const Library& library, const Lookalike& lookalike,
                         const std::stop_token& stop)
{
    const Tables tables = tablesOf(library, &IndexedDictionary::taught);
    const auto plainTerms = [](const Pattern& pattern) { return Shortlisted{&pattern}; };
    for (Candidate& candidate : line.candidates) {
        throwIfCancelled(stop);
        if (const std::optional<TaughtMatch> match =
                bestTaught(image, candidate, line.frame.direction, tables, plainTerms, {}, lookalike))
            putFirst(*match, candidate, lookalike);
    }
}

void applyTaughtPatterns(const cv::Mat& image, MatchedLine& line, const Knowledge& knowledge,
                         const std::stop_token& stop)
{
    const Library& library = knowledge.library;
    const ReaderNetwork& reader = knowledge.lineModel().reader;
    const Direction direction = line.frame.direction;
    const Tables tables = tablesOf(library, &IndexedDictionary::bareTaught);
    const Lookalike lookalike = [&](const Pattern& pattern) {
        const bool seen = !pattern.samples.empty() && pattern.samples.front().impression.sure &&
                          pattern.samples.front().impression.reader == reader.identity();
        return seen ? toUtf8(pattern.samples.front().impression.lookalike) : networkLookalike(pattern, reader);
    };
    std::vector<std::vector<LessonMatch>> lessons = matchLessons(line, library, knowledge.lineModel());
    for (std::size_t i = 0; i < lessons.size(); ++i) {
        throwIfCancelled(stop);
        Candidate& candidate = line.candidates[i];
        const auto bareTerms = [&](const Pattern& pattern) { return termsFor(pattern, nullptr, candidate, knowledge); };
        if (const std::optional<TaughtMatch> match =
                bestTaught(image, candidate, direction, tables, bareTerms,
                           cropsToMatch(lessons[i], candidate, knowledge), lookalike)) {
            putFirst(*match, candidate, lookalike);
        } else {
            dropUnsecondedLessons(lessons[i], candidate, image);
            addVotes(lessons[i], candidate, reader, *knowledge.language);
        }
    }
}

} // namespace midashi
