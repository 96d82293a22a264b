#include "core/layout/titles/page_rows.h"

#include "core/image/resample.h"
#include "core/layout/detect/coarse_layout.h"
#include "core/layout/detect/drop_capitals.h"
#include "core/layout/detect/read_lines.h"
#include "core/layout/titles/footnote_marks.h"
#include "core/network/page_network.h"
#include "core/support/statistics.h"

namespace midashi {
namespace {

/// About 250 dpi.
constexpr int ReadingSide = 2900;

bool isLevelWith(const cv::Rect2f& first, const cv::Rect2f& second)
{
    return std::abs(centreOf(first).y - centreOf(second).y) < 0.4F * std::max(first.height, second.height);
}

} // namespace

PageRows::PageRows(const cv::Mat& page, const Knowledge& knowledge, std::stop_token stop)
    : m_knowledge(knowledge), m_stop(std::move(stop)),
      m_page(straightened(page, std::min(ReadingSide, std::max(page.cols, page.rows))))
{
    const auto& network = knowledge.networks->get<PageNetwork>();
    m_detected = detectLinesOfAllSizes(coarseLayoutOf(image(), network, m_stop), network, m_stop);
    read();
}

void PageRows::takeMainDirection()
{
    if (const Direction main = mainDirectionOf(m_detected.lines); std::exchange(m_direction, main) != main)
        read();
}

void PageRows::read()
{
    m_rows.clear();
    std::vector<float> bodySizes;
    std::vector<float> sizes;
    std::vector<PageLine> lines =
        readDetectedLines(image(), m_detected.lines, m_detected.rules, m_knowledge, m_direction, m_stop);
    joinDropCapitals(lines, image(), m_knowledge, m_stop);
    for (PageLine& read : lines) {
        sizes.push_back(read.frame.size);
        if (likeliest(read.kinds) == BlockKind::Paragraph)
            bodySizes.insert(bodySizes.end(), read.line.characters.size(), read.frame.size);
        read.line.role = roleOf(likeliest(read.kinds));
        m_rows.push_back({read.frame, std::move(read.line), {}});
    }
    // On a cover without body type, the smaller lines stand in for it.
    m_bodySize = bodySizes.empty() ? quantile(sizes, 0.25F) : quantile(bodySizes, 0.5F);
    std::ranges::stable_sort(m_rows, {}, [this](const Row& row) { return centreOf(boxOf(row)).y; });
    for (auto first = m_rows.begin(); first != m_rows.end();) {
        const auto last =
            std::find_if(first, m_rows.end(), [&](const Row& row) { return !isLevelWith(boxOf(row), boxOf(*first)); });
        std::ranges::sort(first, last, {}, [this](const Row& row) { return boxOf(row).x; });
        first = last;
    }
}

cv::Rect2f PageRows::boxOf(const Row& row) const
{
    const cv::Point2f middle = row.frame.middle();
    return boxAround(isVertical(m_direction) ? cv::Point2f(middle.y, pageSize().height - middle.x) : middle,
                     row.frame.length(), row.frame.size);
}

cv::Rect2f PageRows::box(std::size_t row) const
{
    return boxOf(m_rows[row]);
}

cv::Size2f PageRows::pageSize() const
{
    return cv::Size(oriented(cv::Point(image().size()), m_direction));
}

const Line& PageRows::bareLine(std::size_t row)
{
    Row& wanted = m_rows[row];
    if (!wanted.bare)
        wanted.bare = isVertical(m_direction)
                          ? wanted.line
                          : withoutFootnoteMarks(wanted.line, wanted.frame, image(), m_knowledge, m_stop);
    return *wanted.bare;
}

float PageRows::size(std::size_t row) const
{
    const float height =
        medianOf(line(row).characters, [](const Character& character) { return character.box.height; });
    return (height + m_rows[row].frame.size) / 2;
}

} // namespace midashi
