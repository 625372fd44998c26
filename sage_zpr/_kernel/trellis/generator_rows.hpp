// The rows of an encoder, in the one form that the whole kernel takes.
#pragma once

#include <cstdint>
#include <vector>

namespace zpr {

// A polynomial matrix over the integers modulo `modulus`, a power of the prime p.
struct GeneratorRows {
    std::uint64_t p = 2, modulus = 2;
    int n = 1;
    // rows[i][t * n + j] is the coefficient of D^t in column j. Each row is a whole number of blocks.
    std::vector<std::vector<std::uint64_t>> rows;
    // From 2^63 on, the limbs of p, lowest first. Each coefficient then has as many; only zero patterns take these.
    std::vector<std::uint64_t> long_prime;

    int k() const { return int(rows.size()); }
    int degree(int row) const { return int(rows[row].size()) / n - 1; }
};

}  // namespace zpr
