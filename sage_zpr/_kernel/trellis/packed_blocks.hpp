// The outputs of a trellis's edges, added and weighed many symbols at a time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "runtime/bits.hpp"
#include "runtime/metered_array.hpp"
#include "trellis/generator_rows.hpp"

namespace zpr {

// Blocks of n symbols, side by side in machine words, so that one addition serves many of them
// and one look-up weighs several.
class PackedBlocks {
public:
    PackedBlocks(const GeneratorRows &encoder, const std::vector<std::uint64_t> &weights, Control &control)
        : n_(encoder.n), binary_(encoder.p == 2), lane_(bits_to_hold(encoder.modulus - 1) + !binary_),
          group_weights_(control) {
        int lanes_in_group = std::clamp(8 / lane_, 1, n_);
        group_ = lane_ * lanes_in_group;
        int groups = (n_ + lanes_in_group - 1) / lanes_in_group;
        groups_ = std::min(64 / group_, groups);
        lanes_ = groups_ * lanes_in_group;
        words_ = (groups + groups_ - 1) / groups_;
        for (int i = 0; i < lanes_; i++) {
            top_bits_ |= std::uint64_t(1) << (lane_ * i + lane_ - 1);
            if (!binary_) moduli_ |= encoder.modulus << (lane_ * i);
        }
        group_weights_.resize(lanes_in_group == 1 ? encoder.modulus : std::size_t(1) << group_);
        group_weights_[0] = 0;
        for (std::size_t bits = 1; bits < group_weights_.size(); bits++) {
            std::size_t symbol = bits & ((std::size_t(1) << lane_) - 1);
            group_weights_[bits] = group_weights_[bits >> lane_] + (symbol < weights.size() ? weights[symbol] : 0);
        }
    }

    int words() const { return words_; }

    void pack(const std::uint64_t *symbols, std::uint64_t *block) const {
        std::fill_n(block, words_, 0);
        for (int j = 0; j < n_; j++) block[j / lanes_] |= symbols[j] << (j % lanes_ * lane_);
    }

    std::uint64_t add(std::uint64_t a, std::uint64_t b) const {
        if (binary_) return ((a & ~top_bits_) + (b & ~top_bits_)) ^ ((a ^ b) & top_bits_);
        // For odd p each lane has a spare bit, which shows whether the sum has reached the modulus.
        std::uint64_t sum = a + b, reached = (sum + (top_bits_ - moduli_)) & top_bits_;
        return sum - ((reached - (reached >> (lane_ - 1))) & moduli_);
    }

    void add(const std::uint64_t *a, const std::uint64_t *b, std::uint64_t *sum) const {
        for (int i = 0; i < words_; i++) sum[i] = add(a[i], b[i]);
    }

    std::uint64_t weigh(std::uint64_t word) const {
        std::uint64_t mask = (std::uint64_t(1) << group_) - 1, weight = group_weights_[word & mask];
        for (int i = 1; i < groups_; i++) weight += group_weights_[(word >>= group_) & mask];
        return weight;
    }

private:
    int n_;
    bool binary_;
    int lane_, group_ = 0;        // bits of a symbol, and of the symbols weighed at once
    int lanes_ = 0, groups_ = 0;  // how many of each are in a word
    int words_ = 0;
    std::uint64_t top_bits_ = 0, moduli_ = 0;
    MeteredArray<std::uint64_t> group_weights_;
};

}  // namespace zpr
