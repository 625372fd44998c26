// Arithmetic on symbols, the numbers from 0 to size - 1 that stand for the elements of a ring.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/bits.hpp"

namespace zpr {

// The integers modulo `size`. A Symbol must hold the sum of two symbols, and a Product each formula below.
// A loop that stores symbols should work with its own copy of the ring, which the stores cannot alias.
template <class SymbolType, class Product>
class BasicResidues {
public:
    using Symbol = SymbolType;

    explicit BasicResidues(Symbol size) : size_(size) {}

    Symbol size() const { return size_; }
    Symbol characteristic() const { return size_; }

    Symbol add(Symbol a, Symbol b) const { return reduce_once(a + b); }
    Symbol subtract(Symbol a, Symbol b) const { return a - b + (a < b ? size_ : 0); }
    Symbol negative(Symbol a) const { return a ? size_ - a : 0; }
    Symbol multiply(Symbol a, Symbol b) const { return Symbol(Product(a) * b % size_); }

    // ax + b
    Symbol multiply_add(Symbol a, Symbol x, Symbol b) const { return Symbol((Product(a) * x + b) % size_); }

    // ax + by
    Symbol combine(Symbol a, Symbol x, Symbol b, Symbol y) const {
        return Symbol((Product(a) * x + Product(b) * y) % size_);
    }

    // Whether a symbol is a power of the uniformizer. Each nonzero symbol is a unit times exactly one of these.
    bool is_uniformizer_power(Symbol a) const { return size_ % a == 0; }

    // The divisor in these two is a nonzero power of the uniformizer. The quotient is the least there is.
    static bool divides(Symbol power, Symbol a) { return power == 1 || a % power == 0; }
    static Symbol divide(Symbol a, Symbol power) { return a / power; }

protected:
    Symbol reduce_once(Symbol a) const { return a >= size_ ? a - size_ : a; }

private:
    Symbol size_;
};

// For sizes below 2^63.
using WordResidues = BasicResidues<std::uint64_t, unsigned __int128>;

// For sizes below 2^31.
class Residues : public BasicResidues<std::uint32_t, std::uint64_t> {
public:
    using BasicResidues::BasicResidues;

    // Writes word + factor * row to `sum`, which may be `word`. The loops have no division, so they vectorize.
    void add_multiple(Symbol *sum, const Symbol *word, Symbol factor, const Symbol *row, std::size_t length) const {
        const Residues ring = *this;
        const Symbol size = ring.size();
        if (size & (size - 1)) {
            // Shoup's product: the estimate of the quotient is at most one too low.
            const Symbol scaled = Symbol((std::uint64_t(factor) << 32) / size);
            for (std::size_t j = 0; j < length; j++) {
                const Symbol quotient = Symbol(std::uint64_t(row[j]) * scaled >> 32);
                sum[j] = ring.add(word[j], ring.reduce_once(row[j] * factor - quotient * size));
            }
        } else {
            for (std::size_t j = 0; j < length; j++) sum[j] = (word[j] + row[j] * factor) & (size - 1);
        }
    }
};

// The integers modulo p^r as a chain ring, whose uniformizer is p and whose digits are 0, ..., p - 1.
template <class Product>
class ChainResidues : public BasicResidues<std::uint32_t, Product> {
public:
    using Symbol = std::uint32_t;

    // It finds p by trial division, which costs little beside a table of the symbols.
    explicit ChainResidues(Symbol size) : BasicResidues<Symbol, Product>(size) {
        while (p_ * p_ <= size && size % p_) p_++;
        if (size % p_) p_ = size;
    }

    Symbol uniformizer() const { return p_; }
    Symbol socle_generator() const { return this->size() / p_; }
    bool is_unit(Symbol a) const { return a % p_ != 0; }

    // Of a nonzero symbol.
    int valuation(Symbol a) const {
        int valuation = 0;
        for (; !is_unit(a); a /= p_) valuation++;
        return valuation;
    }

    // The power of the uniformizer of which a nonzero symbol is a unit multiple.
    Symbol associate_power(Symbol a) const {
        Symbol power = 1;
        for (; !is_unit(a); a /= p_) power *= p_;
        return power;
    }

    // For a and b of equal valuation, the digit x that gives a + xb a higher one.
    Symbol cancelling_digit(Symbol a, Symbol b) const {
        while (!is_unit(b)) a /= p_, b /= p_;
        const BasicResidues<Symbol, Product> field(p_);
        Symbol x = p_ - a % p_;
        b %= p_;
        for (Symbol exponent = p_ - 2; exponent; exponent >>= 1, b = field.multiply(b, b))
            if (exponent & 1) x = field.multiply(x, b);
        return x;
    }

private:
    Symbol p_ = 2;
};

// Adds many symbols at once, each in its own lane of a machine word.
class PackedResidues {
public:
    static int lane_bits(const Residues &ring) { return bits_to_hold(ring.size() - 1) + !wraps(ring); }

    PackedResidues(const Residues &ring, int lanes) : wraps_(wraps(ring)), lane_bits_(lane_bits(ring)) {
        for (int i = 0; i < lanes; i++) {
            top_bits_ |= std::uint64_t(1) << (lane_bits_ * i + lane_bits_ - 1);
            if (!wraps_) sizes_ |= std::uint64_t(ring.size()) << (lane_bits_ * i);
        }
    }

    std::uint64_t add(std::uint64_t a, std::uint64_t b) const {
        if (wraps_) return ((a & ~top_bits_) + (b & ~top_bits_)) ^ ((a ^ b) & top_bits_);
        // Each lane has a spare bit, which shows whether the sum has reached the size of the ring.
        std::uint64_t sum = a + b, reached = (sum + (top_bits_ - sizes_)) & top_bits_;
        return sum - ((reached - (reached >> (lane_bits_ - 1))) & sizes_);
    }

private:
    // Modulo a power of 2, a sum is reduced by dropping the carry out of its lane.
    static bool wraps(const Residues &ring) { return !(ring.size() & (ring.size() - 1)); }

    bool wraps_;
    int lane_bits_;
    std::uint64_t top_bits_ = 0, sizes_ = 0;
};

}  // namespace zpr
