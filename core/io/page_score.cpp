#include "core/io/page_score.h"

#include "core/image/resample.h"
#include "core/io/ocr_import.h"
#include "core/io/project_pages.h"
#include "core/io/project_store.h"
#include "core/recognition/common/strip.h"
#include "core/support/statistics.h"

namespace midashi {
namespace {

struct ScoredLine {
    Line line;
    cv::Rect2f box;
    Line answer;
    /// The position of each of the answer's characters in the recognised reading order.
    std::vector<float> places;
};

/// Among the lines whose box contains the point, the one whose centre line is nearest; null if there is none.
ScoredLine* lineAt(cv::Point2f point, bool ruby, std::vector<ScoredLine>& lines)
{
    ScoredLine* nearest = nullptr;
    float shortest = std::numeric_limits<float>::max();
    for (ScoredLine& each : lines) {
        if ((each.line.role == TextRole::Ruby) != ruby || !each.box.contains(point))
            continue;
        const float distance = std::abs(oriented(point - centreOf(each.box), each.line.direction).y);
        if (distance < shortest)
            std::tie(nearest, shortest) = std::pair(&each, distance);
    }
    return nearest;
}

} // namespace

std::vector<PageScore::Mismatch> PageScore::add(const PageText& truth, const PageText& answer)
{
    std::vector<ScoredLine> trueLines;
    for (const Line& line : truth.lines())
        trueLines.push_back({line, line.box()});
    float place = 0;
    for (const Line& line : (truth.size.empty() ? answer : rescaled(answer, truth.size)).lines()) {
        for (const Character& character : line.characters) {
            ScoredLine* owner = lineAt(centreOf(character.box), line.role == TextRole::Ruby, trueLines);
            if (owner == nullptr) {
                ++charactersOutside;
                continue;
            }
            owner->answer.characters.push_back(character);
            owner->places.push_back(place++);
        }
    }
    std::vector<Mismatch> mismatches;
    // Each ground-truth line's position in the answer, with its rank in the ground truth.
    std::vector<std::pair<float, std::size_t>> order;
    for (const ScoredLine& each : trueLines) {
        if (!lines.add(each.line.text(), {each.answer}))
            mismatches.push_back({each.line.text(), each.answer.text()});
        if (!each.places.empty() && each.line.role != TextRole::Ruby)
            order.emplace_back(quantile(each.places, 0.5F), order.size());
    }
    std::ranges::sort(order);
    for (std::size_t next = 1; next < order.size(); ++next) {
        ++successions;
        rightSuccessions += order[next].second == order[next - 1].second + 1 ? 1 : 0;
    }
    ++pages;
    return mismatches;
}

double PageScore::percentInOrder() const
{
    return successions == 0 ? 100 : 100 * static_cast<double>(rightSuccessions) / static_cast<double>(successions);
}

std::vector<PageText> readTruePages(const std::filesystem::path& path)
{
    std::vector<PageText> pages;
    if (path.extension() != ProjectExtension) {
        for (Scan& scan : importScans(path))
            pages.push_back(pageOf(std::move(scan)));
        return pages;
    }
    for (const SharedScan& scan : ProjectStore(path, ProjectStore::Opening::ToRead).project().scans)
        if (scan->status() == Status::Confirmed)
            pages.push_back(pageOf(*whole(scan)));
    return pages;
}

} // namespace midashi
