#include "core/network/page_network.h"

namespace midashi {

PageMaps PageNetwork::map(const cv::Mat1b& page) const
{
    constexpr int FirstKind = 6;
    constexpr int FirstRegion = FirstKind + 10;
    const std::vector<cv::Mat1f> maps = m_network.maps(paddedToMultiple(page, 64));
    PageMaps result{
        .lines = {{maps.at(0), maps.at(1)}, maps.at(2), maps.at(3)},
        .logAspect = maps.at(4),
        .ruleLogit = maps.at(5),
        .kinds = {maps.begin() + FirstKind, maps.begin() + std::min<std::ptrdiff_t>(FirstRegion, std::ssize(maps))}};
    const auto region = [&](int index) {
        constexpr float Nowhere = -20;
        return std::ssize(maps) > FirstRegion ? maps.at(FirstRegion + index) : cv::Mat1f(maps.front().size(), Nowhere);
    };
    result.regions = {region(0), region(1), region(2)};
    return result;
}

} // namespace midashi
