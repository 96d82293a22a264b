#include "core/dictionary/sc_kernel.h"

#include <bit>
#include <cmath>

#ifdef __x86_64__
#include <immintrin.h>
#endif

// n·a and T·F are integers below 2^24, so every path computes them exactly and all agree to the last bit.

namespace midashi {
namespace kernel {
namespace {

float pixelCount(const Scan& scan)
{
    return static_cast<float>(32 * scan.window.size());
}

Hit* runScalar(const Scan& scan, Hit* hits)
{
    for (std::size_t block = scan.firstBlock; block < scan.endBlock; ++block) {
        const Row<std::uint32_t>* words = scan.words + block * scan.window.size();
        for (std::size_t lane = 0; lane < Lanes; ++lane) {
            int common = 0;
            for (std::size_t word = 0; word < scan.window.size(); ++word)
                common += std::popcount(words[word][lane] & scan.window[word]);
            const float expected = scan.blackCounts[block][lane] * scan.windowBlackCount;
            const float score =
                std::abs(pixelCount(scan) * static_cast<float>(common) - expected) * scan.weights[block][lane];
            if (score > scan.floor)
                *hits++ = {static_cast<std::uint32_t>(block * Lanes + lane), score};
        }
    }
    return hits;
}

#ifdef __x86_64__

Hit* report(unsigned lanesAbove, const float* scores, std::size_t firstIndex, Hit* hits)
{
    for (; lanesAbove != 0; lanesAbove &= lanesAbove - 1) {
        const int lane = std::countr_zero(lanesAbove);
        *hits++ = {static_cast<std::uint32_t>(firstIndex + lane), scores[lane]};
    }
    return hits;
}

/// The number of set bits in each byte, by table look-up of its two halves.
[[gnu::target("avx2")]] inline __m256i byteCounts(__m256i bits)
{
    const __m256i table = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i half = _mm256_set1_epi8(0x0F);
    return _mm256_add_epi8(_mm256_shuffle_epi8(table, bits & half),
                           _mm256_shuffle_epi8(table, _mm256_srli_epi16(bits, 4) & half));
}

[[gnu::target("avx2")]] inline __m256i laneSums(__m256i bytes)
{
    return _mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)), _mm256_set1_epi16(1));
}

[[gnu::target("avx2")]] Hit* runAvx2(const Scan& scan, Hit* hits)
{
    const std::size_t wordCount = scan.window.size();
    for (std::size_t block = scan.firstBlock; block < scan.endBlock; ++block) {
        const Row<std::uint32_t>* words = scan.words + block * wordCount;
        for (std::size_t lane = 0; lane < Lanes; lane += 8) {
            // A carry-save adder folds two words into one look-up, which counts double.
            __m256i ones = _mm256_setzero_si256();
            __m256i twos = _mm256_setzero_si256();
            for (std::size_t word = 0; word < wordCount; word += 2) {
                const __m256i first = _mm256_load_si256(reinterpret_cast<const __m256i*>(&words[word][lane])) &
                                      _mm256_set1_epi32(static_cast<int>(scan.window[word]));
                const __m256i second = _mm256_load_si256(reinterpret_cast<const __m256i*>(&words[word + 1][lane])) &
                                       _mm256_set1_epi32(static_cast<int>(scan.window[word + 1]));
                const __m256i odd = first ^ second;
                twos = _mm256_add_epi8(twos, byteCounts((first & second) | (odd & ones)));
                ones ^= odd;
            }
            const __m256i common = _mm256_add_epi32(_mm256_slli_epi32(laneSums(twos), 1), laneSums(byteCounts(ones)));
            const __m256 excess = _mm256_cvtepi32_ps(common) * pixelCount(scan) -
                                  _mm256_load_ps(&scan.blackCounts[block][lane]) * scan.windowBlackCount;
            const __m256 scores =
                _mm256_andnot_ps(_mm256_set1_ps(-0.F), excess) * _mm256_load_ps(&scan.weights[block][lane]);
            if (const int above = _mm256_movemask_ps(_mm256_cmp_ps(scores, _mm256_set1_ps(scan.floor), _CMP_GT_OQ))) {
                Row<float> stored;
                _mm256_store_ps(stored.data(), scores);
                hits = report(above, stored.data(), block * Lanes + lane, hits);
            }
        }
    }
    return hits;
}

[[gnu::target("avx512f,avx512vpopcntdq")]] Hit* runAvx512(const Scan& scan, Hit* hits)
{
    const std::size_t wordCount = scan.window.size();
    for (std::size_t block = scan.firstBlock; block < scan.endBlock; ++block) {
        const Row<std::uint32_t>* words = scan.words + block * wordCount;
        __m512i common = _mm512_setzero_si512();
#pragma GCC unroll 8
        for (std::size_t word = 0; word < wordCount; ++word) {
            const __m512i both =
                _mm512_load_si512(&words[word]) & _mm512_set1_epi32(static_cast<int>(scan.window[word]));
            common = _mm512_add_epi32(common, _mm512_popcnt_epi32(both));
        }
        // The masked conversion avoids a false warning in GCC 12's header.
        const __m512 excess = _mm512_maskz_cvtepi32_ps(0xFFFF, common) * pixelCount(scan) -
                              _mm512_load_ps(&scan.blackCounts[block]) * scan.windowBlackCount;
        const __m512 scores = _mm512_abs_ps(excess) * _mm512_load_ps(&scan.weights[block]);
        if (const unsigned above = _mm512_cmp_ps_mask(scores, _mm512_set1_ps(scan.floor), _CMP_GT_OQ)) {
            Row<float> stored;
            _mm512_store_ps(stored.data(), scores);
            hits = report(above, stored.data(), block * Lanes, hits);
        }
    }
    return hits;
}

#endif

} // namespace

Hit* run([[maybe_unused]] Kernel kernel, const Scan& scan, Hit* hits)
{
#ifdef __x86_64__
    if (kernel == Kernel::Avx512)
        return runAvx512(scan, hits);
    if (kernel == Kernel::Avx2)
        return runAvx2(scan, hits);
#endif
    return runScalar(scan, hits);
}

} // namespace kernel

const std::vector<Kernel>& availableKernels()
{
    static const std::vector<Kernel> kernels = [] {
        std::vector<Kernel> found{Kernel::Scalar};
#ifdef __x86_64__
        if (__builtin_cpu_supports("avx2"))
            found.push_back(Kernel::Avx2);
        if (__builtin_cpu_supports("avx512vpopcntdq"))
            found.push_back(Kernel::Avx512);
#endif
        return found;
    }();
    return kernels;
}

const char* kernelName(Kernel kernel)
{
    constexpr std::array Names = {"scalar", "AVX2", "AVX-512"};
    return Names[static_cast<std::size_t>(kernel)];
}

} // namespace midashi
