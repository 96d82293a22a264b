#include "core/layout/titles/page_rows.h"

#include "core/image/resample.h"
#include "core/layout/detect/coarse_layout.h"
#include "core/layout/detect/drop_capitals.h"
#include "core/layout/titles/footnote_marks.h"
#include "core/network/page_network.h"
#include "core/support/statistics.h"

namespace midashi {
namespace {

/// About 250 dpi.
constexpr int ReadingSide = 2900;

bool isLevelWith(const LineFrame& first, const LineFrame& second)
{
    return std::abs(first.middle().y - second.middle().y) < 0.4F * std::max(first.size, second.size);
}

} // namespace

PageRows::PageRows(const cv::Mat& page, const Knowledge& knowledge, std::stop_token stop)
    : m_knowledge(knowledge), m_stop(std::move(stop)),
      m_page(straightened(page, std::min(ReadingSide, std::max(page.cols, page.rows))))
{
    std::vector<float> bodySizes;
    std::vector<float> sizes;
    const PageNetwork& network = knowledge.networks->get<TitleLineNetwork>();
    const DetectedLines detected = detectLinesOfAllSizes(coarseLayoutOf(image(), network, m_stop), network, m_stop);
    std::vector<PageLine> lines =
        readDetectedLines(image(), detected.lines, detected.rules, knowledge, Direction::Horizontal, m_stop);
    joinDropCapitals(lines, image(), knowledge, m_stop);
    for (PageLine& read : lines) {
        sizes.push_back(read.frame.size);
        if (likeliest(read.kinds) == BlockKind::Paragraph)
            bodySizes.insert(bodySizes.end(), read.line.characters.size(), read.frame.size);
        read.line.role = roleOf(likeliest(read.kinds));
        m_rows.push_back({read.frame, std::move(read.line), {}});
    }
    // On a cover without body type, the smaller lines stand in for it.
    m_bodySize = bodySizes.empty() ? quantile(sizes, 0.25F) : quantile(bodySizes, 0.5F);
    std::ranges::stable_sort(m_rows, {}, [](const Row& row) { return row.frame.middle().y; });
    for (auto first = m_rows.begin(); first != m_rows.end();) {
        const auto last =
            std::find_if(first, m_rows.end(), [&](const Row& row) { return !isLevelWith(row.frame, first->frame); });
        std::ranges::sort(first, last, {}, [](const Row& row) { return row.frame.start.x; });
        first = last;
    }
}

cv::Rect2f PageRows::box(std::size_t row) const
{
    const LineFrame& frame = m_rows[row].frame;
    return boxAround(frame.middle(), frame.length(), frame.size);
}

const Line& PageRows::bareLine(std::size_t row)
{
    Row& wanted = m_rows[row];
    if (!wanted.bare)
        wanted.bare = withoutFootnoteMarks(wanted.line, wanted.frame, image(), m_knowledge, m_stop);
    return *wanted.bare;
}

float PageRows::size(std::size_t row) const
{
    const float height =
        medianOf(line(row).characters, [](const Character& character) { return character.box.height; });
    return (height + m_rows[row].frame.size) / 2;
}

} // namespace midashi
