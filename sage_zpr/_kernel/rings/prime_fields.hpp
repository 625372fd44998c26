// Arithmetic in F_p with no division. WordField and LongField reduce by Montgomery's method, so their products
// are right only up to a constant factor. That serves a search to which only the zeros of a word matter.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace zpr {

// For p < 2^15, with exact products by Barrett's method and a table of inverses.
class SmallField {
public:
    using Symbol = std::uint32_t;

    static constexpr std::uint64_t kSizeLimit = 1 << 15;  // so that ax + b fits 31 bits

    explicit SmallField(Symbol p) : p_(p), reciprocal_(((std::uint64_t(1) << kShift) + p - 1) / p), inverse_(p, 1) {
        for (Symbol x = 2; x < p; x++) inverse_[x] = p - multiply(p / x, inverse_[p % x]);
    }

    Symbol size() const { return p_; }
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
class WordField {
public:
    using Symbol = std::uint64_t;

    WordField() = default;
    explicit WordField(std::uint64_t p) : p_(p), inverse_(inverse_modulo_word(p_)) {}

    int cost() const { return 1; }
    void read(const std::vector<std::uint64_t> &flat, std::vector<Symbol> &symbols) const { symbols = flat; }
    std::vector<std::uint64_t> write(const std::vector<Symbol> &symbols) const { return symbols; }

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
class LongField {
public:
    struct Symbol {
        std::uint64_t limbs[kLimbs];

        explicit operator bool() const {
            return std::any_of(limbs, limbs + kLimbs, [](std::uint64_t limb) { return limb != 0; });
        }
    };

    LongField() = default;
    // `p` lists the limbs of the prime, lowest first.
    explicit LongField(const std::vector<std::uint64_t> &p)
        : size_(int(p.size())), minus_inverse_(-inverse_modulo_word(p[0])) {
        std::copy_n(p.begin(), size_, p_.limbs);
    }

    // Of combine(), against that of a WordField.
    int cost() const { return size_ * size_ + kLimbs; }

    void read(const std::vector<std::uint64_t> &flat, std::vector<Symbol> &symbols) const {
        symbols.assign(flat.size() / size_, Symbol{});
        for (std::size_t i = 0; i < symbols.size(); i++) std::copy_n(&flat[i * size_], size_, symbols[i].limbs);
    }

    std::vector<std::uint64_t> write(const std::vector<Symbol> &symbols) const {
        std::vector<std::uint64_t> flat;
        for (const Symbol &symbol : symbols) flat.insert(flat.end(), symbol.limbs, symbol.limbs + size_);
        return flat;
    }

    Symbol negative(const Symbol &a) const {
        Symbol difference{};
        if (a) subtract(p_.limbs, a.limbs, difference);
        return difference;
    }

    Symbol add(Symbol a, const Symbol &b) const {
        add_multiple(a.limbs, b, 1);
        return reduced(a.limbs);
    }

    // (ax + by) / 2^(64 size)
    Symbol combine(const Symbol &a, const Symbol &x, const Symbol &b, const Symbol &y) const {
        std::uint64_t sum[2 * kLimbs + 1];
        std::fill_n(sum, 2 * size_ + 1, 0);
        for (std::uint64_t *window = sum, i = 0; window < sum + size_; window++, i++) {
            Wide top = Wide(window[size_]) + add_multiple(window, x, a.limbs[i]) + add_multiple(window, y, b.limbs[i]);
            top += add_multiple(window, p_, window[0] * minus_inverse_);
            window[size_] = std::uint64_t(top);
            window[size_ + 1] = std::uint64_t(top >> 64);
        }
        return reduced(sum + size_);
    }

private:
    using Wide = unsigned __int128;

    // Returns the carry.
    std::uint64_t add_multiple(std::uint64_t *to, const Symbol &x, std::uint64_t factor) const {
        Wide carry = 0;
        for (int i = 0; i < size_; i++, carry >>= 64) to[i] = std::uint64_t(carry += Wide(x.limbs[i]) * factor + to[i]);
        return std::uint64_t(carry);
    }

    // Returns whether a < b.
    bool subtract(const std::uint64_t *a, const std::uint64_t *b, Symbol &difference) const {
        bool borrow = false;
        for (int i = 0; i < size_; i++) {
            const Wide limb = Wide(a[i]) - b[i] - borrow;
            difference.limbs[i] = std::uint64_t(limb);
            borrow = limb >> 64;
        }
        return borrow;
    }

    // Of a number below 2p.
    Symbol reduced(const std::uint64_t *number) const {
        Symbol result{};
        if (subtract(number, p_.limbs, result)) std::copy_n(number, size_, result.limbs);
        return result;
    }

    int size_ = 0;
    std::uint64_t minus_inverse_ = 0;
    Symbol p_{};
};

}  // namespace zpr
