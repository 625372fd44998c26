// Gaussian elimination on a constant matrix, with pivots of rising valuation.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <vector>

#include "elimination/rows.hpp"

namespace zpr::elimination {

template <class Ring>
struct StandardForm {
    using Element = typename Ring::Element;
    // Is told of each operation: its name, the number of the pivot, another row or column, and a factor.
    using Observer = std::function<void(const char *, std::size_t, std::size_t, const Element &)>;

    Rows<Ring> rows;                      // with their columns in the first order
    std::vector<std::size_t> columns;     // of the pivots, and then the others
    std::vector<std::size_t> parameters;  // the number of pivots of each valuation

    void reduce(std::size_t n, RowOperations<Ring> &ops, const Observer &observer) {
        for (Row<Ring> &row : rows) ops.lengthen(row, n);
        columns.resize(n);
        std::iota(columns.begin(), columns.end(), 0);
        parameters.assign(ops.ring.exponent(), 0);
        std::size_t rank = 0;
        for (int level = 0; level < ops.ring.exponent(); level++)
            // A column that has no pivot at this level gains none from the later ones.
            for (std::size_t j = rank; j < n && rank < rows.size(); j++) {
                const auto found = std::find_if(rows.begin() + rank, rows.end(), [&](const Row<Ring> &row) {
                    return row[columns[j]] && ops.ring.valuation(row[columns[j]]) == level;
                });
                ops.tick(rows.size() - rank);
                if (found == rows.end()) continue;
                bring_forward(rank, found - rows.begin(), j, observer);
                clear_column(rank++, level, ops, observer);
                parameters[level]++;
            }
        rows.resize(rank);
    }

private:
    void bring_forward(std::size_t rank, std::size_t i, std::size_t j, const Observer &observer) {
        std::swap(rows[i], rows[rank]);
        if (observer && i != rank) observer("swap", rank, i, Element{});
        std::rotate(columns.begin() + rank, columns.begin() + j, columns.begin() + j + 1);
        if (observer && j != rank) observer("move", rank, j, Element{});
    }

    void clear_column(std::size_t rank, int level, RowOperations<Ring> &ops, const Observer &observer) {
        Row<Ring> &pivot = rows[rank];
        const std::size_t column = columns[rank];
        const Element unit = ops.normalizer(pivot[column], level);
        if (ops.ring.add(unit, ops.ring.negative(ops.ring.power(0)))) {
            ops.scale(pivot, unit);
            ops.lengthen(pivot, columns.size());
            if (observer) observer("scale", rank, rank, unit);
        }
        const auto is_nonzero = [](const Element &x) { return bool(x); };
        const std::size_t start = std::find_if(pivot.begin(), pivot.end(), is_nonzero) - pivot.begin();
        bool has_changed = false;
        for (Row<Ring> &row : rows)
            if (const Element factor = &row == &pivot ? Element{} : ops.canceller(row[column], level)) {
                ops.add_multiple(row, pivot, factor, 0, start);
                has_changed = true;
            }
        if (observer && has_changed) observer("clear", rank, rank, Element{});
    }
};

// Turns the rows into as many generators, some perhaps zero, of the words that are zero at `place`.
// Returns the least valuation that a word had there.
template <class Ring>
int shorten(Rows<Ring> &rows, std::size_t place, RowOperations<Ring> &ops) {
    const Ring &ring = ops.ring;
    int least = ring.exponent();
    Row<Ring> *pivot = nullptr;
    auto is_nonzero = [&](const Row<Ring> &row) { return place < row.size() && row[place]; };
    for (Row<Ring> &row : rows)
        if (is_nonzero(row) && ring.valuation(row[place]) < least) {
            least = ring.valuation(row[place]);
            pivot = &row;
        }
    if (!pivot) return least;
    const auto unit = ops.normalizer((*pivot)[place], least);
    for (Row<Ring> &row : rows)
        if (&row != pivot && is_nonzero(row))
            ops.add_multiple(row, *pivot, ring.multiply(ops.canceller(row[place], least), unit));
    ops.scale(*pivot, ring.power(ring.exponent() - least));
    return least;
}

}  // namespace zpr::elimination
