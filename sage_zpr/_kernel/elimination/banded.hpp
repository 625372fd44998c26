// Banded systems of linear equations over a chain ring, in time linear in their length.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "elimination/rows.hpp"
#include "elimination/standard_form.hpp"

namespace zpr::elimination {

// The pivots are kept in Howell form, so back substitution meets no dead end.
template <class Ring>
class BandedSystem {
public:
    using Element = typename Ring::Element;

    BandedSystem(std::size_t unknowns, std::size_t band, RowOperations<Ring> &ops) : band_(band), ops_(ops) {
        ops.lengthen(pivots_, unknowns * band);
        ops.lengthen(sides_, unknowns);
        ops.charge(unknowns * sizeof(int));
        valuations_.assign(unknowns, ops.ring.exponent());  // a zero row stands in for a missing pivot
    }

    // Adds an equation on the unknowns from `first` on. It is at most the band long, and ends no sooner than any
    // before it. Returns whether there still is a solution.
    bool add(Row<Ring> &equation, std::size_t first, Element side) {
        const Ring &ring = ops_.ring;
        for (std::size_t i = 0; i < equation.size(); i++) {
            if (!equation[i]) continue;
            const std::size_t u = first + i, count = equation.size() - i;
            Element *rest = &equation[i], *pivot = &pivots_[u * band_];
            if (const int valuation = ring.valuation(*rest); valuation < valuations_[u]) {
                const Element unit = ops_.normalizer(*rest, valuation);
                std::swap_ranges(rest, rest + count, pivot);
                scaled_.assign(count, Element{});
                ops_.add_multiple(scaled_.data(), pivot, count, unit);
                std::move(scaled_.begin(), scaled_.end(), pivot);
                side = std::exchange(sides_[u], ring.multiply(side, unit));
                // The old pivot goes on. If that is the zero row, it becomes the new one's annihilated multiple.
                subtract(rest, side, u, count, ring.power(std::exchange(valuations_[u], valuation) - valuation));
            } else {
                subtract(rest, side, u, count, ring.quotient(*rest, valuations_[u]));
            }
        }
        return !side;
    }

    // The left-hand sides span a module of this p-dimension.
    std::size_t p_rank() const {
        std::size_t rank = 0;
        for (int valuation : valuations_) rank += ops_.ring.exponent() - valuation;
        return rank;
    }

    Row<Ring> solution() {
        const Ring &ring = ops_.ring;
        Row<Ring> x;
        ops_.lengthen(x, sides_.size());
        for (std::size_t u = x.size(); u--;) {
            const Element known = dot(&pivots_[u * band_], &x[u], std::min(band_, x.size() - u));
            x[u] = ring.quotient(ring.add(sides_[u], ring.negative(known)), valuations_[u]);
        }
        return x;
    }

    // Calls visit(u, windows) for each unknown, from the last. The windows generate the solutions for zero sides, cut
    // to the band that starts at u.
    template <class Visit>
    void sweep_kernel(Visit visit) {
        const Ring &ring = ops_.ring;
        StandardForm<Ring> form;
        Rows<Ring> &windows = form.rows;
        ops_.charge((2 * band_ + 1) * band_ * ring.bytes());
        for (std::size_t u = sides_.size(); u--;) {
            for (Row<Ring> &window : windows) {
                std::rotate(window.rbegin(), window.rbegin() + 1, window.rend());
                window[0] = Element{};
                const Element known = dot(&pivots_[u * band_], window.data(), band_);
                window[0] = ring.quotient(ring.negative(known), valuations_[u]);
            }
            if (valuations_[u]) windows.emplace_back(band_)[0] = ring.power(ring.exponent() - valuations_[u]);
            const auto is_zero = [](const Row<Ring> &row) {
                return std::none_of(row.begin(), row.end(), [](const Element &x) { return bool(x); });
            };
            windows.erase(std::remove_if(windows.begin(), windows.end(), is_zero), windows.end());
            if (windows.size() > 2 * band_) form.reduce(band_, ops_, {});
            visit(u, windows);
        }
    }

    Element dot(const Element *x, const Element *y, std::size_t count) {
        Element sum{};
        for (std::size_t j = 0; j < count; j++)
            if (x[j] && y[j]) sum = ops_.ring.add(sum, ops_.ring.multiply(x[j], y[j]));
        ops_.tick(16 * count);
        return sum;
    }

private:
    void subtract(Element *rest, Element &side, std::size_t u, std::size_t count, const Element &multiple) {
        const Element factor = ops_.ring.negative(multiple);
        ops_.add_multiple(rest, &pivots_[u * band_], count, factor);
        side = ops_.ring.add(side, ops_.ring.multiply(factor, sides_[u]));
    }

    std::size_t band_;
    RowOperations<Ring> &ops_;
    Row<Ring> pivots_, sides_, scaled_;  // pivot u is the band that starts at unknown u
    std::vector<int> valuations_;
};

template <class Ring>
struct Completion {
    Row<Ring> multiples;  // of the rows, for one such codeword
    std::size_t freedom;  // the p-dimension of the codewords that are zero outside the erasures
    std::vector<std::size_t> open;  // the places where one of those is not zero
};

// Finds a codeword within the blocks of `word` that agrees with it outside the erasures, if there is one.
// G is a reduced p-basis with n columns, so no shift of a row that reaches past the word is needed.
template <class Ring>
std::optional<Completion<Ring>> fill_erasures(const Rows<Ring> &G, std::size_t n, const Row<Ring> &word,
                                              const std::vector<bool> &erased, bool lists_open,
                                              RowOperations<Ring> &ops) {
    const std::size_t k = G.size(), blocks = erased.size() / n;
    std::vector<std::size_t> degrees;
    std::size_t memory = 0, shifts = 0;
    for (const Row<Ring> &row : G) {
        degrees.push_back(row.empty() ? blocks : (row.size() - 1) / n);
        if (degrees.back() >= blocks) continue;
        memory = std::max(memory, degrees.back());
        shifts += blocks - degrees.back();
    }
    // Unknown s k + i is the multiple of D^s times row i.
    BandedSystem<Ring> system(blocks * k, (memory + 1) * k, ops);
    Row<Ring> equation;
    // Writes a symbol in terms of the unknowns, and returns the first of them.
    auto set_equation = [&](std::size_t place) {
        const std::size_t time = place / n, start = time - std::min(time, memory);
        equation.assign((time + 1 - start) * k, typename Ring::Element{});
        for (std::size_t s = start; s <= time; s++)
            for (std::size_t i = 0; i < k; i++)
                if (s + degrees[i] < blocks && place - s * n < G[i].size())
                    equation[(s - start) * k + i] = G[i][place - s * n];
        ops.tick(8 * equation.size());
        return start * k;
    };
    for (std::size_t place = 0; place < blocks * n; place++) {
        if (erased[place]) continue;
        const std::size_t first = set_equation(place);
        const auto side = place < word.size() ? word[place] : typename Ring::Element{};
        if (!system.add(equation, first, side)) return std::nullopt;
    }
    Completion<Ring> found{system.solution(), shifts - system.p_rank(), {}};
    if (!lists_open || !found.freedom) return found;
    std::size_t left = blocks * n;
    system.sweep_kernel([&](std::size_t u, const Rows<Ring> &windows) {
        for (; left && (!erased[left - 1] || set_equation(left - 1) == u); left--) {
            auto moves = [&](const Row<Ring> &x) { return bool(system.dot(&equation[0], &x[0], equation.size())); };
            if (erased[left - 1] && std::any_of(windows.begin(), windows.end(), moves)) found.open.push_back(left - 1);
        }
    });
    return found;
}

}  // namespace zpr::elimination
