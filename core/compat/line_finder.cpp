#include "core/compat/line_finder.h"

#include "core/network/line_model.h"

namespace midashi {

std::vector<FoundLine> findLines(const cv::Mat& image, const Networks& networks, const std::stop_token& stop)
{
    return findLines(image, networks.defaultLineModel().finder, stop);
}

std::vector<FoundLine> findLinesAt(const cv::Mat& image, float scale, float widestGap, const Networks& networks)
{
    return findLinesAt(image, scale, widestGap, networks.defaultLineModel().finder);
}

std::vector<FoundLine> findLinesUpTo(const cv::Mat& image, float mostScale, const Networks& networks,
                                     const std::stop_token& stop)
{
    return findLinesUpTo(image, mostScale, networks.defaultLineModel().finder, stop);
}

} // namespace midashi
