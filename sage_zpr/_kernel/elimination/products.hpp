// Products of packed rows with a matrix, and digits.
#pragma once

#include <cstddef>

#include "elimination/rows.hpp"

namespace zpr::elimination {

// uG, for a matrix with n columns.
template <class Ring>
Row<Ring> product(const Row<Ring> &u, const Rows<Ring> &G, std::size_t n, RowOperations<Ring> &ops) {
    Row<Ring> word;
    for (std::size_t place = 0, shift = 0; place < u.size() && !G.empty(); shift += n)
        for (std::size_t i = 0; i < G.size() && place < u.size(); i++, place++)
            ops.add_multiple(word, G[i], u[place], shift);
    trim(word);
    return word;
}

// The first `size` entries of the series w = u + wF, for a square matrix F whose constant terms are zero.
template <class Ring>
Row<Ring> fed_back(Row<Ring> u, const Rows<Ring> &F, std::size_t size, RowOperations<Ring> &ops) {
    ops.lengthen(u, size);
    for (std::size_t place = 0, shift = 0; place < size && !F.empty(); shift += F.size())
        for (std::size_t i = 0; i < F.size() && place < size; i++, place++)
            ops.add_multiple(u, F[i], typename Ring::Element(u[place]), shift, F.size());
    return u;
}

// The digit that multiplies pi^i.
template <class Ring>
typename Ring::Element digit(const Ring &ring, const typename Ring::Element &x, int i) {
    return ring.add(ring.quotient(x, i), ring.negative(ring.multiply(ring.power(1), ring.quotient(x, i + 1))));
}

// Turns multiples of the rows of a p-basis G into the digits that give the same word.
// `carries` is a strictly upper triangular matrix N with pi G = NG.
template <class Ring>
void propagate_carries(Row<Ring> &u, const Rows<Ring> &carries, RowOperations<Ring> &ops) {
    const std::size_t k = carries.size();
    for (std::size_t i = 0; i < k && ops.ring.exponent() > 1; i++)
        for (std::size_t place = i; place < u.size(); place += k) {
            const auto carry = ops.ring.quotient(u[place], 1);
            ops.tick(1);
            if (!carry) continue;
            u[place] = digit(ops.ring, u[place], 0);
            ops.add_multiple(u, carries[i], carry, place - i);
        }
    trim(u);
}

}  // namespace zpr::elimination
