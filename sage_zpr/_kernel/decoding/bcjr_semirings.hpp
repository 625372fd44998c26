// The numbers in which the forward-backward algorithm can hold a likelihood.
//
// Each kind has a Scalar and a Vector of them, with `add` for alternatives and `multiply` for successive events.
// `read` takes the costs at some `places` of kLanes rows, less the least of each row, to a vector for each place;
// `finish_reading` then turns many of these into likelihoods.
// `normalize` takes a common factor out of some scalars, and adds it to a Shift.
// A *share* is a likelihood over a greater one, as a double: a probability if kIsLinear, and else a cost.
#pragma once

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

#include "decoding/bcjr_plan.hpp"

namespace zpr::bcjr {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

using Doubles = double __attribute__((vector_size(kLanes * sizeof(double))));
using Integers = std::int64_t __attribute__((vector_size(kLanes * sizeof(double))));

// Thrown when a likelihood is too small for a double.
struct Underflow {};

// What the kinds that are doubles share.
struct InDoubles {
    using Scalar = double;
    using Vector = Doubles;

    static void read(const double *const *rows, const Index *places, std::size_t count, Scalar *out) {
        Doubles *costs = reinterpret_cast<Doubles *>(out), least = Doubles{} + std::numeric_limits<double>::max();
        for (std::size_t a = 0; a < count; a++) {
            const Index place = places[a];
            const Doubles cost{rows[0][place], rows[1][place], rows[2][place], rows[3][place]};
            least = least < cost ? least : cost;
            costs[a] = cost;
        }
        for (std::size_t a = 0; a < count; a++) costs[a] -= least;
    }
};

// Likelihoods as they are. This is the fast way, and it is exact to rounding as long as nothing underflows.
struct Probabilities : InDoubles {
    using Shift = double;  // a whole number of bits
    static constexpr bool kIsLinear = true;

    static Scalar zero() { return 0; }
    static Scalar one() { return 1; }
    static bool is_zero(Scalar x) { return x == 0; }

    template <class T>
    static void add(T &sum, const T &x) { sum += x; }
    template <class T>
    static void multiply(T &product, const T &x) { product *= x; }

    // Takes exp(-cost). The library's function takes one number at a time, and would be half of all the work.
    static void finish_reading(Scalar *values, std::size_t count) {
        constexpr double kRound = 0x1.8p52, kLog2High = 0x1.62e42feep-1, kLog2Low = 0x1.a39ef35793c76p-33;
        Integers too_large{};
        for (std::size_t i = 0; i < count; i += kLanes) {
            Doubles &cost = *reinterpret_cast<Doubles *>(values + i);
            const Integers is_small = cost < kLargestCost;
            too_large |= ~is_small & (cost < kInfinity);
            const Doubles x = -Doubles(Integers(cost) & is_small), shifted = x * M_LOG2E + kRound;
            const Doubles bits = shifted - kRound, rest = x - bits * kLog2High - bits * kLog2Low;
            // With |rest| < 0.35, the terms of Taylor's series past these are below 2^-57.
            Doubles sum = Doubles{} + inverse_factorial(13);
#pragma GCC unroll 13
            for (int term = 12; term >= 0; term--) sum = sum * rest + inverse_factorial(term);
            using Words = std::uint64_t __attribute__((vector_size(sizeof(Doubles))));
            cost = Doubles((Words(sum) + (Words(shifted) << 52)) & Words(is_small));
        }
        for (std::size_t lane = 0; lane < kLanes; lane++)
            if (too_large[lane]) throw Underflow();
    }

    // Scaling by a power of 2 rounds nothing. The sum is kept near 2^400, to use more of the doubles' range.
    static void normalize(Scalar *values, std::size_t count, Scalar sum, Shift &shift) {
        if (sum == 0) return;
        std::int64_t word;
        std::memcpy(&word, &sum, sizeof word);
        const std::int64_t bits = std::min<std::int64_t>(400 + kBias - (word >> 52), 1000);
        double factor;
        std::memcpy(&factor, &(word = (bits + kBias) << 52), sizeof factor);
        for (std::size_t i = 0; i < count; i++) values[i] *= factor;
        shift += bits;
    }

    static double share(Scalar x, Scalar whole) { return x / whole; }
    static double share(Scalar x, Shift shift, Scalar whole, Shift whole_shift) {
        return x / whole * std::exp2(whole_shift - shift);
    }
    static void add_share(double &sum, double x, double weight) { sum += x * weight; }

    static void clear_range() { std::feclearexcept(FE_UNDERFLOW); }
    static void check_range() {
        if (std::fetestexcept(FE_UNDERFLOW)) throw Underflow();
    }

private:
    static constexpr double inverse_factorial(int n) {
        double factorial = 1;
        for (; n > 1; n--) factorial *= n;
        return 1 / factorial;
    }

    static constexpr double kLargestCost = 700;
    static constexpr std::int64_t kBias = 1023;  // of the exponent of a double
};

// What the kinds that hold minus the logarithm share.
struct Logarithms {
    static constexpr bool kIsLinear = false;
    static void finish_reading(void *, std::size_t) {}
    static void clear_range() {}
    static void check_range() {}
};

// The max-log approximation: of two alternatives, only the cheaper counts.
struct LeastCosts : InDoubles, Logarithms {
    using Shift = long double;

    static Scalar zero() { return kInfinity; }
    static Scalar one() { return 0; }
    static bool is_zero(Scalar x) { return x == kInfinity; }

    template <class T>
    static void add(T &sum, const T &x) { sum = sum < x ? sum : x; }
    template <class T>
    static void multiply(T &product, const T &x) { product += x; }

    static void normalize(Scalar *values, std::size_t count, Scalar sum, Shift &shift) {
        if (is_zero(sum)) return;
        for (std::size_t i = 0; i < count; i++) values[i] -= sum;
        shift += sum;
    }

    static double share(Scalar x, Scalar whole) { return x - whole; }
    static double share(Scalar x, Shift shift, Scalar whole, Shift whole_shift) {
        return double(shift - whole_shift) + (x - whole);
    }
    static void add_share(double &sum, double x, double weight) { add(sum, x + weight); }
};

// Costs in fixed point, on kLimbs words. They are added without rounding, so a huge cost that all paths pay
// does not swallow the small ones that tell the paths apart.
template <std::size_t kLimbs>
struct ExactCosts : Logarithms {
    static constexpr int kFractionBits = 48;
    // This leaves room for the sum of 2^28 costs, the mark of infinity and the sign.
    static constexpr int kCostBits = 64 * int(kLimbs) - kFractionBits - 31;

    struct Scalar {
        std::uint64_t limbs[kLimbs];  // in two's complement, the lowest first
    };
    struct Vector {
        Scalar lanes[kLanes];
        Scalar &operator[](std::size_t lane) { return lanes[lane]; }
    };
    using Shift = Scalar;

    static Scalar one() { return {}; }
    static Scalar zero() {
        Scalar x{};
        x.limbs[kLimbs - 1] = kInfinite;
        return x;
    }
    static bool is_zero(const Scalar &x) { return x.limbs[kLimbs - 1] == kInfinite; }

    __attribute__((noinline)) static void add(Scalar &sum, const Scalar &x) {
        if (is_zero(x)) return;
        if (is_zero(sum)) return void(sum = x);
        const double excess = to_double(difference(sum, x));
        if (excess > 0) sum = x;
        if (std::abs(excess) < kNegligible) sum = difference(sum, from_double(std::log1p(std::exp(-std::abs(excess)))));
    }
    static void multiply(Scalar &product, const Scalar &x) {
        if (is_zero(product) || is_zero(x)) return void(product = zero());
        unsigned __int128 carry = 0;
        for (std::size_t i = 0; i < kLimbs; i++, carry >>= 64)
            product.limbs[i] = std::uint64_t((carry += product.limbs[i]) += x.limbs[i]);
    }
    static void add(Vector &sum, const Vector &x) {
        for (std::size_t lane = 0; lane < kLanes; lane++) add(sum.lanes[lane], x.lanes[lane]);
    }
    static void multiply(Vector &product, const Vector &x) {
        for (std::size_t lane = 0; lane < kLanes; lane++) multiply(product.lanes[lane], x.lanes[lane]);
    }

    static void read(const double *const *rows, const Index *places, std::size_t count, Scalar *out) {
        for (std::size_t lane = 0; lane < kLanes; lane++) {
            double least = kInfinity;
            for (std::size_t a = 0; a < count; a++) least = std::min(least, rows[lane][places[a]]);
            for (std::size_t a = 0; a < count; a++) {
                const double cost = rows[lane][places[a]];
                out[kLanes * a + lane] = cost == kInfinity ? zero() : difference(from_double(cost), from_double(least));
            }
        }
    }

    static void normalize(Scalar *values, std::size_t count, const Scalar &sum, Shift &shift) {
        if (is_zero(sum)) return;
        for (std::size_t i = 0; i < count; i++)
            if (!is_zero(values[i])) values[i] = difference(values[i], sum);
        multiply(shift, sum);
    }

    static double share(const Scalar &x, const Scalar &whole) {
        return is_zero(x) ? kInfinity : to_double(difference(x, whole));
    }
    static double share(Scalar x, const Shift &shift, Scalar whole, const Shift &whole_shift) {
        multiply(x, shift);
        multiply(whole, whole_shift);
        return share(x, whole);
    }
    static void add_share(double &sum, double x, double weight) {
        const double least = std::min(sum, x + weight), gap = std::max(sum, x + weight) - least;
        sum = gap < kNegligible ? least - std::log1p(std::exp(-gap)) : least;
    }

private:
    static constexpr std::uint64_t kInfinite = std::uint64_t(1) << 62;
    static constexpr double kNegligible = 36;  // exp(-36) is below the last bit

    static Scalar difference(Scalar a, const Scalar &b) {
        unsigned __int128 carry = 1;
        for (std::size_t i = 0; i < kLimbs; i++, carry >>= 64)
            a.limbs[i] = std::uint64_t((carry += a.limbs[i]) += ~b.limbs[i]);
        return a;
    }

    static Scalar from_double(double x) {
        if (x < 0) return difference({}, from_double(-x));
        if (x < 0x1p15) return {{std::uint64_t(x * 0x1p48 + 0.5)}};
        int exponent;
        const std::uint64_t mantissa = std::uint64_t(std::ldexp(std::frexp(x, &exponent), 53));
        const int place = exponent - 53 + kFractionBits;
        Scalar result{};
        result.limbs[place / 64] = mantissa << place % 64;
        if (place % 64 > 11) result.limbs[place / 64 + 1] = mantissa >> (64 - place % 64);
        return result;
    }

    static double to_double(Scalar x) {
        const bool is_negative = x.limbs[kLimbs - 1] >> 63;
        if (is_negative) x = difference({}, x);
        std::size_t top = kLimbs - 1;
        while (top > 1 && !x.limbs[top]) top--;
        double size = (double(x.limbs[top]) * 0x1p64 + double(x.limbs[top - 1])) * 0x1p-48;
        if (top > 1) size = std::ldexp(size, 64 * int(top - 1));
        return is_negative ? -size : size;
    }
};

}  // namespace zpr::bcjr
