#include "core/forms/register/frame_plan.h"

#include "core/image/resample.h"
#include "core/support/parallel.h"
#include "core/tables/frames.h"

#include <array>
#include <utility>

namespace midashi {
namespace {

/// A frame is part of a field that covers this fraction of it.
constexpr double LeastCovered = 0.6;
/// Frames make up a field if together they fill this fraction of it.
constexpr double LeastFilled = 0.72;
/// An edge within this many pixels of a rule snaps to it.
constexpr int EdgeReach = 16;

double shareOf(const cv::Rect& box, const cv::Rect& under)
{
    return static_cast<double>((box & under).area()) / std::max(box.area(), 1);
}

/// The box with its edges snapped to nearby edges of the frames that it overlaps.
cv::Rect snapped(const cv::Rect& box, const std::vector<ReadFrame>& ruled)
{
    std::array edges = {box.x, box.y, box.br().x, box.br().y};
    for (const ReadFrame& read : ruled) {
        const cv::Rect& frame = read.frame.box;
        const std::array rules = {frame.x, frame.y, frame.br().x, frame.br().y};
        for (std::size_t i = 0; i < edges.size() && std::max(shareOf(box, frame), shareOf(frame, box)) > 0.5; ++i)
            edges[i] = std::abs(edges[i] - rules[i]) < EdgeReach ? rules[i] : edges[i];
    }
    const cv::Rect result(edges[0], edges[1], edges[2] - edges[0], edges[3] - edges[1]);
    return result.empty() ? box : result;
}

cv::Rect boxFor(const SeenField& field, const std::vector<ReadFrame>& ruled)
{
    cv::Rect together;
    for (const ReadFrame& read : ruled)
        if (shareOf(read.frame.box, field.box) > LeastCovered)
            together |= read.frame.box;
    return shareOf(field.box, together) > LeastFilled ? together : snapped(field.box, ruled);
}

/// The number of cells of the comb frame that contains the box; otherwise 1.
int cellsIn(const cv::Rect& box, const std::vector<ReadFrame>& ruled)
{
    for (const ReadFrame& read : ruled)
        if (read.frame.cells > 1 && shareOf(box, read.frame.box) > 0.95)
            return read.frame.cells;
    return 1;
}

bool isIn(const cv::Rect& label, const cv::Rect& box)
{
    return box.contains(centreOf(label));
}

/// Whether the frame is only a label: its words are in the vocabulary, or are evenly spaced and centred.
bool isPlainLabel(const ReadFrame& read, float em)
{
    constexpr float WidestGap = 3.5F;
    constexpr float MostOffCentre = 0.8F;
    const auto& [frame, content] = read;
    if (content.kind != Content::Words || content.roomy || content.itemised || frame.printed.size() < 2)
        return false;
    cv::Rect words = frame.printed.front().box;
    bool even = true;
    for (const Printed& printed : frame.printed) {
        even = even && static_cast<float>(printed.box.x - words.br().x) < WidestGap * em;
        words |= printed.box;
    }
    return content.isListed || (even && cv::norm(centreOf(words) - centreOf(frame.box)) < MostOffCentre * em);
}

/// An empty frame shows no rows, so two lines in one label frame name it together.
bool areLinesOfOneLabel(const cv::Rect& first, const cv::Rect& second, const ReadFrame& field,
                        const std::vector<ReadFrame>& ruled)
{
    return field.content.kind == Content::Empty && std::ranges::any_of(ruled, [&](const ReadFrame& read) {
               const cv::Rect& box = read.frame.box;
               return read.content.kind == Content::Words && isIn(first, box) && isIn(second, box);
           });
}

bool holdsOnlyItems(const Content& content)
{
    return content.kind == Content::Choices || content.kind == Content::Units;
}

/// Rules give the exact edges.
void snapFieldsToRules(DetectedFields& seen, const std::vector<ReadFrame>& ruled, const FrameReader& /*reader*/)
{
    for (SeenField& field : seen.fields)
        field.box = boxFor(field, ruled);
}

/// The network may extend a field across a rule. Frames that each have their own label on their left stay separate, and
/// a group that includes an obvious label is left to the paper's heuristics.
void splitLabelledRows(DetectedFields& seen, const std::vector<ReadFrame>& ruled, const FrameReader& reader)
{
    std::vector<SeenField>& fields = seen.fields;
    const auto hasOwnLabel = [&](const cv::Rect& box) {
        return std::ranges::any_of(ruled, [&](const ReadFrame& read) {
            return read.content.kind == Content::Words && read.frame.box.height < box.height + FrameTolerance &&
                   relationOf(read.frame.box, box) == Relation::RightNeighbour;
        });
    };
    for (const SeenField& field : std::exchange(fields, {})) {
        const auto isSwallowedLabel = [&](const ReadFrame& read) {
            return shareOf(read.frame.box, field.box) > LeastCovered &&
                   shareOf(field.box, read.frame.box) < LeastCovered && isPlainLabel(read, reader.usualSize());
        };
        if (std::ranges::any_of(ruled, isSwallowedLabel))
            continue;
        std::vector<SeenField> rows;
        for (const auto& [frame, content] : ruled)
            if (shareOf(frame.box, field.box) > LeastCovered && frame.box.width > field.box.width - FrameTolerance &&
                hasOwnLabel(frame.box))
                rows.push_back({frame.box, {}});
        if (rows.size() < 2)
            rows = {field};
        fields.insert(fields.end(), rows.begin(), rows.end());
    }
}

/// The network may split a ruled frame only where a label inside it, or one for each part, justifies that. Otherwise
/// the whole frame is one field if enough of it was detected as a field, and else is left to the paper's heuristics.
void joinPartsOfFrames(DetectedFields& seen, const std::vector<ReadFrame>& ruled, const FrameReader& reader)
{
    const float em = reader.usualSize();
    constexpr double LeastSeen = 0.4;
    constexpr float TallestRow = 5;
    for (const ReadFrame& read : ruled) {
        const Frame& frame = read.frame;
        const auto isPart = [&, &box = frame.box](const SeenField& field) {
            return field.box != box && shareOf(field.box, box) > 0.7;
        };
        const auto isExplained = [&, &box = frame.box](const SeenField& field) {
            const auto isNamedApart = [&](const SeenField& other) {
                return isPart(other) && other.label && other.label != field.label &&
                       !areLinesOfOneLabel(seen.labels[*other.label], seen.labels[*field.label], read, ruled);
            };
            return isPart(field) && field.label &&
                   (isIn(seen.labels[*field.label], box) || std::ranges::any_of(seen.fields, isNamedApart));
        };
        const auto first = std::ranges::find_if(seen.fields, isPart);
        const bool plainLabel = isPlainLabel(read, em);
        const bool oneRow = static_cast<float>(frame.box.height) < TallestRow * em;
        const bool settled = plainLabel || (holdsOnlyItems(read.content) && oneRow);
        if (first == seen.fields.end() || (!settled && std::ranges::any_of(seen.fields, isExplained)))
            continue;
        double share = 0;
        for (const SeenField& field : seen.fields)
            share += isPart(field) ? shareOf(frame.box, field.box) : 0;
        const SeenField whole{frame.box, first->label};
        std::erase_if(seen.fields, isPart);
        if (share > LeastSeen && !plainLabel)
            seen.fields.push_back(whole);
    }
}

/// If one field lies mostly inside another, only the larger is kept.
void dropNestedFields(DetectedFields& seen, const std::vector<ReadFrame>& /*ruled*/, const FrameReader& /*reader*/)
{
    std::vector<SeenField>& fields = seen.fields;
    std::ranges::stable_sort(fields, std::greater(), [](const SeenField& field) { return field.box.area(); });
    std::vector<SeenField> kept;
    for (const SeenField& field : fields)
        if (std::ranges::none_of(kept, [&](const SeenField& other) { return shareOf(field.box, other.box) > 0.5; }))
            kept.push_back(field);
    fields = std::move(kept);
}

void widenLabels(DetectedFields& seen, const std::vector<ReadFrame>& /*ruled*/, const FrameReader& reader)
{
    for (cv::Rect& label : seen.labels)
        label = reader.wholeWords(label);
}

constexpr std::array FieldPasses = {snapFieldsToRules, splitLabelledRows, joinPartsOfFrames, dropNestedFields,
                                    widenLabels};

/// Whether the preprinted text leaves no room to write. Choices need none.
bool lacksWritingRoom(const ReadFrame& field)
{
    constexpr double MostPrinted = 0.2;
    double printed = 0;
    for (const Printed& character : field.frame.printed)
        printed += shareOf(field.frame.box, character.box);
    return printed > MostPrinted && !holdsOnlyItems(field.content);
}

/// Any page has blank space beside text. It is a field only if something marks it out, such as a rule or shading, or
/// its label asks for an entry. Without a label or units, it must be a ruled frame or an empty blank.
bool isWritableField(const ReadFrame& field, const std::vector<ReadFrame>& ruled, const DetectedFields& seen,
                     const FrameReader& reader)
{
    // In ems.
    constexpr float Adjoining = 6;
    constexpr float NarrowestBlank = 2;
    const cv::Rect& box = field.frame.box;
    const auto isFrame = [&](const ReadFrame& read) {
        return shareOf(box, read.frame.box) > 0.1 && shareOf(read.frame.box, box) > 0.3;
    };
    if (std::ranges::any_of(ruled, isFrame))
        return true;
    if (static_cast<float>(box.width) < NarrowestBlank * reader.usualSize() || lacksWritingRoom(field))
        return false;
    if (holdsOnlyItems(field.content) || !field.content.words.empty())
        return true;
    const auto label = std::ranges::find(seen.labels, field.content.seenLabel, [](const cv::Rect& words) {
        return std::optional<cv::Point>(centreOf(words));
    });
    if (label == seen.labels.end())
        return reader.isMarkedOut(box) && field.frame.printed.empty();
    const auto isAround = [&](const ReadFrame& read) { return shareOf(box, read.frame.box) > 0.5; };
    if (!field.frame.printed.empty() || reader.isMarkedOut(box) || std::ranges::any_of(ruled, isAround))
        return true;
    const auto [words, content] = reader.read(*label);
    return static_cast<float>(box.x - label->br().x) < Adjoining * reader.usualSize() &&
           (content.isListed || (!words.printed.empty() && words.printed.back().text == ":"));
}

/// The words inside a field that belong to its name: its label if that is there, and else any in its first row.
std::optional<cv::Rect> ownLabelOf(const SeenField& field, const DetectedFields& seen, const FrameReader& reader)
{
    cv::Rect words = field.label && isIn(seen.labels[*field.label], field.box) ? seen.labels[*field.label] : cv::Rect();
    for (const cv::Rect& label : seen.labels) {
        // The characters of a letter-spaced label may have been detected one by one.
        const bool belongs = words.empty() ? static_cast<float>(label.y - field.box.y) < reader.usualSize()
                                           : std::abs(label.y - words.y) < label.height / 2 &&
                                                 (label | words).width < label.width + words.width + 2 * label.height;
        if (belongs && isIn(label, field.box))
            words |= label;
    }
    return words.empty() ? std::nullopt : std::optional(words);
}

/// The ruled frames that no detected field replaces or splits up. Those that contain a detected label are marked as
/// labels.
std::vector<ReadFrame> remainingFrames(const std::vector<ReadFrame>& ruled, const DetectedFields& seen,
                                       float smallestField)
{
    std::vector<ReadFrame> kept;
    for (ReadFrame read : ruled) {
        const cv::Rect& box = read.frame.box;
        const auto takes = [&](const SeenField& field) {
            return shareOf(box, field.box) > LeastCovered || shareOf(field.box, box) > 0.5;
        };
        if (std::ranges::any_of(seen.fields, takes))
            continue;
        // Such a small loop comes from underlined text, unless the network detected a field there.
        if (read.content.kind == Content::Empty && static_cast<float>(box.height) < smallestField)
            continue;
        if (!holdsOnlyItems(read.content) && !read.content.hasUnits && !read.content.words.empty() &&
            std::ranges::any_of(seen.labels, [&](const cv::Rect& label) { return isIn(label, box); }))
            read.content.seenAs = Role::Label;
        // A large empty frame, a box to tick, and a known label with room after it stay fields, as in the paper.
        const bool small = static_cast<float>(std::min(box.width, box.height)) < 2 * smallestField;
        const bool plainField = (read.content.kind == Content::Empty && !small) ||
                                (read.content.isListed && read.content.roomy) ||
                                (read.frame.printed.size() == 1 && isTickBox(read.frame.printed.front().text));
        read.content.seenAsNoField = !plainField && seen.rulesOutField(box);
        kept.push_back(std::move(read));
    }
    return kept;
}

} // namespace

std::vector<ReadFrame> planFrames(const std::vector<ReadFrame>& ruled, DetectedFields seen, const FrameReader& reader)
{
    for (const auto pass : FieldPasses)
        pass(seen, ruled, reader);
    std::vector<ReadFrame> frames = remainingFrames(ruled, seen, reader.usualSize());

    std::vector<ReadFrame> fields = mapInParallel(seen.fields, [&](const SeenField& field) {
        const auto same = std::ranges::find(ruled, field.box, [](const ReadFrame& read) { return read.frame.box; });
        ReadFrame read = same != ruled.end() ? *same : reader.read(field.box);
        read.frame.cells = cellsIn(field.box, ruled);
        read.content.seenAs = Role::Field;
        const std::optional<std::size_t> label = field.label;
        // If no label was detected, words that leave room in the field are its own label, as in the paper.
        const bool inside = label && isIn(seen.labels[*label], field.box);
        if (inside || (label && !read.content.isListed) || !read.content.roomy || read.content.itemised)
            read.content.words.clear();
        if (const std::optional<cv::Rect> words = ownLabelOf(field, seen, reader)) {
            // The first of a list of choices can be mistaken for their label.
            const Content own = reader.read(*words & field.box).content;
            if (own.isListed || read.content.kind != Content::Choices)
                read.content.words = own.words;
        }
        if (label && !inside)
            read.content.seenLabel = centreOf(seen.labels[*label]);
        return read;
    });
    std::erase_if(fields, [&](const ReadFrame& field) { return !isWritableField(field, ruled, seen, reader); });
    // A label that has no frame of its own gets one.
    for (const cv::Rect& label : seen.labels) {
        const auto names = [&](const ReadFrame& field) {
            return field.content.seenLabel == cv::Point(centreOf(label));
        };
        const auto holds = [&](const ReadFrame& other) {
            return other.content.seenAs == Role::Label && isIn(label, other.frame.box);
        };
        if (std::ranges::none_of(fields, names) || std::ranges::any_of(frames, holds))
            continue;
        ReadFrame read = reader.read(label);
        read.content.seenAs = Role::Label;
        if (!read.content.words.empty())
            frames.push_back(std::move(read));
    }
    std::ranges::move(fields, std::back_inserter(frames));
    frames.resize(std::min(frames.size(), Form::MaxFrames));
    std::ranges::stable_sort(frames, {}, [](const ReadFrame& read) { return orderOf(read.frame.box); });
    return frames;
}

} // namespace midashi
