#include "core/forms/register/field_finder.h"

#include "core/image/resample.h"
#include "core/image/runs.h"
#include "core/network/form_network.h"

#include <opencv2/imgproc.hpp>

namespace midashi {
namespace {

/// The character size at which the network works best, and the range of scales allowed to reach it.
constexpr float EasySize = 9.5F;
constexpr float LeastScale = 0.2F;
constexpr float MostScale = 0.6F;
/// The network's field masks are inset by this many pixels.
constexpr float FieldMargin = 3;
/// A row or column of a component that is filled less than this, relative to the fullest, is a gap or a fringe.
constexpr double LeastFilling = 0.45;
/// The minimum size of a field that can be written in.
constexpr float LeastFieldEms = 0.9F;
/// The minimum mean logit of a component.
constexpr double LeastLogit = 0.6;
/// The maximum distance from a label to its field, in pixels of the blank form, not counting other fields in between.
constexpr int FarthestLeft = 260;
constexpr int FarthestAbove = 130;
/// In cells of the maps.
constexpr int LeastFieldArea = 6;
constexpr int LeastLabelArea = 3;

/// The runs of the box's rows, or of its columns, that are well filled in the mask.
std::vector<cv::Rect> filledParts(const cv::Mat1b& marked, const cv::Rect& box, bool columns)
{
    cv::Mat1f shares;
    cv::reduce(marked(box), shares, columns ? 0 : 1, cv::REDUCE_AVG, CV_32F);
    const float most = *std::ranges::max_element(shares);
    std::vector<cv::Rect> parts;
    for (const cv::Range& run : inkedRows(shares.reshape(1, static_cast<int>(shares.total())) > LeastFilling * most, 0))
        parts.push_back(columns ? cv::Rect(box.x + run.start, box.y, run.size(), box.height)
                                : cv::Rect(box.x, box.y + run.start, box.width, run.size()));
    return parts;
}

/// Decomposes the positive components into rectangles. Merged neighbours are split where the mask is thin.
std::vector<cv::Rect> rectanglesIn(const cv::Mat1f& logits, int leastArea, bool parted)
{
    cv::Mat1i patches;
    cv::Mat1i stats;
    cv::Mat centres;
    cv::connectedComponentsWithStats(logits > 0, patches, stats, centres, 4);
    std::vector<cv::Rect> found;
    for (int patch = 1; patch < stats.rows; ++patch) {
        const cv::Rect bounds(stats(patch, 0), stats(patch, 1), stats(patch, 2), stats(patch, 3));
        const cv::Mat1b marked = patches(bounds) == patch;
        for (std::vector waiting{boundsOf(marked)}; !waiting.empty();) {
            const cv::Rect box = waiting.back();
            waiting.pop_back();
            std::vector<cv::Rect> parts = parted ? filledParts(marked, box, false) : std::vector{box};
            if (parted && parts == std::vector{box})
                parts = filledParts(marked, box, true);
            if (parts != std::vector{box})
                waiting.insert(waiting.end(), parts.begin(), parts.end());
            else if (box.area() >= leastArea && cv::mean(logits(box + bounds.tl()), marked(box))[0] > LeastLogit)
                found.push_back(box + bounds.tl());
        }
    }
    return found;
}

LabelSide sideOf(const cv::Rect& cells, const FormMaps& maps)
{
    const auto logit = [&](const cv::Mat1f& side) { return cv::mean(side(cells))[0]; };
    return static_cast<LabelSide>(std::ranges::max_element(maps.sides, {}, logit) - maps.sides.begin());
}

/// The distance from a label to its field, not counting the parts inside other fields.
int openWay(const cv::Rect& label, const SeenField& field, const std::vector<SeenField>& fields)
{
    constexpr int Step = 4;
    const cv::Point middle = centreOf(field.box);
    const bool left = field.side == LabelSide::Left;
    int open = 0;
    for (int at = left ? label.br().x : label.br().y; at < (left ? field.box.x : field.box.y); at += Step) {
        const cv::Point point = left ? cv::Point(at, middle.y) : cv::Point(middle.x, at);
        open +=
            std::ranges::none_of(fields, [&](const SeenField& other) { return other.box.contains(point); }) ? Step : 0;
    }
    return open;
}

/// The distance of the label from this field's expected label position; nothing if it cannot be its label.
std::optional<int> distanceOf(const cv::Rect& label, const SeenField& field)
{
    const cv::Rect& box = field.box;
    const cv::Point middle = centreOf(label);
    if (field.side == LabelSide::Inside && box.contains(middle))
        return label.x - box.x + 2 * (label.y - box.y);
    const int level = std::min(label.br().y, box.br().y) - std::max(label.y, box.y);
    if (field.side == LabelSide::Left && middle.x < box.x && 2 * level > std::min(label.height, box.height))
        return box.x - label.br().x;
    const int plumb = std::min(label.br().x, box.br().x) - std::max(label.x, box.x);
    if (field.side == LabelSide::Above && middle.y < box.y && 2 * plumb > std::min(label.width, box.width))
        return box.y - label.br().y;
    return {};
}

} // namespace

std::optional<std::size_t> DetectedFields::labelOf(const SeenField& field) const
{
    const auto distance = [&](const cv::Rect& label) {
        return distanceOf(label, field).value_or(std::numeric_limits<int>::max());
    };
    const auto nearest = std::ranges::min_element(labels, {}, distance);
    if (nearest == labels.end() || !distanceOf(*nearest, field) ||
        (field.side != LabelSide::Inside &&
         openWay(*nearest, field, fields) > (field.side == LabelSide::Left ? FarthestLeft : FarthestAbove)))
        return {};
    return nearest - labels.begin();
}

DetectedFields detectFields(const cv::Mat1b& blank, float usualSize, const FormNetwork& network)
{
    const float scale = std::clamp(EasySize / usualSize, LeastScale, MostScale);
    const FormMaps maps = network.map(resampled(blank, scaledSize(blank.size(), scale, scale)));
    const auto onBlank = [&](const cv::Rect& cells, float margin) {
        const float cell = MapStride / scale;
        const cv::Size2f size = cv::Size2f(cells.size()) * cell + cv::Size2f(margin, margin) * (2 / scale);
        return enclosing(boxAround(centreOf(cells) * cell, size.width, size.height)) & boundsOf(blank);
    };
    DetectedFields seen;
    for (const cv::Rect& cells : rectanglesIn(maps.inField, LeastFieldArea, true))
        if (const cv::Rect box = onBlank(cells, FieldMargin);
            static_cast<float>(std::min(box.width, box.height)) > LeastFieldEms * usualSize)
            seen.fields.push_back({box, sideOf(cells, maps)});
    for (const cv::Rect& cells : rectanglesIn(maps.inLabel, LeastLabelArea, false))
        if (const cv::Rect box = onBlank(cells, 2); !box.empty())
            seen.labels.push_back(box);
    // A label inside a field belongs to that field, whatever other labels are nearby.
    for (SeenField& field : seen.fields)
        if (seen.labelOf({field.box, LabelSide::Inside}))
            field.side = LabelSide::Inside;
    return seen;
}

} // namespace midashi
