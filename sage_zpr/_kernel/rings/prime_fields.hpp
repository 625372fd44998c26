// Arithmetic in F_p with no division. WordField and LongField reduce by Montgomery's method, so their products
// are right only up to a constant factor. That serves a search to which only the zeros of a word matter.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rings/limbs.hpp"
#include "rings/shape.hpp"

namespace zpr {

// For p < 2^15, with exact products by Barrett's method and a table of inverses.
class SmallField : public PlainField<std::uint32_t> {
public:
    static constexpr std::uint64_t kSizeLimit = 1 << 15;  // so that ax + by fits 31 bits

    explicit SmallField(const RingShape &shape)
        : p_(Symbol(shape.p)), reciprocal_(((std::uint64_t(1) << kShift) + p_ - 1) / p_), inverse_(p_, 1) {
        for (Symbol x = 2; x < p_; x++) inverse_[x] = p_ - multiply(p_ / x, inverse_[p_ % x]);
    }

    Symbol size() const { return p_; }
    Symbol negative(Symbol a) const { return a ? p_ - a : 0; }
    Symbol combine(Symbol a, Symbol x, Symbol b, Symbol y) const { return reduce(a * x + b * y); }
    Symbol multiply(Symbol a, Symbol b) const { return reduce(a * b); }
    Symbol multiply_add(Symbol a, Symbol x, Symbol b) const { return reduce(a * x + b); }

    // Both take a nonzero symbol.
    Symbol inverse(Symbol a) const { return inverse_[a]; }
    Symbol negative_inverse(Symbol a) const { return p_ - inverse_[a]; }

private:
    static constexpr int kShift = 46;

    Symbol reduce(Symbol x) const { return x - p_ * Symbol(x * reciprocal_ >> kShift); }

    Symbol p_;
    std::uint64_t reciprocal_;
    std::vector<Symbol> inverse_;
};

// The inverse modulo 2^64, by Newton's iteration.
inline std::uint64_t inverse_modulo_word(std::uint64_t odd) {
    std::uint64_t inverse = odd;
    for (int i = 0; i < 5; i++) inverse *= 2 - odd * inverse;
    return inverse;
}

// For p < 2^63.
class WordField : public OneLimbField {
public:
    WordField() = default;
    explicit WordField(const RingShape &shape) : p_(shape.p), inverse_(inverse_modulo_word(p_)) {}

    Symbol negative(Symbol a) const { return a ? p_ - a : 0; }
    Symbol add(Symbol a, Symbol b) const { return a + b >= p_ ? a + b - p_ : a + b; }

    // (ax + by) / 2^64; for p = 2, ax + by.
    Symbol combine(Symbol a, Symbol x, Symbol b, Symbol y) const {
        Wide sum = Wide(a) * x + Wide(b) * y;
        if (p_ == 2) return Symbol(sum) & 1;
        Symbol high = Symbol(sum >> 64), correction = Symbol((Wide(Symbol(sum) * inverse_) * p_) >> 64);
        return high - correction + (high < correction ? p_ : 0);
    }

private:
    using Wide = unsigned __int128;

    std::uint64_t p_ = 2, inverse_ = 0;
};

// For an odd p of at most kLimbs limbs, the highest bit of which is spare.
template <int kLimbs>
class LongField : public LimbField<kLimbs> {
public:
    using Symbol = typename LimbField<kLimbs>::Symbol;

    LongField() = default;
    explicit LongField(const RingShape &shape) : minus_inverse_(-inverse_modulo_word(shape.long_prime[0])) {
        size_ = shape.limbs;
        std::copy_n(shape.long_prime.begin(), size_, p_.parts);
    }

    Symbol negative(const Symbol &a) const {
        Symbol difference{};
        if (a) subtract(p_.parts, a.parts, difference);
        return difference;
    }

    Symbol add(Symbol a, const Symbol &b) const {
        add_multiple(a.parts, b, 1);
        return reduced(a.parts);
    }

    // (ax + by) / 2^(64 size)
    Symbol combine(const Symbol &a, const Symbol &x, const Symbol &b, const Symbol &y) const {
        std::uint64_t sum[2 * kLimbs + 1];
        std::fill_n(sum, 2 * size_ + 1, 0);
        for (std::uint64_t *window = sum, i = 0; window < sum + size_; window++, i++) {
            Wide top = Wide(window[size_]) + add_multiple(window, x, a.parts[i]) + add_multiple(window, y, b.parts[i]);
            top += add_multiple(window, p_, window[0] * minus_inverse_);
            window[size_] = std::uint64_t(top);
            window[size_ + 1] = std::uint64_t(top >> 64);
        }
        return reduced(sum + size_);
    }

private:
    using Wide = unsigned __int128;
    using LimbField<kLimbs>::size_;

    // Returns the carry.
    std::uint64_t add_multiple(std::uint64_t *to, const Symbol &x, std::uint64_t factor) const {
        Wide carry = 0;
        for (int i = 0; i < size_; i++, carry >>= 64) to[i] = std::uint64_t(carry += Wide(x.parts[i]) * factor + to[i]);
        return std::uint64_t(carry);
    }

    // Returns whether a < b.
    bool subtract(const std::uint64_t *a, const std::uint64_t *b, Symbol &difference) const {
        bool borrow = false;
        for (int i = 0; i < size_; i++) {
            const Wide limb = Wide(a[i]) - b[i] - borrow;
            difference.parts[i] = std::uint64_t(limb);
            borrow = limb >> 64;
        }
        return borrow;
    }

    // Of a number below 2p.
    Symbol reduced(const std::uint64_t *number) const {
        Symbol result{};
        if (subtract(number, p_.parts, result)) std::copy_n(number, size_, result.parts);
        return result;
    }

    std::uint64_t minus_inverse_ = 0;
    Symbol p_{};
};

}  // namespace zpr
