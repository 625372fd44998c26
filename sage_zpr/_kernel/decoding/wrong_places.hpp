// The two ways to find the wrong symbols over a field of any size, on Python's rows. See wrong_places.pyi.
#pragma once

#include <cstdint>
#include <type_traits>
#include <variant>

#include "decoding/error_locator.hpp"
#include "decoding/stack_search.hpp"
#include "elimination/any_ring.hpp"

namespace zpr::decoding {

// Returns use(ops) as a new reference.
template <class Use>
PyObject *with_operations(elimination::AnyRing &field, Control &control, Use use) {
    auto run = [&](auto *ring) {
        if (ring->exponent() > 1) throw std::invalid_argument("the ring must be a field");
        RowOperations ops(*ring, control);
        return use(ops).release();
    };
    return std::visit(run, field.elements());
}

inline PyObject *by_stack(elimination::AnyRing &field, PyObject *G, std::size_t n, PyObject *word, PyObject *erased,
                          std::int64_t credit, std::int64_t radius, std::uint64_t budget, Control &control) {
    using namespace elimination;
    return with_operations(field, control, [&](auto &ops) {
        using Field = std::decay_t<decltype(ops.ring)>;
        StackSearch<Field> search(read_rows(G, ops), n, read_row(ops.ring, word), read_marks(erased), credit, budget,
                                  ops, control);
        try {
            const Explanation found = search.explain(radius);
            return tuple_of(found.wrong, found.end);
        } catch (const BudgetSpent &) {
            return none();
        }
    });
}

inline PyObject *by_syndromes(elimination::AnyRing &field, PyObject *trace, PyObject *points, PyObject *multipliers,
                              std::size_t checks, PyObject *word, PyObject *erased, Control &control) {
    using namespace elimination;
    return with_operations(field, control, [&](auto &ops) {
        using Locator = ErrorLocator<std::decay_t<decltype(ops.ring)>>;
        const std::vector<bool> marks = read_marks(erased);
        auto read_pairs = [&](PyObject *flat) {
            auto row = read_row(ops.ring, flat);
            ops.lengthen(row, 2 * marks.size());
            typename Locator::Numbers numbers;
            ops.charge(4 * marks.size() * ops.ring.bytes());
            for (std::size_t i = 0; i < marks.size(); i++) numbers.push_back({row[2 * i], row[2 * i + 1]});
            return numbers;
        };
        const typename Locator::Extension extension{ops.ring, read_element(ops.ring, trace)};
        auto symbols = read_row(ops.ring, word);
        ops.lengthen(symbols, marks.size());
        auto terms = read_pairs(multipliers);
        for (std::size_t i = 0; i < terms.size(); i++, ops.tick(4))
            terms[i] = extension.multiply_add(terms[i], {symbols[i], {}});
        const auto wrong = Locator(extension, read_pairs(points), ops).locate(terms, marks, checks);
        return wrong ? to_python(*wrong) : none();
    });
}

}  // namespace zpr::decoding
