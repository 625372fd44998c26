// The p-basis of a block code whose rows have the shortest spans.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

#include "elimination/rows.hpp"

namespace zpr::elimination {

// Takes a reduced p-basis of constant rows, no two of which end in one column with one valuation. Returns one in
// which no two start alike either, sorted by their starts.
template <class Ring>
Rows<Ring> minimal_span_form(Rows<Ring> basis, RowOperations<Ring> &ops) {
    const Ring &ring = ops.ring;
    std::map<std::pair<std::size_t, int>, Row<Ring>> by_start;
    // A row keeps its end if it takes only later rows.
    for (auto row = basis.rbegin(); row != basis.rend(); ++row)
        for (std::size_t start = 0; start < row->size(); start++) {
            if (!(*row)[start]) continue;
            const int valuation = ring.valuation((*row)[start]);
            ops.scale(*row, ops.normalizer((*row)[start], valuation));
            const auto [slot, is_new] = by_start.try_emplace({start, valuation});
            if (is_new) std::swap(slot->second, *row);
            else ops.add_multiple(*row, slot->second, ring.negative(ring.power(0)), 0, start);
        }
    Rows<Ring> rows;
    for (auto &slot : by_start) rows.push_back(std::move(slot.second));
    return rows;
}

}  // namespace zpr::elimination
