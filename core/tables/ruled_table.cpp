#include "core/tables/ruled_table.h"

#include "core/tables/frames.h"

namespace midashi {
namespace {

bool areNeighbours(const cv::Rect& first, const cv::Rect& second)
{
    // A frame is related only to those that are no larger, and a header may be on either side of its cells.
    const auto adjoins = [](const cv::Rect& frame, const cv::Rect& other) {
        const Relation relation = relationOf(frame, other);
        return relation == Relation::RightNeighbour || relation == Relation::Beneath;
    };
    const auto mirrored = [](const cv::Rect& frame) { return cv::Rect(-frame.br(), frame.size()); };
    return adjoins(first, second) || adjoins(second, first) || adjoins(mirrored(first), mirrored(second)) ||
           adjoins(mirrored(second), mirrored(first));
}

} // namespace

std::vector<std::vector<cv::Rect>> ruledTables(const cv::Mat1b& rules, const std::vector<cv::Point2f>& inside,
                                               const std::vector<cv::Point2f>& outside)
{
    constexpr std::size_t MostCells = 20'000;
    constexpr std::ptrdiff_t MostTitleLines = 2;
    const auto countIn = [](const cv::Rect2f& frame, const std::vector<cv::Point2f>& points) {
        return std::ranges::count_if(points, [&](cv::Point2f point) { return frame.contains(point); });
    };
    std::vector<cv::Rect> rest = findFramesUpTo(rules, MostCells);
    std::erase_if(rest, [&](const cv::Rect& frame) {
        const std::ptrdiff_t own = countIn(frame, inside);
        return own == std::ssize(inside) || countIn(frame, outside) > std::max(own, MostTitleLines);
    });
    std::vector<std::vector<cv::Rect>> tables;
    while (!rest.empty()) {
        std::vector frames{rest.back()};
        rest.pop_back();
        for (std::size_t i = 0; i < frames.size(); ++i) {
            const auto linked = std::partition(rest.begin(), rest.end(),
                                               [&](const cv::Rect& other) { return !areNeighbours(frames[i], other); });
            frames.insert(frames.end(), linked, rest.end());
            rest.erase(linked, rest.end());
        }
        if (std::ranges::any_of(frames, [&](const cv::Rect& frame) { return countIn(frame, inside) > 0; }))
            tables.push_back(std::move(frames));
    }
    return tables;
}

} // namespace midashi
