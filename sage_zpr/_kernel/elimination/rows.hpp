// Row operations over a chain ring, charged to a Control.
// A row of n polynomials is packed: its coefficient of D^t in column j is at t n + j, and it ends in no zero.
// Terms are then ordered by degree and position, and D is a shift by n.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "runtime/control.hpp"

namespace zpr::elimination {

template <class Ring>
using Row = std::vector<typename Ring::Element>;
template <class Ring>
using Rows = std::vector<Row<Ring>>;

template <class Element>
void trim(std::vector<Element> &row) {
    while (!row.empty() && !row.back()) row.pop_back();
}

// One of these serves one computation.
template <class Ring>
class RowOperations {
public:
    using Element = typename Ring::Element;

    RowOperations(const Ring &ring, Control &control) : ring(ring), control_(control) {}

    const Ring &ring;

    void tick(std::size_t entries) {
        work_ += 64 + entries * ring.cost();
        if (work_ < kInterval) return;
        work_ = 0;
        control_.check();
    }

    // Pads a row with zeros, if it is shorter than `size`.
    void lengthen(Row<Ring> &row, std::size_t size) {
        if (size > row.capacity()) {
            const std::size_t capacity = std::max(size, row.capacity() + row.capacity() / 4);
            charge((capacity - row.capacity()) * ring.bytes());
            row.reserve(capacity);
        }
        if (size > row.size()) row.resize(size);
    }

    void charge(std::size_t bytes) {
        control_.reserve(bytes);
        charged_ += bytes;
    }

    void discard(Row<Ring> &row) {
        const std::size_t bytes = std::min(charged_, row.capacity() * ring.bytes());
        control_.release(bytes);
        charged_ -= bytes;
        row = Row<Ring>();
    }

    void add_multiple(Element *y, const Element *x, std::size_t count, const Element &c) {
        for (std::size_t start = 0, step = kInterval / ring.cost() + 1; start < count; start += step) {
            ring.add_multiple(y + start, x + start, std::min(step, count - start), c);
            tick(std::min(step, count - start));
        }
    }

    // Adds c times x, moved up by `shift` places, to another row. x is zero before `start`. This does not trim.
    void add_multiple(Row<Ring> &y, const Row<Ring> &x, const Element &c, std::size_t shift = 0,
                      std::size_t start = 0) {
        if (!c || x.size() <= start) return;
        lengthen(y, shift + x.size());
        add_multiple(&y[shift + start], &x[start], x.size() - start, c);
    }

    Row<Ring> scaled(const Row<Ring> &x, const Element &c) {
        Row<Ring> y;
        add_multiple(y, x, c);
        trim(y);
        return y;
    }

    void scale(Row<Ring> &x, const Element &c) {
        Row<Ring> y = scaled(x, c);
        discard(x);
        x = std::move(y);
    }

    // Moves the entries from `start` on up by so many places.
    void shift(Row<Ring> &row, std::size_t places, std::size_t start = 0) {
        const std::size_t size = row.size();
        lengthen(row, size + places);
        std::move_backward(row.begin() + start, row.begin() + size, row.end());
        std::fill_n(row.begin() + start, places, Element{});
        tick(size - start);
    }

    // The unit that turns x, of valuation v, into pi^v.
    Element normalizer(const Element &x, int v) const { return ring.inverse(ring.quotient(x, v)); }

    // The multiple of pi^v which, added to x, leaves only its lowest v digits.
    Element canceller(const Element &x, int v) const { return ring.negative(ring.quotient(x, v)); }

private:
    static constexpr std::size_t kInterval = 1 << 20;

    Control &control_;
    std::size_t work_ = 0, charged_ = 0;
};

}  // namespace zpr::elimination
