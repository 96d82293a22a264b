#include "core/image/bit_pattern.h"

#include <opencv2/core.hpp>

namespace midashi {

cv::Rect BitPattern::inkBounds() const
{
    std::uint32_t columns = 0;
    int top = Side;
    int bottom = 0;
    for (int y = 0; y < Side; ++y) {
        if (rows[y] == 0)
            continue;
        columns |= rows[y];
        top = std::min(top, y);
        bottom = y + 1;
    }
    if (columns == 0)
        return {};
    return {cv::Point(std::countr_zero(columns), top), cv::Point(Side - std::countl_zero(columns), bottom)};
}

cv::Mat1b BitPattern::toMask() const
{
    cv::Mat1b mask(Side, Side);
    for (int y = 0; y < Side; ++y)
        for (int x = 0; x < Side; ++x)
            mask(y, x) = at(x, y) ? 255 : 0;
    return mask;
}

BitPattern BitPattern::fromMask(const cv::Mat1b& mask, int level)
{
    CV_Assert(mask.rows == Side && mask.cols == Side);
    BitPattern pattern;
    for (int y = 0; y < Side; ++y)
        for (int x = 0; x < Side; ++x)
            pattern.rows[y] |= std::uint32_t{mask(y, x) > level} << x;
    return pattern;
}

BitPattern operator&(BitPattern left, const BitPattern& right)
{
    for (int y = 0; y < BitPattern::Side; ++y)
        left.rows[y] &= right.rows[y];
    return left;
}

BitPattern operator|(BitPattern left, const BitPattern& right)
{
    for (int y = 0; y < BitPattern::Side; ++y)
        left.rows[y] |= right.rows[y];
    return left;
}

BitPattern operator~(BitPattern pattern)
{
    for (std::uint32_t& row : pattern.rows)
        row = ~row;
    return pattern;
}

} // namespace midashi
