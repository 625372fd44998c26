// The left kernel of a polynomial matrix by approximants.
// The rows are at all times a reduced p-basis of the u for which uF is zero before some term. So their degrees
// do not swell, as they do when columns are eliminated.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "elimination/rows.hpp"

namespace zpr::elimination {

template <class Ring>
struct Approximant {
    Row<Ring> row, residual;  // u and uF
    int valuation;            // of the leading coefficient

    // By leading term, with a higher valuation counting as lower.
    bool operator<(const Approximant &other) const {
        return row.size() != other.row.size() ? row.size() < other.row.size() : valuation > other.valuation;
    }
};

// Cancels one term of the residuals. Returns the rows in which no lower one could: their indices, rising.
template <class Ring>
std::vector<std::size_t> cancel_term(std::vector<Approximant<Ring>> &rows, std::size_t term, RowOperations<Ring> &ops) {
    const Ring &ring = ops.ring;
    std::vector<std::size_t> pivots;
    int least = ring.exponent();
    typename Ring::Element unit{};
    for (std::size_t i = 0; i < rows.size(); i++) {
        Approximant<Ring> &a = rows[i];
        if (a.residual.size() <= term || !a.residual[term]) continue;
        if (const int valuation = least ? ring.valuation(a.residual[term]) : 0; valuation < least) {
            pivots.push_back(i);
            least = valuation;
            unit = ops.normalizer(a.residual[term], valuation);
            continue;
        }
        const Approximant<Ring> &pivot = rows[pivots.back()];
        const auto factor = ring.multiply(ops.canceller(a.residual[term], least), unit);
        ops.add_multiple(a.row, pivot.row, factor);
        ops.add_multiple(a.residual, pivot.residual, factor, 0, term);
        trim(a.residual);
    }
    ops.tick(rows.size());
    return pivots;
}

// Returns a reduced p-basis of the u with uF = 0. F has n columns, and the kernel has this p-dimension.
template <class Ring>
Rows<Ring> left_kernel(const Rows<Ring> &F, std::size_t n, std::size_t dimension, RowOperations<Ring> &ops) {
    std::vector<Approximant<Ring>> rows;
    for (std::size_t j = 0; j < F.size() && dimension; j++)
        for (int valuation = ops.ring.exponent(); valuation--;) {
            rows.push_back({{}, ops.scaled(F[j], ops.ring.power(valuation)), valuation});
            ops.lengthen(rows.back().row, j + 1);
            rows.back().row[j] = ops.ring.power(valuation);
        }
    // An exact solution is least in its slot among all approximants, so among the kernel's words too.
    auto is_exact = [](const Approximant<Ring> &a) { return a.residual.empty(); };
    const auto wanted = std::ptrdiff_t(std::min(dimension, rows.size()));
    for (std::size_t term = 0; std::count_if(rows.begin(), rows.end(), is_exact) < wanted; term++) {
        const std::vector<std::size_t> pivots = cancel_term(rows, term, ops);
        for (auto i = pivots.rbegin(); i != pivots.rend(); ++i) {
            const auto pivot = rows.begin() + *i;
            ops.shift(pivot->row, F.size());
            ops.shift(pivot->residual, n, term);
            std::rotate(pivot, pivot + 1, std::upper_bound(pivot + 1, rows.end(), *pivot));
        }
    }
    Rows<Ring> kernel;
    for (Approximant<Ring> &a : rows)
        if (is_exact(a)) kernel.push_back(std::move(a.row));
    return kernel;
}

}  // namespace zpr::elimination
