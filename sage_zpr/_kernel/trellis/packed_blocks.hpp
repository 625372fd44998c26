// The outputs of a trellis's edges, added and weighed many symbols at a time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "runtime/metered_array.hpp"
#include "rings/symbols.hpp"

namespace zpr {

// Blocks of n symbols, side by side in machine words, so that one addition serves many of them
// and one look-up weighs several.
class PackedBlocks {
public:
    PackedBlocks(const Residues &ring, int n, const std::vector<std::uint64_t> &weights, Control &control)
        : n_(n), lane_(PackedResidues::lane_bits(ring)), lanes_in_group_(std::clamp(8 / lane_, 1, n)),
          group_(lane_ * lanes_in_group_), groups_(std::min(64 / group_, (n - 1) / lanes_in_group_ + 1)),
          lanes_(groups_ * lanes_in_group_), words_((n - 1) / lanes_ + 1), packed_(ring, lanes_),
          group_weights_(control) {
        group_weights_.resize(lanes_in_group_ == 1 ? ring.size() : std::size_t(1) << group_);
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

    std::uint64_t add(std::uint64_t a, std::uint64_t b) const { return packed_.add(a, b); }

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
    int lane_;                    // the bits of a symbol
    int lanes_in_group_, group_;  // the symbols that are weighed at once, and their bits
    int groups_, lanes_;          // how many of each are in a word
    int words_;
    PackedResidues packed_;
    MeteredArray<std::uint64_t> group_weights_;
};

}  // namespace zpr
