// The instruction sets for add-compare-select, and the choice among them at run time.
#pragma once

#include <string>

#include "decoding/viterbi_plan.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#define ZPR_VITERBI_X86
#include <immintrin.h>
#endif

namespace zpr::viterbi {

namespace portable {
#define ZPR_TARGET

template <class Metric>
struct Lanes {
    using Vector = Metric;
    using Choices = Index;
    using Mask = std::uint8_t;
    static constexpr Geometry kGeometry{1, 1, 1, sizeof(Metric)};

    static Vector permute(const Metric *window, const std::uint8_t *) { return *window; }
    static Mask less(Vector a, Vector b) { return a < b; }
    static Mask bit_of(Choices choices, int bit) { return choices >> bit & 1; }
};

#include "decoding/viterbi_step.hpp"
#undef ZPR_TARGET
}  // namespace portable

#ifdef ZPR_VITERBI_X86
namespace avx2 {
#define ZPR_TARGET __attribute__((target("avx2")))

template <class Metric>
struct Lanes;

template <>
struct Lanes<double> {
    using Vector = double __attribute__((vector_size(32)));
    using Choices = std::int64_t __attribute__((vector_size(32)));
    using Mask = std::uint8_t;
    static constexpr Geometry kGeometry{4, 4, 4, 8};

    ZPR_TARGET static Vector permute(const double *window, const std::uint8_t *shuffle) {
        __m256i metrics = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(window));
        return Vector(_mm256_permutevar8x32_epi32(metrics, *reinterpret_cast<const __m256i *>(shuffle)));
    }
    ZPR_TARGET static Mask less(Vector a, Vector b) { return Mask(_mm256_movemask_pd(__m256d(a < b))); }
    ZPR_TARGET static Mask bit_of(Choices choices, int bit) {
        return Mask(_mm256_movemask_pd(__m256d(_mm256_slli_epi64(__m256i(choices), 63 - bit))));
    }
};

template <>
struct Lanes<std::int16_t> {
    using Vector = std::int16_t __attribute__((vector_size(32)));
    using Choices = Vector;
    using Mask = std::uint16_t;
    static constexpr Geometry kGeometry{16, 8, 1, 2};  // bytes move only within each half

    ZPR_TARGET static Vector permute(const std::int16_t *window, const std::uint8_t *shuffle) {
        __m256i metrics = _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i *>(window)));
        return Vector(_mm256_shuffle_epi8(metrics, *reinterpret_cast<const __m256i *>(shuffle)));
    }
    ZPR_TARGET static Mask signs(__m256i v) {
        return Mask(_mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(v), _mm256_extracti128_si256(v, 1))));
    }
    ZPR_TARGET static Mask less(Vector a, Vector b) { return signs(__m256i(a < b)); }
    ZPR_TARGET static Mask bit_of(Choices choices, int bit) {
        return signs(_mm256_slli_epi16(__m256i(choices), 15 - bit));
    }
};

#include "decoding/viterbi_step.hpp"
#undef ZPR_TARGET
}  // namespace avx2

namespace avx512 {
#define ZPR_TARGET __attribute__((target("avx512f,avx512bw")))

template <class Metric>
struct Lanes;

template <>
struct Lanes<double> {
    using Vector = double __attribute__((vector_size(64)));
    using Choices = std::int64_t __attribute__((vector_size(64)));
    using Mask = std::uint8_t;
    static constexpr Geometry kGeometry{8, 8, 8, 8};

    ZPR_TARGET static Vector permute(const double *window, const std::uint8_t *shuffle) {
        return _mm512_maskz_permutexvar_pd(0xFF, _mm512_load_si512(shuffle), _mm512_loadu_pd(window));
    }
    ZPR_TARGET static Mask less(Vector a, Vector b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
    ZPR_TARGET static Mask bit_of(Choices choices, int bit) {
        return _mm512_test_epi64_mask(__m512i(choices), _mm512_set1_epi64(1 << bit));
    }
};

template <>
struct Lanes<std::int16_t> {
    using Vector = std::int16_t __attribute__((vector_size(64)));
    using Choices = Vector;
    using Mask = std::uint32_t;
    static constexpr Geometry kGeometry{32, 32, 2, 2};

    ZPR_TARGET static Vector permute(const std::int16_t *window, const std::uint8_t *shuffle) {
        return Vector(_mm512_permutexvar_epi16(_mm512_load_si512(shuffle), _mm512_loadu_si512(window)));
    }
    ZPR_TARGET static Mask less(Vector a, Vector b) { return _mm512_cmplt_epi16_mask(__m512i(a), __m512i(b)); }
    ZPR_TARGET static Mask bit_of(Choices choices, int bit) {
        return _mm512_test_epi16_mask(__m512i(choices), _mm512_set1_epi16(short(1 << bit)));
    }
};

#include "decoding/viterbi_step.hpp"
#undef ZPR_TARGET
}  // namespace avx512
#endif

// The instruction sets that this processor has, the fastest last.
inline std::vector<std::string> instruction_sets() {
    std::vector<std::string> names{"portable"};
#ifdef ZPR_VITERBI_X86
    if (__builtin_cpu_supports("avx2")) names.push_back("avx2");
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw")) names.push_back("avx512");
#endif
    return names;
}

// A plan, with the loop that follows it.
template <class Metric>
struct Stepper {
    Plan plan;
    decltype(&portable::advance<Metric>) advance;

    static Stepper make(const std::string &name, const TabulatedTrellis &trellis, Control &control) {
#ifdef ZPR_VITERBI_X86
        if (name == "avx512") return {{trellis, avx512::Lanes<Metric>::kGeometry, control}, avx512::advance<Metric>};
        if (name == "avx2") return {{trellis, avx2::Lanes<Metric>::kGeometry, control}, avx2::advance<Metric>};
#endif
        return {{trellis, portable::Lanes<Metric>::kGeometry, control}, portable::advance<Metric>};
    }
};

}  // namespace zpr::viterbi
