#include "core/numerals/numeral_reader.h"

#include "core/image/resample.h"
#include "core/network/numeral_network.h"
#include "core/numerals/character_boxes.h"
#include "core/numerals/numeral_trace.h"
#include "core/recognition/neural/taught_matcher.h"
#include "core/support/statistics.h"
#include "core/support/unicode.h"

#include <opencv2/imgproc.hpp>

#include <set>

namespace midashi {
namespace {

/// More pieces indicate a scribble or a photograph. With the limit on pieces per character, it bounds the lattice size.
constexpr std::size_t MostPieces = 200;
/// In working pixels: anything shorter is a speck.
constexpr float LeastDigitHeight = 10;
/// A field is recognised again at OtherZooms unless its two least confident characters are both right with this
/// probability.
constexpr float SureOfField = 0.93F;
constexpr std::array OtherZooms = {0.82F, 1.22F};
/// A zoom that reads different digits with at least this probability scales the best result's confidence by
/// DisagreementFactor.
constexpr float SeriousRival = 0.3F;
constexpr float DisagreementFactor = 0.88F;

/// All intermediate results for one field, in working pixels.
struct Field {
    FieldMaps maps;
    std::vector<Component> components = componentsOf(maps.ink());
    Gauge gauge{digitHeightOf(components), strokeWidthOf(maps.ink(), components)};
    std::vector<TouchAnalysis> analyses;
    std::vector<Cut> cuts;
    std::vector<Piece> pieces;
    std::vector<Hypothesis> hypotheses;
    std::vector<std::size_t> path;
};

void findCuts(Field& field, const NumeralOptions& options)
{
    for (const Component& component : field.components) {
        field.analyses.push_back(
            analyseTouching(component, options.engine == Engine::Paper ? field.gauge.alone() : field.gauge));
        std::ranges::copy(field.analyses.back().cuts, std::back_inserter(field.cuts));
    }
    if (options.engine != Engine::Paper)
        std::ranges::copy(learnedCuts(field.maps, field.gauge.height), std::back_inserter(field.cuts));
    if (!options.guidance.cuts)
        return;
    // A cut that the user did not move keeps its origin.
    const std::vector<Cut> automatic = std::exchange(field.cuts, {});
    for (const auto& [upper, lower] : *options.guidance.cuts) {
        const Cut cut{field.maps.fromImage(upper), field.maps.fromImage(lower)};
        const auto same = std::ranges::find_if(automatic, [&](const Cut& other) {
            return cv::norm(other.upper - cut.upper) + cv::norm(other.lower - cut.lower) < 0.1;
        });
        field.cuts.push_back(same != automatic.end() ? *same : cut);
    }
}

/// Left to right. Unlike in the paper, pieces are sorted by their character's predicted centre, which is robust to
/// slant and long strokes.
void orderPieces(Field& field, Engine engine)
{
    std::vector<std::pair<float, Piece>> placed;
    for (Piece& piece : field.pieces) {
        const auto middleAt = [&](cv::Point pixel) { return field.maps.ownerMiddleAt(pixel); };
        const float middle = engine == Engine::Paper ? centreOf(piece.box).x : medianOf(piece.pixels, middleAt);
        placed.emplace_back(middle, std::move(piece));
    }
    std::ranges::stable_sort(placed, {}, &decltype(placed)::value_type::first);
    for (std::size_t i = 0; i < placed.size(); ++i)
        field.pieces[i] = std::move(placed[i].second);
}

/// Whether the hypothesis has ink on both sides of the cut, right beside it.
bool bridges(const Hypothesis& hypothesis, const Cut& cut, const std::vector<Piece>& pieces)
{
    constexpr float Reach = 2;
    const cv::Point2f along = cut.lower - cut.upper;
    const float length = std::max(static_cast<float>(cv::norm(along)), 1e-3F);
    bool left = false;
    bool right = false;
    for (int piece = hypothesis.first; piece < hypothesis.last; ++piece) {
        // Counted per piece, since a cut that separates nothing has the same piece on both sides.
        float balance = 0;
        for (const cv::Point pixel : pieces[piece].pixels) {
            const cv::Point2f offset = cv::Point2f(pixel) - cut.upper;
            const auto side = static_cast<float>(along.cross(offset)) / length;
            const float progress = along.dot(offset) / length;
            balance += std::abs(side) < Reach && progress > -Reach && progress < length + Reach ? side : 0;
        }
        left |= balance > 0;
        right |= balance < 0;
    }
    return left && right;
}

void choosePath(Field& field, const std::vector<cv::Rect>& pinned)
{
    constexpr float MoreThanAnyPath = 1e5F;
    for (Hypothesis& hypothesis : field.hypotheses)
        hypothesis.box = field.maps.toImage(hypothesis.box);
    std::vector<Hypothesis> weighed = field.hypotheses;
    // Automatic cuts are only candidates, but the path should respect a cut that the user drew.
    for (const Cut& cut : field.cuts)
        for (Hypothesis& hypothesis : cut.origin == Cut::Origin::User ? std::span(weighed) : std::span<Hypothesis>())
            hypothesis.score -= bridges(hypothesis, cut, field.pieces) ? MoreThanAnyPath / 4 : 0;
    for (std::size_t i = 0; i < pinned.size(); ++i) {
        // Several may share a box; the one with the most pieces is what the view shows.
        const auto found = std::ranges::max_element(weighed, {}, [&](const Hypothesis& other) {
            return other.box == pinned[i] ? other.last - other.first : 0;
        });
        if (found != weighed.end() && found->box == pinned[i]) {
            found->score += MoreThanAnyPath * static_cast<float>((i + 1) * (i + 1));
            field.hypotheses[found - weighed.begin()].stray = false;
        }
    }
    field.path = bestPathThrough(weighed, static_cast<int>(field.pieces.size()));
}

/// The result has no path if the field is blank or a scribble.
Field segmented(FieldMaps maps, const NumeralOptions& options)
{
    Field field{std::move(maps)};
    if (field.gauge.height < LeastDigitHeight || field.components.size() > MostPieces)
        return field;
    findCuts(field, options);
    field.pieces = separate(field.maps.ink(), field.cuts);
    if (field.pieces.empty() || field.pieces.size() > MostPieces)
        return field;
    orderPieces(field, options.engine);
    field.hypotheses = hypothesesOf(field.pieces, field.maps, field.gauge);
    if (const std::optional<CharacterBoxes>& boxes = options.boxes)
        weighByBoxes(field.hypotheses, field.pieces,
                     {field.maps.fromImage({boxes->left, 0}).x, boxes->pitch * field.maps.scale()});
    choosePath(field, options.guidance.pinned);
    return field;
}

/// The probability that all its digits are right.
float jointProbability(const Field& field)
{
    float probability = 1;
    bool any = false;
    for (const std::size_t index : field.path) {
        const Hypothesis& hypothesis = field.hypotheses[index];
        any = any || !hypothesis.stray;
        probability *= hypothesis.stray ? 1 : hypothesis.readings.front().confidence;
    }
    return any ? probability : 0;
}

/// Uses only the two lowest confidences, so that length alone does not make a field doubtful.
bool isSure(const Field& field)
{
    std::vector<float> confidences{1};
    for (const std::size_t index : field.path)
        if (const Hypothesis& hypothesis = field.hypotheses[index]; !hypothesis.stray)
            confidences.push_back(hypothesis.readings.front().confidence);
    std::ranges::sort(confidences);
    return confidences.size() > 1 && confidences[0] * confidences[1] >= SureOfField;
}

std::string digitsOf(const Field& field)
{
    std::string digits;
    for (const std::size_t index : field.path)
        if (const Hypothesis& hypothesis = field.hypotheses[index]; !hypothesis.stray)
            digits += hypothesis.readings.front().text;
    std::erase_if(digits, [](char label) { return std::isdigit(label) == 0; });
    return digits;
}

/// The most confident zoom wins. The user's guidance applies to the zoom that they saw, so that is chosen without
/// guidance.
void retryAtOtherScales(Field& field, const NumeralNetwork& network, const NumeralOptions& options)
{
    NumeralOptions unguided = options;
    unguided.guidance = {};
    const bool guided = options.guidance != unguided.guidance;
    std::vector<Field> looks;
    looks.push_back(guided ? segmented(field.maps, unguided) : std::move(field));
    for (const float zoom : OtherZooms)
        if (!isSure(looks.front()))
            looks.push_back(segmented(looks.front().maps.zoomed(zoom, network), unguided));
    const auto best = std::ranges::max_element(looks, {}, jointProbability);
    const bool contested = std::ranges::any_of(looks, [&](const Field& look) {
        return jointProbability(look) > SeriousRival && digitsOf(look) != digitsOf(*best);
    });
    field = guided ? segmented(best->maps, options) : std::move(*best);
    for (const std::size_t index : contested && !guided ? field.path : std::vector<std::size_t>())
        for (Alternative& reading : field.hypotheses[index].readings)
            reading.confidence *= DisagreementFactor;
}

/// A digit pattern that the user taught overrides the network where it matches.
void applyTaughtDigits(const cv::Mat& image, Character& character, const Library& library, const std::stop_token& stop)
{
    MatchedLine line{{}, {{0, 1, character.box, 1, {}, {{character.text, 0, character.evidence}}}}};
    applyTaughtPatterns(
        image, line, library, [](const Pattern& /*pattern*/) { return std::nullopt; }, stop);
    const Choice& best = line.candidates.front().choices.front();
    if (!best.evidence.taught || NumeralLabels.find(best.text) == std::string_view::npos)
        return;
    std::erase_if(character.alternatives, [&](const Alternative& other) { return other.text == best.text; });
    if (best.text != character.text)
        character.alternatives.insert(character.alternatives.begin(), {character.text, 0, character.evidence});
    character.text = best.text;
    character.evidence = best.evidence;
    character.confidence = std::max(character.confidence, DoubtfulBelow);
}

/// A doubtful digit may have been cut wrongly, so the other digits of its components are rejected with it.
Line lineOf(const Field& field, const cv::Mat& image, const Library& library, float least, const std::stop_token& stop)
{
    Line line;
    std::vector<std::set<int>> componentsUsed;
    std::set<int> rejected;
    for (const std::size_t index : field.path) {
        const Hypothesis& hypothesis = field.hypotheses[index];
        if (hypothesis.stray)
            continue;
        const Alternative& best = hypothesis.readings.front();
        Character& character =
            line.characters.emplace_back(Character{best.text,
                                                   clampedTo(image.size(), hypothesis.box),
                                                   best.confidence,
                                                   {hypothesis.readings.begin() + 1, hypothesis.readings.end()},
                                                   {},
                                                   false,
                                                   best.evidence});
        applyTaughtDigits(image, character, library, stop);
        std::set<int>& used = componentsUsed.emplace_back();
        for (int piece = hypothesis.first; piece < hypothesis.last; ++piece)
            used.insert(field.pieces[piece].component);
        if (character.confidence < least)
            rejected.insert(used.begin(), used.end());
    }
    for (std::size_t i = 0; i < line.characters.size(); ++i)
        if (std::ranges::any_of(componentsUsed[i], [&](int component) { return rejected.contains(component); }))
            line.characters[i].reject();
    return line;
}

TracedComponent traceOf(const Component& component, const TouchAnalysis& analysis, const FieldMaps& maps)
{
    const auto curve = [&](const Contour& contour) {
        TracedComponent::Curve points;
        for (const cv::Point point : contour)
            points.push_back(maps.toImage(cv::Point2f(point) + cv::Point2f(0.5F, 0.5F)));
        return points;
    };
    const auto along = [&](int x) { return maps.toImage(cv::Point2f(static_cast<float>(x) + 0.5F, 0)).x; };
    TracedComponent traced{curve(analysis.upper),       curve(analysis.lower),    {}, {},
                           along(analysis.searchStart), along(analysis.searchEnd)};
    std::ranges::transform(component.loops, std::back_inserter(traced.loops), curve);
    for (int i = 0; i < component.box.width; ++i)
        traced.widths.emplace_back(along(component.box.x + i), static_cast<float>(analysis.widths[i]) / maps.scale());
    return traced;
}

NumeralTrace traceOf(const Field& field)
{
    NumeralTrace trace{{}, field.gauge.thin / field.maps.scale(), {}, static_cast<int>(field.pieces.size()), {}};
    for (std::size_t i = 0; i < field.analyses.size(); ++i)
        trace.components.push_back(traceOf(field.components[i], field.analyses[i], field.maps));
    cv::Mat1i owners = cv::Mat1i::zeros(field.maps.ink().size());
    for (std::size_t i = 0; i < field.hypotheses.size(); ++i) {
        const Hypothesis& hypothesis = field.hypotheses[i];
        const bool chosen = std::ranges::count(field.path, i) > 0;
        cv::Mat1b mask = cv::Mat1b::zeros(owners.size());
        for (int piece = hypothesis.first; piece < hypothesis.last; ++piece)
            for (const cv::Point pixel : field.pieces[piece].pixels)
                mask(pixel) = 255;
        if (chosen)
            owners.setTo(static_cast<int>(i + 1), mask);
        trace.hypotheses.push_back({hypothesis, mask(cv::boundingRect(mask)).clone(), chosen});
    }
    for (const Cut& cut : field.cuts) {
        std::set<int> sides{0};
        // An automatic cut crosses the ink in its middle half. The user's may do so anywhere.
        cv::LineIterator pixel(owners, cut.upper, cut.lower);
        for (int step = 0; step < pixel.count; ++step, ++pixel) {
            if (cut.origin != Cut::Origin::User && (4 * step < pixel.count - 2 || 4 * step > 3 * pixel.count))
                continue;
            const cv::Mat1i around = owners(clampedTo(owners.size(), grown({pixel.pos(), cv::Size(1, 1)}, 1)));
            sides.insert(around.begin(), around.end());
        }
        trace.cuts.push_back(
            {{field.maps.toImage(cut.upper), field.maps.toImage(cut.lower), cut.origin}, sides.size() > 2});
    }
    return trace;
}

} // namespace

Reading readNumerals(const cv::Mat& image, const Knowledge& knowledge, const NumeralOptions& options,
                     const std::stop_token& stop)
{
    if (image.empty() || (image.type() != CV_8UC1 && image.type() != CV_8UC3) || !knowledge.networks)
        throw std::invalid_argument("readNumerals needs an 8-bit grey or RGB image, and the networks");
    throwIfCancelled(stop);
    Field field = segmented({image, knowledge.networks->get<NumeralNetwork>()}, options);
    if (field.gauge.height < LeastDigitHeight)
        return {};
    if (field.path.empty())
        return {{{Direction::Horizontal, {{std::string(ReplacementCharacter), boundsOf(image)}}}}};
    retryAtOtherScales(field, knowledge.networks->get<NumeralNetwork>(), options);

    Reading reading;
    if (Line line = lineOf(field, image, knowledge.library, options.reject, stop); !line.characters.empty())
        reading.lines.push_back(std::move(line));
    if (options.trace)
        reading.numerals = std::make_shared<NumeralTrace>(traceOf(field));
    return reading;
}

} // namespace midashi
