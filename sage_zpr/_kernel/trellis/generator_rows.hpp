// The rows of an encoder, in the one form that the whole kernel takes.
#pragma once

#include <cstdint>
#include <vector>

namespace zpr {

// A polynomial matrix, with the alphabet of the messages that it encodes.
struct GeneratorRows {
    // Each row is a whole number of blocks, with the coefficient of D^t in column j at t * n + j.
    using Rows = std::vector<std::vector<std::uint64_t>>;

    // The inputs are the symbols below this: the p digits for a p-encoder, or else the whole ring.
    std::uint64_t input_alphabet_size = 2;
    // The coefficients are integers modulo this prime power.
    std::uint64_t ring_size = 2;
    int n = 1;
    Rows rows;
    // For a prime field of size above 2^63, the limbs of that size, lowest first. Each coefficient then has as
    // many limbs. Only the search over zero patterns takes these.
    std::vector<std::uint64_t> long_prime;

    int k() const { return int(rows.size()); }
};

}  // namespace zpr
