// What a search of the trellis learns from the weights of the symbols before it starts.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "trellis/shift_register.hpp"
#include "distance/query.hpp"

namespace zpr::meet {

inline std::uint64_t least_weight(const std::vector<std::uint64_t> &weights) {
    return *std::min_element(weights.begin() + 1, weights.end());
}

// Returns the weight of the lightest row.
inline std::uint64_t lightest_row(const GeneratorRows &encoder, const std::vector<std::uint64_t> &weights,
                                  int *which = nullptr) {
    std::uint64_t least = UINT64_MAX;
    for (int i = 0; i < encoder.k(); i++) {
        std::uint64_t weight = 0;
        for (std::uint64_t symbol : encoder.rows[i]) weight = std::min(weight + weights[symbol], kNoBound);
        if (weight < least && which) *which = i;
        least = std::min(least, weight);
    }
    return least;
}

// If multiplying by some units changes no weight, a search needs only one word from each set of multiples.
// It takes the one whose first nonzero symbol is least.
class FirstEdges {
public:
    FirstEdges(const GeneratorRows &encoder, const std::vector<std::uint64_t> &weights) : encoder_(encoder) {
        const std::uint64_t p = encoder.p, modulus = encoder.modulus;
        for (std::uint64_t x = 1; x < modulus; x++) {
            std::uint64_t power = 1;
            while (x % (power * p) == 0) power *= p;
            all_units_ = all_units_ && weights[x] == weights[power];
            minus_one_ = minus_one_ && weights[x] == weights[modulus - x];
        }
    }

    // Whether the forward edge at the zero state with this label is needed.
    bool needs(std::uint64_t label) const {
        const std::uint64_t p = encoder_.p, modulus = encoder_.modulus;
        for (int j = 0; j < encoder_.n && minus_one_; j++) {
            std::uint64_t symbol = 0;
            for (std::uint64_t i = 0, rest = label; rest; i++, rest /= p) symbol += rest % p * encoder_.rows[i][j];
            symbol %= modulus;
            if (symbol) return all_units_ ? modulus % symbol == 0 : 2 * symbol <= modulus;
        }
        return true;
    }

private:
    const GeneratorRows &encoder_;
    bool all_units_ = true, minus_one_ = true;
};

}  // namespace zpr::meet
