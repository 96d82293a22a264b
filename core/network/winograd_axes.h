#pragma once

// Minimal filtering algorithms along one axis (Winograd 1980; Lavin and Gray 2016), in integers.
//
// `transform` turns a tile's inputs into points. Point i is multiplied by the kernel's taps combined as in
// Filters[FilterOf[i]], and `inverse` turns the products into `Divisor` times the outputs. Applied along both axes,
// points of bytes and filters of signed bytes stay within 16 bits.

#include <array>

namespace midashi::winograd {

using Taps = std::array<int, 3>;

/// An axis along which the kernel has one tap.
struct OneTap {
    static constexpr int Inputs = 1;
    static constexpr int Outputs = 1;
    static constexpr unsigned Divisor = 1;
    static constexpr std::array<Taps, 1> Filters{{{1, 0, 0}}};
    static constexpr std::array FilterOf{0};

    template <typename V>
    static std::array<V, 1> transform(const std::array<V, 1>& x)
    {
        return x;
    }
    template <typename V>
    static std::array<V, 1> inverse(const std::array<V, 1>& m)
    {
        return m;
    }
};

/// F(3, 3), at 0, 1, -1, 2 and infinity: 5 products for 9.
struct ThreeOutputs {
    static constexpr int Inputs = 5;
    static constexpr int Outputs = 3;
    static constexpr unsigned Divisor = 6;
    static constexpr std::array<Taps, 5> Filters{{{3, 0, 0}, {-3, -3, -3}, {-1, 1, -1}, {1, 2, 4}, {0, 0, 6}}};
    static constexpr std::array FilterOf{0, 1, 2, 3, 4};

    template <typename V>
    static std::array<V, 5> transform(const std::array<V, 5>& x)
    {
        const V odd = x[3] - x[1];
        return {2 * (x[0] - x[2]) + odd, odd - x[1] - x[2], odd + 3 * (x[1] - x[2]), odd, x[4] - x[2] - 2 * odd};
    }

    template <typename V>
    static std::array<V, 3> inverse(const std::array<V, 5>& m)
    {
        const V sum = m[1] + m[2];
        return {m[0] + sum + m[3], m[1] - m[2] + 2 * m[3], sum + 4 * m[3] + m[4]};
    }
};

/// F(4, 3), at 0, ±1, ±2 and infinity: 6 products for 12.
struct FourOutputs {
    static constexpr int Inputs = 6;
    static constexpr int Outputs = 4;
    static constexpr unsigned Divisor = 24;
    /// The last one leaves a factor of 4 to `inverse`, since it would not fit.
    static constexpr std::array<Taps, 6> Filters{
        {{6, 0, 0}, {-4, -4, -4}, {-4, 4, -4}, {1, 2, 4}, {1, -2, 4}, {0, 0, 6}}};
    static constexpr std::array FilterOf{0, 1, 2, 3, 4, 5};

    template <typename V>
    static std::array<V, 6> transform(const std::array<V, 6>& x)
    {
        const V evenAtOne = x[4] - 4 * x[2];
        const V oddAtOne = x[3] - 4 * x[1];
        const V evenAtTwo = x[4] - x[2];
        const V oddAtTwo = 2 * (x[3] - x[1]);
        return {4 * (x[0] - x[2]) + evenAtTwo, evenAtOne + oddAtOne, evenAtOne - oddAtOne,
                evenAtTwo + oddAtTwo,          evenAtTwo - oddAtTwo, x[5] - x[3] - 2 * oddAtTwo};
    }

    template <typename V>
    static std::array<V, 4> inverse(const std::array<V, 6>& m)
    {
        const V evenAtOne = m[1] + m[2];
        const V oddAtOne = m[1] - m[2];
        const V evenAtTwo = m[3] + m[4];
        const V oddAtTwo = m[3] - m[4];
        return {m[0] + evenAtOne + evenAtTwo, oddAtOne + 2 * oddAtTwo, evenAtOne + 4 * evenAtTwo,
                oddAtOne + 8 * oddAtTwo + 4 * m[5]};
    }
};

/// A whole axis of five cells with padding. The last output has only two taps within it, which are applied directly.
struct FivePadded {
    static constexpr int Inputs = 6;
    static constexpr int Outputs = 5;
    static constexpr unsigned Divisor = 24;
    static constexpr std::array<Taps, 7> Filters{
        {{6, 0, 0}, {-4, -4, -4}, {-4, 4, -4}, {1, 2, 4}, {1, -2, 4}, {0, 0, 6}, {0, 6, 0}}};
    static constexpr std::array FilterOf{0, 1, 2, 3, 4, 5, 0, 6};

    template <typename V>
    static std::array<V, 8> transform(const std::array<V, 6>& x)
    {
        const std::array<V, 6> p = FourOutputs::transform(x);
        return {p[0], p[1], p[2], p[3], p[4], p[5], x[4], x[5]};
    }

    template <typename V>
    static std::array<V, 5> inverse(const std::array<V, 8>& m)
    {
        const std::array<V, 4> y = FourOutputs::inverse<V>({m[0], m[1], m[2], m[3], m[4], m[5]});
        return {y[0], y[1], y[2], y[3], 4 * (m[6] + m[7])};
    }
};

/// A stride of 2: F(5, 2) for the outer taps on the even inputs, and the middle tap directly. 11 products for 15.
struct FiveStrided {
    static constexpr int Inputs = 11;
    static constexpr int Outputs = 5;
    static constexpr unsigned Divisor = 24;
    static constexpr std::array<Taps, 7> Filters{
        {{6, 0, 0}, {-4, 0, -4}, {-4, 0, 4}, {1, 0, 2}, {1, 0, -2}, {0, 0, 6}, {0, 6, 0}}};
    static constexpr std::array FilterOf{0, 1, 2, 3, 4, 5, 6, 6, 6, 6, 6};

    template <typename V>
    static std::array<V, 11> transform(const std::array<V, 11>& x)
    {
        const std::array<V, 6> p = FourOutputs::transform<V>({x[0], x[2], x[4], x[6], x[8], x[10]});
        return {p[0], p[1], p[2], p[3], p[4], p[5], x[1], x[3], x[5], x[7], x[9]};
    }

    template <typename V>
    static std::array<V, 5> inverse(const std::array<V, 11>& m)
    {
        // The point at infinity belongs to the last output alone.
        const std::array<V, 4> y = FourOutputs::inverse<V>({m[0], m[1], m[2], m[3], m[4], V{}});
        return {y[0] + 4 * m[6], y[1] + 4 * m[7], y[2] + 4 * m[8], y[3] + 4 * m[9],
                m[1] + m[2] + 16 * (m[3] + m[4]) + 4 * (m[5] + m[10])};
    }
};

} // namespace midashi::winograd
