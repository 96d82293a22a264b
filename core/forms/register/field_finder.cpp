#include "core/forms/register/field_finder.h"

#include "core/image/resample.h"
#include "core/image/runs.h"
#include "core/network/form_network.h"
#include "core/support/parallel.h"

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
/// A label further from a field than this, in pixels of the picture that the network sees, is not considered.
constexpr float LinkReach = 500;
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

/// Without a rule between two fields, the network cannot tell where one ends, and their masks merge. They are parted
/// between the labels on their left, where the mask is weakest. All boxes are in cells.
std::vector<cv::Rect> partedByLabels(cv::Rect field, std::vector<cv::Rect> labels, const cv::Mat1f& logits)
{
    constexpr int FarthestLabel = 12;
    constexpr float SureLogit = 2.5F;
    std::erase_if(labels, [&](const cv::Rect& label) {
        return label.br().x > field.x + 1 || label.br().x < field.x - FarthestLabel || label.br().y <= field.y ||
               label.y >= field.br().y;
    });
    std::ranges::sort(labels, {}, &cv::Rect::y);
    std::vector<cv::Rect> parts;
    for (std::size_t i = 1; i < labels.size(); ++i) {
        const int top = std::max(labels[i - 1].br().y - 1, field.y + 1);
        const cv::Rect between = cv::Rect(field.x, top, field.width, labels[i].y + 1 - top) & field;
        if (between.empty())
            continue;
        cv::Mat1f means;
        cv::reduce(logits(between), means, 1, cv::REDUCE_AVG);
        const auto weakest = std::ranges::min_element(means);
        const int cut = between.y + static_cast<int>(weakest - means.begin());
        if (*weakest > SureLogit || cut + 1 >= field.br().y)
            continue;
        parts.emplace_back(field.x, field.y, field.width, cut - field.y);
        field = {cv::Point(field.x, cut + 1), field.br()};
    }
    parts.push_back(field);
    return parts;
}

/// The network's doubts differ from scale to scale, so the masks' logits are averaged over three.
FormMaps meanMaps(const cv::Mat1b& blank, float scale, const FormNetwork& network)
{
    const std::vector factors{1.F, 0.83F, 1.2F};
    std::vector<FormMaps> views = mapInParallel(factors, [&](float factor) {
        return network.map(resampled(blank, scaledSize(blank.size(), scale * factor, scale * factor)));
    });
    FormMaps mean = views.front();
    for (const auto mask : {&FormMaps::inField, &FormMaps::inLabel}) {
        for (std::size_t i = 1; i < views.size(); ++i) {
            const float shift = (factors[i] - 1) / 2;
            cv::Mat1f aligned;
            cv::warpAffine(views[i].*mask, aligned, cv::Matx23f(factors[i], 0, shift, 0, factors[i], shift),
                           (mean.*mask).size(), cv::INTER_LINEAR | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
            mean.*mask += aligned;
        }
        mean.*mask /= static_cast<double>(views.size());
    }
    return mean;
}

std::optional<std::size_t> labelOf(const cv::Rect& field, const std::vector<cv::Rect>& labels, float scale,
                                   const FormMaps& maps, const FormNetwork& network)
{
    const auto scaled = [scale](const cv::Rect2f& box) { return cv::Rect2f(box.tl() * scale, box.br() * scale); };
    std::vector<std::size_t> near;
    std::vector<cv::Rect2f> boxes;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        if (!(grown(field, cvRound(LinkReach / scale)) & labels[i]).empty()) {
            near.push_back(i);
            boxes.push_back(scaled(labels[i]));
        }
    }
    const std::vector<float> logits = network.linkLogits(maps, scaled(field), boxes);
    const auto best = std::ranges::max_element(logits);
    return best != logits.end() && *best > 0 ? std::optional(near[best - logits.begin()]) : std::nullopt;
}

} // namespace

bool DetectedFields::rulesOutField(const cv::Rect& box) const
{
    constexpr double MostShare = 0.2;
    const cv::Rect2f area = box;
    const cv::Rect cells = cv::Rect(cv::Rect2f(area.tl() / cellSize, area.br() / cellSize)) & boundsOf(inField);
    return !cells.empty() && cv::countNonZero(inField(cells)) < MostShare * cells.area();
}

DetectedFields detectFields(const cv::Mat1b& blank, float usualSize, const FormNetwork& network)
{
    const float scale = std::clamp(EasySize / usualSize, LeastScale, MostScale);
    const FormMaps maps = meanMaps(blank, scale, network);
    const auto onBlank = [&](const cv::Rect& cells, float margin) {
        const float cell = MapStride / scale;
        const cv::Size2f size = cv::Size2f(cells.size()) * cell + cv::Size2f(margin, margin) * (2 / scale);
        return enclosing(boxAround(centreOf(cells) * cell, size.width, size.height)) & boundsOf(blank);
    };
    DetectedFields seen{.inField = maps.inField > 0, .cellSize = MapStride / scale};
    const std::vector<cv::Rect> labels = rectanglesIn(maps.inLabel, LeastLabelArea, false);
    for (const cv::Rect& whole : rectanglesIn(maps.inField, LeastFieldArea, true))
        for (const cv::Rect& cells : partedByLabels(whole, labels, maps.inField))
            if (const cv::Rect box = onBlank(cells, FieldMargin);
                static_cast<float>(std::min(box.width, box.height)) > LeastFieldEms * usualSize)
                seen.fields.push_back({box, {}});
    for (const cv::Rect& cells : labels)
        if (const cv::Rect box = onBlank(cells, 2); !box.empty())
            seen.labels.push_back(box);
    for (SeenField& field : seen.fields)
        field.label = labelOf(field.box, seen.labels, scale, maps, network);
    return seen;
}

} // namespace midashi
