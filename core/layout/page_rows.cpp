#include "core/layout/page_rows.h"

#include "core/headline/line_reader.h"
#include "core/headline/line_selection.h"
#include "core/image/resample.h"
#include "core/support/statistics.h"

namespace midashi {
namespace {

/// The page is read at about 250 dpi, and its lines are found at half that.
constexpr int ReadingSide = 2900;
constexpr int FindingSide = 1600;

bool isLevelWith(const LineFrame& first, const LineFrame& second)
{
    return std::abs(first.middle().y - second.middle().y) < 0.4F * std::max(first.size, second.size);
}

/// One frame for each line. What is seen twice, or in pieces that overlap, becomes one.
std::vector<LineFrame> distinctRows(const PageLines& found)
{
    std::vector<FoundLine> lines = found.lines;
    std::ranges::stable_sort(lines, std::greater(),
                             [](const FoundLine& line) { return line.strength * line.frame.size; });
    std::vector<LineFrame> frames;
    for (const FoundLine& line : lines) {
        LineFrame frame = found.inInput(line.frame);
        if (isVertical(frame.direction))
            continue;
        frame.start.y = frame.end.y = frame.middle().y;
        const auto same = std::ranges::find_if(frames, [&](const LineFrame& other) {
            return overlapOf(frame, other) > 0.4F ||
                   (isLevelWith(frame, other) && overlapOf(frame.extended(0.5F), other) > 0);
        });
        if (same == frames.end()) {
            frames.push_back(frame);
        } else if (isLevelWith(frame, *same)) {
            same->start.x = std::min(same->start.x, frame.start.x);
            same->end.x = std::max(same->end.x, frame.end.x);
        }
    }
    std::ranges::stable_sort(frames, {}, [](const LineFrame& frame) { return frame.start.y; });
    for (auto first = frames.begin(); first != frames.end();) {
        const auto last =
            std::find_if(first, frames.end(), [&](const LineFrame& frame) { return !isLevelWith(frame, *first); });
        std::ranges::sort(first, last, {}, [](const LineFrame& frame) { return frame.start.x; });
        first = last;
    }
    return frames;
}

} // namespace

PageRows::PageRows(const cv::Mat& page, const Knowledge& knowledge, std::stop_token stop)
    : m_knowledge(knowledge), m_stop(std::move(stop)),
      m_page(straightened(page, std::min(ReadingSide, std::max(page.cols, page.rows))))
{
    const PageLines found = findPageLines(m_page.image, FindingSide, *knowledge.networks, m_stop);
    m_frames = distinctRows(found);
    m_lines.resize(m_frames.size());
    // On a cover without body type, the smaller lines stand in for it.
    std::vector<float> sizes;
    std::ranges::transform(m_frames, std::back_inserter(sizes), &LineFrame::size);
    m_bodySize = found.bodySize > 0 ? found.bodySize * found.page.scale() : quantile(sizes, 0.25F);
}

cv::Rect2f PageRows::box(std::size_t row) const
{
    return boxAround(m_frames[row].middle(), m_frames[row].length(), m_frames[row].size);
}

const Line& PageRows::line(std::size_t row)
{
    if (!m_lines[row]) {
        Line line = readLine(image(), m_frames[row], m_knowledge, {.others = m_frames}, m_stop);
        if (medianOf(line.characters, &Character::confidence) < 0.5F)
            line.characters.clear();
        m_lines[row] = std::move(line);
    }
    return *m_lines[row];
}

float PageRows::size(std::size_t row)
{
    std::vector<float> heights;
    for (const Character& character : line(row).characters)
        heights.push_back(static_cast<float>(character.box.height));
    return (quantile(heights, 0.5F) + m_frames[row].size) / 2;
}

} // namespace midashi
