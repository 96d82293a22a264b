#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace midashi {

/// The value below which `share` of the values lie; 0 if there are none.
inline float quantile(std::vector<float> values, float share)
{
    if (values.empty())
        return 0;
    const auto nth = values.begin() + std::lround(share * static_cast<float>(values.size() - 1));
    std::nth_element(values.begin(), nth, values.end());
    return *nth;
}

template <class Range, class Measure>
float medianOf(const Range& items, const Measure& measure)
{
    std::vector<float> values;
    values.reserve(items.size());
    for (const auto& item : items)
        values.push_back(std::invoke(measure, item));
    return quantile(std::move(values), 0.5F);
}

inline float sigmoid(float logit)
{
    return 1 / (1 + std::exp(-logit));
}

} // namespace midashi
